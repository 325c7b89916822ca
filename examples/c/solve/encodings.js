// Writes a formula without quantifiers as a goal for termwright: over words for `decide`, or whole numbers for `linear`.
// Each encoding gives the `theory`, the `goal` that the formula is false, and `valuesIn`, which reads a counterexample.
import { apply, term, theory, word } from "termwright";
import { constant, isConstant, isNonlinear, minus, quotient, sum, summandsOf, widthOf } from "./formula.js";

/** A formula that an encoding cannot express. */
export class Inexpressible extends Error {}

const UNBOUNDED = "it is too hard for numbers that have no bounds";
const MAX_WIDTH = 1024;
const MAX_LINEAR_TABLE = 16;
const MAX_RELATED = 2;

const call = (name, ...args) => apply(name, args);
const conjunction = (parts) =>
  parts.length > 1
    ? call("and", conjunction(parts.slice(0, parts.length >> 1)), conjunction(parts.slice(parts.length >> 1)))
    : (parts[0] ?? call("true"));

// A goal that is built as a term has no binders, so its names take their sorts from such calls.
const sortMarker = (name, sort) => `fun ${name}(${sort}): Bool\nrule ${name}(?x) -> true\n`;
const theories = new Map();

function theoryOf(source) {
  if (!theories.has(source)) theories.set(source, theory(source));
  return theories.get(source);
}

class Encoding {
  /** The goal's name for each node that is not looked into. */
  names = new Map();
  hypotheses = [];
  terms = new Map();

  cached(key, build) {
    if (!this.terms.has(key)) this.terms.set(key, build());
    return this.terms.get(key);
  }

  formula(node) {
    if (node.op === "atMostZero" || node.op === "isZero") return this.cached(node, () => this.comparison(node));
    return this.cached(node, () => call(node.op, ...node.args.map((arg) => this.formula(arg))));
  }

  name(node) {
    this.names.set(node, `x${this.names.size}`);
    return call(this.names.get(node));
  }

  problem(formula) {
    const denial = call("not", this.formula(formula));
    const valuesIn = (counterexample) =>
      new Map(
        [...this.names].flatMap(([node, name]) => {
          const found = counterexample.get(name);
          return found ? [[node, this.valueOf(found, node)]] : [];
        }),
      );
    return { goal: call("=>", conjunction(this.hypotheses), denial), theory: theoryOf(this.source()), valuesIn };
  }
}

/** Each number gets as many bits as its range needs, so nothing wraps. */
class WordEncoding extends Encoding {
  widths = new Set();

  source() {
    return `use bits\n${[...this.widths]
      .sort()
      .map((width) => sortMarker(`is${width}`, `Bits(${width})`))
      .join("")}`;
  }

  valueOf({ value, width }, { min }) {
    return min < 0n ? BigInt.asIntN(width, value) : value;
  }

  /** The numbers in full, at one width, and whether they are to be read as signed. */
  aligned(nodes, spare = 0) {
    if (nodes.some(({ min }) => min === undefined)) throw new Inexpressible(UNBOUNDED);
    const signed = nodes.some(({ min }) => min < 0n);
    const width = Math.max(...nodes.map((node) => widthOf(node, signed))) + (signed ? spare : 0);
    return { words: nodes.map((node) => this.low(node, width)), signed, width };
  }

  comparison({ op, args: [difference] }) {
    const [offset, parts] = summandsOf(difference);
    const isStrict = op === "atMostZero" && offset === 1n;
    const left = sum(
      offset > 0n && !isStrict ? offset : 0n,
      parts.filter(([factor]) => factor > 0n),
    );
    const { words, signed } = this.aligned([left, minus(left, sum(isStrict ? -1n : 0n, [[1n, difference]]))]);
    return call(op === "isZero" ? "=" : isStrict ? (signed ? "slt" : "<") : signed ? "sle" : "<=", ...words);
  }

  /** A number's lowest bits. */
  low(node, width) {
    if (node.min === undefined) throw new Inexpressible(UNBOUNDED);
    if (width > MAX_WIDTH) throw new Inexpressible(`a number needs more than ${MAX_WIDTH} bits`);
    if (isConstant(node)) return word(BigInt.asUintN(width, node.data), width);
    return this.cached(`${node.id} ${width}`, () => {
      const own = widthOf(node);
      return width > own ? resized(this.low(node, own), own, width, node.min < 0n) : this.compute(node, width);
    });
  }

