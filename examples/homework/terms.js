// Questions about the shape of a term.
import { apply, positions, subtermAt } from "termwright";

export const COMPARISONS = ["=", "!=", "<", "<=", ">", ">="];
export const CONNECTIVES = ["and", "or", "not", "=>"];
/** Letters that may stand for one number, so that no other value counts against a line. */
export const CONSTANTS = ["pi", "e", "i"];

export const isComparison = ({ name, args }) => COMPARISONS.includes(name) && args.length === 2;
export const isEquation = ({ name, args }) => name === "=" && args.length === 2;
export const isConnective = ({ name, args }) => CONNECTIVES.includes(name) && args.length > 0;
export const isStatement = (part) => isComparison(part) || isConnective(part) || /^(true|false)$/.test(part.name);
export const isLetter = (part) => part.kind === "application" && part.args.length === 0 && !isStatement(part);

export function withEachArgument(part, change) {
  return part.args.length === 0 ? part : apply(part.name, part.args.map(change));
}

/** The outermost come first. */
export const partsOf = (root) => Array.from(positions(root), (position) => subtermAt(root, position));
export const lettersIn = (...roots) =>
  [
    ...new Set(
      roots
        .flatMap(partsOf)
        .filter(isLetter)
        .map(({ name }) => name),
    ),
  ].sort();

export const joined = (name, items) => items.reduce((a, b) => apply(name, [a, b]));

/** What a connective joins, however it is grouped. */
export const itemsOf = (name, root) => (root.name === name ? root.args.flatMap((arg) => itemsOf(name, arg)) : [root]);

/** The letter and the value, in `x = 1 + 2` or `1 + 2 = x`. */
export function solutionIn(formula) {
  const ways = isEquation(formula) ? [formula.args, formula.args.toReversed()] : [];
  return ways.find(([letter, value]) => isLetter(letter) && lettersIn(value).length === 0);
}
