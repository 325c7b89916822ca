// Exact division of polynomials.
import { bitsIn, checkedBits, IntegerPolynomial, productCost, summandBytes } from "./integer-polynomial.js";
import type { Meter } from "./meter.js";
import { compareMonomials, divideMonomials, multiplyMonomials, type Monomial } from "./monomial.js";
import { Packing } from "./packing.js";

/** A quotient as it grows, leading summand first. */
class Quotient {
  readonly monomials: Monomial[] = [];
  readonly coefficients: bigint[] = [];
  /** Of multiplying one of its coefficients by one of the divisor's. */
  cost = 1;
  private bits = 0;

  constructor(
    private readonly dividend: IntegerPolynomial,
    private readonly divisor: IntegerPolynomial,
    private readonly meter: Meter,
  ) {}

  /** Adds the summand that removes the remainder's leading one. Says whether an exact quotient could have it. */
  extend(leading: Monomial, value: bigint): boolean {
    const { dividend, divisor } = this;
    const monomial = divideMonomials(leading, divisor.monomials[0]);
    const coefficient = value / divisor.coefficients[0];
    if (!monomial || coefficient * divisor.coefficients[0] !== value) return false;
    for (let i = 0; i < monomial.length; i += 2)
      if (monomial[i + 1] + divisor.degreeIn(monomial[i]) > dividend.degreeIn(monomial[i])) return false;
    this.bits = checkedBits(Math.max(this.bits, bitsIn(coefficient)));
    this.cost = productCost(this.bits, divisor.bits);
    this.meter.tick(3 * this.cost);
    this.meter.reserve(this.monomials.length * summandBytes(this.bits, dividend.shape.width));
    this.monomials.push(monomial);
    this.coefficients.push(coefficient);
    return true;
  }
}

/** Undefined unless `b` divides `a` with whole coefficients. Neither is zero. */
export function dividePolynomials(
  a: IntegerPolynomial,
  b: IntegerPolynomial,
  meter: Meter,
): IntegerPolynomial | undefined {
  if (b.isConstant && b.coefficients[0] === 1n) return a;
  for (const [variable, degree] of b.shape.degrees) if (degree > a.degreeIn(variable)) return undefined;
  const packing = new Packing(a.shape.degrees);
  const quotient = new Quotient(a, b, meter);
  const isExact = packing.isDenseFor(a.length * Math.min(b.length, 16))
    ? divideInArray(a, b, packing, quotient, meter)
    : divideByHeap(a, b, quotient, meter);
  return isExact ? new IntegerPolynomial(quotient.monomials, quotient.coefficients) : undefined;
}

function divideInArray(a: IntegerPolynomial, b: IntegerPolynomial, packing: Packing, quotient: Quotient, meter: Meter) {
  meter.reserve(8 * packing.size + a.bytes);
  meter.tick(a.length);
  const remainder = new Array<bigint | undefined>(packing.size);
  packing.keysOf(a).forEach((key, i) => (remainder[key] = a.coefficients[i]));
  const keys = packing.keysOf(b);
  for (let key = packing.size - 1; key >= 0; key--) {
    const value = remainder[key];
    if (value === undefined || value === 0n) continue;
    if (!quotient.extend(packing.monomialAt(key), value)) return false;
    const [shift, factor] = [key - keys[0], quotient.coefficients.at(-1)!];
    for (let j = 1; j < keys.length; j++) {
      meter.tick(quotient.cost);
      remainder[keys[j] + shift] = (remainder[keys[j] + shift] ?? 0n) - factor * b.coefficients[j];
    }
  }
  return true;
}

/** The next product of one of the quotient's summands with one of the divisor's. */
interface Product {
  monomial: Monomial;
  readonly inQuotient: number;
  inDivisor: number;
}

/** Johnson's method: a heap gives the summands of quotient times divisor in order, so no remainder is stored. */
function divideByHeap(a: IntegerPolynomial, b: IntegerPolynomial, quotient: Quotient, meter: Meter): boolean {
  const heap: Product[] = [];
  for (let i = 0; i < a.length || heap.length > 0;) {
    const isOwn = i < a.length && (heap.length === 0 || compareMonomials(a.monomials[i], heap[0].monomial) <= 0);
    const leading = isOwn ? a.monomials[i] : heap[0].monomial;
    let value = isOwn ? a.coefficients[i++] : 0n;
    while (heap.length > 0 && compareMonomials(heap[0].monomial, leading) === 0) {
      meter.tick(quotient.cost + leading.length);
      const top = heap[0];
      value -= quotient.coefficients[top.inQuotient] * b.coefficients[top.inDivisor++];
      const isSpent = top.inDivisor === b.length;
      if (!isSpent) top.monomial = multiplyMonomials(quotient.monomials[top.inQuotient], b.monomials[top.inDivisor]);
      const moved = isSpent ? heap.pop()! : top;
      if (heap.length > 0) sink(heap, moved);
    }
    if (value === 0n) continue;
    if (!quotient.extend(leading, value)) return false;
    if (b.length === 1) continue;
    const inQuotient = quotient.monomials.length - 1;
    const monomial = multiplyMonomials(quotient.monomials[inQuotient], b.monomials[1]);
    rise(heap, { monomial, inQuotient, inDivisor: 1 });
  }
  return true;
}

/** Puts an item in place of the heap's top. */
function sink(heap: Product[], item: Product): void {
  let at = 0;
  for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
    if (child + 1 < heap.length && compareMonomials(heap[child + 1].monomial, heap[child].monomial) < 0) child++;
    if (compareMonomials(item.monomial, heap[child].monomial) <= 0) break;
    heap[at] = heap[child];
  }
  heap[at] = item;
}

function rise(heap: Product[], item: Product): void {
  let at = heap.length;
  for (; at > 0 && compareMonomials(item.monomial, heap[(at - 1) >> 1].monomial) < 0; at = (at - 1) >> 1)
    heap[at] = heap[(at - 1) >> 1];
  heap[at] = item;
}
