// Judges one step. It is right only by a proof, and wrong only by values at which both lines were worked out.
import { term } from "termwright";
import { isProved, prove, valueAt, valuesToTry } from "./algebra.js";
import { isComparison, partsOf } from "./line.js";

/** Letters that may stand for one number, so that no other value counts against a line. */
const CONSTANTS = ["pi", "e", "i"];

export const notZero = (divisor) => term`${divisor} != 0`;

const lettersOf = (...lines) => [...new Set(lines.flatMap(({ letters }) => [...letters]))].sort();
const isWithin = (some, all) => [...some].every((item) => [...all].includes(item));

function where(values) {
  const each = Array.from(values, ([letter, value]) => `${letter} = ${value}`);
  return each.length > 0 ? `For ${each.join(", ")}, line` : "Line";
}

/** What a line comes to, as the end of a sentence; undefined if some side has no exact value. */
function outcome(line, values) {
  if (line.divisors.some((divisor) => valueAt(divisor, values) === "0")) return "divides by zero";
  const value = valueAt(line.formula, values);
  if (!line.isStatement) return value && `comes to ${value}`;
  const comparisons = partsOf(line.formula).filter(isComparison);
  const sides = comparisons.map(({ name, args }) => [valueAt(args[0], values), name, valueAt(args[1], values)]);
  if (sides.flat().includes(undefined)) return undefined;
  return `${value === "true" ? "holds" : "fails"} (${sides.map((side) => side.join(" ")).join("; ")})`;
}

/** Tries to prove a claim about two lines. Gives `{ proved }`, `{ evidence }` against it, or neither. */
function examine(claim, hypotheses, before, line) {
  const roots = [...before.roots, ...line.roots].map((root) => term`${root}^2 = ${root.args[0]} and ${root} >= 0`);
  const { status, counterexample } = prove([...roots, ...hypotheses], claim);
  if (status === "proved") return { proved: true };
  const letters = lettersOf(before, line);
  if (letters.some((letter) => CONSTANTS.includes(letter))) return {};
  for (const values of valuesToTry(letters, counterexample)) {
    if (valueAt(claim, values) !== "false" || hypotheses.some((fact) => valueAt(fact, values) !== "true")) continue;
    const [first, second] = [outcome(before, values), outcome(line, values)];
    if (first && second)
      return { evidence: `${where(values)} ${before.number} ${first}, but line ${line.number} ${second}.` };
  }
  return {};
}

/** What must hold for a line to follow from the one before: each claim, what it may assume, and what it means if it fails. */
function duties(before, line, earlier) {
  const [a, b] = [before.formula, line.formula];
  const all = [...earlier, ...line.divisors].map(notZero);
  if (!line.isStatement) return [[term`${a} = ${b}`, all, "its value differs from the line before"]];
  // With one unknown, to divide by it is to lose a solution. With more, as from ax = b to x = b/a, it is a proviso.
  const divisors = lettersOf(before, line).length === 1 ? line.divisors : [];
  return [
    ...divisors.map((divisor, i) => [
      term`${a} => ${notZero(divisor)}`,
      [...earlier, ...divisors.slice(0, i)].map(notZero),
      "it loses a solution",
    ]),
    [term`${a} => ${b}`, all, "it loses a solution"],
    // A line that drops a letter may be meant as part of the answer.
    [term`${b} => ${a}`, all, isWithin(before.letters, line.letters) ? "it gains a solution" : undefined],
  ];
}

/** `earlier` has the divisors of the lines so far. Gives `{ wrong, evidence }`, `{ doubt }`, or `{}` for a right step. */
export function judgeStep(before, line, earlier) {
  if (before.isStatement !== line.isStatement) return { doubt: "it goes between an equation and an expression" };
  let doubt;
  for (const [claim, hypotheses, wrong] of duties(before, line, earlier)) {
    const { proved, evidence } = examine(claim, hypotheses, before, line);
    if (proved) continue;
    // It may name the solutions x₁ and x₂, or put u for x².
    if (line.isStatement && !isWithin(line.letters, before.letters)) return { doubt: "it brings in a new letter" };
    if (evidence && wrong) return { wrong, evidence };
    doubt = evidence ? "it follows, but leaves out a letter" : "neither a proof nor values against it were found";
  }
  // A proof takes √x for a number whatever x is, so it would miss that x + √x = -1 + √x has no solution.
  if (!(isWithin(before.partial, line.partial) && isWithin(line.partial, before.partial)))
    doubt ??= `it is right only where ${[...new Set([...before.partial, ...line.partial])].join(" and ")} can be worked out`;
  return { doubt };
}

/** From "0 is not zero", anything could be proved. */
export function judgeDivisors(line, earlier) {
  const known = earlier.map(notZero);
  for (const divisor of line.divisors) {
    if (isProved(known, term`${divisor} = 0`)) return { wrong: `it divides by ${divisor}, which is zero` };
    known.push(notZero(divisor));
  }
  return undefined;
}

/** The steps are right where no divisor is zero, so the last line must drop the solutions at which one is. */
export function judgeAnswer(answer, lines) {
  const options = ({ name, args }) => (name === "or" ? args.flatMap(options) : [{ name, args }]);
  for (const { name, args } of answer.letters.size === 1 ? options(answer.formula) : []) {
    const [letter] = answer.letters;
    const other =
      name === "=" && args.some((side) => side.name === letter) && args.find((side) => side.name !== letter);
    const value = other && valueAt(other, new Map());
    if (!value) continue;
    const values = new Map([[letter, other]]);
    const broken = lines.find(({ divisors }) => divisors.some((divisor) => valueAt(divisor, values) === "0"));
    if (broken)
      return {
        wrong: "it keeps a value that is no solution",
        evidence: `For ${letter} = ${value}, line ${broken.number} divides by zero.`,
      };
  }
  return undefined;
}
