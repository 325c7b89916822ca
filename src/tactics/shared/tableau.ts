// The logic that all tactics share. It assumes that the goal fails, takes the connectives apart, and hands each
// branch of equations and disequations to a tactic, which must find a contradiction in it.
import { isFalse, isTrue } from "../../declarations/builtins.js";
import type { Claim } from "../../logic/claim.js";
import { BOOL } from "../../sorts/sort.js";
import type { Sorts } from "../../sorts/sorts.js";
import type { Budget } from "../../base/budget.js";
import { apply, FALSE, isApplication, termKey, TRUE, type Term } from "../../term/term.js";
import {
  assume,
  byContradiction,
  cases,
  clash,
  connective,
  equation,
  equationHolds,
  falsify,
  mentionsAssumption,
  not,
  underNots,
  type Fact,
} from "./fact.js";
import { unknown, type Attempt, type Proved, type Refuted, type Unknown } from "./tactic.js";
import { trampoline, type Recursion } from "../../base/trampoline.js";

export interface Disequation {
  readonly lhs: Term;
  readonly rhs: Term;
  /** From lhs = rhs: a contradiction. */
  refute(equal: Fact): Fact;
}

/** What holds in one way for the goal to fail. The goal's variables are fixed names in it. */
export interface Branch {
  /** Any other formula p is here as p = true. One that is denied is here as p = false, if it is a Bool. */
  readonly equations: readonly Fact[];
  /** A denied formula p is here too, as p and true. What the goal concludes comes last. */
  readonly disequations: readonly Disequation[];
  /** Whether nothing is left to split, so that a model of the branch is a counterexample to the goal. */
  readonly complete: boolean;
}

/** `fact` is a contradiction: false = true. */
export type BranchResult = { readonly status: "closed"; readonly fact: Fact } | Refuted | Unknown;

export const closed = (fact: Fact): BranchResult => ({ status: "closed", fact });

/** For each connective: the truth value at which it splits the branch, and the values its operands have at the other. */
const CONNECTIVES = new Map<string, { splitsAt: boolean; operands: readonly [boolean, boolean] }>([
  ["and/2", { splitsAt: false, operands: [true, true] }],
  ["or/2", { splitsAt: true, operands: [false, false] }],
  ["=>/2", { splitsAt: true, operands: [true, false] }],
]);

export const signed = (formula: Term, holds: boolean): Term => (holds ? formula : not(formula));

/** A fact, with its formula under any `not`s, and whether that holds. */
export interface Signed {
  readonly fact: Fact;
  readonly formula: Term;
  readonly holds: boolean;
}

function unsigned(fact: Fact): Signed {
  const { formula, holds } = underNots(fact.lhs);
  const plain = holds ? fact.lhs === formula : fact.lhs.args[0] === formula;
  return { fact: plain ? fact : connective(formula, signed(formula, holds), [fact]), formula, holds };
}

/** Takes apart all that needs no split, and uses up the array. Gives a contradiction if one is plain. */
export function takeApart(
  facts: Fact[],
  onLiteral: (literal: Signed) => void,
  onSplit: (split: Signed) => void,
): Fact | undefined {
  const seen = { true: new Set<Term>(), false: new Set<Term>() };
  const pending = facts.reverse();
  for (let next; (next = pending.pop());) {
    const item = unsigned(next);
    const { fact, formula, holds } = item;
    if (seen[`${holds}`].size === seen[`${holds}`].add(formula).size) continue;
    const kind = CONNECTIVES.get(termKey(formula));
    if (isTrue(formula) || isFalse(formula)) {
      if (isTrue(formula) !== holds) return connective(formula, FALSE, [fact]);
    } else if (isApplication(formula, "!=", 2)) {
      pending.push(connective(formula, signed(apply("=", formula.args), !holds), [fact]));
    } else if (kind === undefined) {
      onLiteral(item);
    } else if (kind.splitsAt === holds) {
      onSplit(item);
    } else {
      for (const i of [1, 0]) pending.push(connective(formula, signed(formula.args[i], kind.operands[i]), [fact]));
    }
  }
  return undefined;
}

