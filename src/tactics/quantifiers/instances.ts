// Finds the instances of a quantified hypothesis that speak of the terms at hand.
import type { Budget } from "../../base/budget.js";
import type { Logic } from "../../logic/logic.js";
import { membership } from "../../sorts/membership.js";
import { isFn } from "../../sorts/sort.js";
import type { Sorts } from "../../sorts/sorts.js";
import { operandsOf } from "../../term/ac.js";
import { equals, sameHead } from "../../term/equality.js";
import { isApplied } from "../../term/functions.js";
import { bodyAt, bodyOf, isLambda, quantifierOf } from "../../term/quantifiers.js";
import { matchInto, substitute, type Substitution } from "../../term/substitution.js";
import { subtermsOf } from "../../term/subterms.js";
import { TermMap } from "../../term/term-map.js";
import { apply, isApplication, type Term, type Variable } from "../../term/term.js";
import { variablesOf } from "../../term/walk.js";
import { instancesOf, triggersIn } from "../induction/instances.js";
import { isCall } from "../induction/lemmas.js";
import { isUnknown, Unknowns, unknownsIn } from "../relations/unknowns.js";
import { assume, discharge, underNots, type Fact } from "../shared/fact.js";
import { signed, type Signed } from "../shared/tableau.js";
import { across, instanceLink, speaksOfAll } from "./facts.js";

/** For the names that nothing else gives values. */
const MAX_BLIND = 12;
const MAX_LOOSE = 4;
const MAX_MATCHES = 6;
const MAX_GUESSED_SIZE = 4;

interface Means {
  readonly logic: Logic;
  readonly sorts: Sorts;
  readonly budget: Budget;
}

/** The body at the values. It holds where they are whole, if they must be. */
function instanceAt(item: Signed, values: readonly Term[], sorts: Sorts): Fact {
  const guards: Term[] = [];
  let fact = item.fact;
  for (const value of values) {
    const own = { fact, ...underNots(fact.lhs) };
    const needs = membership(value, sorts.rangeOf(own.formula), sorts)!;
    guards.push(...needs);
    fact = across(own, instanceLink(own.formula, value, needs.map(assume)));
  }
  return guards.reduceRight((rest, guard) => discharge(guard, rest), fact);
}

/** The equations that a formula has for its first premises. */
function leadingEquations(formula: Term): (readonly [Term, Term])[] {
  const premises: Term[] = [];
  for (; isApplication(formula, "=>", 2); formula = formula.args[1])
    premises.push(...operandsOf("and", formula.args[0]));
  // `f(x) = f(y)` does not say that x is y.
  return premises
    .filter((premise) => isApplication(premise, "=", 2) && !premise.args.every(isApplied))
    .map(({ args }) => [args[0], args[1]]);
}

/**
 * Two calls may differ in their functions, and yet be equal. So here any calls in the formula may be the ones that match.
 * A name that they leave out takes the terms of its sort, if it is the only one.
 */
function loosely(
  formula: Term,
  open: readonly Variable[],
  instance: (bindings: Substitution) => Fact,
  terms: readonly Term[],
  { logic, sorts, budget }: Means,
): Fact[] {
  const variables = new Map(open.map((unknown) => [unknown.name, sorts.sortOf(unknown)]));
  const calls = subtermsOf([formula]).filter(
    (part) => (isCall(part, logic) || isLambda(part)) && unknownsIn([part]).length > 0,
  );
  const found = new TermMap<number>();
  const instances: Term[][] = [];
  const offer = (bindings: Substitution, matches: number): void => {
    const unbound = open.filter(({ name }) => !bindings.has(name));
    const values =
      unbound.length === 1
        ? terms.filter(
            (term) =>
              term.size <= MAX_GUESSED_SIZE && !isCall(term, logic) && sorts.has(term, variables.get(unbound[0].name)!),
          )
        : [];
    for (const value of unbound.length === 0 ? [undefined] : values) {
      const row = open.map(({ name }) => bindings.get(name) ?? value!);
      if (!row.every((each, i) => sorts.has(each, variables.get(open[i].name)!))) continue;
      const earlier = found.get(apply("", row));
      if (earlier === undefined) instances.push(row);
      found.set(apply("", row), Math.max(earlier ?? 0, matches));
    }
  };
  const extend = (bindings: Substitution, from: number, matches: number): void => {
    budget.spend(1);
    offer(bindings, matches);
    for (let i = from; i < calls.length && matches < MAX_MATCHES; i++) {
      for (const term of terms.filter((each) => sameHead(each, calls[i]))) {
        const more = new Map(bindings);
        // A call that fits the formula's own fixed names is the likelier to be meant.
        const weight = 1 + Number(subtermsOf([calls[i]]).some((part) => part.kind === "variable" && !isUnknown(part)));
        if (matchInto(calls[i], term, more, variables) && more.size > bindings.size)
          extend(more, i + 1, matches + weight);
      }
    }
  };
  extend(new Map(), 0, 0);
  const score = (row: Term[]): number => found.get(apply("", row))!;
  return instances
    .sort((a, b) => score(b) - score(a))
    .slice(0, MAX_LOOSE)
    .map((row) => instance(new Map(open.map(({ name }, i) => [name, row[i]]))));
}

