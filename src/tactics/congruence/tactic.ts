import { unknown, type Tactic } from "../tactic.js";

export const congruence: Tactic = () => unknown("not written yet");
