// Reads a pupil's lines as formulas.
import { apply, parse, ParseError, term } from "termwright";
import { isConnective, isEquation, isLetter, isStatement } from "./terms.js";
import { itemsOf, joined, lettersIn, partsOf, solutionIn, withEachArgument } from "./terms.js";
import { listed, stepsIn, untangle } from "./typing.js";

const LONGEST_LINE = 1000;

class Unreadable extends Error {}

const renamed = (part, rename) =>
  isLetter(part) ? apply(rename(part.name)) : withEachArgument(part, (arg) => renamed(arg, rename));

/** A phone makes `X` of `x`, and the solutions for `x` are called `x₁` and `x₂`. */
function withKnownLetters(formula, known) {
  const own = lettersIn(formula);
  const isMeant = (name) => (letter) =>
    !own.includes(letter) && letter.toLowerCase() === name.replace(/_[12]$/, "").toLowerCase();
  return renamed(formula, (name) => (known.includes(name) ? name : (known.find(isMeant(name)) ?? name)));
}

/** `x = 2, 3`, `x = 2 or 3` and `x = 2 and x = 3` all list solutions. Equations in several letters hold together. */
function joinItems(items, connective) {
  const [first, ...rest] = items;
  const letter = isEquation(first) && isLetter(first.args[0]) ? first.args[0] : undefined;
  const whole = [first, ...rest.map((item) => (letter && !isStatement(item) ? term`${letter} = ${item}` : item))];
  const options = whole.flatMap((item) => itemsOf("or", item));
  const isInOneLetter = lettersIn(...whole).length === 1;
  if (connective === "and") return joined(isInOneLetter && whole.every(solutionIn) ? "or" : "and", whole);
  if (connective === "or" || (isInOneLetter && options.every(isEquation))) return joined("or", whole);
  if (isInOneLetter && whole.length > 1) throw new Unreadable('write "and" or "or" for the comma');
  return joined("and", whole);
}

/** `x = ±2` is `x = +2 or x = -2`. */
function readPiece(text, known) {
  if (text.split("±").length > 2) throw new Unreadable("it has more than one ±, so write out the cases");
  if (/=.*\+[-−]/.test(text)) throw new Unreadable("+- is ambiguous: write ± or + (-…)");
  const readings = (text.includes("±") ? ["+", "-"] : [""]).map((sign) => {
    const formula = withKnownLetters(parse(text.replace("±", sign), { notation: "school" }), known);
    // The parser makes an "and" of a chain too, and `x = 4/2 = 2` lists nothing.
    const isList = formula.name === "or" || (formula.name === "and" && /\band\b|∧/i.test(text));
    return isList ? joinItems(itemsOf(formula.name, formula), formula.name) : formula;
  });
  return joined("or", readings);
}

/** The members of `a = b = c`, or an expression alone; undefined for any other formula. */
function sidesOf(formula, text) {
  if (!isStatement(formula)) return [formula];
  const links = itemsOf("and", formula);
  if (!links.every(isEquation) || /\band\b|∧/i.test(text)) return undefined;
  return [links[0].args[0], ...links.map(({ args }) => args[1])];
}

function read(text, known) {
  if (text.includes("≈")) throw new Unreadable("rounded values are not checked, so write the exact one");
  const pieces = listed(text).map((piece) => readPiece(piece, known));
  const isProviso = (piece, index) => index > 0 && piece.name === "!=";
  const items = pieces.filter((piece, index) => !isProviso(piece, index));
  const formula = items.length > 1 ? joinItems(items) : items[0];
  if (partsOf(formula).some((part) => part.args.some((arg) => isStatement(arg) !== isConnective(part))))
    throw new Unreadable("it mixes equations with expressions");
  return { formula, sides: items.length > 1 ? undefined : sidesOf(formula, text), provisos: pieces.filter(isProviso) };
}

/** Gives undefined where there is no algebra, and `{ unreadable }`, with the end of a sentence, where it cannot be used. */
function readStep(typed, known) {
  const { text, keepsColumns, ...layout } = untangle(typed);
  if (text.trim() === "") return undefined;
  try {
    return { text, ...layout, ...read(text, known) };
  } catch (error) {
    if (error instanceof Unreadable) return { unreadable: `: ${error.message}` };
    if (!(error instanceof ParseError)) throw error;
    return { unreadable: `${keepsColumns ? ` at column ${error.column}` : ""}: ${error.reason}` };
  }
}

/** Reads as far as it can, and says in `unreadable` why it stopped. Lines with no algebra keep their numbers. */
export function readLines(texts) {
  const lines = [];
  const known = new Set();
  for (const [index, typed] of texts.entries()) {
    const number = index + 1;
    const stop = (reason) => ({ lines, unreadable: `Line ${number} cannot be read${reason}.` });
    if (typed.length > LONGEST_LINE) return stop(`: it has more than ${LONGEST_LINE} characters`);
    const steps = stepsIn(typed);
    for (const step of steps) {
      const line = readStep(step, [...known]);
      if (line === undefined) continue;
      if (line.unreadable) return stop(line.unreadable);
      lines.push({ ...line, number, name: steps.length > 1 ? line.text.trim() : `line ${number}` });
      for (const letter of lettersIn(line.formula)) known.add(letter);
    }
  }
  return { lines };
}
