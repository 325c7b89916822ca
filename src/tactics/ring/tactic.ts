import { unknown, type Tactic } from "../tactic.js";

export const ring: Tactic = () => unknown("not written yet");
