import type { Document } from "../syntax/document.js";
import type { GoalRequest } from "../syntax/goal-reader.js";
import { requireRoomToRead } from "../syntax/reading-cost.js";
import { Source } from "../syntax/source.js";
import { describeValue, TermwrightError } from "../base/errors.js";
import type { Binder, Goal } from "../declarations/goal.js";
import { bodyAt, quantifierOf, symbolsIn, writtenSortOf } from "../term/quantifiers.js";
import { apply, isTerm, symbolKey, type Term } from "../term/term.js";
import { variablesOf } from "../term/walk.js";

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

/** The formula's leading `forall`s become the goal's head, where every tactic can see them, as they do in a text. */
function goalOfFormula(whole: Term): Goal {
  const place = { line: 1, column: 1 };
  const binders: Binder[] = [];
  let formula = whole;
  for (let head = quantifierOf(formula); head?.kind === "forall"; head = quantifierOf(formula)) {
    const [name, sort] = [head.bound, writtenSortOf(head)];
    const isTaken = symbolsIn([formula]).has(symbolKey(name, 0)) || variablesOf(formula).has(name);
    if (!sort || isTaken || binders.some((other) => other.name === name)) break;
    binders.push({ name, sort, ...place });
    formula = bodyAt(formula, apply(name));
  }
  return { quantifier: "forall", binders, formula, ...place };
}

/** Reads a goal that a caller gives, as text in the document's format or as a formula. */
export function toGoal(document: Document, goal: Term | string): GoalRequest {
  if (isTerm(goal)) return { goal: goalOfFormula(goal) };
  if (typeof goal !== "string")
    throw new TermwrightError(`expected a goal or its text, but got ${describeValue(goal)}`);
  requireRoomToRead(goal);
  return document.readGoal?.(goal) ?? readEquationGoal(goal, (side) => document.readTerm(side));
}
