// What the theory says of one call on values, whatever the tables hold. Where it is not sure, it says nothing.
import { isValue } from "../../declarations/builtins.js";
import { conditionOf } from "../../declarations/relations.js";
import type { Sort } from "../../declarations/declarations.js";
import type { Rule } from "../../declarations/rule.js";
import { isSplice } from "../../declarations/runs.js";
import { conjunction, requirementsOf } from "../../logic/requirements.js";
import type { Budget } from "../../base/budget.js";
import { substitute } from "../../term/substitution.js";
import { apply, FALSE, isApplication, termKey, type Application, type Term } from "../../term/term.js";
import { closure } from "./problem.js";
import type { Universe } from "./universe.js";

/** A deeper evaluation is taken not to end. */
export const MAX_UNFOLDINGS = 100;
/** In a table's row: any value that is not listed. */
export const OTHER = apply("_");
/** Around a call that no case covers. */
const UNCOVERED = "\u0003";

export type Meaning =
  | { readonly value: Term }
  | { readonly equalTo: Term }
  /** The model chooses one of the sort's listed values. */
  | { readonly row: Term; readonly sort: Sort };

/** Undefined where a stranger may be the other value, or a number may be meant as a word. */
export function areSame(universe: Universe, a: Term, b: Term): boolean | undefined {
  if (a === b) return true;
  if (universe.isStranger(a) !== universe.isStranger(b))
    return universe.isListed(a) || universe.isListed(b) ? false : undefined;
  return a.kind !== b.kind && [a, b].every(({ kind }) => kind === "number" || kind === "word") ? undefined : false;
}

/** The calls whose arguments are to be evaluated first. */
export const isStrict = (term: Term): boolean => !isApplication(term, UNCOVERED, 1);

function rowOf(universe: Universe, call: Application): Meaning | undefined {
  const { signatures, logic } = universe.problem;
  const signature = signatures.get(termKey(call));
  if (!signature || !call.args.every((arg, i) => logic.sorts.has(arg, signature.parameters[i]))) return undefined;
  const args = call.args.map((arg) => (universe.isListed(arg) ? arg : OTHER));
  return { row: universe.intern(apply(call.name, args)), sort: signature.result };
}

/** A function's cases as a chain of `if`, or a relation's clauses as alternatives. */
function unfolded(universe: Universe, call: Term, rules: readonly Rule[], isRelation: boolean): Meaning | undefined {
  const { logic } = universe.problem;
  const branches: [test: Term, result: Term][] = [];
  for (const rule of rules) {
    const found = requirementsOf(logic, isRelation ? { ...rule, conditions: [] } : rule, call);
    if (!found) continue;
    const { tests, waits, bindings } = found;
    const ranges = [...logic.variablesOf(rule, false)];
    const isOutside = ([name, sort]: [string, Sort]): boolean =>
      bindings.has(name) && !logic.sorts.has(bindings.get(name)!, sort);
    if (waits.length > 0 || ranges.some(isOutside)) return undefined;
    const open = ranges.filter(([name]) => !bindings.has(name));
    const result = isRelation ? closure("exists", open, conditionOf(rule)) : rule.rhs;
    branches.push([conjunction(tests), substitute(result, bindings)]);
    if (!isRelation && tests.length === 0) break;
  }
  return {
    equalTo: branches.reduceRight(
      (rest, branch) => (isRelation ? apply("or", [conjunction(branch), rest]) : apply("if", [...branch, rest])),
      isRelation ? FALSE : apply(UNCOVERED, [call]),
    ),
  };
}

/** Of a leaf, or of a symbol other than the logic's on values. */
export function meaningOf(universe: Universe, call: Term, budget: Budget): Meaning | undefined {
  const { logic } = universe.problem;
  const key = termKey(call);
  if (call.kind !== "application") {
    const value = universe.intern(call);
    return isValue(call, logic.free) || universe.isListed(value) || universe.isStranger(value) ? { value } : undefined;
  }
  if (!isStrict(call)) return rowOf(universe, call.args[0] as Application);
  if (logic.free.has(key))
    return call.args.some((arg) => universe.isStranger(arg)) ? undefined : { value: universe.intern(call) };
  if (logic.cases.isBuiltIn(key) || isSplice(call)) {
    const isArithmetic = call.args.every(({ kind }) => kind === "number" || kind === "word");
    const result = isArithmetic && !logic.hostFunctions.has(call.name) && logic.compute(call, budget);
    return result ? { equalTo: result } : undefined;
  }
  if (logic.relations.has(key)) return unfolded(universe, call, logic.clausesOf(key), true);
  const rules = logic.cases.of(key).map(({ source, lhs }) => (lhs === source.lhs ? source : { ...source, lhs }));
  return rules.length > 0 ? unfolded(universe, call, rules, false) : rowOf(universe, call);
}
