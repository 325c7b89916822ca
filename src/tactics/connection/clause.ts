// A clause is a disjunction that can prove its own instances. The proof is a contradiction that assumes each literal to
// fail, so resolving two clauses is one `cases` step.
import type { Term } from "../../term/term.js";
import { assume, cases, connective, underNots, type Fact } from "../shared/fact.js";
import { signed } from "../shared/tableau.js";

export interface Literal {
  /** It does not start with `not`. */
  readonly formula: Term;
  readonly holds: boolean;
  /** Whether it stays as it is, even if it could be taken apart. */
  readonly isAtom?: boolean;
  /** For a subformula that stands as an atom: whether this clause defines it, or only uses it. */
  readonly naming?: "defines" | "uses";
}

/** Puts values in place of a clause's variables. */
export type Instance = (term: Term) => Term;

export interface Clause {
  readonly literals: readonly Literal[];
  readonly refute: (at: Instance) => Fact;
}

export type Role = "conclusion" | "hypothesis" | "law" | "definition" | "constructors" | "equality";

export interface Input extends Clause {
  readonly role: Role;
  /** Whether turning all its equations round gives nothing new. */
  readonly isMirrored?: boolean;
}

type Part = readonly [formula: Term, holds: boolean, isAtom?: boolean];

/** `refute` is given a fact against each part. */
export function clauseOf(parts: readonly Part[], refute: (against: Fact[], at: Instance) => Fact): Clause {
  const literals = parts.map(([whole, wanted, isAtom]) => {
    const { formula, holds } = underNots(whole);
    return { formula, holds: holds === wanted, isAtom };
  });
  const against = (at: Instance): Fact[] =>
    literals.map(({ formula, holds }, i) => {
      const [whole, wanted] = parts[i];
      const fact = assume(signed(at(formula), !holds));
      return whole === formula ? fact : connective(at(whole), signed(at(whole), !wanted), [fact]);
    });
  return { literals, refute: (at) => refute(against(at), at) };
}

/** From a contradiction that assumes a literal to fail, and one that assumes it: one that does neither. */
export const resolve = (formula: Term, holds: boolean, ifFails: Fact, ifHolds: Fact): Fact =>
  holds ? cases(formula, ifHolds, ifFails) : cases(formula, ifFails, ifHolds);
