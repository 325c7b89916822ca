// Checks the types of expressions, and builds the terms that execute.tw evaluates.
// A scope has `variables` (name to type) and `definitions`; a specification's has also `before`, the first memory.
import { term, word } from "termwright";
import { SourceError } from "./parser.js";

const BOOL = { name: "a condition" };
const INT = { name: "int32_t", width: 32, signed: true };
const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="];
const COUNTS = ["ctz", "clz", "popcount"];

const signOf = (type) => (type.signed ? term`signed` : term`unsigned`);
const isNegated = (node) => node.kind === "unary" && node.operator === "-";

/** Whether it is made of numbers alone, and so takes its type from its place. */
function isUntyped(node) {
  if (node.kind === "binary") return isUntyped(node.left) && isUntyped(node.right);
  return node.kind === "number" || (node.kind === "unary" && isUntyped(node.operand));
}

export function literal(node, type) {
  const digits = isNegated(node) ? node.operand : node;
  if (digits.kind !== "number") throw new SourceError(node.at, "expected a number");
  const value = isNegated(node) ? -digits.value : digits.value;
  if ((type.signed ? BigInt.asIntN : BigInt.asUintN)(type.width, value) !== value)
    throw new SourceError(node.at, `${value} does not fit ${type.name}`);
  return word(BigInt.asUintN(type.width, value), type.width);
}

export function requireType(at, found, wanted) {
  if (found.name !== wanted.name) throw new SourceError(at, `expected ${wanted.name}, not ${found.name}`);
}

export function definitionOf({ at, name }, kind, scope) {
  const definition = scope.definitions.get(name);
  if (definition?.kind !== kind || scope.variables.has(name))
    throw new SourceError(at, `${name} is not a known ${kind}`);
  return definition;
}

export function typed(node, type, scope) {
  const found = expression(node, scope, type);
  requireType(node.at, found.type, type);
  return found.code;
}

export function condition(node, scope) {
  const { type, code } = expression(node, scope);
  if (type === BOOL) return code;
  if (!type.width) throw new SourceError(node.at, `expected a condition, not ${type.name}`);
  return term`binary("!=", unsigned, ${code}, constant(${word(0n, type.width)}))`;
}

export function pointer(node, scope) {
  const { type, code } = expression(node, scope);
  if (!type.target) throw new SourceError(node.at, `expected a pointer, not ${type.name}`);
  return { target: type.target, code };
}

function integer(node, scope, place) {
  const found = expression(node, scope, place);
  if (!found.type.width) throw new SourceError(node.at, `expected an integer, not ${found.type.name}`);
  return found;
}

const constant = (node, type) => ({ type, code: term`constant(${literal(node, type)})` });

const TRANSLATIONS = {
  number: (node, _scope, place) => constant(node, place),
  variable({ at, name }, scope) {
    if (!scope.variables.has(name)) throw new SourceError(at, `${name} is not a known variable`);
    return { type: scope.variables.get(name), code: term`local(${name})` };
  },
  load({ operand }, scope) {
    const { target, code } = pointer(operand, scope);
    return { type: target, code: term`load(${target.width}, ${code})` };
  },
  entry(node, scope) {
    const { type, code } = definitionOf(node, "table", scope);
    // At 64 bits a negative index is past the end of any table.
    const index = TRANSLATIONS.cast({ type: { width: 64 }, operand: node.index }, scope);
    return { type, code: term`entry(${code}, ${index.code})` };
  },
  cast({ type, operand }, scope) {
    const { type: from, code } = integer(operand, scope, operand.kind === "number" ? type : INT);
    if (from.width < type.width) return { type, code: term`widen(${signOf(from)}, ${code}, ${type.width})` };
    return { type, code: from.width > type.width ? term`narrow(${code}, ${type.width - 1})` : code };
  },
  unary(node, scope, place) {
    const { operator, operand } = node;
    if (operator === "!") return { type: BOOL, code: term`unary("!", ${condition(operand, scope)})` };
    if (isNegated(node) && operand.kind === "number") return constant(node, place);
    const { type, code } = integer(operand, scope, place);
    return { type, code: term`unary(${operator}, ${code})` };
  },
  binary({ at, operator, left, right }, scope, place) {
    const build = (type, a, b) => term`binary(${operator}, ${signOf(type)}, ${a}, ${b})`;
    if (operator === "&&" || operator === "||")
      return { type: BOOL, code: build(BOOL, condition(left, scope), condition(right, scope)) };
    const compares = COMPARISONS.includes(operator);
    const isEquality = operator === "==" || operator === "!=";
    const [first, second] = isUntyped(left) ? [right, left] : [left, right];
    const { type, code } = (isEquality ? expression : integer)(first, scope, compares ? INT : place);
    const other = expression(second, scope, type);
    requireType(at, other.type, type);
    const [a, b] = first === left ? [code, other.code] : [other.code, code];
    return { type: compares ? BOOL : type, code: build(type, a, b) };
  },
  call({ at, name, args }, scope) {
    if (!scope.before) throw new SourceError(at, "a call must be a whole statement, right side or returned value");
    if (args.length !== 1 || (name !== "old" && !COUNTS.includes(name)))
      throw new SourceError(at, `a specification may call only old, ${COUNTS.join(", ")}, each with one argument`);
    const { type, code } = (name === "old" ? expression : integer)(args[0], scope);
    return { type, code: name === "old" ? term`old(${code}, ${scope.before})` : term`unary(${name}, ${code})` };
  },
};

/** Its `type` and its `code`. A number takes the type of its `place`. */
export function expression(node, scope, place) {
  return TRANSLATIONS[node.kind](node, scope, place?.width ? place : INT);
}
