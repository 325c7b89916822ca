// Judges one step. It is right only by a proof, and wrong only by values at which both lines were worked out.
import { term } from "termwright";
import { isProved, prove, valuesToTry } from "./algebra.js";
import { comesTo, valueAt } from "./exact.js";
import { CONSTANTS, isComparison, itemsOf, lettersIn, partsOf, solutionIn } from "./terms.js";

const LOSES = "it loses a solution";
const GAINS = "it gains a solution";
const UNDECIDED = "neither a proof nor values against it were found";

const notZero = (divisor) => term`${divisor} != 0`;
const isWithin = (some, all) => some.every((item) => all.includes(item));

/** The values in `x = 2 or x = 3`. */
const answersIn = ({ formula }) =>
  itemsOf("or", formula).flatMap((item) => (solutionIn(item) && valueAt(solutionIn(item)[1])) ?? []);

function sentence(values, rest) {
  const each = Array.from(values, ([letter, value]) => `${letter} = ${value}`);
  return each.length > 0 ? `For ${each.join(", ")}, ${rest}.` : `${rest.replace(/^line/, "Line")}.`;
}

/** What a stage comes to, as part of a sentence; undefined if some side has no exact value. */
function outcome({ name, formula, divisors, isStatement }, values) {
  if (divisors.some((divisor) => comesTo("0", divisor, values))) return `${name} divides by zero`;
  const value = valueAt(formula, values);
  if (value === undefined) return undefined;
  if (!isStatement) return `${name} comes to ${value}`;
  const sides = partsOf(formula)
    .filter(isComparison)
    .map((part) => part.args.map((side) => valueAt(side, values)).join(` ${part.name} `));
  return `${name} ${value.name === "true" ? "holds" : "fails"}${sides.length > 0 ? ` (${sides.join("; ")})` : ""}`;
}

/** Tries to prove a claim about two stages. Gives `{ proved }`, `{ evidence }` against it, or neither. */
function examine(claim, hypotheses, before, line, counts = () => true) {
  const { status, counterexample } = prove(hypotheses, claim);
  if (status === "proved") return { proved: true };
  const letters = lettersIn(before.formula, line.formula, ...hypotheses);
  if (letters.some((letter) => CONSTANTS.includes(letter))) return {};
  // With a root, the other solution is often the negative of the pupil's.
  const answers = [before, line].flatMap(answersIn).flatMap((value) => [value, valueAt(term`-${value}`)]);
  for (const values of valuesToTry(letters, answers, counterexample)) {
    if (!comesTo("false", claim, values) || !hypotheses.every((fact) => comesTo("true", fact, values))) continue;
    const [first, second] = [outcome(before, values), outcome(line, values)];
    if (first && second && counts(values)) return { evidence: sentence(values, `${first}, but ${second}`) };
  }
  return {};
}

/** What must hold for a line to follow from the one before: each claim, what it may assume, and what it means if it fails. */
function duties(before, line, earlier) {
  const [a, b] = [before.formula, line.formula];
  const all = [...earlier, ...line.divisors].map(notZero);
  if (!line.isStatement) return [[term`${a} = ${b}`, all, "it changes the value"]];
  // With one unknown, to divide by it is to lose a solution. With more, as from ax = b to x = b/a, it is a proviso.
  const divisors = lettersIn(a, b).length === 1 ? line.divisors : [];
  // To square away a root is sound, so long as the answer is tried in the first line.
  const mayGain = !isWithin(before.partial, line.partial);
  return [
    ...divisors.map((divisor, i) => [
      term`${a} => ${notZero(divisor)}`,
      [...earlier, ...divisors.slice(0, i)].map(notZero),
      LOSES,
    ]),
    [term`${a} => ${b}`, all, LOSES],
    ...(mayGain ? [] : [[term`${b} => ${a}`, all, GAINS]]),
  ];
}

