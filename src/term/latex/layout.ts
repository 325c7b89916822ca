// How one node is laid out in LaTeX: its own text, and the places of its arguments.
import { NAMED_FUNCTIONS } from "../familiar-names.js";
import { isApplied } from "../functions.js";
import { INFIX, leftLevel, PREFIX, rightLevel, SPLICE, UNARY_LEVEL, type Operator } from "../notation.js";
import { shownName, unusedName } from "../print.js";
import { binderOf, bodyAt, isLambda, writtenSortOf } from "../quantifiers.js";
import { apply, isApplication, type Application, type Term } from "../term.js";
import { asLetter, latexOfName } from "./names.js";

/** A term in its place. */
export interface Slot {
  readonly term: Term;
  /** The loosest level that may stand here with no brackets. */
  readonly level: number;
  /** Whether it comes straight after an arithmetic sign, so that a minus of its own needs brackets. */
  readonly afterSign: boolean;
}
export type Piece = Slot | string;

const SUM = INFIX.get("+")!.level;
const CONS = INFIX.get("::")!;
/** Also of fractions, roots and factorials: each is one factor, but none can take an exponent as it stands. */
const POWER = INFIX.get("^")!.level;
const ATOM = POWER + 1;
/** Readers differ on a + b mod c, so a remainder has brackets in all arithmetic. */
const REMAINDER = SUM - 1;

const SIGNS: Readonly<Record<string, string | undefined>> = {
  "=>": "\\Rightarrow",
  or: "\\lor",
  and: "\\land",
  "!=": "\\ne",
  "<=": "\\le",
  ">=": "\\ge",
  "++": "\\mathbin{+\\!\\!+}",
  "|": "\\mathbin{|}",
  xor: "\\oplus",
  "&": "\\mathbin{\\&}",
  "<<": "\\ll",
  ">>": "\\gg",
  "%": "\\bmod",
};
/** Functions of one argument that are written around it. */
const ENCLOSURES = new Map([
  ["abs", ["\\left|", "\\right|"]],
  ["floor", ["\\left\\lfloor ", "\\right\\rfloor"]],
  ["ceil", ["\\left\\lceil ", "\\right\\rceil"]],
  ["sqrt", ["\\sqrt{", "}"]],
  ["cbrt", ["\\sqrt[3]{", "}"]],
]);

export const slot = (term: Term, level = 0, afterSign = false): Slot => ({ term, level, afterSign });

const isRoot = (term: Term): boolean => isApplication(term, "sqrt", 1) || isApplication(term, "cbrt", 1);
const isCell = (term: Term): boolean => isApplication(term, "::", 2);
const isSplice = (term: Term): boolean => isApplication(term, SPLICE, 2);
const isNegative = (term: Term): boolean =>
  term.kind === "number" ? term.numerator < 0n : isApplication(term, "-", 1);

function isNamedFunction(term: Term): boolean {
  if (term.kind !== "application") return false;
  return isApplication(term, "log", 2) || (term.args.length === 1 && NAMED_FUNCTIONS.includes(term.name));
}

function operatorOf({ name, args }: Application): Operator | undefined {
  return args.length === 2 ? INFIX.get(name) : args.length === 1 ? PREFIX.get(name) : undefined;
}

/** Whether a list is written in square brackets. */
function isClosed(list: Term): boolean {
  let tail = list;
  while (isCell(tail)) tail = tail.args[1];
  return isSplice(tail) || isApplication(tail, "[]", 0);
}

function levelOf(term: Term): number {
  if (term.kind === "number") return term.numerator < 0n ? UNARY_LEVEL : term.denominator === 1n ? ATOM : POWER;
  if (binderOf(term)) return 0;
  if (term.kind !== "application" || (isCell(term) && isClosed(term))) return ATOM;
  if (isApplication(term, "%", 2)) return REMAINDER;
  if (isApplication(term, "/", 2) || isApplication(term, "factorial", 1) || isRoot(term)) return POWER;
  // The exponent of sin(x + 1)² could be the bracket's.
  return isNamedFunction(term) ? POWER : (operatorOf(term)?.level ?? ATOM);
}

export function needsBrackets({ term, level, afterSign }: Slot): boolean {
  return (afterSign && isNegative(term)) || (level > 0 && levelOf(term) < level);
}

/** What a factor looks like to its neighbour. */
type Shape = "number" | "letter" | "function" | "bracket" | "other";

function shapeOf(factor: Term): Shape {
  if (factor.kind === "number") return "number";
  if (factor.kind !== "application" || operatorOf(factor)?.grouping === "prefix") return "other";
  if (isNamedFunction(factor) || isRoot(factor)) return "function";
  if (isApplication(factor, "/", 2)) return "number";
  if (levelOf(factor) < POWER) return "bracket";
  if (asLetter(factor.name) === undefined) return "other";
  return factor.args.length === 0 ? "letter" : "function";
}

