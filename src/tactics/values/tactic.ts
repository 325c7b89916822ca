import { unknown, type Tactic } from "../tactic.js";

export const counterexamples: Tactic = () => unknown("not written yet");
export const witnesses: Tactic = () => unknown("not written yet");