/** Adds a literal to a branch's lists. */
export function addLiteral(
  { fact, formula, holds }: Signed,
  sorts: Sorts,
  equations: Fact[],
  disequations: Disequation[],
): void {
  const isEquation = isApplication(formula, "=", 2);
  if (holds) return void equations.push(isEquation ? equation(fact) : fact);
  const [lhs, rhs] = isEquation ? formula.args : [formula, TRUE];
  disequations.push({ lhs, rhs, refute: (equal) => clash(isEquation ? equationHolds(equal) : equal, fact) });
  if (!isEquation && sorts.has(formula, BOOL)) equations.push(falsify(fact));
}

/** Two ways for things to be. Each starts with what it assumes. */
export interface Fork {
  readonly ways: readonly [Fact[], Fact[]];
  /** From a contradiction in each way: one that assumes neither. */
  readonly join: (first: Fact, second: Fact) => Fact;
}

/** Either the first operand alone accounts for the formula's value, or it does not, and the second does. */
export function forkOf({ fact, formula }: Signed): Fork {
  const [first, second] = formula.args;
  const { operands } = CONNECTIVES.get(termKey(formula))!;
  const otherwise = assume(signed(first, operands[0]));
  return {
    ways: [
      [assume(signed(first, !operands[0]))],
      [otherwise, connective(formula, signed(second, !operands[1]), [fact, otherwise])],
    ],
    join: (alone, rest) => (operands[0] ? cases(first, rest, alone) : cases(first, alone, rest)),
  };
}

class Tableau {
  private readonly equations: Fact[] = [];
  private readonly disequations: Disequation[] = [];
  private readonly splits: Signed[] = [];

  constructor(
    private readonly claim: Claim,
    private readonly budget: Budget,
    private readonly close: (branch: Branch) => BranchResult,
    private readonly eager: boolean,
  ) {}

  /** Adds the facts to the branch, closes it, and takes them off again. Splits before `next` have been made. */
  *refute(facts: Fact[], next: number): Recursion<BranchResult> {
    const lists = [this.equations, this.disequations, this.splits];
    const lengths = lists.map(({ length }) => length);
    this.budget.checkTime();
    const contradiction = this.add(facts);
    const complete = next === this.splits.length;
    let result = contradiction && closed(contradiction);
    if (result === undefined && (complete || this.eager)) {
      const attempt = this.close({ equations: this.equations, disequations: this.disequations, complete });
      if (complete || attempt.status === "closed") result = attempt;
    }
    result ??= yield* this.split(next);
    lists.forEach((list, i) => (list.length = lengths[i]));
    return result;
  }

  private *split(index: number): Recursion<BranchResult> {
    const { ways, join } = forkOf(this.splits[index]);
    const alone = yield this.refute(ways[0], index + 1);
    if (alone.status !== "closed") return alone;
    const rest = yield this.refute(ways[1], index + 1);
    return rest.status === "closed" ? closed(join(alone.fact, rest.fact)) : rest;
  }

  private add(facts: Fact[]): Fact | undefined {
    return takeApart(
      facts,
      (literal) => addLiteral(literal, this.claim.sorts, this.equations, this.disequations),
      (split) => this.splits.push(split),
    );
  }
}

/** A contradiction that does not need the goal's failure is the theory's own, and would prove anything. */
function provedByContradiction(formula: Term, contradiction: Fact): Proved | Unknown {
  if (mentionsAssumption(contradiction, not(formula)))
    return { status: "proved", fact: byContradiction(formula, contradiction) };
  return unknown("the rules and axioms contradict each other as equations, whatever the goal");
}

/**
 * Proves a claim by closing every branch of its negation. A branch's arrays change after `close` returns.
 * A cheap tactic should be `eager`: it is then tried before each split too, where only "closed" counts.
 */
export function byBranches(
  claim: Claim,
  budget: Budget,
  close: (branch: Branch) => BranchResult,
  eager = false,
): Attempt {
  if (claim.existentials.length > 0) return unknown("this tactic finds no witnesses");
  const result = trampoline(new Tableau(claim, budget, close, eager).refute([assume(not(claim.formula))], 0));
  return result.status === "closed" ? provedByContradiction(claim.formula, result.fact) : result;
}
