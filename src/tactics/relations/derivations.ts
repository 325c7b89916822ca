// Finds derivations by backtracking, and makes proofs of them. The search keeps no proofs, since most of its work is
// thrown away. It keeps the values that it chose, and from those each condition is shown once more.
import type { Budget } from "../../base/budget.js";
import { trampoline, type Recursion } from "../../base/trampoline.js";
import { CONNECTIVES, isFalse, isTrue } from "../../declarations/builtins.js";
import type { Sort } from "../../declarations/declarations.js";
import { Values } from "../../logic/faults/values.js";
import type { Logic } from "../../logic/logic.js";
import { membership } from "../../sorts/membership.js";
import { BOOL, NUM } from "../../sorts/sort.js";
import type { Sorts } from "../../sorts/sorts.js";
import { equals, sameHead } from "../../term/equality.js";
import { bodyAt } from "../../term/quantifiers.js";
import { matchInto, substitute, type Substitution } from "../../term/substitution.js";
import { TermMap } from "../../term/term-map.js";
import { apply, isApplication, termKey, type Term, type Variable } from "../../term/term.js";
import { instanceLink, speaksOfSome } from "../quantifiers/facts.js";
import { Inhabitants } from "../quantifiers/inhabitants.js";
import { chain, connective, detach, equation, falsify, not, reflexivity, replace } from "../shared/fact.js";
import { replaceArguments, symmetry, underNots, type Fact } from "../shared/fact.js";
import { signed } from "../shared/tableau.js";
import { HornClause, Program } from "./program.js";
import { Resolution, type Answer, type Use } from "./resolution.js";
import { Setting } from "./setting.js";
import { isUnknown, Unknowns, unknownsIn } from "./unknowns.js";

const ROUNDS = 6;

/** What a search for a proof may rest on. */
export interface Grounds {
  normalize(term: Term): Fact;
  /** That a formula holds which no clause gives, by other means. */
  show(formula: Term): Fact | undefined;
  /** The fixed names that the goal and the hypotheses hold. */
  readonly seeds: readonly Term[];
  /** All the fixed names, each of which shows that its sort has a value. */
  readonly names: readonly Term[];
}

type Showing = Recursion<Fact | undefined>;

/** What a task has used, with the values that it ended with. A call has its proof. */
type Used = readonly (Use & { readonly fact?: Fact })[];

export class Derivations implements Setting {
  readonly unknowns: Unknowns;
  readonly program: Program;
  readonly seeds: readonly Term[];
  private readonly values: Values;
  private readonly inhabitants: Inhabitants;
  private readonly shown = new TermMap<readonly [Fact | undefined]>();
  private readonly derived = new TermMap<Fact>();

  constructor(
    readonly logic: Logic,
    readonly sorts: Sorts,
    private readonly grounds: Grounds,
    private readonly budget: Budget,
  ) {
    this.unknowns = new Unknowns(logic, sorts);
    this.program = new Program(logic, sorts, this.unknowns);
    this.seeds = grounds.seeds;
    this.values = new Values(logic.datatypes);
    this.inhabitants = new Inhabitants(logic, sorts, grounds.names);
  }

  normalize(term: Term): Term {
    return this.grounds.normalize(term).rhs;
  }

  decide(formula: Term): true | undefined {
    return this.show(formula) && true;
  }

  /** The hypotheses have been rewritten with, so what is fixed will not turn into something else, unless by arithmetic. */
  isHopeless(a: Term, b: Term): boolean {
    const { unknowns, sorts } = this;
    const isOpen = (term: Term): boolean => isUnknown(term) || (unknowns.isCall(term) && unknownsIn([term]).length > 0);
    if (isOpen(a) || isOpen(b) || sameHead(a, b)) return false;
    return unknownsIn([a, b]).length > 0 || ![a, b].every((side) => sorts.has(side, NUM) || sorts.has(side, BOOL));
  }

