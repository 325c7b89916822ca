// Formulas about whole numbers. Equal ones are one object, constants are folded, and `not` stands only on comparisons.
// A node has an `op`, `args` and perhaps `data`. A number has the least and greatest values that it can take, `min` and
// `max`, unless they depend on a quantifier's variable. `free` has those variables.

const NO_VARIABLES = [];
const nodes = new Map();
let nodeCount = 0;

/** Frees the formulas made so far, which must not be used again. */
export function forgetFormulas() {
  nodes.clear();
}

/** A call of a recursive definition is a cell with no range. */
export const isCall = ({ op, min }) => op === "cell" && min === undefined;

function make(op, args, data, range) {
  const key = `${op} ${args.map(({ id }) => id)} ${data} ${op === "cell" ? range?.[1] : ""}`;
  if (nodes.has(key)) return nodes.get(key);
  const [min, max] = range ?? [];
  const node = { id: nodeCount++, op, args, data, min, max, free: NO_VARIABLES };
  const isQuantifier = op === "forall" || op === "exists";
  if (op === "bound") node.free = [node];
  else if (args.some(({ free }) => free.length > 0))
    node.free = [...new Set(args.flatMap(({ free }) => free))].filter((one) => !isQuantifier || !args.includes(one));
  node.isQuantified = isQuantifier || args.some(({ isQuantified }) => isQuantified);
  node.isDoubtful = op === "perhaps" || args.some(({ isDoubtful }) => isDoubtful);
  node.hasCalls = isCall(node) || args.some(({ hasCalls }) => hasCalls);
  nodes.set(key, node);
  return node;
}

export const TRUE = make("true", []);
export const FALSE = make("false", []);
/** May be true or false, and need not be the same in two places. */
export const PERHAPS = make("perhaps", []);

const least = (values) => values.reduce((a, b) => (a < b ? a : b));
const greatest = (values) => values.reduce((a, b) => (a > b ? a : b));
const hull = (values) => [least(values), greatest(values)];
const isBounded = ({ min }) => min !== undefined;
const isTruth = ({ op }) => /^(true|false|perhaps|not|and|or|forall|exists|atMostZero|isZero)$/.test(op);
export const isConstant = ({ op }) => op === "constant";
export const isNonlinear = ({ op, args }) => ["times", "quotient", "remainder"].includes(op) && !isConstant(args[1]);

/** The bits that hold all a node's values, with one for the sign only if it may be negative. */
export function widthOf({ min, max }, signed = min < 0n) {
  const length = (n) => (n <= 0n ? 0 : n.toString(2).length);
  return Math.max(1, Math.max(length(max), length(-min - 1n)) + (signed ? 1 : 0));
}

export const constant = (value) => make("constant", [], value, [value, value]);
export const unknown = (name, min, max) => make("unknown", [], `${name} ${min} ${max}`, [min, max]);
/** A function of which only the range is known. */
export const cell = (name, min, max, args) => make("cell", args, name, [min, max]);
/** Whether it is a cell of memory, with a block and an offset, and not a property of a block. */
export const isContent = (node) => node.op === "cell" && node.args.length === 2 && !isCall(node);

/**
 * A `definition` has `parameters`, and a `body` in which `itself` stands for its own calls. The body has the memory
 * that it reads written into it, so two calls are of one function just if their bodies are the same.
 */
export function call(definition, args) {
  return Object.assign(make("cell", args, `call ${definition.body.id} ${definition.parameters[0].id}`), { definition });
}

/** A number, unless its range leaves just one value. */
function number(op, args, data, range) {
  return range && range[0] === range[1] ? constant(range[0]) : make(op, args, data, range);
}

/** A number as a constant and multiples of other numbers: `[constant, [[factor, node], ...]]`. */
export function summandsOf(node) {
  if (isConstant(node)) return [node.data, []];
  return node.op === "sum" ? [node.data[0], node.args.map((arg, i) => [node.data[i + 1], arg])] : [0n, [[1n, node]]];
}

