import type { Sort } from "../term/declarations.js";
import { TheoryError } from "../term/errors.js";
import type { Binder, Goal } from "../term/goal.js";
import { printBriefly, printName } from "../term/print.js";
import { termKey, Variable, withArgs, type Term } from "../term/term.js";
import { foldTerm, variablesOf } from "../term/walk.js";
import { isFalse, isTrue } from "./builtins.js";
import type { Logic } from "./logic.js";
import { BOOL, erase, isAny } from "./sort.js";
import { Demands, type Sorts } from "./sorts.js";

/** What a goal means in a theory. The checker trusts this file. */
export interface Claim {
  /** Each name that stands for anything is a variable here, with its sort. */
  readonly formula: Term;
  /** The formula holds for all values of the first, and for some of the second, which may depend on those. */
  readonly universals: readonly Variable[];
  readonly existentials: readonly Variable[];
  /** The theory's sorts, with what the goal asks of the functions that only it mentions. */
  readonly sorts: Sorts;
}

const CONNECTIVES = new Set(["not/1", "and/2", "or/2", "=>/2"]);

/** A bare theory has no logic of its own, so its goal is connectives over equations, and all below those is the user's. */
function bareFormula(logic: Logic, goal: Goal): Term {
  return foldTerm<Term>(goal.formula, withArgs, (term) => {
    const key = termKey(term);
    if (CONNECTIVES.has(key)) return undefined;
    if (isTrue(term) || isFalse(term)) return term;
    if (key === "=/2" || key === "!=/2")
      return withArgs(
        term,
        term.args.map((side) => logic.toInner(side)),
      );
    throw new TheoryError(`a goal in a bare theory is made of equations, and ${printBriefly(term)} is not one`, goal);
  });
}

function boundSort(logic: Logic, binder: Binder): Sort | undefined {
  if (binder.sort === undefined) return undefined;
  if (logic.bare) throw new TheoryError("a bare theory has no sorts", binder);
  logic.datatypes.checkSort(binder.sort, binder);
  return erase(binder.sort);
}

export function claimOf(logic: Logic, goal: Goal): Claim {
  const binders = new Map<string, Binder>();
  for (const binder of goal.binders) {
    if (binders.has(binder.name)) throw new TheoryError(`${printName(binder.name)} is bound twice`, binder);
    binders.set(binder.name, binder);
  }
  const written = logic.bare ? bareFormula(logic, goal) : goal.formula;
  const marked = variablesOf(written);
  const open = foldTerm<Term>(written, (term, args) => {
    if (term.kind !== "application" || args.length > 0) return withArgs(term, args);
    return binders.has(term.name) || logic.standsForAnything(term.name, marked) ? new Variable(term.name) : term;
  });

  // A name with no sort of its own takes the one that its places ask for, if they agree.
  const ofVariables = new Demands();
  const ofFunctions = new Demands();
  if (!logic.bare) {
    logic.sorts.expectations(open, BOOL, (term, sort) => {
      if (term.kind === "variable") ofVariables.add(term.name, sort);
      else if (term.kind === "application" && !logic.mentions(termKey(term))) ofFunctions.add(termKey(term), sort);
    });
  }
  for (const { sorts, conflicts } of [ofVariables, ofFunctions]) conflicts.forEach((name) => sorts.delete(name));

  const variables = new Map<string, Variable>();
  for (const name of variablesOf(open, new Set(binders.keys()))) {
    const binder = binders.get(name);
    const sort = (binder && boundSort(logic, binder)) ?? ofVariables.sorts.get(name);
    variables.set(name, new Variable(name, sort && !isAny(sort) ? sort : undefined));
  }
  const isExistential = ({ name }: Variable): boolean => goal.quantifier === "exists" && binders.has(name);
  return {
    formula: foldTerm<Term>(open, (term, args) =>
      term.kind === "variable" ? variables.get(term.name)! : withArgs(term, args),
    ),
    universals: [...variables.values()].filter((variable) => !isExistential(variable)),
    existentials: [...variables.values()].filter(isExistential),
    sorts: logic.sorts.assuming(ofFunctions.sorts),
  };
}