  samples(unknown: Variable, round: number): readonly Term[] | undefined {
    const sort = this.sorts.sortOf(unknown);
    const some = round === 1 ? this.inhabitants.of(sort) : undefined;
    return round <= ROUNDS ? [...this.values.ofSize(sort, round), ...(some ? [some] : [])] : undefined;
  }

  /** That the formula holds for some values of the variables, with those values. */
  *prove(formula: Term, variables: readonly Variable[] = [], height = Infinity): Generator<[Fact, Term[]]> {
    const names = new Map(variables.map(({ name, sort }) => [name, this.unknowns.fresh(sort)]));
    const goal = substitute(formula, names);
    for (const answer of new Resolution(this, this.budget, true).solve(goal, [...names.values()], height)) {
      const bindings = this.completed(answer, new Map());
      if (!bindings) continue;
      const values = answer.results.map((result) => this.normalize(substitute(result, bindings)));
      const instance = substitute(formula, new Map(variables.map(({ name }, i) => [name, values[i]])));
      const fact = trampoline(this.holding(instance, answer, bindings), () => this.budget.checkTime());
      if (fact) yield [fact, values];
    }
  }

  private show(formula: Term): Fact | undefined {
    return (this.shown.get(formula) ?? this.shown.set(formula, [this.grounds.show(formula)]))[0];
  }

  /** With any value for each unknown that is still open. Undefined if one's sort is not known to have any. */
  private completed({ results, values, uses }: Answer, bindings: Map<string, Term>): Substitution | undefined {
    for (const open of unknownsIn([...results, ...values, ...uses.flatMap((use) => [use.formula, ...use.values])])) {
      const value = bindings.get(open.name) ?? this.inhabitants.of(this.sorts.sortOf(open));
      if (!value) return undefined;
      bindings.set(open.name, value);
    }
    return bindings;
  }

  /** Proves what an answer has used, and then goes on with that. */
  private *withUses(answer: Answer, bindings: Substitution, then: (used: Used) => Showing): Showing {
    const used: Used[number][] = [];
    for (const use of answer.uses) {
      const [formula, ...values] = [use.formula, ...use.values].map((term) => substitute(term, bindings));
      const fact = use.answer && (this.derived.get(formula) ?? (yield this.derive(formula, values, use.answer)));
      if (use.answer && !fact) return undefined;
      used.push({ formula, values, fact });
    }
    return yield then(used);
  }

  private holding(formula: Term, answer: Answer, bindings: Substitution): Showing {
    return this.withUses(answer, bindings, (used) => this.establish(formula, used));
  }

  /** That a call holds, by the clause that gave the answer. */
  private *derive(call: Term, results: readonly Term[], answer: Answer): Showing {
    const matched = new Map<string, Term>();
    const flexible = { has: (name: string): boolean => isUnknown({ kind: "variable", name } as Term) };
    answer.results.forEach((result, i) => matchInto(result, results[i], matched, flexible));
    const bindings = this.completed(answer, matched);
    if (!bindings) return undefined;
    const { variables } = answer.clause!;
    // A value is shown as it is computed, where that keeps its sort.
    const values = answer.values.map((given, i) => {
      const value = substitute(given, bindings);
      const normal = this.normalize(value);
      return this.sorts.has(normal, this.sorts.sortOf(variables[i])) ? normal : value;
    });
    return yield this.withUses(answer, bindings, (used) => this.byClause(call, answer.clause!, values, used));
  }

  private *byClause(
    call: Term,
    { variables, premises, instance }: HornClause,
    values: readonly Term[],
    used: Used,
  ): Showing {
    const evidence: Fact[] = [];
    for (const [i, value] of values.entries())
      if (!(yield* this.belongs(value, this.sorts.sortOf(variables[i]), evidence))) return undefined;
    let fact = instance(values, evidence);
    for (let left = premises.length; left > 0; left--) {
      const premise = yield this.establish(fact.lhs.args[0], used);
      if (!premise) return undefined;
      fact = detach(fact, premise);
    }
    const same = yield this.equate(call, fact.lhs);
    return same && this.derived.set(call, chain([same, fact]));
  }

