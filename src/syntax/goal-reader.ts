import type { Sort } from "../declarations/declarations.js";
import { ParseError, type Place } from "../base/errors.js";
import type { Binder, Goal } from "../declarations/goal.js";
import type { Term } from "../term/term.js";
import { readLabel, readSort } from "./parts.js";
import { Scanner, Token } from "./scanner.js";
import { Source } from "./source.js";
import { readTerm } from "./term-reader.js";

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

/** Reads `x y: Sort, z: Sort.`, in which the sorts may be left out. */
function readBinders(scanner: Scanner): Binder[] {
  const binders: Binder[] = [];
  do {
    const group: Binder[] = [];
    do {
      const { leaf, token } = scanner;
      const place = scanner.source.place(scanner.start);
      const marked = token === Token.Leaf && leaf.kind === "variable";
      const name = marked ? leaf.name : scanner.expectName("a name to bind");
      if (marked) scanner.advance();
      group.push({ name, ...place });
    } while (scanner.token === Token.Name || scanner.token === Token.Leaf);
    const sort: Sort | undefined = scanner.accept(":") ? readSort(scanner) : undefined;
    for (const binder of group) binders.push({ ...binder, sort });
  } while (scanner.accept(","));
  scanner.expect(".");
  return binders;
}

/** `forall` and `exists` are keywords only before a name. */
function readQuantifier(scanner: Scanner): Goal["quantifier"] | undefined {
  const rewind = scanner.bookmark();
  const word = (["forall", "exists"] as const).find((keyword) => scanner.acceptKeyword(keyword));
  if (word && (scanner.token === Token.Name || scanner.token === Token.Leaf)) return word;
  rewind();
  return undefined;
}

export function readGoalRequest(scanner: Scanner): GoalRequest {
  const name = readLabel(scanner);
  const place = scanner.source.place(scanner.start);
  const quantifier = readQuantifier(scanner);
  const binders = quantifier ? readBinders(scanner) : [];
  const inner = scanner.source.place(scanner.start);
  if (quantifier && readQuantifier(scanner))
    throw new ParseError("a goal has one quantifier: forall and exists do not nest", inner);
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
