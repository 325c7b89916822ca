// A plain evaluator for generated programs, which shares no code with the product. A number is { top, bottom }, a byte
// is a JavaScript number, a numeral is { count }, and a list is an array.
import { number } from "./generate.js";

const MAX_DEPTH = 600;

export class Endless extends Error {}

function reduced(top, bottom) {
  let [a, b] = [top < 0n ? -top : top, bottom];
  while (b > 0n) [a, b] = [b, a % b];
  return { top: top / a, bottom: bottom / a };
}

export const keyOf = (value) => JSON.stringify(value, (_, part) => (typeof part === "bigint" ? String(part) : part));
const isByte = (value) => typeof value === "number";
const compare = (a, b) => (isByte(a) ? a - b : Number(a.top * b.bottom - b.top * a.bottom));
const sum = (sign) => (a, b) =>
  isByte(a) ? (a + sign * b) & 255 : reduced(a.top * b.bottom + BigInt(sign) * b.top * a.bottom, a.bottom * b.bottom);

const OPERATIONS = {
  z: () => ({ count: 0 }),
  s: ({ count }) => ({ count: count + 1 }),
  "[]": () => [],
  "::": (first, rest) => [first, ...rest],
  "+": sum(1),
  "-": sum(-1),
  "*": (a, b) => reduced(a.top * b.top, a.bottom * b.bottom),
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  xor: (a, b) => a ^ b,
  ">>": (a, b) => a >> b,
  "<": (a, b) => compare(a, b) < 0,
  "<=": (a, b) => compare(a, b) <= 0,
  ">": (a, b) => compare(a, b) > 0,
  ">=": (a, b) => compare(a, b) >= 0,
  "=": (a, b) => keyOf(a) === keyOf(b),
  "!=": (a, b) => keyOf(a) !== keyOf(b),
  not: (p) => !p,
};

function matches([kind, first, second], value, values) {
  if (kind === "name") return values.has(first) ? keyOf(values.get(first)) === keyOf(value) : values.set(first, value);
  if (kind === "literal") return keyOf(first) === keyOf(value);
  if (kind === "z") return value.count === 0;
  if (kind === "s") return value.count > 0 && matches(first, { count: value.count - 1 }, values);
  if (kind === "[]") return value.length === 0;
  return value.length > 0 && matches(first, value[0], values) && matches(second, value.slice(1), values);
}

/** `uncovered(function, args)` gives a value to a call that no case covers. Throws Endless where recursion runs away. */
export function evaluate(functions, formula, given, uncovered) {
  const valueOf = ([operator, ...operands], values, depth) => {
    const part = (i) => valueOf(operands[i], values, depth);
    if (operator === "name") return values.get(operands[0]);
    if (operator === "literal") return operands[0];
    if (operator === "if") return part(0) ? part(1) : part(2);
    if (operator === "and") return part(0) && part(1);
    if (operator === "or") return part(0) || part(1);
    if (operator === "=>") return !part(0) || part(1);
    if (operator !== "call") return OPERATIONS[operator](...operands.map((_, i) => part(i)));
    if (depth > MAX_DEPTH) throw new Endless();
    const callee = functions.find(({ name }) => name === operands[0]);
    const args = callee.parameters.map((_, i) => part(i + 1));
    for (const { patterns, condition, body } of callee.cases) {
      const own = new Map();
      if (
        patterns.every((pattern, i) => matches(pattern, args[i], own)) &&
        (!condition || valueOf(condition, own, depth + 1))
      )
        return valueOf(body, own, depth + 1);
    }
    return uncovered(callee, args);
  };
  return valueOf(formula, given, 0);
}

/** The value that one of the product's terms stands for. */
export function valueOfTerm(term) {
  if (term.kind === "number") return number(term.numerator, term.denominator);
  if (term.kind === "word") return Number(term.value);
  return OPERATIONS[term.name](...term.args.map(valueOfTerm));
}