/**
 * `earlier` has the divisors of the lines so far, and `first` is the first stage. Gives `{ wrong, evidence }`, `{ doubt }`, or
 * `{}` for a right step.
 */
export function judgeStep(before, line, earlier, first) {
  if (before.isStatement !== line.isStatement) return { doubt: "it goes between an equation and an expression" };
  let doubt;
  for (const [claim, hypotheses, wrong] of duties(before, line, earlier)) {
    // A value that squaring brought in may be dropped.
    const counts = (values) => wrong !== LOSES || !comesTo("false", first.formula, values);
    const { proved, evidence } = examine(claim, hypotheses, before, line, counts);
    if (proved) continue;
    // It may put u for x², or a number for a letter.
    if (line.isStatement && !isWithin(line.letters, before.letters)) return { doubt: "it brings in a new letter" };
    if (line.isStatement && line.letters.length > 0 && !isWithin(before.letters, line.letters))
      return { doubt: "it leaves out a letter" };
    if (evidence) return { wrong, evidence };
    doubt = UNDECIDED;
  }
  // A proof takes √x for a number whatever x is, so it would miss that x + √x = -1 + √x has no solution.
  if (!(isWithin(before.partial, line.partial) && isWithin(line.partial, before.partial)))
    doubt ??= `it is right only where ${[...new Set([...before.partial, ...line.partial])].join(" and ")} can be worked out`;
  return { doubt };
}

/** A line of work on simultaneous equations need only follow from them. */
export function judgeConsequence(system, line, earlier) {
  if (!line.isStatement) return { doubt: "it goes between an equation and an expression" };
  if (!isWithin(line.letters, system.letters)) return { doubt: "it brings in a new letter" };
  const hypotheses = [...earlier, ...line.divisors].map(notZero);
  const { proved, evidence } = examine(term`${system.formula} => ${line.formula}`, hypotheses, system, line);
  if (evidence) return { wrong: "it does not follow from the given equations", evidence };
  return proved && isWithin(line.partial, system.partial) ? {} : { doubt: UNDECIDED };
}

/** One case of several may lose solutions, but must gain none. */
export function judgeCase(before, line, earlier) {
  const hypotheses = [...earlier, ...line.divisors].map(notZero);
  const { proved, evidence } = examine(term`${line.formula} => ${before.formula}`, hypotheses, before, line);
  if (evidence) return { wrong: GAINS, evidence };
  return proved && line.partial.length === 0 ? {} : { doubt: UNDECIDED };
}

/** A line of numbers alone, which tries the answer. */
export function judgeTrial(line) {
  if (comesTo("true", line.formula)) return {};
  const evidence = outcome(line, new Map());
  return evidence ? { wrong: "it is false", evidence: sentence(new Map(), evidence) } : { doubt: UNDECIDED };
}

/** From "0 is not zero", anything could be proved. And a line's `x ≠ 3` must come from a divisor. */
export function judgeDivisors(line, earlier) {
  const known = earlier.map(notZero);
  for (const divisor of line.divisors) {
    if (isProved(known, term`${divisor} = 0`)) return { wrong: `it divides by ${divisor}, which is zero` };
    known.push(notZero(divisor));
  }
  const stray = line.provisos.find((proviso) => !isProved(known, proviso));
  return stray ? { doubt: `no divisor calls for ${stray}` } : {};
}

/** The steps are right where no divisor is zero, and squaring gains solutions, so the answer must be tried in the lines before. */
export function judgeAnswer(answer, stages) {
  for (const value of answer.letters.length === 1 ? answersIn(answer) : []) {
    const values = new Map([[answer.letters[0], value]]);
    const broken =
      stages.find(({ divisors }) => divisors.some((divisor) => comesTo("0", divisor, values))) ??
      (stages[0].partial.length > 0 && comesTo("false", stages[0].formula, values) ? stages[0] : undefined);
    if (broken)
      return { wrong: "it keeps a value that is no solution", evidence: sentence(values, outcome(broken, values)) };
  }
  return {};
}
