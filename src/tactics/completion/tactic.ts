import { unknown, type Tactic } from "../tactic.js";

export const completion: Tactic = () => unknown("not written yet");
