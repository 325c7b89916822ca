// What it takes for a recursion to end because a number or a word falls. The checker trusts this file.
import { isFalse } from "../../declarations/builtins.js";
import type { Case } from "../cases.js";
import type { Logic } from "../logic.js";
import { ANY, BOOL, fits, instantiateSort, isAny, NUM } from "../../sorts/sort.js";
import { Demands, type Sorts } from "../../sorts/sorts.js";
import type { Sort } from "../../declarations/declarations.js";
import { equals } from "../../term/equality.js";
import { ONE, ZERO } from "../../base/rational.js";
import { match, substitute, type Substitution } from "../../term/substitution.js";
import { apply, isApplication, NumberTerm, termKey, Variable, type Term } from "../../term/term.js";
import { variablesOf } from "../../term/walk.js";
import { widthOf } from "../../algebra/words.js";
import type { Call, Guards } from "./calls.js";
import { conjunction, requirementsOf } from "../requirements.js";
import type { Arc, Graph } from "./size-change.js";

/** Numbers or words that are worked out from a symbol's arguments. */
export interface Measures {
  /** The symbol, applied to distinct variables. Their sorts say which calls are shown to end. */
  readonly head: Term;
  /** Made of built-ins and those variables. */
  readonly terms: readonly Term[];
}

/** A recursive call, with each variable given the sort that it has wherever the caller's arguments have theirs. */
export interface SortedCall {
  readonly caller: Term;
  readonly callee: Term;
  /** Formulas that hold wherever the call is made. */
  readonly context: readonly Term[];
}

/** A case's variables, with the sorts that they have wherever the arguments have those of the variables in `head`. */
export function sortedVariables(logic: Logic, from: Case, head: Term | undefined, sorts: Sorts): Substitution {
  const demands = new Demands();
  const bindings = new Map<string, Term>();
  const expect = (root: Term, value: Term): void => {
    const pending: [Term, Sort][] = [[root, sorts.sortOf(value)]];
    for (const [pattern, sort] of pending) {
      // A constructor's fields have their sorts only in a value of its datatype: `box(5)` matches `box(?u)` too.
      if (isAny(sort)) continue;
      if (pattern.kind === "variable") demands.add(pattern.name, sort);
      const signature = logic.free.has(termKey(pattern)) ? sorts.signatureOf(pattern) : undefined;
      const parameters = new Map<string, Sort>();
      if (signature && fits(sort, signature.result, parameters))
        pattern.args.forEach((arg, i) =>
          pending.push([arg, instantiateSort(signature.parameters[i], parameters, ANY)]),
        );
    }
    for (const [name, sort] of demands.sorts) bindings.set(name, new Variable(name, sort));
  };
  head?.args.forEach((variable, i) => expect(from.lhs.args[i], variable));
  // A variable that a condition matches again keeps the sort that it had before that condition.
  const bound = variablesOf(from.lhs);
  for (const condition of from.conditions) {
    if (condition.kind !== "match") continue;
    const names = [...variablesOf(condition.pattern)];
    if (!names.some((name) => bound.has(name))) expect(condition.pattern, substitute(condition.term, bindings));
    for (const name of names) bound.add(name);
  }
  return bindings;
}

/** That no earlier case applies to the call, as far as formulas can say so. */
export function shadowsDenied(logic: Logic, own: Case, call: Term): Term[] {
  return logic.cases.shadowsOf(own).flatMap((earlier) => {
    const requirements = requirementsOf(logic, earlier, call);
    return requirements?.waits.length === 0 ? apply("not", [conjunction(requirements.tests)]) : [];
  });
}

export function guardFormulas(innermost: Guards, bindings: Substitution, sorts: Sorts): Term[] {
  const formulas: Term[] = [];
  for (let guards = innermost; guards; guards = guards.outer) {
    const formula = substitute(guards.formula, bindings);
    const [first, second] = formula.args;
    formulas.push(isApplication(formula, "!=", 2) && isFalse(second) && sorts.has(first, BOOL) ? first : formula);
  }
  return formulas;
}

export function sortedCall(logic: Logic, call: Call, head: Term | undefined, sorts: Sorts): SortedCall {
  const bindings = sortedVariables(logic, call.from, head, sorts);
  const caller = substitute(call.from.lhs, bindings);
  const context = [...shadowsDenied(logic, call.from, caller), ...guardFormulas(call.guards, bindings, sorts)];
  return { caller, callee: substitute(call.term, bindings), context };
}

/** The formulas that say that `after` falls below `before`, and that it is no greater. Nothing if they do not compare. */
export function descents({ arithmetic }: Logic, before: Term, after: Term, sorts: Sorts): Term[] {
  const width = widthOf(sorts.sortOf(before));
  const level = apply("<=", [after, before]);
  if (sorts.words && width && width === widthOf(sorts.sortOf(after))) return [apply("<", [after, before]), level];
  if (!arithmetic || !sorts.has(before, NUM) || !sorts.has(after, NUM)) return [];
  // Fractions can fall for ever above a bound, but not by whole steps.
  const falls = apply("<=", [apply("+", [after, new NumberTerm(ONE)]), before]);
  return [apply("and", [falls, apply("<=", [new NumberTerm(ZERO), before])]), level];
}

/** A call's graph with arcs for the measures too. `holds` says whether a formula follows from the call's context. */
export function withMeasures(
  logic: Logic,
  graph: Graph,
  call: SortedCall,
  measures: ReadonlyMap<string, Measures>,
  sorts: Sorts,
  holds: (formula: Term) => boolean,
): Graph {
  const [befores, afters] = [call.caller, call.callee].map((term) => {
    const own = measures.get(termKey(term));
    return own?.terms.map((measure) => substitute(measure, match(own.head, term)!)) ?? [];
  });
  const arcs = befores.flatMap((before, i) =>
    afters.flatMap((after, j): Arc[] => {
      const [falls, level] = descents(logic, before, after, sorts);
      const [from, to] = [call.caller.args.length + i, call.callee.args.length + j];
      if (equals(before, after)) return [[from, to, false]];
      if (falls && holds(falls)) return [[from, to, true]];
      return level && holds(level) ? [[from, to, false]] : [];
    }),
  );
  return { ...graph, arcs: [...graph.arcs, ...arcs] };
}