export function sum(offset, multiples) {
  const factors = new Map();
  for (const [factor, node] of multiples) {
    const [own, parts] = summandsOf(node);
    offset += factor * own;
    for (const [inner, part] of parts) factors.set(part, (factors.get(part) ?? 0n) + factor * inner);
  }
  const args = [...factors.keys()].filter((part) => factors.get(part) !== 0n).sort((a, b) => a.id - b.id);
  if (args.length === 1 && offset === 0n && factors.get(args[0]) === 1n) return args[0];
  const end = (pick) => args.reduce((so, a) => so + pick([a.min * factors.get(a), a.max * factors.get(a)]), offset);
  const range = args.every(isBounded) ? [end(least), end(greatest)] : undefined;
  return number("sum", args, [offset, ...args.map((arg) => factors.get(arg))], range);
}

export const plus = (a, b) =>
  sum(0n, [
    [1n, a],
    [1n, b],
  ]);
export const minus = (a, b) =>
  sum(0n, [
    [1n, a],
    [-1n, b],
  ]);

/** The range of an operation that takes its extremes at those of its operands. */
function corners(a, b, operate) {
  if (!isBounded(a) || !isBounded(b)) return undefined;
  return hull([a.min, a.max].flatMap((x) => [operate(x, b.min), operate(x, b.max)]));
}

const ordered = (a, b) => (a.id < b.id ? [a, b] : [b, a]);

function times(a, b) {
  if (isConstant(a)) return sum(0n, [[a.data, b]]);
  if (isConstant(b)) return times(b, a);
  return number(
    "times",
    ordered(a, b),
    "",
    corners(a, b, (x, y) => x * y),
  );
}

/** Rounds towards zero. Whoever divides must rule out a divisor of zero, for which the value means nothing. */
export function quotient(a, b) {
  if (isConstant(b)) {
    if (b.data === 0n) return b;
    if (b.data < 0n) return minus(constant(0n), quotient(a, constant(-b.data)));
    if (b.data === 1n) return a;
    if (a.min >= 0n && (b.data & (b.data - 1n)) === 0n) return shiftRight(a, constant(BigInt(widthOf(b) - 1)));
    return number(
      "quotient",
      [a, b],
      "",
      corners(a, b, (x, y) => x / y),
    );
  }
  if (!isBounded(a)) return make("quotient", [a, b], "");
  return number("quotient", [a, b], "", hull([0n, a.min, a.max, ...(b.min >= 0n ? [] : [-a.min, -a.max])]));
}

function remainder(a, b) {
  if (isConstant(b) && b.data === 0n) return b;
  if (isConstant(a) && isConstant(b)) return constant(a.data % b.data);
  if (!isBounded(a) || !isBounded(b)) return make("remainder", [a, b], "");
  const most = greatest([b.max, -b.min]) - 1n;
  return number("remainder", [a, b], "", hull([0n, greatest([a.min, -most]), least([a.max, most])]));
}

export const LONGEST_SHIFT = 127n;

// Whoever shifts must rule out other amounts, for which the value means nothing.
const asAmount = (b) => wrap(b, 0n, LONGEST_SHIFT);

function shiftLeft(a, amount) {
  const b = asAmount(amount);
  return isConstant(b)
    ? sum(0n, [[1n << b.data, a]])
    : number(
        "<<",
        [a, b],
        "",
        corners(a, b, (x, y) => x << y),
      );
}

function shiftRight(a, amount) {
  const b = asAmount(amount);
  return b === constant(0n)
    ? a
    : number(
        ">>",
        [a, b],
        "",
        corners(a, b, (x, y) => x >> y),
      );
}

const BITWISE = { "&": (x, y) => x & y, "|": (x, y) => x | y, "^": (x, y) => x ^ y };

function bitwise(op, a, b) {
  if (isConstant(a) && isConstant(b)) return constant(BITWISE[op](a.data, b.data));
  const naturals = [a, b].filter(({ min }) => min >= 0n);
  if (op === "&" && naturals.length > 0)
    return number(op, ordered(a, b), "", [0n, least(naturals.map(({ max }) => max))]);
  if (!isBounded(a) || !isBounded(b)) return make(op, ordered(a, b), "");
  const signed = naturals.length < 2;
  return number(op, ordered(a, b), "", rangeOfBits(Math.max(widthOf(a, signed), widthOf(b, signed)), signed));
}

function rangeOfBits(bits, signed) {
  const min = signed ? -(1n << BigInt(bits - 1)) : 0n;
  return [min, min + (1n << BigInt(bits)) - 1n];
}

