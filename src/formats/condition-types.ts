import { TheoryError, type Place } from "../base/errors.js";
import type { Condition } from "../declarations/rule.js";
import type { Term } from "../term/term.js";

/** How a conditional system in the WST or ARI format means the two sides of its conditions. */
export type ConditionType = "oriented" | "join";

export function toConditionType(name: string, place: Place): ConditionType {
  const type = name.toLowerCase();
  if (type === "oriented" || type === "join") return type;
  const reason =
    type === "semi-equational"
      ? "semi-equational conditions are not supported: they need rules to be applied in both directions"
      : `unknown condition type ${name}: expected oriented or join`;
  throw new TheoryError(reason, place);
}

export function toCondition(type: ConditionType, left: Term, right: Term): Condition {
  return type === "oriented" ? { kind: "match", term: left, pattern: right } : { kind: "same", left, right };
}