const baseOf = (factor: Term): Term => (isApplication(factor, "^", 2) ? factor.args[0] : factor);

/** Factors stand side by side only where that cannot be taken for one number, one name or a call. */
function needsDot(left: Term, right: Term): boolean {
  const last = isApplication(left, "*", 2) ? left.args[1] : isApplication(left, "-", 1) ? left.args[0] : left;
  const [before, after] = [shapeOf(baseOf(last)), shapeOf(baseOf(right))];
  if (before === "other" || after === "number") return true;
  if (after === "other") return before !== "number" || !isApplication(baseOf(right), "abs", 1);
  return after === "bracket" && (before === "letter" || before === "function");
}

function* call(term: Application, power?: Term): Generator<Piece> {
  const { name, args } = term;
  const hasBase = name === "log" && args.length === 2;
  yield latexOfName(shownName(term), true);
  if (hasBase) yield* ["_{", slot(args[1]), "}"];
  if (power) yield* ["^{", slot(power), "}"];
  for (let i = 0; i < (hasBase ? 1 : args.length); i++) yield* [i === 0 ? "\\left(" : ", ", slot(args[i])];
  yield "\\right)";
}

function* closedList(list: Term): Generator<Piece> {
  let tail = list;
  for (; isCell(tail) || isSplice(tail); tail = tail.args[1])
    yield* [(tail === list ? "\\left[" : ", ") + (isSplice(tail) ? "\\ldots " : ""), slot(tail.args[0])];
  if (!isApplication(tail, "[]", 0)) yield* [", \\ldots ", slot(tail)];
  yield "\\right]";
}

function* openList(list: Term): Generator<Piece> {
  let tail = list;
  for (; isCell(tail); tail = tail.args[1]) yield* [slot(tail.args[0], leftLevel(CONS)), " \\mathbin{::} "];
  yield slot(tail, rightLevel(CONS));
}

function power([base, exponent]: readonly Term[]): Iterable<Piece> {
  const isWhole = exponent.kind === "number" && exponent.denominator === 1n && exponent.numerator > 0n;
  if (isWhole && isNamedFunction(base)) return call(base as Application, exponent);
  return [slot(base, ATOM), "^{", slot(exponent), "}"];
}

function prefix(name: string, operand: Term): Piece[] {
  // ¬a = b would be read as (¬a) = b.
  if (name === "not") return ["\\lnot ", slot(operand, isApplication(operand, "not", 1) ? 0 : UNARY_LEVEL)];
  return [name === "-" ? "-" : "{\\sim}", slot(operand, UNARY_LEVEL, true)];
}

function infix(op: Operator, [left, right]: readonly Term[], afterSign: boolean): Piece[] {
  const isSideBySide = op.name === "*" && !needsDot(left, right);
  const sign = isSideBySide ? " " : ` ${op.name === "*" ? "\\cdot" : (SIGNS[op.name] ?? op.name)} `;
  return [slot(left, leftLevel(op), afterSign), sign, slot(right, rightLevel(op), op.level >= SUM)];
}

function quantified(formula: Application): Piece[] {
  const template = binderOf(formula)!;
  const [bound, sort] = [apply(unusedName(template.bound, formula.args)), writtenSortOf(template)];
  const range = sort && template.kind !== "fn*" ? [" : ", slot(sort)] : [];
  return [
    `\\${isLambda(formula) ? "lambda" : template.kind} `,
    slot(bound),
    ...range,
    ".\\; ",
    slot(bodyAt(formula, bound)),
  ];
}

/** The pieces of a quantified formula, a lambda, or an application that has arguments. `afterSign` passes on to whatever it starts with. */
export function layOut(term: Application, afterSign: boolean): Iterable<Piece> {
  const { name, args } = term;
  if (binderOf(term)) return quantified(term);
  if (isApplied(term)) return [slot(args[0], ATOM), "\\left(", slot(args[1]), "\\right)"];
  if (isCell(term) || isSplice(term)) return isClosed(term) ? closedList(term) : openList(term);
  if (isApplication(term, "/", 2)) return ["\\frac{", slot(args[0]), "}{", slot(args[1]), "}"];
  if (isApplication(term, "^", 2)) return power(args);
  if (isApplication(term, "factorial", 1)) return [slot(args[0], ATOM), "!"];
  const enclosure = args.length === 1 ? ENCLOSURES.get(name) : undefined;
  if (enclosure) return [enclosure[0], slot(args[0]), enclosure[1]];
  const op = operatorOf(term);
  if (op === undefined) return call(term);
  return args.length === 1 ? prefix(name, args[0]) : infix(op, args, afterSign);
}
