// Shows that formulas cannot all hold, or finds values for which they do. Every "cannot" is a proof that termwright's
// checker has accepted. The solver starts without the instances of quantifiers, and without the law that cells at one
// address are equal. It adds those that a model breaks, and asks again.
import { ENCODINGS, Inexpressible } from "./encodings.js";
import {
  all,
  and,
  call,
  cell,
  constant,
  equal,
  FALSE,
  fitsOf,
  implies,
  isCall,
  isConstant,
  isContent,
  isNonlinear,
  not,
  operandsOf,
  or,
  partsOf,
  PERHAPS,
  propagated,
  rewriter,
  TRUE,
  unknown,
} from "./formula.js";
import { candidatesFor, eliminator, instance, writtenOut } from "./quantifiers.js";
import { unfolder, unfolding, withoutShortCalls } from "./recursion.js";

const MAX_ROUNDS = 60;
const PATIENT_ROUNDS = 8;
const MAX_NEW_INSTANCES = 6;
/** How often a cell that an instance brought in may give rise to another instance. */
const MAX_GENERATION = 2;

/** The work that each tactic is allowed at first. Each later try has four times as much. */
const FIRST_STEPS = { linear: 600, decide: 8000 };
const FIRST_STEPS_WITH_PRODUCTS = { rough: 600, linear: 2400, decide: 2000 };

const SMALL = 16n;
const LARGEST_KEPT = 2n ** 15n;
const HURRIED_TRIES = 2;

/** How far recursive definitions are unfolded for a counterexample, in turn. */
const DEPTHS = [3, 6];

const TOO_HARD = "it is too hard for the limits";

const isLeaf = ({ op }) => op === "unknown" || op === "cell";
const isBitwise = ({ op, args }) => ["&", "|", "^", "<<"].includes(op) || (op === ">>" && !isConstant(args[1]));
const isWideProduct = (node) => isNonlinear(node) && node.args.every(({ min, max }) => !(max - min < 2n ** 12n));
const isPlain = (part) => partsOf([part]).every((node) => node.op !== "if" && !isContent(node) && !isBitwise(node));
const likelyValue = ({ min = 0n, max = 0n }) => (min > 0n ? min : max < 0n ? max : 0n);

/** Values for the unknowns, and for cells by their addresses. All others are as near to zero as they can be. */
class Model {
  /** Each cell that has a value, by its name and address. */
  cells = new Map();
  /** For cells that are given different values at one address: that they are equal if their addresses are. */
  clashes = [];

  constructor(values, formula) {
    const owners = new Map();
    this.evaluate = rewriter((node, evaluate) => {
      if (node.op === "unknown") return constant(values.get(node) ?? likelyValue(node));
      if (node.op !== "cell") return undefined;
      const args = node.args.map(evaluate);
      const address = isCall(node) ? call(node.definition, args) : cell(node.data, node.min, node.max, args);
      const value = values.get(node) ?? this.cells.get(address) ?? likelyValue(node);
      const other = owners.get(address);
      if (!other) {
        owners.set(address, node);
        this.cells.set(address, value);
      } else if (this.cells.get(address) !== value)
        this.clashes.push(implies(all(node.args.map((arg, i) => equal(arg, other.args[i]))), equal(node, other)));
      return constant(value);
    });
    for (const node of values.keys()) if (isLeaf(node)) this.evaluate(node);
    this.satisfies = this.evaluate(formula) === TRUE;
  }
}

const resolved = (formula, truth) =>
  rewriter((node) => (node === PERHAPS ? truth : node.isDoubtful ? undefined : node))(formula);

/** Keeps the unknowns and cells near to zero, so that they take few bits. Blocks keep their ranges. */
const smallReading = () =>
  rewriter((node, again) => {
    if (!isLeaf(node) || !(node.max > LARGEST_KEPT)) return undefined;
    const [min, max] = [node.min > -SMALL ? node.min : -SMALL, SMALL - 1n];
    if (min > max) return undefined;
    return node.op === "cell" ? cell(node.data, min, max, node.args.map(again)) : unknown(node.data, min, max);
  });

export class Solver {
  /**
   * `tries` bounds the work on each goal, and `deadline` the time for all. `onProof` is given each checked proof.
   * With `keepsSmall`, sure models are sought only among small numbers.
   */
  constructor({ tries, deadline, onProof, keepsSmall, answers = new Map() }) {
    Object.assign(this, { tries, deadline, onProof, keepsSmall, answers });
  }

  /** A solver that soon gives up. */
  get hurried() {
    return new Solver({ ...this, tries: Math.min(this.tries, HURRIED_TRIES) });
  }

