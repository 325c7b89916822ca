// Builds the expressions that execute.tw evaluates. Bigints, numbers and booleans stand for themselves.
import { isTerm, term } from "termwright";
import { longestArrayOf } from "../types.js";

export const code = (value) => (isTerm(value) ? value : term`literal(${value})`);
export const op = (name, ...operands) => term`operation(${name}, ${operands.map(code)})`;
export const local = (slot) => term`local(${slot})`;
export const at = (momentSlot, expression) => term`at(${local(momentSlot)}, ${code(expression)})`;
export const inMemoryOf = (momentSlot, expression) => term`inMemoryOf(${local(momentSlot)}, ${expression})`;

export const not = (p) => op("not", p);
export const all = (...parts) => parts.reduce((p, q) => op("and", p, q), code(true));
export const any = (...parts) => parts.reduce((p, q) => op("or", p, q), code(false));
export const implies = (p, q) => op("or", not(p), q);
export const equal = (a, b) => op("==", a, b);
export const atMost = (a, b) => op("<=", a, b);
export const below = (a, b) => not(atMost(b, a));
export const between = (low, a, high) => all(atMost(low, a), atMost(a, high));
export const asNumber = (p) => op("if", p, 1, 0);
export const absolute = (a) => op("if", below(a, 0), op("-", 0, a), a);

export const COMPARISONS = {
  "==": equal,
  "!=": (a, b) => not(equal(a, b)),
  "<": below,
  "<=": atMost,
  ">": (a, b) => below(b, a),
  ">=": (a, b) => atMost(b, a),
};

/** Conversion to an integer type. For a signed one the standard leaves the value open, and gcc wraps. */
export const converted = (a, type) =>
  type.bits === 1 ? asNumber(not(equal(a, 0))) : op("wrap", a, type.min, type.max);

// A pointer is a `block` and an `offset`. Block 0 is the null pointer's, and a function's own objects have negative ones.
export const LAST_BLOCK = 2 ** 15 - 1;
export const NULL_POINTER = { block: code(0), offset: code(0) };

export const cellType = ({ name, bytes, min, max }) => term`type(${name}, ${bytes}, ${min}, ${max})`;
export const load = (type, { block, offset }) => term`load(${cellType(type)}, ${block}, ${offset})`;
export const isSet = (type, { block, offset }) => term`loadable(${cellType(type)}, ${block}, ${offset})`;
export const lengthName = (type) => `length as ${type.name}`;
export const lengthOf = (type, block) => op("cell", lengthName(type), 0, 0, longestArrayOf(type), block);
export const isWritable = (block) => equal(op("cell", "writable", 0, 0, 1, block), 1);
export const isNull = ({ block }) => equal(block, 0);
export const samePointer = (p, q) => all(equal(p.block, q.block), equal(p.offset, q.offset));
export const isTrue = (value) => not(value.block ? isNull(value) : equal(value.code, 0));

// A region is the cells of one `type` in a `block`, from `low` to `high`.
export const regionAt = (type, { block, offset }) => ({ type, block, low: offset, high: offset });
export const wholeBlock = (type, block) => ({ type, block, low: 0, high: longestArrayOf(type) });
export const regionCode = ({ type, block, low, high }) =>
  term`cells(${cellType(type)}, ${code(block)}, ${code(low)}, ${code(high)})`;
/** All memory that can be written, but for the function's own objects. */
export const OUTSIDE = term`literal(outside)`;

export function isValid({ type, block, low, high }, forWriting) {
  const fits = all(not(equal(block, 0)), atMost(0, low), below(high, lengthOf(type, block)));
  return any(below(high, low), all(fits, forWriting ? isWritable(block) : true));
}

export function isInside(type, { block, offset }, regions) {
  const alike = regions.filter((region) => region.type === type);
  return any(...alike.map((region) => all(equal(block, region.block), between(region.low, offset, region.high))));
}

export function areSeparate(a, b) {
  const bytes = (region, offset) => (a.type === b.type ? offset : op("*", region.type.bytes, offset));
  const endsBefore = (first, second) => atMost(bytes(first, op("+", first.high, 1)), bytes(second, second.low));
  return any(
    not(equal(a.block, b.block)),
    below(a.high, a.low),
    below(b.high, b.low),
    endsBefore(a, b),
    endsBefore(b, a),
  );
}
