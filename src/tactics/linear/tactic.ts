import { unknown, type Tactic } from "../tactic.js";

export const linear: Tactic = () => unknown("not written yet");