  get onSmallInputs() {
    return new Solver({ ...this.hurried, keepsSmall: true });
  }

  get timeLeft() {
    return this.deadline - Date.now();
  }

  /** One tactic's answer, as in `ask`. With a `reason`, more steps would not help. */
  attempt(formula, encoding, maxSteps) {
    const timeoutMs = this.timeLeft;
    if (timeoutMs <= 0) return { reason: "the time ran out" };
    try {
      const { by, theory, goal, valuesIn } = ENCODINGS[encoding](formula);
      const { status, proof, counterexample, reason } = theory.prove(goal, { by, assume: false, maxSteps, timeoutMs });
      if (status === "unknown") return /^allow more/.test(reason) ? {} : { reason: TOO_HARD };
      if (status === "refuted") {
        const model = new Model(valuesIn(counterexample ?? new Map()), formula);
        return model.satisfies ? { model } : { reason: TOO_HARD };
      }
      this.onProof?.({ theory, goal, proof });
      return { isImpossible: true };
    } catch (error) {
      if (error instanceof Inexpressible) return { reason: error.message };
      throw error;
    }
  }

  /** Gives each tactic its turn with more and more steps, from the try `first` up to but not including `end`. */
  race(formula, first, end) {
    const reasons = {};
    const parts = partsOf([formula]);
    const tactics = parts.some(isBitwise) ? ["decide", "linear"] : ["linear", "decide"];
    // A step of `decide` costs far more among wide products, and would leave `linear` no time.
    const steps = parts.some(isWideProduct) ? FIRST_STEPS_WITH_PRODUCTS : FIRST_STEPS;
    if (steps.rough) tactics.unshift("rough");
    for (let i = first; i < end; i++)
      for (const by of tactics.filter((one) => !reasons[one])) {
        const key = `${formula.id} ${by} ${i}`;
        if (!this.answers.has(key)) this.answers.set(key, this.attempt(formula, by, steps[by] * 4 ** i));
        const answer = this.answers.get(key);
        if (answer.isImpossible || answer.model) return answer;
        reasons[by] = answer.reason;
      }
    return { reason: reasons.decide ?? TOO_HARD };
  }

  /**
   * The conditions of `if`s and `wrap`s that the formula's facts about addresses rule out, negated. A read after a write
   * has such a condition, as has an unsigned index, and each is far easier alone than all are together.
   */
  impossibleAliases(formula) {
    const context = all(operandsOf("and", formula).filter(isPlain));
    const conditionsOf = (node) =>
      node.op === "if" ? [node.args[0], not(node.args[0])] : node.op === "wrap" ? fitsOf(node).map(not) : [];
    const conditions = new Set(partsOf([formula]).flatMap(conditionsOf).filter(isPlain));
    const [models, denials] = [[], []];
    for (const condition of conditions) {
      if (condition === FALSE || models.some(({ evaluate }) => evaluate(condition) === TRUE)) continue;
      const { model, isImpossible } = this.race(propagated(and(context, condition)), 0, 2);
      if (model) models.push(model);
      if (isImpossible) denials.push(not(condition));
    }
    return denials;
  }

  /** Most facts only bring cases to split on. This takes the smallest that a model breaks, for as long as that is easy. */
  byFewFacts(formula) {
    const sized = operandsOf("and", formula).map((part) => ({ part, size: partsOf([part]).length }));
    const parts = sized.sort((a, b) => a.size - b.size).map(({ part }) => part);
    const taken = parts.filter((part) => part.op !== "or" && isPlain(part));
    while (taken.length < parts.length) {
      const answer = this.race(all(taken), 0, HURRIED_TRIES);
      if (!answer.model) return answer.isImpossible && answer;
      const broken = parts.find((part) => answer.model.evaluate(part) === FALSE);
      if (!broken) return answer;
      taken.push(broken);
    }
    return undefined;
  }

  /** Gives `{ isImpossible }`, `{ model }` or `{ reason }`, for a formula with no quantifiers. `learnt` gains lemmas. */
  ask(formula, learnt) {
    const answer = this.race(propagated(formula), 0, 1);
    if (!answer.reason) return answer;
    const denials = this.impossibleAliases(propagated(formula));
    learnt.push(...denials);
    const simpler = propagated(all([formula, ...denials]));
    const again = this.race(simpler, 0, 1);
    return again.reason ? (this.byFewFacts(simpler) ?? this.race(simpler, 1, this.tries)) : again;
  }

  withoutShortCalls(formula) {
    return withoutShortCalls(formula, (one) => this.race(one, 0, HURRIED_TRIES).isImpossible);
  }

