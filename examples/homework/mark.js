// Goes through a pupil's lines, as far as the first that is wrong or cannot be read.
import { valueAt } from "./exact.js";
import { readLines } from "./line.js";
import { judgeAnswer, judgeCase, judgeConsequence, judgeDivisors, judgeStep, judgeTrial } from "./step.js";
import { isEquation, itemsOf, joined, solutionIn } from "./terms.js";
import { layOut, stageOf } from "./work.js";

const isRight = ({ wrong, doubt }) => !wrong && !doubt;
const isAnswer = ({ formula }) => itemsOf("or", formula).every(solutionIn);

function together(stages, connective, name) {
  const formulas = stages.map(({ formula }) => formula);
  return stageOf(joined(connective, formulas), { ...stages.at(-1), name });
}

/** The cases of `(x - 2)(x - 3) = 0` may stand on lines of their own. Gives a verdict on each, if that is what `rest` is. */
function asCases(before, rest, divisors, first) {
  const isCase = ({ formula, letters }) => letters.length === 1 && itemsOf("or", formula).every(isEquation);
  if (rest.length < 2 || !rest.every(isCase) || isAnswer(before)) return undefined;
  const each = rest.map((stage) => [stage, judgeCase(before, stage, divisors)]);
  const sound = each.filter(([, verdict]) => isRight(verdict)).map(([stage]) => stage);
  if (sound[0] !== rest[0]) return undefined;
  const hasSlip = rest.every(isAnswer) && each.some(([, { wrong }]) => wrong);
  return hasSlip || isRight(judgeStep(before, together(sound, "or", "the answer"), divisors, first)) ? each : undefined;
}

/** Gives each stage with a verdict on it, and adds to `divisors` as it goes. */
function* verdicts(stages, given, divisors) {
  const system = given > 0 && together(stages.slice(0, given), "and", "the system");
  let before;
  for (const [i, stage] of stages.entries()) {
    yield [stage, judgeDivisors(stage, divisors)];
    if (before && isAnswer(before) && stage.isStatement && stage.letters.length === 0 && stage.formula.args.length) {
      yield [stage, judgeTrial(stage)];
      continue;
    }
    if (system && i >= given) {
      yield [stage, judgeConsequence(system, stage, divisors)];
    } else if (!system && before && !stage.isFresh) {
      const verdict = judgeStep(before, stage, divisors, stages[0]);
      const cases = verdict.wrong && asCases(before, stages.slice(i), divisors, stages[0]);
      if (cases) return yield* [...cases, ...cases.map(([one]) => [one, judgeAnswer(one, stages)])];
      yield [stage, verdict];
    }
    before = stage;
    divisors.push(...stage.divisors);
  }
  if (before) yield [before, judgeAnswer(before, stages)];
}

/** Gives the sentences to show. */
export function mark(texts) {
  const { lines, unreadable } = readLines(texts);
  const { stages, given } = layOut(lines);
  const doubts = new Map();
  const divisors = [];

  function end(...verdict) {
    const numbers = stages.slice(0, given).map(({ number }) => number);
    const unknown = new Set(divisors.filter((divisor) => !valueAt(divisor) && divisor.name !== "pi").map(String));
    return [
      given > 1 && `Lines ${numbers.join(" and ")} are taken as the given equations.`,
      ...Array.from(doubts, ([number, doubt]) => `Cannot tell whether line ${number} is right: ${doubt}.`),
      unknown.size > 0 && `These must not be zero: ${[...unknown].join(", ")}.`,
      ...verdict,
    ].filter(Boolean);
  }

  for (const [{ number }, { wrong, evidence, doubt }] of verdicts(stages, given, divisors)) {
    if (doubt) doubts.set(number, doubt);
    if (!wrong) continue;
    doubts.delete(number);
    return end(`Line ${number} is wrong: ${wrong}.`, evidence);
  }
  if (unreadable) return end(unreadable);
  if (stages.length < 2) return ["There is no step to check: give two lines or more."];
  return end(doubts.size === 0 ? "Every step is right." : "No line was found to be wrong.");
}
