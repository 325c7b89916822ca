import { unknown, type Tactic } from "../tactic.js";

export function search(depth: number, names?: readonly string[]): Tactic {
  return () => unknown(`not written yet ${depth} ${names}`);
}
