// What is known of the atoms that are more than unknowns: naturals, remainders, `abs`, quotients, powers and the like.
// A fact that always holds joins the premises at once. One that needs a split waits until a model gets its atom wrong.
import { bitsOf } from "../../algebra/arithmetic.js";
import { isOperation } from "../../algebra/operations.js";
import { linearDifference, LinearSum } from "../../algebra/linear-form.js";
import { compare, MINUS_ONE, ONE, ZERO } from "../../base/rational.js";
import { numberOperation } from "../../declarations/builtins.js";
import { symbolsIn } from "../../logic/cases.js";
import type { Logic } from "../../logic/logic.js";
import { membership } from "../../sorts/membership.js";
import { erase, INT, isAny, isWhole, NATURAL, NUM, type Signature } from "../../sorts/sort.js";
import { equals } from "../../term/equality.js";
import { subtermsOf } from "../../term/subterms.js";
import { TermMap } from "../../term/term-map.js";
import { apply, isApplication, NumberTerm, termKey, TRUE, Variable, withArgs, type Term } from "../../term/term.js";
import {
  assume,
  byDenial,
  chain,
  compute,
  connective,
  detach,
  equation,
  instantiate,
  replace,
  type Fact,
} from "../shared/fact.js";
import { numberLaw } from "../shared/numbers.js";
import { unlessLimited } from "../shared/tactic.js";
import type { Branching } from "./branching.js";
import type { Model } from "./model.js";
import { absurdity, atomsOf, type Premise, type Premises } from "./premises.js";
import type { Products } from "./products.js";
import { byCases, byOrder, type Given, type Search } from "./splits.js";

/** A larger atom is left as an unknown. */
const MAX_ATOM_SIZE = 400;
/** Powers of one base are related if their exponents are at most this far apart. */
const MAX_POWER_GAP = 4n;
const MAX_EXPONENT_BITS = 10;

const zero = new NumberTerm(ZERO);
const CHOICES = { "abs/1": "abs", "min/2": "min", "max/2": "max" } as const;

/** A split that tells more about an atom. A branch makes one for each `subject`. */
export interface Refinement {
  readonly subject: Term;
  /** Whether it leaves a linear problem. */
  readonly isLinear: boolean;
  split(given: Given): Search;
}

const conjuncts = (fact: Fact): Fact[] => fact.lhs.args.map((part) => connective(fact.lhs, part, [fact]));

/** From `0 < b` or `b < 0`: that `b != 0` holds. */
function nonzero(less: Fact): Fact {
  const isPositive = equals(less.lhs.args[0], zero);
  const sides = [less.lhs.args[Number(isPositive)], zero];
  const sign = isPositive ? ONE : MINUS_ONE;
  const denial = byDenial(apply("=", sides), (holds) =>
    absurdity([
      [less, ONE],
      [equation(holds), sign],
    ]),
  );
  return connective(apply("!=", sides), apply("!=", sides), [denial]);
}

export class Operations {
  private readonly facts = new TermMap<readonly Premise[]>();

  constructor(
    private readonly logic: Logic,
    private readonly premises: Premises,
    private readonly products: Products,
    private readonly branching: Branching,
  ) {}

  /** These atoms, those that their operations work on, and what always holds of them all. */
  around(start: readonly Term[]): { atoms: Term[]; premises: Premise[] } {
    const seen = new TermMap<true>();
    const [atoms, premises]: [Term[], Premise[]] = [[], []];
    for (let pending = [...start], atom; (atom = pending.pop());) {
      if (seen.get(atom)) continue;
      seen.set(atom, true);
      atoms.push(atom);
      if (atom.size > MAX_ATOM_SIZE) continue;
      const own = this.facts.get(atom) ?? this.facts.set(atom, this.premises.among(this.factsOf(atom)));
      premises.push(...own);
      pending.push(...own.flatMap(atomsOf));
      for (const arg of this.isArithmetic(atom) ? atom.args : [])
        for (const summand of new LinearSum(this.premises.budget).add(arg).summands) pending.push(summand.atom);
    }
    return { atoms, premises };
  }

  /** Whether a model gives an operation another value than its operands do. */
  isWrong(atom: Term, model: Model): boolean {
    if (atom.size > MAX_ATOM_SIZE || !this.isArithmetic(atom) || !this.isOrdinary(atom)) return false;
    const value = this.compute(atom, (operand) => new NumberTerm(model.valueOf(operand)));
    return value === undefined || compare(value, model.valueOf(atom)) !== 0;
  }

