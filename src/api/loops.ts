// Says so when a limit was reached because rules loop. A left side is rewritten as it stands, variables and all, by the
// busiest rules. If an instance of it turns up in the result, the same steps can follow for ever.
import { LimitError, type RuleCount } from "../base/errors.js";
import { LAZY_KEYS } from "../declarations/builtins.js";
import type { Declarations } from "../declarations/declarations.js";
import { ruleLabel, type Rule } from "../declarations/rule.js";
import { mayCommute } from "../sorts/commutations.js";
import { positions } from "../term/all-positions.js";
import { equals } from "../term/equality.js";
import { replaceAt, subtermAt, type Position } from "../term/position.js";
import { printSymbol } from "../term/print.js";
import { match, substitute } from "../term/substitution.js";
import { termKey, withArgs, type Term } from "../term/term.js";
import { visitSubterms } from "../term/walk.js";

const MAX_ROUNDS = 8;
const MAX_SIZE = 200;
/** Fewer firings than this may be honest work under a small limit. */
const MIN_COUNT = 50;

function isEvaluated(root: Term, position: Position): boolean {
  return position.every((index, i) => index === 0 || !LAZY_KEYS.has(termKey(subtermAt(root, position.slice(0, i))!)));
}

/** The rules of a loop that starts with `first`, if one is found. */
function loopFrom(first: Rule, busy: readonly Rule[], all: readonly Rule[]): Rule[] | undefined {
  const used = new Set([first]);
  // A rule for something inside the pattern could change that before the call is made again.
  const inside = new Set<string>();
  for (const arg of first.lhs.args) visitSubterms(arg, (part) => void inside.add(termKey(part)));
  const isUndisturbed = !all.some(({ lhs }) => inside.has(termKey(lhs)));
  let term = first.rhs;
  for (let round = 0; round < MAX_ROUNDS && term.size <= MAX_SIZE; round++) {
    const places = [...positions(term)].filter((position) => isEvaluated(term, position));
    const parts = places.map((position) => subtermAt(term, position)!);
    // A call that changes as it goes may meet an earlier rule one day, as a count does when it reaches 0.
    const isFirst = (rule: Rule): boolean => all.find(({ lhs }) => termKey(lhs) === termKey(rule.lhs)) === rule;
    const recurs = (part: Term): boolean =>
      match(first.lhs, part) !== undefined &&
      (match(part, first.lhs) !== undefined || (isUndisturbed && [...used].every(isFirst)));
    if (parts.some(recurs)) return [...used];
    const at = parts.findIndex((part) => busy.some(({ lhs }) => match(lhs, part)));
    if (at < 0) return undefined;
    const rule = busy.find(({ lhs }) => match(lhs, parts[at]))!;
    if (rule.lhs.args.some((arg) => all.some(({ lhs }) => termKey(lhs) === termKey(arg)))) return undefined;
    used.add(rule);
    term = replaceAt(term, places[at], substitute(rule.rhs, match(rule.lhs, parts[at])!));
  }
  return undefined;
}

function swapAdvice({ lhs, rhs }: Rule, declarations: Declarations): string {
  if (lhs.kind !== "application" || lhs.args.length !== 2 || equals(lhs, rhs)) return "";
  if (!equals(withArgs(lhs, [lhs.args[1], lhs.args[0]]), rhs) || lhs.args.some(({ kind }) => kind !== "variable"))
    return "";
  const name = printSymbol(lhs.name);
  if (declarations.commutations.has(lhs.name)) return `. Remove it: ${name} is commutative already`;
  return mayCommute(declarations, lhs.name, "comm") ? `. Write \`comm ${name}\` in its place` : "";
}

/** The error with the busiest rules, and with word of a loop among them. */
export function blameRules(error: LimitError, counts: readonly RuleCount[], declarations: Declarations): LimitError {
  const { rules } = declarations;
  const isBusy = (rule: Rule): boolean =>
    counts.some(
      ({ rule: label, line, count }) =>
        line === rule.line && count >= Math.max(MIN_COUNT, counts[0].count / MAX_ROUNDS) && label === ruleLabel(rule),
    );
  const busy = rules.filter((rule) => isBusy(rule) && rule.conditions.length === 0 && rule.lhs.size <= MAX_SIZE);
  for (const rule of busy) {
    const loop = loopFrom(rule, busy, rules);
    if (loop === undefined) continue;
    const found =
      loop.length === 1
        ? `the rule on line ${rule.line} is a loop, since it applies again to its own result${swapAdvice(rule, declarations)}`
        : `the rules on lines ${loop.map(({ line }) => line).join(", ")} are a loop, since each leads to the next`;
    return new LimitError(error.limit, error.value, counts, [error.detail, found].filter(Boolean).join("; "));
  }
  return error.withRules(counts);
}
