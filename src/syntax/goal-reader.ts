import type { Place } from "../base/errors.js";
import type { Goal } from "../declarations/goal.js";
import type { Term } from "../term/term.js";
import { readBinders, readQuantifier } from "./binders.js";
import { readLabel } from "./parts.js";
import { Scanner, Token } from "./scanner.js";
import { Source } from "./source.js";
import { readSort, readTerm } from "./term-reader.js";

/** A tactic as it was written, such as `search(3, assoc)`. */
export interface TacticCall extends Place {
  readonly call: Term;
}

/** What follows `prove`: `[name:] goal [by tactic]`. */
export interface GoalRequest {
  readonly name?: string;
  readonly goal: Goal;
  readonly by?: TacticCall;
}

export function readGoalRequest(scanner: Scanner): GoalRequest {
  const name = readLabel(scanner);
  const place = scanner.source.place(scanner.start);
  const quantifier = readQuantifier(scanner, []);
  const binders = quantifier ? readBinders(scanner, readSort) : [];
  // More of the same kind join the head, where every tactic can see them.
  while (quantifier) {
    const rewind = scanner.bookmark();
    const more = readQuantifier(scanner) === quantifier ? readBinders(scanner, readSort) : undefined;
    if (more?.every((binder) => binders.every((other) => other.name !== binder.name))) {
      binders.push(...more);
      continue;
    }
    rewind();
    break;
  }
  const goal = { quantifier: quantifier ?? "forall", binders, formula: readTerm(scanner), ...place };
  if (!scanner.acceptKeyword("by")) return { name, goal };
  return { name, goal, by: { ...scanner.source.place(scanner.start), call: readTerm(scanner) } };
}

/** Reads a text that is one goal. */
export function parseGoal(text: string): GoalRequest {
  const scanner = new Scanner(new Source(text));
  scanner.advance();
  const request = readGoalRequest(scanner);
  if (scanner.token !== Token.End) throw scanner.unexpected('an operator, "by" or the end of the goal');
  return request;
}
