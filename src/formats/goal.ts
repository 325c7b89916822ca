import type { Document } from "../syntax/document.js";
import type { GoalRequest } from "../syntax/goal-reader.js";
import { requireRoomToRead } from "../syntax/reading-cost.js";
import { Source } from "../syntax/source.js";
import { describeValue, TermwrightError } from "../base/errors.js";
import { apply, isTerm, type Term } from "../term/term.js";

/** Reads `s = t` or `s != t`, for a format that has terms but no goals. A sign with space around it is preferred, since `=` may be part of a name. */
function readEquationGoal(text: string, readTerm: (text: string) => Term): GoalRequest {
  const signs: RegExpExecArray[] = [];
  let depth = 0;
  for (const found of text.matchAll(/\|[^|]*\||[()]|!?=/g)) {
    if (found[0] === "(") depth++;
    else if (found[0] === ")") depth--;
    else if (depth === 0 && found[0].endsWith("=")) signs.push(found);
  }
  const isSpaced = ({ 0: sign, index }: RegExpExecArray): boolean =>
    /\s/.test(text[index - 1]) && /\s/.test(text[index + sign.length]);
  const found = signs.find(isSpaced) ?? signs[0];
  if (found === undefined) throw new Source(text).error('a goal in this format is "s = t" or "s != t"', text.length);
  const end = found.index + found[0].length;
  // Blanking keeps the places in errors right.
  const sides = [text.slice(0, found.index), text.slice(0, end).replace(/[^\r\n]/g, " ") + text.slice(end)];
  return {
    goal: {
      quantifier: "forall",
      binders: [],
      formula: apply(
        found[0],
        sides.map((side) => readTerm(side)),
      ),
      line: 1,
      column: 1,
    },
  };
}

/** Reads a goal that a caller gives, as text in the document's format or as a formula. */
export function toGoal(document: Document, goal: Term | string): GoalRequest {
  if (isTerm(goal)) return { goal: { quantifier: "forall", binders: [], formula: goal, line: 1, column: 1 } };
  if (typeof goal !== "string")
    throw new TermwrightError(`expected a goal or its text, but got ${describeValue(goal)}`);
  requireRoomToRead(goal);
  return document.readGoal?.(goal) ?? readEquationGoal(goal, (side) => document.readTerm(side));
}