/** The number from `min` to `max` that differs from `a` by a multiple of their count, which is a power of two. */
function wrap(a, min, max) {
  const count = max - min + 1n;
  const period = (value) => (value - min) >> BigInt(count.toString(2).length - 1);
  if (isBounded(a) && period(a.min) === period(a.max)) return sum(-period(a.min) * count, [[1n, a]]);
  if (a.op === "wrap" && a.max - a.min >= max - min) return wrap(a.args[0], min, max);
  return make("wrap", [a], [min, max], [min, max]);
}

/** The item at an index, and zero past the ends. */
export function entry(index, ...items) {
  if (isConstant(index)) return items[index.data] ?? constant(0n);
  return number("entry", [index, ...items], "", hull([0n, ...items.map(({ data }) => data)]));
}

export function choose(condition, a, b) {
  if (condition === TRUE || a === b) return a;
  if (condition === FALSE) return b;
  if (isTruth(a)) return or(and(condition, a), and(not(condition), b));
  if (condition.op === "not") return choose(condition.args[0], b, a);
  const range = isBounded(a) && isBounded(b) ? hull([a.min, a.max, b.min, b.max]) : undefined;
  return make("if", [condition, a, b], "", range);
}

const startsNegative = (node) => summandsOf(node)[1][0][0] < 0n;

function atMostZero(a) {
  if (a.max <= 0n) return TRUE;
  if (a.min > 0n) return FALSE;
  return startsNegative(a) ? not(atMostZero(sum(1n, [[-1n, a]]))) : make("atMostZero", [a]);
}

function isZero(a) {
  if (a.min > 0n || a.max < 0n) return FALSE;
  if (isConstant(a)) return TRUE;
  if (startsNegative(a)) return isZero(sum(0n, [[-1n, a]]));
  // C's conditions are numbers, and this turns them back into formulas.
  const [offset, [[factor, part], ...others]] = summandsOf(a);
  if (others.length > 0 || part.op !== "if" || !part.args.some(isConstant)) return make("isZero", [a]);
  const [condition, ...arms] = part.args;
  return choose(condition, ...arms.map((arm) => isZero(sum(offset, [[factor, arm]]))));
}

export const atMost = (a, b) => atMostZero(minus(a, b));
export const equal = (a, b) => isZero(minus(a, b));

const DUALS = { and: "or", or: "and", forall: "exists", exists: "forall" };

export function not(p) {
  if (p === TRUE || p === FALSE) return p === TRUE ? FALSE : TRUE;
  if (p === PERHAPS) return p;
  if (p.op === "not") return p.args[0];
  if (p.op === "and" || p.op === "or") return (p.negation ??= connect(DUALS[p.op], not(p.args[0]), not(p.args[1])));
  return DUALS[p.op] ? quantify(DUALS[p.op], not(p.args[0]), ...p.args.slice(1)) : make("not", [p]);
}

function connect(op, p, q) {
  const [neutral, deciding] = op === "and" ? [TRUE, FALSE] : [FALSE, TRUE];
  if (p === deciding || q === deciding) return deciding;
  if (p === neutral || p === q) return q;
  if (q === neutral) return p;
  return (p.op === "not" && p.args[0] === q) || (q.op === "not" && q.args[0] === p) ? deciding : make(op, [p, q]);
}

export const and = (p, q) => connect("and", p, q);
export const or = (p, q) => connect("or", p, q);
export const implies = (p, q) => or(not(p), q);

function connectAll(op, parts) {
  if (parts.length < 2) return parts[0] ?? (op === "and" ? TRUE : FALSE);
  const half = parts.length >> 1;
  return connect(op, connectAll(op, parts.slice(0, half)), connectAll(op, parts.slice(half)));
}

export const all = (parts) => connectAll("and", parts);
export const any = (parts) => connectAll("or", parts);

/** The operands of a nest of `and`s or of `or`s. */
export function operandsOf(op, formula) {
  const found = new Set([formula]);
  for (const node of found) if (node.op === op) node.args.forEach((arg) => found.add(arg));
  return [...found].filter((node) => node.op !== op);
}