  compute(node, width) {
    const { op, args } = node;
    const low = (arg) => this.low(arg, width);
    switch (op) {
      case "sum":
        return this.total(node, width);
      case "times":
      case "&":
      case "|":
      case "^":
        return call({ times: "*", "^": "xor" }[op] ?? op, ...args.map(low));
      case "wrap":
        return low(args[0]);
      case "if":
        return call("if", this.formula(args[0]), low(args[1]), low(args[2]));
      case "<<": {
        const wide = Math.max(width, widthOf(args[1]));
        return resized(call("<<", this.low(args[0], wide), this.low(args[1], wide)), wide, width);
      }
      case ">>": {
        const { words, signed, width: wide } = this.aligned(args);
        return resized(call(signed ? "ashr" : ">>", ...words), wide, width, signed);
      }
      case "quotient":
      case "remainder": {
        // The spare bit holds the least number divided by -1.
        const { words, signed, width: wide } = this.aligned(args, 1);
        const name = op === "quotient" ? (signed ? "sdiv" : "/") : signed ? "srem" : "%";
        const zero = word(0n, wide);
        return resized(call("if", call("=", words[1], zero), zero, call(name, ...words)), wide, width, signed);
      }
      case "entry":
        return this.entry(args[0], args.slice(1).map(low), width);
      default:
        return width === widthOf(node)
          ? this.input(node, width)
          : resized(this.low(node, widthOf(node)), Infinity, width);
    }
  }

  total(node, width) {
    const [offset, parts] = summandsOf(node);
    const added = parts.filter(([factor]) => factor > 0n);
    const taken = parts.filter(([factor]) => factor < 0n).map(([factor, part]) => [-factor, part]);
    if (offset !== 0n || added.length === 0) added.push([1n, constant(offset)]);
    const multiple = ([factor, part]) =>
      factor === 1n ? this.low(part, width) : call("*", this.low(part, width), this.low(constant(factor), width));
    return taken.map(multiple).reduce(
      (a, b) => call("-", a, b),
      added.map(multiple).reduce((a, b) => call("+", a, b)),
    );
  }

  entry(index, items, width) {
    const last = constant(BigInt(items.length - 1));
    const bits = widthOf(last);
    const zero = word(0n, width);
    const padded = Array.from({ length: 2 ** bits }, (_, i) => items[i] ?? zero);
    const item = term`lookup(${padded}, ${this.low(index, bits)})`;
    // Read as unsigned, a negative index is past the end.
    return index.min >= 0n && index.max <= last.data
      ? item
      : call("if", call("<=", ...this.aligned([index, last]).words), item, zero);
  }

  input(node, width) {
    const name = this.name(node);
    const atMost = node.min < 0n ? "sle" : "<=";
    const [min, max] = [node.min, node.max].map((end) => this.low(constant(end), width));
    this.widths.add(width);
    this.hypotheses.push(call(`is${width}`, name), call(atMost, min, name), call(atMost, name, max));
    return name;
  }
}

function resized(value, from, to, signed) {
  if (from === to) return value;
  return from > to ? term`slice(${value}, ${to - 1}, 0)` : call(signed ? "sext" : "zext", value, term`${to}`);
}

/** A remainder has the dividend's sign, and is smaller than the divisor. */
const isRemainder = (r, a, b) =>
  term`${b} = 0 or abs(${r}) < abs(${b}) and if(0 <= ${a}, 0 <= ${r} and ${r} <= ${a}, ${a} <= ${r} and ${r} <= 0)`;

/** An operation on bits becomes an unknown in its range. That loses no model, though it may add some. */
class IntegerEncoding extends Encoding {
  nonlinear = [];

  /** If it `isRough`, products are unknowns too, and little is said of divisions. */
  constructor(isRough) {
    super();
    this.isRough = isRough;
  }

  source() {
    return `use integers\n${sortMarker("isWhole", "Int")}`;
  }

  valueOf({ numerator }) {
    return numerator;
  }

  comparison({ op, args }) {
    return call(op === "isZero" ? "=" : "<=", this.number(args[0]), term`0`);
  }

  number(node) {
    return this.cached(node, () => {
      const value = this.compute(node) ?? this.abstracted(node);
      if (isNonlinear(node)) this.relate(node, value);
      return value;
    });
  }

  /** Equal operands give equal results. `linear` sees that only where an equation says so, and not two inequalities. */
  relate(node, value) {
    const [a, b] = node.args.map((arg) => this.number(arg));
    const earlier = this.nonlinear.filter(({ op }) => op === node.op).slice(0, MAX_RELATED);
    for (const other of earlier) {
      const operands = other.args.map((arg) => this.number(arg));
      for (const [c, d] of node.op === "times" ? [operands, operands.toReversed()] : [operands])
        this.hypotheses.push(term`${a} = ${c} and ${b} = ${d} => ${value} = ${this.number(other)}`);
    }
    this.nonlinear.push(node);
  }