  /** Equations that keep the unknowns inside these operations at their values, and give the operations their true ones. */
  pinned(operations: readonly Term[], model: Model): Premise[] | undefined {
    const values = new TermMap<Term>();
    const parts = subtermsOf(operations, (part) => this.isArithmetic(part));
    for (const part of parts.sort((a, b) => a.size - b.size)) {
      const value = this.isArithmetic(part)
        ? this.compute(part, (arg) => values.get(arg)!)
        : new NumberTerm(model.valueOf(part));
      if (value === undefined) return undefined;
      values.set(part, value);
    }
    return this.premises.among(parts.map((part) => equation(assume(apply("=", [part, values.get(part)!])))));
  }

  /** The splits that might put the model right. */
  *refinements(atoms: readonly Term[], model: Model): Generator<Refinement> {
    for (const atom of atoms) {
      for (const promise of this.premises.sorts.promisesFor(atom)) yield* this.promised(atom, promise, model);
      if (!this.isWrong(atom, model)) continue;
      const key = termKey(atom);
      const [a, b] = atom.args;
      if (Object.hasOwn(CHOICES, key)) yield this.choice(atom, CHOICES[key as keyof typeof CHOICES]);
      else if (key === "*/2") yield* [a, b].map((factor) => this.sign(factor));
      else if (key === "^/2") yield* this.powers(atom, atoms);
      else if (b.kind !== "number") {
        const split = (given: Given): Search =>
          byOrder(b, zero, (less) => given(less, ...this.divided(atom, less)), given);
        yield { subject: key === "//2" ? atom : apply("%", [a, b]), isLinear: true, split };
      }
    }
  }

  private compute(operation: Term, valueOf: (operand: Term) => Term): NumberTerm | undefined {
    const call = withArgs(operation, operation.args.map(valueOf));
    const isWild = isApplication(call, "^", 2) && bitsOf(call.args[1] as NumberTerm) > MAX_EXPONENT_BITS;
    const value =
      call.kind === "number" || isWild ? call : unlessLimited(() => this.logic.compute(call, this.premises.budget));
    return value?.kind === "number" ? value : undefined;
  }

  private isArithmetic(atom: Term): boolean {
    const isBuiltIn = numberOperation(this.logic.declarations, termKey(atom)) !== undefined;
    return isBuiltIn && atom.args.every((arg) => this.premises.sorts.has(arg, NUM));
  }

  /** Laws such as `i * i = -1` describe numbers that have no order, and anything would follow from giving them one. */
  isOrdinary(atom: Term): boolean {
    const { cases } = this.logic;
    if (!isOperation(atom) || cases.constrained.size === 0) return true;
    return ![...symbolsIn([atom])].some(
      (key) => cases.constrained.has(key) && !cases.isBuiltIn(key) && !this.logic.free.has(key),
    );
  }

  private factsOf(atom: Term): Fact[] {
    const { sorts } = this.premises;
    const facts = sorts.integers && sorts.has(atom, NATURAL) ? [numberLaw("natural", atom)] : [];
    const expansion = atom.args.length > 0 && (sorts.integers || isOperation(atom)) && this.products.expansion(atom);
    if (expansion) facts.push(expansion);
    const divisor = atom.args[1];
    if (!["%/2", "div/2"].includes(termKey(atom)) || !this.isArithmetic(atom)) return facts;
    if (divisor.kind !== "number" || divisor.numerator === 0n) return facts;
    // A quotient's facts mention its remainder, which would give them again.
    if (isApplication(atom, "div", 2)) return [...facts, this.divided(atom, this.signOf(divisor))[2]];
    return [...facts, ...this.divided(atom, this.signOf(divisor))];
  }

  private signOf(number: NumberTerm): Fact {
    return compute(apply("<", number.numerator > 0n ? [zero, number] : [number, zero]), TRUE);
  }

  /** What holds of a quotient or a remainder, from the sign of its divisor. */
  private divided(atom: Term, less: Fact): Fact[] {
    const unlessZero = (law: "quotient" | "division"): Fact =>
      equation(detach(numberLaw(law, ...atom.args), nonzero(less)));
    if (isApplication(atom, "/", 2)) return [unlessZero("quotient")];
    const law = numberLaw(equals(less.lhs.args[0], zero) ? "positiveModulus" : "negativeModulus", ...atom.args);
    return [...conjuncts(detach(law, less)), ...(this.logic.integers ? [unlessZero("division")] : [])];
  }