/** Its `args` are the body and then the variables. What does not depend on them is moved out. */
function quantify(op, body, ...variables) {
  if (body.op === op) return quantify(op, body.args[0], ...variables, ...body.args.slice(1));
  const used = variables.filter((variable) => body.free.includes(variable));
  if (used.length === 0) return body;
  const connective = op === "forall" ? "or" : "and";
  const parts = operandsOf(connective, body);
  const inside = parts.filter(({ free }) => free.some((variable) => used.includes(variable)));
  const outside = parts.filter((part) => !inside.includes(part));
  const inner = inside.find((part) => part.op === op);
  const merged = inner && inside.map((part) => (part === inner ? inner.args[0] : part));
  const core = inner
    ? quantify(op, connectAll(connective, merged), ...used, ...inner.args.slice(1))
    : make(op, [connectAll(connective, inside), ...used]);
  return connectAll(connective, [...outside, core]);
}

/** By the names that execute.tw and the translation use. */
export const OPERATIONS = {
  ...{ "+": plus, "-": minus, "*": times, "/": quotient, "%": remainder, "<<": shiftLeft, ">>": shiftRight },
  ...Object.fromEntries(Object.keys(BITWISE).map((op) => [op, (a, b) => bitwise(op, a, b)])),
  ...{ "<=": atMost, "==": equal, if: choose, entry, and, or, not },
  wrap: (a, min, max) => wrap(a, min.data, max.data),
  forall: (...args) => quantify("forall", ...args),
  exists: (...args) => quantify("exists", ...args),
  itself: (...args) => make("itself", args),
  recursion: (body, ...rest) => call({ body, parameters: rest.slice(0, rest.length / 2) }, rest.slice(rest.length / 2)),
  perhaps: () => PERHAPS,
  bound: (name) => make("bound", [], name),
  unknown: (serial, min, max) => unknown(serial.data, min.data, max.data),
  cell: (name, era, min, max, ...args) => cell(`${name} ${era.data}`, min.data, max.data, args),
};

const REMAKERS = { times, quotient, remainder, atMostZero, isZero };

function remake(node, args) {
  if (node.op === "sum")
    return sum(
      node.data[0],
      args.map((arg, i) => [node.data[i + 1], arg]),
    );
  if (isCall(node)) return call(node.definition, args);
  if (node.op === "cell") return cell(node.data, node.min, node.max, args);
  if (node.op === "wrap") return wrap(args[0], node.min, node.max);
  return (REMAKERS[node.op] ?? OPERATIONS[node.op])(...args);
}

/** A function that rebuilds formulas. `replace` is given each node and that function, and may give the node's result. */
export function rewriter(replace) {
  const done = new Map();
  return function rewrite(node) {
    if (!done.has(node))
      done.set(node, replace(node, rewrite) ?? (node.args.length > 0 ? remake(node, node.args.map(rewrite)) : node));
    return done.get(node);
  };
}

/** The formulas and all their parts. */
export function partsOf(formulas) {
  const found = new Set(formulas);
  for (const node of found) node.args.forEach((arg) => found.add(arg));
  return [...found];
}

/** For a `wrap`, the two conditions under which it changes nothing. */
export const fitsOf = ({ args: [a], min, max }) => [atMost(constant(min), a), atMost(a, constant(max))];

/** An equivalent formula, in which each conjunct has been taken as true inside the others. It has no quantifiers. */
export function propagated(formula) {
  for (;;) {
    const conjuncts = operandsOf("and", formula);
    const truths = new Map(
      conjuncts.flatMap((one) => [
        [one, TRUE],
        [not(one), FALSE],
      ]),
    );
    if (truths.size < 2 * conjuncts.length) return FALSE;
    const isIdle = (node) => node.op === "wrap" && fitsOf(node).every((one) => (truths.get(one) ?? one) === TRUE);
    const simplify = rewriter((node, again) => (isIdle(node) ? again(node.args[0]) : truths.get(node)));
    const inside = (node) =>
      node.op === "not"
        ? not(inside(node.args[0]))
        : node.args.length > 0
          ? remake(node, node.args.map(simplify))
          : node;
    const simpler = conjuncts.map(inside);
    if (simpler.every((one, i) => one === conjuncts[i])) return formula;
    formula = all(simpler);
  }
}
