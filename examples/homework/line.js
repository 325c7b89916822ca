// Reads one of a pupil's lines, and finds out what it is made of.
import { apply, parse, ParseError, positions, subtermAt, term } from "termwright";

const COMPARISONS = ["=", "!=", "<", "<=", ">", ">="];
const CONNECTIVES = ["and", "or", "not", "=>"];
const TOTAL = ["+", "-", "*", "/", "abs", "sin", "cos", "exp", "cbrt", ...COMPARISONS, ...CONNECTIVES];
/** What ties a line to the one before. */
const LEAD = /^\s*(?:<=>|=>|[=⇒⇔⟹⟺∴])/;
const LONGEST_LINE = 1000;

export const isComparison = ({ name, args }) => COMPARISONS.includes(name) && args.length === 2;
const isConnective = ({ name, args }) => CONNECTIVES.includes(name) && args.length > 0;
const isWhole = (part) => part.kind === "number" && part.denominator === 1n;

/** The outermost come first. */
export const partsOf = (root) => Array.from(positions(root), (position) => subtermAt(root, position));

/** `x⁻²` as `1/x²`, so that every divisor stands after a `/`. */
function withoutNegativePowers(part) {
  if (part.args.length === 0) return part;
  const args = part.args.map(withoutNegativePowers);
  if (part.name !== "^" || !isWhole(args[1]) || args[1].numerator >= 0n) return apply(part.name, args);
  return args[1].numerator === -1n ? term`1 / ${args[0]}` : term`1 / ${args[0]}^${-args[1].numerator}`;
}

/** `x = ±2` is `x = +2 or x = -2`. */
function readSigns(text) {
  const read = (sign) => parse(text.replaceAll("±", sign), { notation: "school" });
  return text.includes("±") ? apply("or", [read("+"), read("-")]) : read();
}

/** What is known of a line whose text is sound. */
function describe(formula) {
  const parts = partsOf(formula);
  const mayLackValue = ({ name, args }) =>
    args.length > 0 && !TOTAL.includes(name) && !(name === "^" && isWhole(args[1]));
  return {
    formula,
    isStatement: isComparison(formula) || isConnective(formula),
    letters: new Set(parts.filter(({ kind, args }) => kind === "application" && !args.length).map(({ name }) => name)),
    // Inner ones first, since an outer one has a value only where they are not zero.
    divisors: parts.flatMap(({ name, args }) => (name === "/" && args.length === 2 ? [args[1]] : [])).reverse(),
    /** Roots, logarithms and the like, of something unknown. */
    partial: parts.filter((part) => mayLackValue(part) && !isRootOfNumber(part)).map(String),
    roots: parts.filter(isRootOfNumber),
  };
}

function isRootOfNumber({ name, args }) {
  return name === "sqrt" && args.length === 1 && args[0].kind === "number" && args[0].numerator >= 0n;
}

function faultIn(formula) {
  const isStatement = (part) => isComparison(part) || isConnective(part);
  for (const part of partsOf(formula)) {
    if (part.args.some((arg) => isStatement(arg) !== isConnective(part))) return "it mixes equations with expressions";
    const [first, second] = part.name === "and" ? part.args : [];
    if (first?.name === "=" && second.name === "=" && listsSolutions(first, second))
      return 'a letter has one value at a time, so join solutions with "or"';
  }
  return undefined;
}

function listsSolutions({ args: [letter] }, { args: [other] }) {
  return letter.kind === "application" && letter.args.length === 0 && String(letter) === String(other);
}

/** Gives `{ unreadable }`, with the end of a sentence, for a line that cannot be used. */
export function readLine(text) {
  if (text.length > LONGEST_LINE) return { unreadable: `: it has more than ${LONGEST_LINE} characters` };
  try {
    // Spaces keep the columns as they were typed.
    const bare = text.replace(LEAD, (lead) => " ".repeat(lead.length)).replace(/[.;]\s*$/, "");
    const formula = withoutNegativePowers(readSigns(bare));
    const fault = bare.split("±").length > 2 ? "it has more than one ±, so write out the cases" : faultIn(formula);
    return fault ? { unreadable: `: ${fault}` } : describe(formula);
  } catch (error) {
    if (error instanceof ParseError) return { unreadable: ` at column ${error.column}: ${error.reason}` };
    throw error;
  }
}
