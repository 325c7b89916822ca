// Exact values. Each is a sum of fractions times roots of primes, as `1 + 2 * sqrt(3)` is, and can be written in just one way.
import { apply, expand, LimitError, parse, term, theory } from "termwright";
import { isComparison, isLetter, isStatement, partsOf, withEachArgument } from "./terms.js";

const numbers = theory(`
  use arithmetic
  rule sqrt(?p)^?n -> ?p * sqrt(?p)^(?n - 2) when ?n >= 2
  rule factorial(0) -> 1
  rule factorial(?n) -> ?n * factorial(?n - 1)
`);
const LIMITS = { maxSteps: 20_000, maxMemoryBytes: 2 ** 24 };
/** Beyond these, a value is not worked out. */
const LARGEST_RADICAND = 10n ** 10n;
const LARGEST_EXPONENT = 1000n;
const MOST_ROOTS = 5;

const isNumber = (value) => value.kind === "number";
const isSmall = (value) => isNumber(value) && value.numerator ** 2n + value.denominator ** 2n <= LARGEST_EXPONENT ** 2n;
const tidy = (value) => expand(numbers.normalize(expand(value, LIMITS), LIMITS), LIMITS);

export const rootsIn = (...values) => [
  ...new Map(values.flatMap(partsOf).flatMap((part) => (isRoot(part) ? [[String(part), part]] : []))).values(),
];
const isRoot = ({ name, args }) => name === "sqrt" && args.length === 1 && isNumber(args[0]) && args[0].numerator > 0n;

/** With the sign of one root changed. A value times this lacks that root. */
function conjugate(value, root) {
  if (isRoot(value)) return String(value) === String(root) ? term`-${value}` : value;
  return withEachArgument(value, (arg) => conjugate(arg, root));
}

function signOf(value) {
  if (isNumber(value)) return Math.sign(Number(value.numerator));
  const [root] = rootsIn(value);
  const other = conjugate(value, root);
  // Of a and b, in a + b√p. Where they differ, the larger square wins.
  const [a, b] = [term`${value} + ${other}`, term`(${value} - ${other}) * ${root}`].map((part) => signOf(tidy(part)));
  return a * b >= 0 ? a || b : a * signOf(tidy(term`${value} * ${other}`));
}

function divide(above, below) {
  if (isNumber(below)) return below.numerator === 0n ? undefined : tidy(term`${above} / ${below}`);
  const other = conjugate(below, rootsIn(below)[0]);
  return divide(tidy(term`${above} * ${other}`), tidy(term`${below} * ${other}`));
}

/** Only square roots may be irrational. */
function rootOf(value, degree) {
  if (degree === 1n) return value;
  if (!isNumber(value) || degree > 10n || (value.numerator < 0n && degree % 2n === 0n)) return undefined;
  let rest = (value.numerator < 0n ? -value.numerator : value.numerator) * value.denominator ** (degree - 1n);
  if (rest > LARGEST_RADICAND) return undefined;
  let result = term`${signOf(value)} / ${value.denominator}`;
  for (let trial = 2n; rest > 1n; trial++) {
    const prime = trial * trial > rest ? rest : trial;
    for (; rest % prime ** degree === 0n; rest /= prime ** degree) result = term`${result} * ${prime}`;
    if (rest % prime !== 0n) continue;
    if (degree !== 2n) return undefined;
    [rest, result] = [rest / prime, term`${result} * sqrt(${prime})`];
  }
  return tidy(result);
}

function power(base, exponent) {
  const { numerator, denominator } = exponent;
  const root = isSmall(exponent) ? rootOf(base, denominator) : undefined;
  if (root === undefined) return undefined;
  return numerator < 0n ? divide(parse("1"), tidy(term`${root}^${-numerator}`)) : tidy(term`${root}^${numerator}`);
}

const OPERATIONS = new Map([
  ["/", divide],
  ["^", power],
  ["sqrt", (a) => rootOf(a, 2n)],
  ["cbrt", (a) => rootOf(a, 3n)],
  ["abs", (a) => tidy(term`${signOf(a)} * ${a}`)],
  ["factorial", (a) => (isSmall(a) && /^\d+$/.test(a) ? tidy(term`factorial(${a})`) : undefined)],
]);

function evaluate(part, values) {
  if (isLetter(part)) return values.get(part.name);
  if (part.args.length === 0) return part;
  const args = part.args.map((arg) => evaluate(arg, values));
  if (args.includes(undefined) || rootsIn(...args).length > MOST_ROOTS) return undefined;
  if (isComparison(part))
    return numbers.normalize(apply(part.name, [term`${signOf(tidy(apply("-", args)))}`, parse("0")]));
  if (isStatement(part) || ["+", "-", "*"].includes(part.name)) return tidy(apply(part.name, args));
  return OPERATIONS.get(part.name)?.(...args);
}

/** A value, `true` or `false`; undefined if it comes to none of those, as `sin(1)`, `√-1` and `1/0` do not. */
export function valueAt(part, values = new Map()) {
  try {
    return evaluate(part, values);
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

export const comesTo = (text, part, values) => String(valueAt(part, values)) === text;