  /** Whether the value has the sort. What shows it is added to the evidence. */
  private *belongs(value: Term, sort: Sort, evidence: Fact[]): Generator<Showing, boolean, Fact | undefined> {
    const needs = membership(value, sort, this.sorts);
    for (const formula of needs ?? []) {
      const fact = yield this.establish(formula, []);
      if (!fact) return false;
      evidence.push(fact);
    }
    return needs !== undefined;
  }

  private *equate(a: Term, b: Term): Showing {
    if (equals(a, b)) return reflexivity(a);
    if (sameHead(a, b) && !this.unknowns.isCall(a)) {
      const parts: (Fact | undefined)[] = [];
      for (const [i, arg] of a.args.entries()) parts.push(yield this.equate(arg, b.args[i]));
      return parts.includes(undefined) ? undefined : replaceArguments(a, parts);
    }
    const [left, right] = [a, b].map((side) => this.grounds.normalize(side));
    if (equals(left.rhs, a) && equals(right.rhs, b)) {
      const shown = this.show(apply("=", [a, b]));
      return shown && equation(shown);
    }
    const between = yield this.equate(left.rhs, right.rhs);
    return between && chain([left, between, symmetry(right)]);
  }

  /** That the goal holds, by what has been used. */
  private *establish(goal: Term, used: Used): Showing {
    this.budget.spend(1);
    const { formula, holds } = underNots(goal);
    const [key, [a, b]] = [termKey(formula), formula.args];
    const from = (...premises: (Fact | undefined)[]): Fact | undefined =>
      premises.includes(undefined) ? undefined : connective(formula, goal, premises as Fact[]);
    if (isTrue(formula) || isFalse(formula)) return isTrue(formula) === holds ? from() : undefined;
    if (key === "!=/2") return from(yield this.establish(signed(apply("=", formula.args), !holds), used));
    if (CONNECTIVES.has(key)) {
      const first = yield this.establish(signed(a, (key === "=>/2") !== holds), used);
      const needsBoth = (key === "and/2") === holds;
      if (needsBoth ? !first : first) return from(first);
      const second = yield this.establish(signed(b, holds), used);
      return needsBoth ? from(first, second) : from(second);
    }
    const given = used.find((use) => holds && use.fact && equals(use.formula, formula));
    if (given) return from(given.fact);
    const plain = signed(formula, holds);
    const moved = replace(plain, holds ? [] : [0], this.grounds.normalize(formula));
    if (!equals(moved.rhs, plain)) {
      const normal = yield this.establish(moved.rhs, used);
      return from(normal && chain([moved, normal]));
    }
    if (isApplication(formula, "if", 3)) {
      const test = (yield this.establish(a, used)) ?? (yield this.establish(not(a), used));
      const decided = test && replace(plain, holds ? [0] : [0, 0], equals(test.lhs, a) ? test : falsify(test));
      const branch = decided && (yield this.establish(decided.rhs, used));
      return from(branch && chain([decided!, branch]));
    }
    const alike = used.filter((use) => sameHead(use.formula, formula));
    for (const { formula: call, fact, values } of alike) {
      if (fact && holds && equals(this.normalize(call), formula))
        return from(chain([symmetry(this.grounds.normalize(call)), fact]));
      if (fact || !speaksOfSome({ formula, holds })) continue;
      const evidence: Fact[] = [];
      const body = yield this.establish(signed(bodyAt(formula, values[0]), holds), used);
      if (!body || !(yield* this.belongs(values[0], this.sorts.rangeOf(formula), evidence))) continue;
      const link = instanceLink(formula, values[0], evidence);
      return from(connective(link.lhs, plain, [link, body]));
    }
    const isSearchedFor = speaksOfSome({ formula, holds }) || (holds && this.logic.relations.has(key));
    return isSearchedFor ? undefined : from(this.show(plain));
  }
}
