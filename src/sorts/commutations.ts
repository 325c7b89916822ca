import { holdsCommutation } from "../term/ac.js";
import type { Declarations } from "../declarations/declarations.js";
import { TheoryError } from "../base/errors.js";
import { ruleLabel } from "../declarations/rule.js";
import { symbolKey } from "../term/term.js";
import { isBuiltInKey } from "../declarations/builtins.js";

/** Matching recurses on a pattern that holds such a symbol. */
const MAX_PATTERN_SIZE = 400;

const TRULY = {
  ac: ["+", "*", "and", "or", "&", "|", "xor"],
  comm: ["+", "*", "and", "or", "&", "|", "xor", "=", "!="],
};

/** Whether a symbol may be declared so: any of the user's, and a built-in that is so. */
export function mayCommute(declarations: Declarations, name: string, kind: "ac" | "comm"): boolean {
  const builtIn = (name === "/" && !declarations.bare) || isBuiltInKey(declarations, symbolKey(name, 2));
  return !builtIn || TRULY[kind].includes(name);
}

/** Refuses `ac` or `comm` for a built-in that is not so, and patterns too large to match. */
export function checkCommutations(declarations: Declarations): void {
  const { commutations, commutationPlaces, rules } = declarations;
  for (const [name, kind] of commutations) {
    if (!mayCommute(declarations, name, kind))
      throw new TheoryError(`the built-in ${name} cannot be declared ${kind}`, commutationPlaces.get(name)!);
  }
  if (commutations.size === 0) return;
  for (const rule of rules) {
    const patterns = [
      rule.lhs,
      ...rule.conditions.flatMap((condition) => (condition.kind === "match" ? condition.pattern : [])),
    ];
    if (patterns.some((pattern) => pattern.size > MAX_PATTERN_SIZE && holdsCommutation(pattern, commutations))) {
      throw new TheoryError(
        `in ${ruleLabel(rule)}, a pattern with an ac or comm symbol has over ${MAX_PATTERN_SIZE} nodes`,
        rule,
      );
    }
  }
}