  private choice(atom: Term, name: "abs" | "min" | "max"): Refinement {
    const law = equation(numberLaw(name, ...atom.args));
    const [test, ifSo, ifNot] = law.rhs.args;
    const take = (decided: Fact, value: Term): Fact[] => {
      const chosen = replace(law.rhs, [0], decided);
      return [decided, chain([law, chosen, compute(chosen.rhs, value)])];
    };
    const split = (given: Given): Search =>
      byCases(
        test,
        (fact) => given(...take(fact, ifSo)),
        (fact) => given(...take(fact, ifNot)),
      );
    return { subject: atom, isLinear: true, split };
  }

  private sign(factor: Term): Refinement {
    return {
      subject: apply("<", [zero, factor]),
      isLinear: false,
      split: (given) => byOrder(factor, zero, given, given),
    };
  }

  private *powers(atom: Term, atoms: readonly Term[]): Generator<Refinement> {
    const { sorts, budget } = this.premises;
    const [base, exponent] = atom.args;
    if (exponent.kind === "number") return yield this.sign(base);
    if (!sorts.has(exponent, INT)) return;
    if (base.kind !== "number") yield this.sign(base);
    const positive = numberLaw("positivePower", base, exponent);
    yield {
      subject: positive.lhs,
      isLinear: true,
      split: (given) => byCases(positive.lhs.args[0], (fact) => given(fact, detach(positive, fact)), given),
    };
    const isJustBelow = (other: Term): boolean => {
      if (!isApplication(other, "^", 2) || !equals(other.args[0], base)) return false;
      const { constant, summands } = linearDifference(exponent, other.args[1], budget);
      return (
        summands.every(({ coefficient }) => coefficient.numerator === 0n) &&
        constant.numerator > 0n &&
        constant.numerator <= MAX_POWER_GAP
      );
    };
    const step = numberLaw("power", base, exponent);
    const stepDown = (above: Fact): Fact[] =>
      equals(above.lhs.args[0], zero) && atoms.some(isJustBelow)
        ? [equation(detach(step, connective(step.lhs.args[0], step.lhs.args[0], [above])))]
        : [];
    const split = (given: Given): Search =>
      byOrder(
        exponent,
        zero,
        (less) => given(less, ...stepDown(less)),
        (equal) => given(equal, replace(atom, [1], equal)),
      );
    yield { subject: atoms.some(isJustBelow) ? step.lhs : atom, isLinear: true, split };
  }

  /** A call is whole, as its signature says, where its arguments have their sorts. */
  private *promised(call: Term, { parameters, result }: Signature, model: Model): Generator<Refinement> {
    const { sorts } = this.premises;
    if (!isWhole(result) || sorts.has(call, result)) return;
    const { numerator, denominator } = model.valueOf(call);
    if (denominator === 1n && (numerator >= 0n || !equals(result, NATURAL))) return;
    const needs = call.args.map((arg, i) => membership(arg, erase(parameters[i]), sorts));
    if (needs.includes(undefined)) return;
    const variables = parameters
      .map((sort, i) => (sort.ground || needs[i]!.length > 0 ? erase(sort) : sorts.sortOf(call.args[i])))
      .map((sort, i) => new Variable(`argument ${i}`, isAny(sort) ? undefined : sort));
    const generic = withArgs(call, variables);
    const one = new NumberTerm(ONE);
    const belowOne = this.premises.of(this.divided(apply("%", [generic, one]), this.signOf(one))[1])!;
    const general = [
      this.branching.tightened(belowOne).fact,
      ...(equals(result, NATURAL) ? [numberLaw("natural", generic)] : []),
    ];
    const values = variables.map((variable, i) => [variable, call.args[i]] as const);
    const formulas = (needs as Term[][]).flat();
    const meeting = (met: Fact[], given: Given): Search =>
      met.length < formulas.length
        ? byCases(formulas[met.length], (fact) => meeting([...met, fact], given), given)
        : given(...met, ...general.map((fact) => instantiate(fact, values, met)));
    yield { subject: apply("promised", [call, generic, result]), isLinear: true, split: (given) => meeting([], given) };
  }
}
