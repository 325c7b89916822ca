import { unknown, type Tactic } from "../tactic.js";

export const decide: Tactic = () => unknown("not written yet");
