// Products and powers of polynomials.
import {
  addPolynomials,
  checkedBits,
  IntegerPolynomial,
  productCost,
  scaled,
  summandBytes,
} from "./integer-polynomial.js";
import type { Meter } from "./meter.js";
import { checkedExponent, multiplyMonomials, raiseMonomial, type Monomial } from "./monomial.js";
import { Packing } from "./packing.js";

/** Whole numbers of this length are exact in a double, and so are their quotients when rounded down. */
const EXACT_BITS = 52;
/** Engines hold no more than twice this in a Map. */
const MAX_TABLE_SIZE = 2 ** 23;

export function multiplyPolynomials(a: IntegerPolynomial, b: IntegerPolynomial, meter: Meter): IntegerPolynomial {
  if (a.length < b.length) [a, b] = [b, a];
  if (b.length === 1) return scaled(a, b.coefficients[0], b.monomials[0], meter);
  const degrees = new Map(a.shape.degrees);
  for (const [variable, degree] of b.shape.degrees)
    degrees.set(variable, checkedExponent(degree + a.degreeIn(variable)));
  const packing = new Packing(degrees);
  const bits = checkedBits(a.bits + b.bits + Math.ceil(Math.log2(b.length)));
  const bytes = summandBytes(bits, Math.min(degrees.size, a.shape.width + b.shape.width));
  const pairs = a.length * b.length;
  meter.tick(degrees.size + 2 * a.length);
  if (packing.isDenseFor(pairs)) {
    meter.reserve(8 * packing.size + Math.min(pairs, packing.size / 4) * bytes);
    return (bits <= EXACT_BITS ? multiplyInDoubles : multiplyInArray)(a, b, packing, meter);
  }
  const packed = packing.size <= 2 ** EXACT_BITS ? multiplyInTable(a, b, packing, bytes, meter) : undefined;
  return packed ?? multiplyByMerging(a, b, bytes, meter);
}

function multiplyInDoubles(a: IntegerPolynomial, b: IntegerPolynomial, packing: Packing, meter: Meter) {
  const [keys, values] = [packing.keysOf(a), Float64Array.from(a.coefficients.map(Number))];
  const sums = new Float64Array(packing.size);
  packing.keysOf(b).forEach((shift, j) => {
    meter.tick(keys.length / 16);
    const factor = Number(b.coefficients[j]);
    for (let i = 0; i < keys.length; i++) sums[keys[i] + shift] += values[i] * factor;
  });
  const monomials: Monomial[] = [];
  const coefficients: bigint[] = [];
  for (let key = sums.length - 1; key >= 0; key--) {
    if (sums[key] === 0) continue;
    monomials.push(packing.monomialAt(key));
    coefficients.push(BigInt(sums[key]));
  }
  return new IntegerPolynomial(monomials, coefficients);
}

function multiplyInArray(a: IntegerPolynomial, b: IntegerPolynomial, packing: Packing, meter: Meter) {
  const [keys, values, cost] = [packing.keysOf(a), a.coefficients, productCost(a.bits, b.bits)];
  const sums = new Array<bigint | undefined>(packing.size);
  packing.keysOf(b).forEach((shift, j) => {
    const factor = b.coefficients[j];
    for (let i = 0; i < keys.length; i++) {
      meter.tick(cost);
      const earlier = sums[keys[i] + shift];
      sums[keys[i] + shift] = earlier === undefined ? values[i] * factor : earlier + values[i] * factor;
    }
  });
  const monomials: Monomial[] = [];
  const coefficients: bigint[] = [];
  for (let key = sums.length - 1; key >= 0; key--) {
    const sum = sums[key];
    if (sum === undefined || sum === 0n) continue;
    monomials.push(packing.monomialAt(key));
    coefficients.push(sum);
  }
  return new IntegerPolynomial(monomials, coefficients);
}

/** Undefined if the table grows too large. */
function multiplyInTable(a: IntegerPolynomial, b: IntegerPolynomial, packing: Packing, bytes: number, meter: Meter) {
  const [keys, shifts, cost] = [packing.keysOf(a), packing.keysOf(b), 1 + productCost(a.bits, b.bits)];
  const sums = new Map<number, bigint>();
  for (let j = 0; j < shifts.length; j++) {
    if (sums.size + keys.length > MAX_TABLE_SIZE) return undefined;
    meter.reserve((sums.size + keys.length) * bytes);
    for (let i = 0; i < keys.length; i++) {
      meter.tick(cost);
      const [key, product] = [keys[i] + shifts[j], a.coefficients[i] * b.coefficients[j]];
      const earlier = sums.get(key);
      sums.set(key, earlier === undefined ? product : earlier + product);
    }
  }
  const monomials: Monomial[] = [];
  const coefficients: bigint[] = [];
  for (const key of Float64Array.from(sums.keys()).sort().reverse()) {
    meter.tick();
    const sum = sums.get(key)!;
    if (sum === 0n) continue;
    monomials.push(packing.monomialAt(key));
    coefficients.push(sum);
  }
  return new IntegerPolynomial(monomials, coefficients);
}

/** For monomials that do not pack. Multiples of `a` are merged with others of like length, as in a merge sort. */
function multiplyByMerging(a: IntegerPolynomial, b: IntegerPolynomial, bytes: number, meter: Meter) {
  const runs: IntegerPolynomial[] = [];
  for (let j = 0; j < b.length; j++) {
    meter.reserve(runs.reduce((sum, { length }) => sum + length, a.length) * bytes);
    meter.tick((a.length * a.shape.width) / 4);
    let run = scaled(a, b.coefficients[j], b.monomials[j], meter);
    while (runs.length > 0 && (j === b.length - 1 || runs.at(-1)!.length < 2 * run.length))
      run = addPolynomials(runs.pop()!, run, meter);
    runs.push(run);
  }
  return runs[0];
}

/** `start * base^exponent`. The base has at least two summands. */
export function multiplyByPower(
  start: IntegerPolynomial,
  base: IntegerPolynomial,
  exponent: number,
  meter: Meter,
): IntegerPolynomial {
  if (exponent === 1) return multiplyPolynomials(start, base, meter);
  // The power has more summands than its exponent, and coefficients of about as many bits.
  const bytes = exponent * summandBytes(exponent * base.bits, 1);
  meter.reserve(bytes);
  if (base.length === 2) return multiplyPolynomials(start, binomialPower(base, exponent, meter), meter);
  // In several variables, multiplying by the short base again and again is quicker than squaring.
  let product = start;
  for (let i = 0; i < exponent; i++) product = multiplyPolynomials(product, base, meter);
  return product;
}

function binomialPower(base: IntegerPolynomial, exponent: number, meter: Meter): IntegerPolynomial {
  const [[first, second], [a, b]] = [base.monomials, base.coefficients];
  const cost = 2 * productCost(checkedBits(exponent * base.bits), base.bits) + base.shape.width;
  meter.reserve(exponent * summandBytes(0, base.shape.degrees.size));
  const monomials: Monomial[] = [];
  const coefficients: bigint[] = [];
  for (let k = 0, coefficient = a ** BigInt(exponent); k <= exponent; k++) {
    meter.tick(cost);
    monomials.push(multiplyMonomials(raiseMonomial(first, exponent - k), raiseMonomial(second, k)));
    coefficients.push(coefficient);
    coefficient = (coefficient * (b * BigInt(exponent - k))) / (a * BigInt(k + 1));
  }
  return new IntegerPolynomial(monomials, coefficients);
}