  compute(node) {
    const { op, args, min, max } = node;
    const number = (i) => this.number(args[i]);
    switch (op) {
      case "constant":
        return term`${node.data}`;
      case "sum":
        return args.reduce((so, _, i) => term`${so} + ${node.data[i + 1]} * ${number(i)}`, term`${node.data[0]}`);
      case "times":
        return this.isRough ? undefined : term`${number(0)} * ${number(1)}`;
      case "if":
        return call("if", this.formula(args[0]), number(1), number(2));
      case "wrap": {
        const [a, count] = [number(0), max - min + 1n];
        if (!(args[0].min >= min - count && args[0].max <= max + count))
          return term`(${a} - ${min}) % ${count} + ${min}`;
        const notBelow = args[0].max > max ? term`if(${a} <= ${max}, ${a}, ${a} - ${count})` : a;
        return args[0].min < min ? term`if(${min} <= ${a}, ${notBelow}, ${a} + ${count})` : notBelow;
      }
      case "&": {
        const mask = args.findIndex((arg) => isConstant(arg) && arg.data > 0n && (arg.data & (arg.data + 1n)) === 0n);
        return mask < 0 ? undefined : term`${number(1 - mask)} % ${args[mask].data + 1n}`;
      }
      case ">>":
        return isConstant(args[1]) ? term`div(${number(0)}, ${1n << args[1].data})` : undefined;
      case "quotient":
      case "remainder": {
        if (!isConstant(args[1])) return undefined;
        const [a, b] = [number(0), args[1].data < 0n ? -args[1].data : args[1].data];
        const whole =
          args[0].min >= 0n ? term`div(${a}, ${b})` : term`if(0 <= ${a}, div(${a}, ${b}), 0 - div(0 - ${a}, ${b}))`;
        return op === "quotient" ? whole : term`${a} - ${b} * ${whole}`;
      }
      case "entry":
        if (args.length > MAX_LINEAR_TABLE + 1) return undefined;
        return args.slice(1).reduce((rest, { data }, i) => term`if(${number(0)} = ${i}, ${data}, ${rest})`, term`0`);
    }
  }

  /** An unknown, with what is simple to say of the operation. */
  abstracted(node) {
    const name = this.input(node);
    if (!["quotient", "remainder", "&", "|", ">>", "<<"].includes(node.op)) return name;
    const [a, b] = node.args.map((arg) => this.number(arg));
    if (this.isRough && isNonlinear(node)) {
      this.hypotheses.push(node.op === "remainder" ? isRemainder(name, a, b) : term`true`);
      return name;
    }
    const facts = {
      quotient: () =>
        term`(0 <= ${a} and 0 < ${b} => 0 <= ${name} and ${name} <= ${a}) and ${isRemainder(term`${a} - ${b} * ${name}`, a, b)}`,
      remainder: () =>
        term`(${b} = 0 or ${a} = ${b} * ${this.number(quotient(...node.args))} + ${name}) and ${isRemainder(name, a, b)}`,
      "&": () => term`0 <= ${a} and 0 <= ${b} => 0 <= ${name} and ${name} <= ${a} and ${name} <= ${b}`,
      "|": () => term`0 <= ${a} and 0 <= ${b} => ${a} <= ${name} and ${b} <= ${name} and ${name} <= ${a} + ${b}`,
      ">>": () => term`0 <= ${a} => 0 <= ${name} and ${name} <= ${a}`,
      "<<": () => term`0 <= ${a} => ${a} <= ${name}`,
    };
    this.hypotheses.push(facts[node.op]());
    return name;
  }

  input(node) {
    const name = this.name(node);
    this.hypotheses.push(call("isWhole", name));
    if (node.min !== undefined) this.hypotheses.push(term`${node.min} <= ${name}`, term`${name} <= ${node.max}`);
    return name;
  }
}

/** Each also names the tactic that its goal is to be proved `by`. */
export const ENCODINGS = {
  decide: (formula) => ({ by: "decide", ...new WordEncoding().problem(formula) }),
  linear: (formula) => ({ by: "linear", ...new IntegerEncoding(false).problem(formula) }),
  rough: (formula) => ({ by: "linear", ...new IntegerEncoding(true).problem(formula) }),
};
