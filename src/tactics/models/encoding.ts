// Turns closed formulas over a universe into a circuit, whose inputs are the tables and the elements that exist.
//
// Each term gets a bit for each value that it may have, so nested calls are flattened as in Mace and Paradox, but each
// ground instance of a subterm is encoded once. A bit says that the term is sure to have that value. What cannot be
// modelled sets no bit, and the connectives are Kleene's, so it does no harm where the rest decides the formula.
//
// Symmetry is broken by the least number heuristic: a row may name at most one element that no earlier row could.
import { trampoline, type Recursion } from "../../base/trampoline.js";
import type { Sort } from "../../declarations/declarations.js";
import { ONE, ZERO, type Bit, type Circuit } from "../../logic/circuit/circuit.js";
import { bodyAt, quantifierOf } from "../../term/quantifiers.js";
import { TermMap } from "../../term/term-map.js";
import { FALSE, termKey, TRUE, withArgs, type Application, type Term } from "../../term/term.js";
import { areSame, isStrict, MAX_UNFOLDINGS, meaningOf } from "./meaning.js";
import type { Universe } from "./universe.js";

/** At most one of the bits is set. */
type Outcomes = ReadonlyMap<Term, Bit>;

const NONE: Outcomes = new Map();
/** Roughly, for a term and its outcomes. */
const ENTRY_BYTES = 500;

export class ModelEncoding {
  readonly rows = new Map<Term, Outcomes>();
  /** By element: whether the model has it. */
  readonly presence = new Map<Term, Bit>();
  /** That the inputs describe a model. */
  wellFormed = ONE;
  private readonly known = new TermMap<Outcomes>();
  /** By sort: the highest rank that a row may have named. */
  private readonly reached = new TermMap<number>();
  private readonly yes: Term;
  private readonly no: Term;
  private unfoldings = 0;

  constructor(
    private readonly universe: Universe,
    private readonly circuit: Circuit,
    allowsEmpty: boolean,
  ) {
    [this.yes, this.no] = [universe.intern(TRUE), universe.intern(FALSE)];
    for (const sort of universe.named) {
      let previous = ONE;
      universe.valuesOf(sort).forEach((element, rank) => {
        const bit = rank > 0 || (allowsEmpty && universe.mayBeEmpty(sort)) ? circuit.input() : ONE;
        this.require(circuit.or(-bit, previous));
        this.presence.set(element, (previous = bit));
      });
    }
    // These come first, since they break the most symmetry.
    for (const constant of universe.problem.constants) trampoline(this.outcomes(constant));
  }

  holds(formula: Term): Bit {
    return this.truth(trampoline(this.outcomes(formula)))[0];
  }

  private require(bit: Bit): void {
    this.wellFormed = this.circuit.and(this.wellFormed, bit);
  }

  private exists(value: Term): Bit {
    return this.universe
      .elementsIn(value)
      .reduce((all, own) => this.circuit.and(all, this.presence.get(own) ?? ONE), ONE);
  }

  private truth(outcomes: Outcomes): [holds: Bit, fails: Bit] {
    return [outcomes.get(this.yes) ?? ZERO, outcomes.get(this.no) ?? ZERO];
  }

  private verdict(holds: Bit, fails: Bit): Outcomes {
    const outcomes = new Map<Term, Bit>();
    if (holds !== ZERO) outcomes.set(this.yes, holds);
    return fails === ZERO ? outcomes : outcomes.set(this.no, fails);
  }

  private addUnder(guard: Bit, outcomes: Outcomes, all: Map<Term, Bit>): void {
    const { circuit } = this;
    for (const [value, bit] of outcomes) {
      const either = circuit.or(all.get(value) ?? ZERO, circuit.and(guard, bit));
      if (either !== ZERO) all.set(value, either);
    }
  }

  private *outcomes(term: Term): Recursion<Outcomes> {
    return this.known.get(term) ?? this.known.set(term, yield* this.build(term));
  }

