// Holds the product's verdicts on generated programs against the plain evaluator.
import { Endless, evaluate, keyOf, valueOfTerm } from "./evaluate.js";
import { Generator, goalText, number, programText, randomFrom } from "./generate.js";

const GOALS_PER_PROGRAM = 5;
const POINTS = 400;
/** Ways to give values to the calls that no case covers. */
const MODELS = 3;
const LIMITS = { maxSteps: 60_000, timeoutMs: Infinity };

const WHOLE = [0, 1, -1, 2, 3, 4, 5, 6, 9, 10, 11, -2, 20, 30, 59, 60, 61, 100, 199, 200, 201, -60, 400];
const NUMBERS = [...WHOLE.map((value) => number(value)), number(1, 2), number(-1, 2), number(3, 2), number(121, 2)];
const BYTES = [0, 1, 2, 3, 6, 7, 8, 14, 15, 16, 127, 128, 129, 199, 200, 201, 254, 255];

function sample(sort, random) {
  const { below, choose, chance } = random;
  if (sort === "num") return chance(40) ? NUMBERS[below(4)] : choose(NUMBERS);
  if (sort === "byte") return chance(70) ? choose(BYTES) : below(256);
  if (sort === "bool") return chance(50);
  return sort === "nat" ? { count: below(6) } : Array.from({ length: below(5) }, () => sample("num", random));
}

/** True or false; undefined where the evaluation does not end. */
function truthIn(model, { functions }, { formula }, values) {
  const uncovered = ({ name, result }, args) => {
    const seed = [...(name + keyOf(args))].reduce((hash, letter) => Math.imul(hash, 31) + letter.charCodeAt(0), model);
    return sample(result, randomFrom(seed));
  };
  try {
    return evaluate(functions, formula, values, uncovered);
  } catch (error) {
    if (error instanceof Endless) return undefined;
    throw error;
  }
}

/** What is wrong with a verdict, if anything. */
function faultOf(verdict, program, goal, rules) {
  if (verdict.status === "unknown") return verdict.reason.includes("checker refused") ? verdict.reason : undefined;
  const random = randomFrom(1);
  const pointWith = (known) =>
    new Map(
      goal.scope.map(([name, sort]) => [name, known?.has(name) ? valueOfTerm(known.get(name)) : sample(sort, random)]),
    );
  if (verdict.status === "proved" && !rules.check(goalText(goal), verdict.proof).ok) return "its proof is not accepted";
  const isFixed = goal.scope.length === 0 || verdict.counterexample;
  for (let i = 0; i < (isFixed ? MODELS : POINTS); i++) {
    const values = pointWith(verdict.counterexample);
    const truth = truthIn(i % MODELS, program, goal, values);
    if (truth === (verdict.status !== "proved")) return `${verdict.status}, but ${truth} at ${keyOf([...values])}`;
  }
  return undefined;
}

/** Tries the programs with these seeds. `onGoal` is told of each goal's text and verdict. */
export function tryPrograms(theory, seeds, onGoal) {
  const tally = { goals: 0, proved: 0, refuted: 0, unknown: 0, assuming: 0, wrong: [] };
  for (const seed of seeds) {
    const program = new Generator(seed);
    const source = programText(program);
    const rules = theory(source, { backend: seed % 4 === 0 ? "js" : "wasm" });
    for (let i = 0; i < GOALS_PER_PROGRAM; i++) {
      const goal = program.goal();
      const verdict = rules.prove(goalText(goal), LIMITS);
      const fault = faultOf(verdict, program, goal, rules);
      tally.goals++;
      tally[verdict.status]++;
      if (verdict.assumes) tally.assuming++;
      if (fault) tally.wrong.push(`seed ${seed}: ${fault}\n${source}\nprove ${goalText(goal)}`);
      onGoal?.({ seed, source, goal: goalText(goal), verdict });
    }
  }
  return tally;
}
