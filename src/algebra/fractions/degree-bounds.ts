// Most pairs of polynomials have no common factor, and this shows it in about the time that reading them takes. With all
// variables but one set to numbers modulo a prime, a common factor still divides both. It keeps its degree as long as one
// of the two does.
import type { IntegerPolynomial } from "./integer-polynomial.js";
import type { Meter } from "./meter.js";
import { FIRST_PRIME, gcdModulo, monomialValue, reduce, residuesOf, scatter, zeros } from "./modular.js";

const pointAt = (variable: number): number => scatter(variable, FIRST_PRIME);

/** For each variable, the polynomial in it alone. Its own value only scales it, so one pass serves for all. */
function imagesOf(p: IntegerPolynomial, meter: Meter): Map<number, number[]> {
  if (p.images) return p.images;
  const { degrees, width } = p.shape;
  let entries = 0;
  for (const degree of degrees.values()) entries += degree + 1;
  meter.reserve(8 * entries);
  meter.tick(p.length * width);
  const images = new Map(Array.from(degrees, ([variable, degree]) => [variable, zeros(degree + 1, meter)]));
  let total = 0;
  residuesOf(p, FIRST_PRIME, meter).forEach((residue, index) => {
    const monomial = p.monomials[index];
    const value = reduce(residue * monomialValue(monomial, pointAt, FIRST_PRIME), FIRST_PRIME);
    total = reduce(total + value, FIRST_PRIME);
    for (let i = 0; i < monomial.length; i += 2) {
      const image = images.get(monomial[i])!;
      image[monomial[i + 1]] = reduce(image[monomial[i + 1]] + value, FIRST_PRIME);
      image[0] = reduce(image[0] - value, FIRST_PRIME);
    }
  });
  for (const image of images.values()) image[0] = reduce(image[0] + total, FIRST_PRIME);
  // Those of a sparse polynomial of high degree would take far more memory than it does.
  if (8 * entries <= p.bytes) p.images = images;
  return images;
}

/** For each variable that the gcd may hold, a degree that it surely does not exceed. Nearly always it has that degree. */
export function degreeBounds(a: IntegerPolynomial, b: IntegerPolynomial, meter: Meter): Map<number, number> {
  const bounds = new Map<number, number>();
  meter.tick(a.shape.degrees.size);
  const shared = [...a.shape.degrees.keys()].filter((variable) => b.degreeIn(variable) > 0);
  if (shared.length === 0) return bounds;
  const [ofA, ofB] = [imagesOf(a, meter), imagesOf(b, meter)];
  for (const variable of shared) {
    const [left, right] = [ofA.get(variable)!, ofB.get(variable)!];
    const most = Math.min(left.length, right.length) - 1;
    meter.tick((left.length + right.length) / 16);
    const isFaithful = left.at(-1) !== 0 || right.at(-1) !== 0;
    const bound = isFaithful ? gcdModulo(left.slice(), right.slice(), FIRST_PRIME, meter).length - 1 : most;
    if (bound > 0) bounds.set(variable, Math.min(bound, most));
  }
  return bounds;
}
