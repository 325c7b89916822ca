// Values for atoms treat each as an unknown of its own. This file asks whether they are more than that.
import { isFalse, isTrue } from "../../declarations/builtins.js";
import type { Claim } from "../../logic/claim.js";
import { NUM } from "../../sorts/sort.js";
import { LinearSum } from "../../algebra/linear-form.js";
import { add, compare, multiply, ZERO, type Rational } from "../../base/rational.js";
import { substitute } from "../../term/substitution.js";
import { TermMap } from "../../term/term-map.js";
import { Application, NumberTerm, type Term } from "../../term/term.js";
import { visitSubterms } from "../../term/walk.js";
import { confirmCounterexample, isOpenSymbol, type TableEntry } from "../shared/counterexample.js";
import type { Fact } from "../shared/fact.js";
import { Samples } from "../../logic/faults/samples.js";
import type { Context, Refuted } from "../shared/tactic.js";

/** How many choices are tried for the variables that are not numbers. */
const SAMPLES = 8;

export class Model {
  constructor(
    private readonly claim: Claim,
    private readonly context: Context,
    private readonly values: TermMap<Rational>,
  ) {}

  /** An atom that no constraint holds is 0. */
  valueOf(term: Term): Rational {
    const { budget } = this.context;
    const poll = (): void => budget.checkTime();
    poll();
    const { constant, summands } = new LinearSum(budget).add(term);
    return summands.reduce(
      (sum, { atom, coefficient }) => add(sum, multiply(coefficient, this.values.get(atom) ?? ZERO, poll), poll),
      constant,
    );
  }

  agreesOn(a: Term, b: Term): boolean {
    return compare(this.valueOf(a), this.valueOf(b)) === 0;
  }

  /** Two calls among or inside the atoms whose arguments have the same values, though they do not. */
  incongruentPair(atoms: readonly Term[]): [Term, Term] | undefined {
    const byArguments = new TermMap<Term>();
    const seen = new TermMap<true>();
    const pending = [...atoms];
    for (let call; (call = pending.pop());) {
      if (call.args.length === 0 || seen.get(call)) continue;
      seen.set(call, true);
      const key = this.withValues(call);
      const other = byArguments.get(key) ?? byArguments.set(key, call);
      if (other !== call && !this.agreesOn(other, call)) return [other, call];
      for (const arg of call.args.filter((part) => this.isNumber(part)))
        for (const { atom } of new LinearSum(this.context.budget).add(arg).summands) pending.push(atom);
    }
    return undefined;
  }

  /** The claim's refutation, if evaluation confirms these values. `equations` may settle what is true or false. */
  refutation(atoms: readonly Term[], equations: readonly Fact[]): Refuted | undefined {
    const { claim, context } = this;
    const settled = new TermMap<Term>();
    for (const { lhs, rhs } of equations) if (isTrue(rhs) || isFalse(rhs)) settled.set(lhs, rhs);
    const resultOf = (term: Term): Term | undefined =>
      this.isNumber(term) ? new NumberTerm(this.valueOf(term)) : settled.get(term);

    const calls: Term[] = [];
    const collect = (part: Term): void => void (isOpenSymbol(context.logic, part) && calls.push(part));
    // The branch's own calls come first, and so prevail over those of the formulas that it left aside.
    for (const root of [...atoms, ...equations.map(({ lhs }) => lhs), claim.formula]) visitSubterms(root, collect);
    const known = new Map<string, Term>();
    const others = new Map<string, Term>();
    for (const variable of claim.universals) {
      const result = resultOf(variable);
      if (result) known.set(variable.name, result);
      else others.set(variable.name, claim.sorts.sortOf(variable));
    }
    const choices = others.size > 0 ? new Samples(context.logic).assignments(others, [claim.formula], SAMPLES) : [[]];
    for (const choice of choices) {
      const values = new Map([...known, ...choice]);
      const entered = new TermMap<Term>();
      const table: TableEntry[] = [];
      for (const call of calls) {
        const [key, result] = [substitute(this.withValues(call), values), resultOf(call)];
        if (result && !entered.get(key)) table.push([key, entered.set(key, result)]);
      }
      const refuted = confirmCounterexample(claim, context, values, table);
      if (refuted) return refuted;
    }
    return undefined;
  }

  private isNumber(term: Term): boolean {
    return this.claim.sorts.has(term, NUM);
  }

  private withValues(call: Term): Term {
    const args = call.args.map((arg) => (this.isNumber(arg) ? new NumberTerm(this.valueOf(arg)) : arg));
    return new Application((call as Application).name, args);
  }
}
