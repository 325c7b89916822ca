// Numbers that are known not to be zero. Each has an inverse, by the checker's law for quotients, and all else follows by `ring`.
import { rational } from "../../base/rational.js";
import { apply, NumberTerm, type Term } from "../../term/term.js";
import { byCombining, byRing, one, times, zero } from "../ring/identities.js";
import { byDenial, chain, connective, detach, distinctness, equation, replace, symmetry } from "../shared/fact.js";
import { replaceArguments, type Fact } from "../shared/fact.js";
import { numberLaw } from "../shared/numbers.js";

export interface Unit {
  readonly term: Term;
  readonly inverse: Term;
  /** inverse * term = 1. */
  readonly fact: Fact;
}

export const negated = (term: Term): Term => apply("-", [term]);
const raised = (base: Term, exponent: bigint): Term => apply("^", [base, new NumberTerm(rational(exponent))]);
const unitFrom = (fact: Fact): Unit => ({ inverse: fact.lhs.args[0], term: fact.lhs.args[1], fact });

/** That `term != 0` holds, where `refute` makes a contradiction of term = 0. */
export function notZero(term: Term, refute: (isZero: Fact) => Fact): Fact {
  const formula = apply("!=", [term, zero]);
  return connective(formula, formula, [byDenial(apply("=", [term, zero]), (holds) => refute(equation(holds)))]);
}

/** From "`b != 0` holds": a / b * b = a. */
const quotientTimesDivisor = (dividend: Term, nonzero: Fact): Fact =>
  equation(detach(numberLaw("quotient", dividend, nonzero.lhs.args[0]), nonzero));

/** From "`t != 0` holds". The inverse is `1 / t`. */
export const unitOf = (nonzero: Fact): Unit => unitFrom(quotientTimesDivisor(one, nonzero));

/** The term must expand to a number that is not zero. */
export const constantUnit = (term: Term): Unit => unitFrom(byRing(times(apply("/", [one, term]), term), one));

export const inverted = ({ term, inverse, fact }: Unit): Unit =>
  unitFrom(chain([byRing(times(term, inverse), fact.lhs), fact]));

/** From t = u, where u is the same polynomial as the unit: t as a unit. */
export function transferred({ inverse, fact }: Unit, equal: Fact): Unit {
  const moved = replace(times(inverse, equal.lhs), [1], equal);
  return unitFrom(chain([moved, byRing(moved.rhs, fact.lhs), fact]));
}

export function productOf(a: Unit, b: Unit): Unit {
  const paired = replaceArguments(times(a.fact.lhs, b.fact.lhs), [a.fact, b.fact]);
  const whole = times(times(a.inverse, b.inverse), times(a.term, b.term));
  return unitFrom(chain([byRing(whole, paired.lhs), paired, byRing(paired.rhs, one)]));
}

/** The exponent must be positive. */
export function powerOf(unit: Unit, exponent: bigint): Unit {
  if (exponent === 1n) return unit;
  const paired = replace(raised(unit.fact.lhs, exponent), [0], unit.fact);
  const whole = times(raised(unit.inverse, exponent), raised(unit.term, exponent));
  return unitFrom(chain([byRing(whole, paired.lhs), paired, byRing(paired.rhs, one)]));
}

/** From t = 0, where t is the same polynomial as `unit * rest`: rest = 0. */
export const cancelled = (unit: Unit, rest: Term, isZero: Fact): Fact =>
  byCombining(rest, zero, [
    [unit.inverse, isZero],
    [negated(rest), unit.fact],
  ]);

/** From t = 0, where t is the same polynomial as the unit: a contradiction. */
export const refuteZero = (unit: Unit, isZero: Fact): Fact => distinctness(cancelled(unit, one, isZero));

const nonzeroOf = (unit: Unit): Fact => notZero(unit.term, (isZero) => refuteZero(unit, isZero));

/** That `dividend / divisor` equals a product. */
export function quotientAsProduct(dividend: Term, divisor: Unit): Fact {
  const law = quotientTimesDivisor(dividend, nonzeroOf(divisor));
  const [quotient] = law.lhs.args;
  return byCombining(quotient, times(dividend, divisor.inverse), [
    [divisor.inverse, law],
    [negated(quotient), divisor.fact],
  ]);
}

/** That `base ^ -count` equals a power of the inverse. It takes a few steps for each of `count`. */
export function negativePowerAsProduct(base: Unit, count: bigint): Fact {
  const { term, inverse } = base;
  const nonzero = nonzeroOf(base);
  let fact = byRing(raised(term, 0n), raised(inverse, 0n));
  for (let i = 1n; i <= count; i++) {
    const law = numberLaw("power", term, fact.lhs.args[1]);
    const [condition] = law.lhs.args;
    const lowered = equation(detach(law, connective(condition, condition, [nonzero])));
    const power = raised(term, -i);
    fact = byCombining(power, raised(inverse, i), [
      [inverse, chain([symmetry(lowered), fact])],
      [negated(power), base.fact],
    ]);
  }
  return fact;
}
