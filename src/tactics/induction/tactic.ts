import { unknown, type Tactic } from "../tactic.js";

export function induction(name?: string): Tactic {
  return () => unknown(`not written yet ${name}`);
}