export function instancesOfAll(
  item: Signed,
  terms: readonly Term[],
  normalize: (term: Term) => Term,
  { logic, sorts, budget }: Means,
): Fact[] {
  const unknowns = new Unknowns(logic, sorts);
  const names: [Variable, bound: string][] = [];
  let body = signed(item.formula, item.holds);
  for (let own; speaksOfAll((own = underNots(body)));) {
    names.push([unknowns.fresh(sorts.rangeOf(own.formula)), quantifierOf(own.formula)!.bound]);
    body = signed(bodyAt(own.formula, names.at(-1)![0]), own.holds);
  }
  // Premises such as `x = s(?n)` say what the values must be.
  const solved = unknowns.unify(leadingEquations(body))?.bindings;
  if (!solved) return [];
  const normal = normalize(substitute(body, solved));
  const values = names.map(([unknown]) => substitute(unknown, solved));
  const open = unknownsIn(values);
  const variables = new Map(open.map((unknown) => [unknown.name, sorts.sortOf(unknown)]));
  const inner = subtermsOf([normal]).filter((part) => quantifierOf(part) && unknownsIn([part]).length > 0);
  const isUsable = (trigger: Term): boolean => [...variablesOf(trigger)].every((name) => name[0] !== "\u0001");
  const triggers = [
    ...triggersIn([normal, ...inner.map((part) => bodyOf(part)!)], variables, logic).filter(isUsable),
    ...inner,
  ];
  const instance = (bindings: Substitution): Fact =>
    instanceAt(
      item,
      values.map((value) => substitute(value, bindings)),
      sorts,
    );
  const isSorted = (value: Term, i: number): boolean =>
    membership(value, sorts.sortOf(names[i][0]), sorts) !== undefined;
  if (!values.every(isSorted)) return [];
  const matched = instancesOf({ variables, triggers, instance }, terms, sorts, budget);
  const isAboutFunctions = logic.datatypes.functions && open.some((unknown) => isFn(sorts.sortOf(unknown)));
  if (matched.length > 0 && !isAboutFunctions) return matched;
  if (isAboutFunctions) return [...matched, ...loosely(normal, open, instance, terms, { logic, sorts, budget })];

  // A name that no trigger holds is tried at the fixed names of its sort, and first at its namesakes. Else at its constants.
  const bound = new Set(triggers.flatMap((trigger) => [...variablesOf(trigger)]));
  const stem = (name: string): string => name.replace(/\d+$/, "");
  const constantsOf = (unknown: Term): Term[] =>
    logic.datatypes
      .constructorsOf(sorts.sortOf(unknown))
      ?.flatMap(({ name, fields }) => (fields.length > 0 ? [] : apply(name))) ?? [];
  const blindly = (unbound: readonly Variable[], candidates: (unknown: Variable) => Term[]): Fact[] =>
    unbound
      .reduce(
        (choices, unknown) =>
          choices
            .flatMap((earlier) => candidates(unknown).map((value) => new Map([...earlier, [unknown.name, value]])))
            .slice(0, MAX_BLIND),
        [new Map<string, Term>()],
      )
      .flatMap((defaults) => instancesOf({ variables, triggers, defaults, instance }, terms, sorts, budget));
  const named = blindly(
    open.filter(({ name }) => !bound.has(name)),
    (unknown) => {
      const fixed = terms.filter(
        (term): term is Variable => term.kind === "variable" && sorts.has(term, sorts.sortOf(unknown)),
      );
      const written = names.find(([own]) => equals(own, unknown))?.[1] ?? "";
      const namesakes = fixed.filter(({ name }) => stem(name) === stem(written));
      return namesakes.length > 0 ? namesakes : fixed;
    },
  );
  const isEnumerated = (unknown: Term): boolean =>
    constantsOf(unknown).length === logic.datatypes.constructorsOf(sorts.sortOf(unknown))?.length;
  return named.length === 0 && open.every(isEnumerated) ? blindly(open, constantsOf) : named;
}