  /** Answers as `ask` does, for any formula. The model may break a quantifier at values that were not tried. */
  settle(formula) {
    const switches = new Map();
    const witnesses = [];
    // A `forall` becomes a switch, which implies each instance.
    const eliminate = eliminator((quantifier) => {
      switches.set(quantifier, equal(unknown(`switch ${quantifier.id}`, 0n, 1n), constant(1n)));
      return switches.get(quantifier);
    }, witnesses);
    const known = [eliminate(resolved(formula.hasCalls ? this.withoutShortCalls(formula).simpler : formula, TRUE))];
    const generations = new Map();
    for (let round = 0, generation = 0; round < MAX_ROUNDS; round++) {
      const answer = this.ask(all(known), known);
      const { model } = answer;
      if (!model) return answer;
      const leaves = partsOf(known).filter(isLeaf);
      for (const leaf of leaves) if (!generations.has(leaf)) generations.set(leaf, generation);
      const lemmas = [...model.clashes];
      // An instance says nothing of a call that has not been unfolded yet, so the model's word on it is worthless.
      const bringsCall = (one) =>
        one.hasCalls && partsOf([one]).some((part) => isCall(part) && part.free.length === 0 && !generations.has(part));
      const active = [...switches].filter(([, on]) => model.evaluate(on) === TRUE);
      for (let oldest = 0; oldest <= MAX_GENERATION && lemmas.length === 0; oldest++) {
        const old = (op) => leaves.filter((leaf) => leaf.op === op && generations.get(leaf) <= oldest);
        const atHand = {
          cells: old("cell"),
          unknowns: old("unknown"),
          witnesses: witnesses.filter((one) => generations.get(one) <= oldest),
        };
        const facts = atHand.cells.filter(isCall).map(unfolding);
        lemmas.push(...facts.filter((fact) => model.evaluate(fact) === FALSE));
        const sources = active.map(([quantifier, on]) => ({
          quantifier,
          on,
          rows: [...candidatesFor(quantifier, atHand)],
        }));
        for (let tier = 0; tier < 3 && lemmas.length === 0; tier++)
          for (const { quantifier, on, rows } of sources) {
            const broken = rows[tier]
              .map((values) => eliminate(instance(quantifier, values)))
              .filter((one) => model.evaluate(one) === FALSE || (tier === 0 && bringsCall(one)));
            lemmas.push(...broken.slice(0, tier === 2 ? undefined : MAX_NEW_INSTANCES).map((one) => or(not(on), one)));
            // When single instances have not helped for long, a short range is taken whole.
            if (broken.length > 0 && round >= PATIENT_ROUNDS)
              lemmas.push(...rows[2].map((values) => or(not(on), eliminate(instance(quantifier, values)))));
          }
        generation = oldest + 1;
      }
      if (lemmas.length === 0) return answer;
      known.push(...lemmas);
    }
    return { reason: "it needs too many instances of its quantifiers" };
  }

  /** A sure model in which each recursion that matters is short, and is followed to its end. */
  unfoldedModel(formula) {
    const { simpler, remove } = this.withoutShortCalls(formula);
    for (const depth of simpler.hasCalls ? DEPTHS : [0]) {
      const { formulaOf, valueOf } = unfolder(depth);
      const model = (simpler.hasCalls ? this.hurried : this).sureModel(formulaOf(simpler));
      if (model) return { ...model, evaluate: (node) => model.evaluate(valueOf(remove(node))) };
    }
    return undefined;
  }

  /** A model that is sure to satisfy the formula, its quantifiers too, if one is found. */
  sureModel(formula) {
    if (formula.hasCalls) return this.unfoldedModel(formula);
    const certain = resolved(formula, FALSE);
    const small = smallReading();
    const { model: little } = this.hurried.settle(writtenOut(small(certain), 3));
    if (little) return { cells: little.cells, evaluate: (node) => little.evaluate(small(node)) };
    if (this.keepsSmall) return undefined;
    if (!certain.isQuantified) return this.settle(certain).model;
    // A long array can satisfy a `forall` by having one value throughout.
    const uniform = rewriter((node) => (isContent(node) ? unknown(node.data, node.min, node.max) : undefined));
    for (const [reading, length] of [
      [undefined, 3],
      [uniform, 3],
      [undefined, 10],
    ]) {
      const { model } = this.settle(writtenOut(reading?.(certain) ?? certain, length));
      if (!model) continue;
      const uniformValue = ({ name, min, max }) => model.evaluate(unknown(`${name} 0`, min, max)).data;
      return reading ? { cells: model.cells, evaluate: (node) => model.evaluate(reading(node)), uniformValue } : model;
    }
    return undefined;
  }
}
