// Runs small terms on a fixed row of samples. Each call is worked out once, so most tests are look-ups.
import type { Budget } from "../../base/budget.js";
import { isFalse, isTrue, shortCircuit } from "../../declarations/builtins.js";
import { Evaluator } from "../../logic/evaluator.js";
import type { Logic } from "../../logic/logic.js";
import { onTrial } from "../../logic/trial.js";
import { erase } from "../../sorts/sort.js";
import { Bank } from "../../term/bank.js";
import { TermMap } from "../../term/term-map.js";
import { termKey, withArgs, type Term } from "../../term/term.js";
import { RandomValues } from "../values/random.js";

const SAMPLES = 300;
const STEPS_PER_CALL = 600;
/** No larger term is tested, and no larger value kept. */
export const MAX_SIZE = 150;
/** The evaluator's steps are this many times cheaper than those of a proof. */
const DISCOUNT = 16;

/** Null where the evaluation gave up, or grew too large. */
type Outcome = Term | null;

/** The logic, with arbitrary results for the functions that are declared and never defined. */
function interpreted(logic: Logic): Logic {
  const { cases, sorts } = logic;
  const random = new RandomValues(logic.datatypes);
  const isOpen = (key: string): boolean =>
    sorts.signatureFor(key)?.isFunction === true &&
    cases.of(key).length === 0 &&
    !cases.constrained.has(key) &&
    !logic.isBuiltIn(key);
  const overrides: Pick<Logic, "isBuiltIn" | "compute"> = {
    isBuiltIn: (key) => logic.isBuiltIn(key) || isOpen(key),
    compute(term, budget) {
      if (!isOpen(termKey(term))) return logic.compute(term, budget);
      random.seed = term.hash;
      return random.draw(erase(sorts.signatureOf(term)!.result), random.below(4));
    },
  };
  return Object.assign(Object.create(logic) as Logic, overrides);
}

export class Tester {
  private readonly logic: Logic;
  private readonly random: RandomValues;
  private readonly bank = new Bank();
  private readonly calls = new TermMap<Outcome>();
  private readonly variables = new TermMap<Outcome[]>();
  private readonly rows = new WeakMap<Term, Outcome[]>();

  constructor(
    logic: Logic,
    /** That of the current turn. */
    public budget: Budget,
  ) {
    this.logic = interpreted(logic);
    this.random = new RandomValues(logic.datatypes);
  }

  /** Equal values are one object. This recurses, so callers keep to `MAX_SIZE`. */
  valueAt(term: Term, sample: number): Outcome {
    let row = this.rows.get(term);
    if (row === undefined) {
      row = term.kind === "variable" ? (this.variables.get(term) ?? this.variables.set(term, [])) : [];
      this.rows.set(term, row);
    }
    return row[sample] === undefined ? (row[sample] = this.work(term, sample)) : row[sample];
  }

  /** Whether the formula fails on no sample, and holds on a fair share of them. */
  passes(formula: Term, rounds = 1): boolean {
    return this.support(formula, rounds) > 1 / 4;
  }

  /** The share of the samples on which the formula holds, or -1 if it fails on one. */
  support(formula: Term, rounds = 1): number {
    this.budget.spend(1);
    this.budget.checkTime();
    let held = 0;
    for (let sample = 0; sample < SAMPLES * rounds; sample++) {
      const value = this.valueAt(formula, sample);
      if (value && isFalse(value)) return -1;
      if (value && isTrue(value)) held++;
    }
    return held / (SAMPLES * rounds);
  }

  private work(term: Term, sample: number): Outcome {
    const { logic, random, bank, budget } = this;
    // Small values meet premises often, and larger ones tell more terms apart.
    const bound = 6 - (sample % 5);
    if (term.kind === "variable")
      return bank.intern(random.draw(logic.sorts.sortOf(term), random.below(bound), Math.min(bound, 4)));
    const args: Term[] = [];
    for (const arg of term.args) {
      const value = this.valueAt(arg, sample);
      if (value === null) return null;
      const decided = args.push(value) === 1 && term.args.length === 2 && shortCircuit(withArgs(term, [value, value]));
      if (decided) return bank.intern(decided);
    }
    const call = withArgs(term, args);
    const known = this.calls.get(call);
    if (known !== undefined) return known;
    let steps = STEPS_PER_CALL;
    const value = onTrial(logic, budget, steps, (own) => {
      const result = logic.free.has(termKey(call)) ? call : new Evaluator(logic, own).evaluate(call);
      steps = own.steps;
      return result;
    });
    budget.spend(Math.floor(steps / DISCOUNT));
    return this.calls.set(call, value && value.size <= MAX_SIZE ? bank.intern(value) : null);
  }
}