  private *build(term: Term): Recursion<Outcomes> {
    const { circuit } = this;
    const { args } = term;
    circuit.budget.spend(1);
    circuit.tick();
    circuit.hold(ENTRY_BYTES);
    if (quantifierOf(term)) return yield* this.quantified(term as Application);
    const key = termKey(term);
    const all = new Map<Term, Bit>();
    switch (key) {
      case "not/1": {
        const [holds, fails] = this.truth(yield this.outcomes(args[0]));
        return this.verdict(fails, holds);
      }
      case "and/2":
      case "or/2":
      case "=>/2": {
        // Each is an `or`, with its operands or its result turned round.
        const turned = (pair: Bit[], isTurned: boolean): Bit[] => (isTurned ? pair.reverse() : pair);
        const a = turned(this.truth(yield this.outcomes(args[0])), key !== "or/2");
        const b = a[0] === ONE ? a : turned(this.truth(yield this.outcomes(args[1])), key === "and/2");
        const [holds, fails] = turned([circuit.or(a[0], b[0]), circuit.and(a[1], b[1])], key === "and/2");
        return this.verdict(holds, fails);
      }
      case "if/3":
        for (const [i, guard] of this.truth(yield this.outcomes(args[0])).entries())
          if (guard !== ZERO) this.addUnder(guard, yield this.outcomes(args[i + 1]), all);
        return all;
      case "=/2":
      case "!=/2": {
        const [same, different] = this.compare(yield this.outcomes(args[0]), yield this.outcomes(args[1]));
        return key === "=/2" ? this.verdict(same, different) : this.verdict(different, same);
      }
    }
    if (!isStrict(term)) return yield* this.call(term);
    let tuples: [Term[], Bit][] = [[[], ONE]];
    for (const arg of args) {
      const choices = [...(yield this.outcomes(arg))];
      circuit.expect(tuples.length * choices.length);
      tuples = tuples.flatMap(([values, guard]) =>
        choices.map(([value, bit]): [Term[], Bit] => [[...values, value], circuit.and(guard, bit)]),
      );
    }
    for (const [values, guard] of tuples) {
      const call = withArgs(term, values);
      if (call === term) return yield* this.call(term);
      if (tuples.length > 1) circuit.budget.spend(1);
      if (guard !== ZERO)
        this.addUnder(guard, this.known.get(call) ?? this.known.set(call, yield this.call(call)), all);
    }
    return all;
  }

  private *call(call: Term): Recursion<Outcomes> {
    const meaning = meaningOf(this.universe, call, this.circuit.budget);
    if (!meaning) return NONE;
    if ("value" in meaning) return new Map([[meaning.value, ONE]]);
    if ("row" in meaning) return this.rows.get(meaning.row) ?? this.addRow(meaning.row, meaning.sort);
    // A call that comes back to itself learns nothing there.
    this.known.set(call, NONE);
    const outcomes = ++this.unfoldings > MAX_UNFOLDINGS ? NONE : yield this.outcomes(meaning.equalTo);
    this.unfoldings--;
    return outcomes;
  }

  private *quantified(formula: Application): Recursion<Outcomes> {
    const { circuit } = this;
    const isUniversal = quantifierOf(formula)!.kind === "forall";
    const { values, isAll } = this.universe.rangeOf(formula);
    let [some, none] = [ZERO, isAll ? ONE : ZERO];
    for (const value of values) {
      if (some === ONE) break;
      const exists = this.exists(value);
      const pair = this.truth(yield this.outcomes(bodyAt(formula, value)));
      const [settles, passes] = isUniversal ? pair.reverse() : pair;
      some = circuit.or(some, circuit.and(exists, settles));
      none = circuit.and(none, circuit.or(-exists, passes));
    }
    return isUniversal ? this.verdict(none, some) : this.verdict(some, none);
  }

  private compare(left: Outcomes, right: Outcomes): [same: Bit, different: Bit] {
    const { circuit } = this;
    const hasValue = (side: Outcomes): Bit => [...side.values()].reduce((a, b) => circuit.or(a, b), ZERO);
    let [same, isDecided] = [ZERO, circuit.and(hasValue(left), hasValue(right))];
    for (const [a, first] of left) {
      for (const [b, second] of right) {
        const answer = areSame(this.universe, a, b);
        if (answer) same = circuit.or(same, circuit.and(first, second));
        else if (answer === undefined) isDecided = circuit.and(isDecided, -circuit.and(first, second));
      }
    }
    return [same, circuit.and(isDecided, -same)];
  }

  private addRow(row: Term, sort: Sort): Outcomes {
    const { circuit, universe, reached } = this;
    let values = universe.valuesOf(sort);
    if (this.presence.has(values[0])) {
      for (const own of universe.elementsIn(row))
        reached.set(own.sort!, Math.max(reached.get(own.sort!) ?? -1, universe.rankOf(own)!));
      values = values.slice(0, reached.set(sort, (reached.get(sort) ?? -1) + 1) + 1);
    }
    const outcomes = new Map<Term, Bit>();
    let isChosen = ZERO;
    for (const value of values) {
      const isLastOfTwo = values.length <= 2 && value === values.at(-1) && this.exists(values[0]) === ONE;
      const bit = isLastOfTwo ? -isChosen : circuit.input();
      this.require(circuit.or(-bit, circuit.and(-isChosen, this.exists(value))));
      isChosen = circuit.or(isChosen, bit);
      outcomes.set(value, bit);
    }
    if (values.length > 0) this.require(circuit.or(isChosen, -this.exists(values[0])));
    this.rows.set(row, outcomes);
    return outcomes;
  }
}
