// Reads off a proof which clauses gave which relations, as the tree of inference rules that a person would draw.
import type { Rule } from "../declarations/rule.js";
import { printName } from "../term/print.js";
import type { Term } from "../term/term.js";
import type { Fact } from "../tactics/shared/fact.js";
import { asWritten } from "../tactics/shared/show.js";
import type { Context } from "../tactics/shared/tactic.js";

/** A node of a derivation. Its premises are the nodes after it that are one level deeper, up to the next that is no deeper than it. */
export interface Judgement {
  /** A call of a relation, which holds. */
  readonly formula: Term;
  /** The clause that gives it, by its name or its line. It is "as above" where the call has been derived already. */
  readonly clause: string;
  /** 0 for a root. */
  readonly depth: number;
}

/** What lies under these is about any values, and no derivation of the goal's. */
const INDUCTIONS = ["induction", "derivation", "descent"];

export const clauseLabel = ({ name, line }: Rule): string => (name === undefined ? `line ${line}` : printName(name));

/** Whether the fact is a clause's head, from the clause and its condition. */
const usesClause = ({ by, from, lhs }: Fact): boolean =>
  by === "connective" && from.length === 2 && from[0].by === "clause" && lhs === from[0].lhs.args[1];

/** The nearest uses of clauses that a fact rests on, from left to right. */
function usesUnder(root: Fact): Fact[] {
  const found: Fact[] = [];
  const seen = new Set<Fact>();
  for (let pending = [root], fact; (fact = pending.pop());) {
    if (usesClause(fact)) found.push(fact);
    else if (seen.size < seen.add(fact).size && !INDUCTIONS.includes(fact.by))
      for (let i = fact.from.length - 1; i >= 0; i--) pending.push(fact.from[i]);
  }
  return found;
}

export function derivationOf(root: Fact, { logic, budget }: Context): Judgement[] {
  const judgements: Judgement[] = [];
  const shown = new Set<Fact>();
  const pending: [Fact, number][] = [];
  const later = (fact: Fact, depth: number): void => {
    for (const use of usesUnder(fact).reverse()) pending.push([use, depth]);
  };
  if (logic.relations.size > 0) later(root, 0);
  for (let next; (next = pending.pop());) {
    const [fact, depth] = next;
    const [cited, condition] = fact.from;
    const isNew = shown.size < shown.add(fact).size;
    const clause = isNew ? clauseLabel(logic.declarations.clauses[cited.data[0]]) : "as above";
    judgements.push({ formula: asWritten(logic, fact.lhs), clause, depth });
    if (isNew) later(condition, depth + 1);
    budget.checkTime();
  }
  return judgements;
}
