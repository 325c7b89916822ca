// Refuses what uses a declared symbol against its signature, and gives it back with words for the literals that are
// words. The errors are for the user's sake: what proofs may take for granted of sorts is in sorts.ts.
import type { Sort } from "../declarations/declarations.js";
import type { Place } from "../base/errors.js";
import type { Goal } from "../declarations/goal.js";
import { printSymbol } from "../term/print.js";
import type { Condition, Rule } from "../declarations/rule.js";
import { isReserved } from "../term/template.js";
import { termKey, type Application, type Term } from "../term/term.js";
import { visitSubterms } from "../term/walk.js";
import { LOGIC_KEYS } from "../declarations/builtins.js";
import { Inference } from "./inference.js";
import type { DeclaredSorts } from "./declared-sorts.js";
import { cellOf, resolve, unifyCells, type Cell } from "./unifier.js";

const isTyped = (sorts: DeclaredSorts, side: Term): boolean =>
  sorts.signatureOf(side) !== undefined && !LOGIC_KEYS.has(termKey(side));
const resultOf = (side: Term): string => `the result of ${printSymbol((side as Application).name)}`;

/** Only an argument of a declared symbol can be wrong, and looking for one is much cheaper than inference. */
function appliesDeclaredSymbol(sorts: DeclaredSorts, root: Term): boolean {
  /** By name, the arities that have been looked up. */
  const seen = new Map<string, boolean[]>();
  let found = false;
  visitSubterms(root, (term) => {
    found ||= term.kind === "application" && isReserved(term.name);
    if (found || term.kind !== "application" || term.args.length === 0) return false;
    let arities = seen.get(term.name);
    if (!arities) seen.set(term.name, (arities = []));
    found = arities[term.args.length] ??= sorts.signatureOf(term) !== undefined;
    return !found;
  });
  return found;
}

export function checkTermSorts(sorts: DeclaredSorts, term: Term, place: Place): Term {
  if (!appliesDeclaredSymbol(sorts, term)) return term;
  const inference = new Inference(sorts, place, () => false, true);
  inference.infer(term);
  return inference.elaborate(term);
}

export function checkRuleSorts(sorts: DeclaredSorts, rule: Rule, inference = new Inference(sorts, rule)): Rule {
  const variables = new Map<string, Cell>();
  const left = inference.infer(rule.lhs, variables);
  // What the patterns leave open, the rule must do for every sort.
  for (const cell of sorts.signatureOf(rule.lhs)?.isFunction ? variables.values() : []) {
    if (!resolve(cell).head && !resolve(cell).numeric) resolve(cell).head = cell.hint;
  }
  for (const condition of rule.conditions) {
    if (condition.kind === "holds") inference.requireFormula(inference.infer(condition.term), "the condition");
    else if (condition.kind === "match")
      inference.relate(inference.infer(condition.term), inference.infer(condition.pattern));
  }
  const right = inference.infer(rule.rhs);
  if (isTyped(sorts, rule.lhs)) inference.require(right, left[0].cell, resultOf(rule.lhs));
  if (!sorts.words) return rule;

  if (isTyped(sorts, rule.lhs)) inference.requireWidths(right);
  const lhs = inference.elaborate(rule.lhs);
  const conditions = rule.conditions.map((condition): Condition => {
    if (condition.kind === "holds") return { ...condition, term: inference.elaborate(condition.term) };
    if (condition.kind !== "match") return condition;
    return { ...condition, term: inference.elaborate(condition.term), pattern: inference.elaborate(condition.pattern) };
  });
  return { ...rule, lhs, conditions, rhs: inference.elaborate(rule.rhs), words: inference.wordNames() };
}

export function checkAxiomSorts(sorts: DeclaredSorts, axiom: Rule, inference = new Inference(sorts, axiom)): Rule {
  const sides = [axiom.lhs, axiom.rhs];
  const found = sides.map((side) => inference.infer(side));
  const typed = sides.findIndex((side) => isTyped(sorts, side));
  if (typed >= 0) inference.require(found[1 - typed], found[typed][0].cell, resultOf(sides[typed]));
  if (!sorts.words) return axiom;
  inference.requireWidths(found.flat());
  return {
    ...axiom,
    lhs: inference.elaborate(axiom.lhs),
    rhs: inference.elaborate(axiom.rhs),
    words: inference.wordNames(),
  };
}

/** `isFree` says whether a constant stands for anything. Gives the formula, and the names in it that are words. */
export function checkGoalSorts(
  sorts: DeclaredSorts,
  goal: Goal,
  isFree: (name: string) => boolean,
): { formula: Term; words: Map<string, Sort>; inference: Inference } {
  const bound = new Set(goal.binders.map(({ name }) => name));
  const inference = new Inference(sorts, goal, (name) => bound.has(name) || isFree(name));
  const variables = new Map<string, Cell>();
  for (const { name, sort } of goal.binders) if (sort) unifyCells(inference.named(name), cellOf(sort, variables));
  for (const cell of variables.values()) resolve(cell).head = cell.hint;
  inference.requireFormula(inference.infer(goal.formula), "the goal");
  return {
    formula: inference.elaborate(goal.formula),
    words: sorts.words ? inference.wordNames() : new Map(),
    inference,
  };
}
