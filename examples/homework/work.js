// Lays a pupil's lines out as stages, each of which must follow from the one before.
import { apply, equals, parse, term } from "termwright";
import { isProved } from "./algebra.js";
import { valueAt } from "./exact.js";
import { COMPARISONS, CONNECTIVES, isEquation, isLetter, isStatement } from "./terms.js";
import { itemsOf, joined, lettersIn, partsOf } from "./terms.js";

const TOTAL = ["+", "-", "*", "/", "abs", "sin", "cos", "exp", "cbrt", ...COMPARISONS, ...CONNECTIVES];

const isWhole = (part) => part.kind === "number" && part.denominator === 1n;
const mayLackValue = (part) =>
  part.args.length > 0 && !TOTAL.includes(part.name) && !(part.name === "^" && isWhole(part.args[1])) && !valueAt(part);

/** `x⁻²` as `1/x²`, so that every divisor stands after a `/`. */
function withoutNegativePowers(part) {
  if (part.args.length === 0) return part;
  const args = part.args.map(withoutNegativePowers);
  if (part.name !== "^" || !isWhole(args[1]) || args[1].numerator >= 0n) return apply(part.name, args);
  return args[1].numerator === -1n ? term`1 / ${args[0]}` : term`1 / ${args[0]}^${-args[1].numerator}`;
}

/** Inner ones first, since an outer one has a value only where they are not zero. */
const divisorsIn = ({ name, args }) => [...args.flatMap(divisorsIn), ...(name === "/" ? args.slice(1) : [])];

/** `name` is what a sentence calls it. */
export function stageOf(written, { number, name, provisos }) {
  const formula = withoutNegativePowers(written);
  return {
    formula,
    number,
    name,
    provisos,
    isStatement: isStatement(formula),
    letters: lettersIn(formula),
    divisors: divisorsIn(formula),
    /** Roots, logarithms and the like, of something unknown. */
    partial: partsOf(formula).filter(mayLackValue).map(String),
  };
}

/** Whether `a = b` in the first line says that b is another way to write a, and is no equation to solve. */
function isCalculation([first, ...rest]) {
  const { sides, formula } = first;
  if (sides === undefined) return false;
  if (sides.length === 1 || lettersIn(formula).length === 0) return true;
  if (sides.some((side) => isLetter(side) || side.name === "f" || lettersIn(side).length === 0)) return false;
  if (first.isCalculation) return true;
  return rest.length === 0 ? sides.length > 2 : rest.every((line) => line.continues || line.sides?.length === 1);
}

/** Each member of a chain is a stage. A chain that does not go on from the line before is a new sum. */
function calculationStages(line, index, lines) {
  const { formula, sides = [], text } = line;
  const goesOn = line.continues || lines[index - 1]?.isOpen;
  const repeats = () => lines.slice(0, index).some((other) => other.sides?.some((side) => equals(side, sides[0])));
  const isChain = sides.length > 1 && (index === 0 || goesOn || lettersIn(formula).length === 0 || repeats());
  if (!isChain) return [stageOf(formula, line)];
  return sides.map((side, i) => ({
    ...stageOf(side, { ...line, name: text.split("=")[i].trim() }),
    isFresh: i === 0 && !goesOn,
  }));
}

/** After `x = 6/2`, the line `= 3` means `x = 3`. */
function equationStages(lines) {
  let left;
  return lines.map((line, i) => {
    const goesOn = left && line.sides && (line.continues || lines[i - 1].isOpen);
    if (!goesOn) left = line.sides?.length > 1 ? line.sides[0] : undefined;
    const links = goesOn ? line.sides.map((side) => term`${left} = ${side}`) : [line.formula];
    return stageOf(joined("and", links), line);
  });
}

/** How many stages at the start state simultaneous equations: 0 if they do not. */
function countGiven(stages) {
  const [first, second] = stages;
  const items = itemsOf("and", first.formula);
  // Anything follows from equations that contradict each other.
  const mayHold = (equations) => !isProved(equations, parse("false"));
  if (first.letters.length > 1 && items.length > 1 && items.every(isEquation)) return Number(mayHold(items));
  const unknowns = lettersIn(first.formula, (second ?? first).formula).length;
  // To rearrange a formula keeps its letters, and to solve a system gets rid of some.
  const eliminates = ({ formula }) => itemsOf("and", formula).some((item) => lettersIn(item).length < unknowns);
  if (unknowns < 2 || !stages.slice(unknowns).some(eliminates)) return 0;
  const given = stages.slice(0, unknowns).map(({ formula }) => formula);
  const isNew = (formula, i) => isEquation(formula) && !isProved(given.slice(0, i), formula);
  return given.every(isNew) && mayHold(given) ? unknowns : 0;
}

/** Gives the `stages`, and how many of them are `given` as simultaneous equations. */
export function layOut(lines) {
  if (lines.length === 0) return { stages: [], given: 0 };
  if (isCalculation(lines)) return { stages: lines.flatMap(calculationStages), given: 0 };
  const stages = equationStages(lines);
  return { stages, given: lines[0].sides?.length > 2 ? 0 : countGiven(stages) };
}
