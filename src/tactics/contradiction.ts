// Rules may lean on their order, as a catch-all does. Read as equations, such rules contradict each other, and then
// anything follows. This looks for that: two laws that overlap, and there give values known to differ.
import { apart, isTrue } from "../signature/builtins.js";
import { BOOL, isAny, NUM } from "../signature/sort.js";
import { Values } from "../signature/values.js";
import type { Sort } from "../term/declarations.js";
import { equals, sameHead } from "../term/equality.js";
import { LimitError } from "../term/errors.js";
import { replaceAt, type Position } from "../term/position.js";
import { mapRule, ruleTerms } from "../term/rule.js";
import { matchInto, substitute } from "../term/substitution.js";
import type { Rational } from "../term/rational.js";
import { apply, NumberTerm, termKey, Variable, type Term } from "../term/term.js";
import { unify } from "../term/unify.js";
import { occursIn, variablesOf, visitSubterms } from "../term/walk.js";
import { lawLabel, type Law } from "./law.js";
import { show } from "./show.js";
import type { Context } from "./tactic.js";

const VALUES_PER_VARIABLE = 6;
const INSTANCES_PER_OVERLAP = 120;
const STEPS_PER_EVALUATION = 2000;

/** A law in one direction, with variables that no other has. */
interface Directed extends Pick<Law, "lhs" | "rhs" | "conditions"> {
  readonly law: Law;
}

function renamed(law: Law, mark: string): Directed[] {
  const names = new Map(Array.from(law.variables, ([name, sort]) => [name, new Variable(name + mark, sort)]));
  const { lhs, rhs, conditions } = mapRule(law, (term) => substitute(term, names));
  const forward = { law, lhs, rhs, conditions };
  return (law.kind === "axiom" ? [forward, { law, lhs: rhs, rhs: lhs, conditions }] : [forward]).filter(
    (way) => way.lhs.kind !== "variable",
  );
}

/** The subterms that some law might rewrite, with their positions. */
function* redexes(root: Term, isDefined: (term: Term) => boolean): Generator<[Term, Position]> {
  type Way = { readonly index: number; readonly up: Way } | undefined;
  const pending: [Term, Way][] = [[root, undefined]];
  for (const [term, way] of pending) {
    term.args.forEach((arg, index) => pending.push([arg, { index, up: way }]));
    if (!isDefined(term)) continue;
    const position = [];
    for (let step = way; step; step = step.up) position.push(step.index);
    yield [term, position.reverse()];
  }
}

class Search {
  private readonly values: Values;

  constructor(private readonly context: Context) {
    this.values = new Values(context.logic.datatypes, VALUES_PER_VARIABLE);
  }

  run(): string | undefined {
    const { logic, budget } = this.context;
    const laws = this.context.laws.filter(({ kind, spelled }) => kind !== "lemma" && !spelled);
    const byHead = new Map<string, Directed[]>();
    for (const way of laws.flatMap((law) => renamed(law, " inner"))) {
      if (byHead.get(termKey(way.lhs))?.push(way) === undefined) byHead.set(termKey(way.lhs), [way]);
    }
    for (const outer of laws.flatMap((law) => renamed(law, " outer"))) {
      budget.checkTime();
      if (this.isCyclic(outer))
        return `${lawLabel(outer.law)} makes a value part of itself, which no value of a datatype is`;
      // A built-in comes before any rule, so it overlaps with a rule that has its symbol at the head.
      const builtIn =
        logic.isBuiltIn(termKey(outer.lhs)) && this.disagree(outer.lhs, outer.lhs, outer.rhs, outer.conditions);
      if (builtIn) return `the built-ins and ${lawLabel(outer.law)} contradict each other: ${builtIn}`;
      for (const [part, position] of redexes(outer.lhs, (term) => byHead.has(termKey(term)))) {
        for (const inner of byHead.get(termKey(part))!) {
          const found = this.overlap(outer, inner, part, position);
          if (found)
            return `${lawLabel(outer.law)} and ${lawLabel(inner.law)} contradict each other as equations: ${found}`;
        }
      }
    }
    return undefined;
  }

  private isCyclic({ lhs, rhs, conditions }: Directed): boolean {
    const { free } = this.context.logic;
    let found = false;
    if (conditions.length > 0 || !free.has(termKey(rhs)) || !occursIn(lhs, rhs)) return false;
    visitSubterms(rhs, (part) => !(found ||= part !== rhs && equals(part, lhs)) && free.has(termKey(part)));
    return found;
  }

  private overlap(outer: Directed, inner: Directed, part: Term, position: Position): string | undefined {
    if (part.args.some((arg, i) => clashAtRoot(arg, inner.lhs.args[i]))) return undefined;
    const unifier = unify(part, inner.lhs);
    if (unifier === undefined) return undefined;
    const both = {
      lhs: replaceAt(outer.lhs, position, inner.rhs),
      rhs: outer.rhs,
      conditions: [...outer.conditions, ...inner.conditions],
    };
    const { lhs, rhs, conditions } = mapRule(both, (term) => substitute(term, unifier));
    return equals(lhs, rhs) ? undefined : this.disagree(substitute(outer.lhs, unifier), lhs, rhs, conditions);
  }

