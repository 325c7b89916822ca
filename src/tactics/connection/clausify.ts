// Takes clauses of formulas apart into clauses of atoms.
//
// A conjunction within a clause is either distributed, which copies the rest, or left as an atom, with clauses that
// define it. The subformula is its own name, so a definition is a tautology, and needs no step of its own.
import type { Budget } from "../../base/budget.js";
import { TermMap } from "../../term/term-map.js";
import { speaksOfAll } from "../quantifiers/facts.js";
import { assume, clash, not, type Fact } from "../shared/fact.js";
import { resolve, type Clause, type Input, type Instance, type Literal } from "./clause.js";
import { expand } from "./expansion.js";
import type { Scope } from "./scope.js";

const DRAFT_BYTES = 600;
/** Tautologies are work too, though they leave no clause. */
const DRAFTS_PER_CLAUSE = 10;

/** How freely to distribute: in clauses of up to `width` literals, over up to `factors` conjunctions at once. */
export interface Style {
  readonly width: number;
  readonly factors: number;
  /** Whether a closed `forall` is named, so that its variables do not multiply with those of the rest. */
  readonly splits: boolean;
  readonly maxClauses?: number;
}

export const COMPACT: Style = { width: 4, factors: 1, splits: true };
export const FLAT: Style = { width: 12, factors: 6, splits: false };

/** An input, after some literals have each given way to one clause of their expansion. */
interface Draft {
  readonly input: Input;
  readonly literals: readonly Literal[];
  readonly last?: { readonly before: Draft; readonly on: Literal; readonly way: Clause };
}

function refuteDraft(draft: Draft, at: Instance): Fact {
  const steps = [];
  for (let step = draft.last; step; step = step.before.last) steps.push(step);
  return steps.reduceRight(
    (fact, { on, way }) => resolve(at(on.formula), on.holds, fact, way.refute(at)),
    draft.input.refute(at),
  );
}

function definitionOf({ formula, holds }: Literal): Input {
  return {
    role: "definition",
    literals: [
      { formula, holds: !holds, isAtom: true, naming: "defines" },
      { formula, holds },
    ],
    refute: (at) => clash(assume(at(formula)), assume(not(at(formula)))),
  };
}

/** Undefined for a tautology. */
function withoutRepeats(literals: readonly Literal[]): Literal[] | undefined {
  const signs = new TermMap<boolean>();
  const kept = [];
  for (const literal of literals) {
    const earlier = signs.get(literal.formula);
    if (earlier === !literal.holds) return undefined;
    if (earlier === undefined) kept.push(literal);
    signs.set(literal.formula, literal.holds);
  }
  return kept;
}

/** Undefined if the style makes too many clauses. */
export function clausify(inputs: readonly Input[], style: Style, scope: Scope, budget: Budget): Input[] | undefined {
  const clauses: Input[] = [];
  const defined = [new TermMap<true>(), new TermMap<true>()];
  const expansions = new Map<Literal, Clause[] | undefined>();
  const waysOf = (literal: Literal): Clause[] | undefined =>
    expansions.has(literal) ? expansions.get(literal) : expansions.set(literal, expand(literal, scope)).get(literal);
  const pending = inputs.map((input): Draft => ({ input, literals: input.literals })).reverse();
  for (let count = 0; pending.length > 0; count++) {
    if (Math.max(clauses.length, count / DRAFTS_PER_CLAUSE) > (style.maxClauses ?? Infinity)) return undefined;
    const draft = pending.pop()!;
    const { input, literals } = draft;
    budget.spend(1);
    budget.checkTime();
    budget.requireHeap(count * (DRAFT_BYTES + 8 * literals.length));
    const open = literals.filter(waysOf);
    const plain = open.find((literal) => waysOf(literal)!.length < 2);
    const on = plain ?? open[0];
    if (on === undefined) {
      const kept = withoutRepeats(literals);
      if (kept) clauses.push({ role: input.role, literals: kept, refute: (at) => refuteDraft(draft, at) });
      continue;
    }
    const instead = (parts: readonly Literal[]): Literal[] => literals.flatMap((each) => (each === on ? parts : each));
    const standsApart =
      style.splits &&
      speaksOfAll(on) &&
      literals.some((each) => each !== on && each.naming !== "defines") &&
      scope.variablesIn([on.formula]).length === 0;
    if (plain ? !standsApart : literals.length <= style.width && open.length <= style.factors) {
      for (const way of [...waysOf(on)!].reverse())
        pending.push({ input, literals: instead(way.literals), last: { before: draft, on, way } });
      continue;
    }
    const [known, shape] = [defined[Number(on.holds)], scope.shapeOf(on.formula)];
    if (!known.get(shape)) {
      const definition = definitionOf(on);
      pending.push({ input: definition, literals: definition.literals });
    }
    known.set(shape, true);
    pending.push({ ...draft, literals: instead([{ ...on, isAtom: true, naming: "uses" }]) });
  }
  return clauses;
}