  /** Tries the two values of `source` as they stand, and then with small values for their variables. */
  private disagree(source: Term, left: Term, right: Term, conditions: Law["conditions"]): string | undefined {
    const terms = [source, ...ruleTerms({ lhs: left, rhs: right, conditions })];
    const bound = conditions.reduce(
      (names, part) => (part.kind === "match" ? variablesOf(part.pattern, names) : names),
      new Set<string>(),
    );
    variablesOf(source).forEach((name) => bound.delete(name));
    const sorts = new Map<string, Sort | undefined>();
    const literals: Term[] = [];
    for (const term of terms) {
      visitSubterms(term, (part) => {
        if (part.kind === "variable" && !bound.has(part.name)) sorts.set(part.name, part.sort);
        else if (part.kind !== "variable" && part.args.length === 0 && literals.length < VALUES_PER_VARIABLE)
          literals.push(part);
      });
    }
    const choices = Array.from(sorts.values(), (sort) => this.samples(sort, literals));
    for (const values of [undefined, ...combinations(choices)]) {
      const bindings = new Map(values?.map((value, i) => [[...sorts.keys()][i], value]));
      const outcome = this.evaluate(left, right, conditions, bindings);
      if (outcome === "endless") return undefined;
      if (outcome) return `${show(this.context.logic, substitute(source, bindings))} is both ${outcome}`;
    }
    return undefined;
  }

  private samples(sort: Sort | undefined, literals: readonly Term[]): Term[] {
    const { datatypes, sorts } = this.context.logic;
    const nearby = literals.flatMap((literal) =>
      literal.kind === "number" ? [literal, ...neighbours(literal)] : [literal],
    );
    if (sort && !isAny(sort))
      return [...this.values.smallest(sort, VALUES_PER_VARIABLE), ...nearby.filter((term) => sorts.has(term, sort))];
    const declared = Array.from(datatypes.byName.values(), ({ name, parameters }) =>
      apply(
        name,
        parameters.map(() => BOOL),
      ),
    );
    return [
      ...nearby,
      ...this.values.smallest(NUM, 3),
      ...declared
        .slice(0, 8)
        .reverse()
        .flatMap((own) => this.values.smallest(own, 3)),
    ];
  }

  private evaluate(
    left: Term,
    right: Term,
    conditions: Law["conditions"],
    bindings: Map<string, Term>,
  ): string | undefined {
    const { logic, budget } = this.context;
    const valueOf = (term: Term): Term =>
      this.context.normalize(substitute(term, bindings), budget.aside(STEPS_PER_EVALUATION));
    const holds = (condition: Law["conditions"][number]): boolean => {
      if (condition.kind === "holds") return isTrue(valueOf(condition.term));
      if (condition.kind === "match") return matchInto(condition.pattern, valueOf(condition.term), bindings);
      return equals(valueOf(condition.left), valueOf(condition.right));
    };
    try {
      if (!conditions.every(holds)) return undefined;
      const [a, b] = [valueOf(left), valueOf(right)];
      return apart(a, b, logic.free) ? `${show(logic, b)} and ${show(logic, a)}` : undefined;
    } catch (error) {
      if (error instanceof LimitError && error.limit === "maxSteps") return "endless";
      throw error;
    }
  }
}

function clashAtRoot(a: Term, b: Term): boolean {
  return a.kind !== "variable" && b.kind !== "variable" && (a.ground && b.ground ? a.hash !== b.hash : !sameHead(a, b));
}

function neighbours({ numerator, denominator }: Rational): Term[] {
  return [-denominator, denominator].map((step) => new NumberTerm({ numerator: numerator + step, denominator }));
}

/** A bounded number of ways to choose one of each, with those that take early choices first. */
function combinations(choices: readonly Term[][]): Term[][] {
  if (choices.length === 0 || choices.some(({ length }) => length === 0)) return [];
  const ways = new Map([["", choices.map(() => 0)]]);
  for (const way of ways.values()) {
    for (let i = 0; i < way.length && ways.size < INSTANCES_PER_OVERLAP; i++) {
      const next = way.map((choice, k) => (k === i ? choice + 1 : choice));
      if (next[i] < choices[i].length) ways.set(next.join(), next);
    }
  }
  return Array.from(ways.values(), (way) => way.map((choice, i) => choices[i][choice]));
}

/** Why nothing can be proved in the theory, if a reason shows. Finding none is no proof that there is none. */
export function findContradiction(context: Context): string | undefined {
  // A bare theory has no values that are known to differ.
  if (context.logic.bare) return undefined;
  if (!context.logic.free.has("true/0"))
    return "a rule or an axiom rewrites true or false, so formulas have no meaning";
  return new Search(context).run();
}
