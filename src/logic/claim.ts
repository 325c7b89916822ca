import type { Sort } from "../declarations/declarations.js";
import { TheoryError } from "../base/errors.js";
import type { Binder, Goal } from "../declarations/goal.js";
import { printBriefly, printName } from "../term/print.js";
import { equals } from "../term/equality.js";
import { isLambda, quantify, visitWithBodies } from "../term/quantifiers.js";
import { apply, symbolKey, nameInKey, isApplication, termKey, Variable, withArgs, type Term } from "../term/term.js";
import { foldTerm, variablesOf } from "../term/walk.js";
import { CONNECTIVES, isFalse, isTrue } from "../declarations/builtins.js";
import { symbolsIn } from "./cases.js";
import type { Logic } from "./logic.js";
import { followEquations, numericSymbols, openName } from "./numeric.js";
import { isOpenFn, type Signature } from "../sorts/sort.js";
import { checkGoalSorts } from "../sorts/sort-check.js";
import { ANY, BOOL, erase, fits, isAny, NUM, smallForOpen, SMALL, writtenSort } from "../sorts/sort.js";
import { subtermsOf } from "../term/subterms.js";
import { Demands, type Sorts } from "../sorts/sorts.js";
import { ruleTerms } from "../declarations/rule.js";
import { refuseFunctionValues } from "../sorts/function-values.js";
import { substitute } from "../term/substitution.js";
import { guard, hidingError, Refinements } from "../sorts/refinements.js";
import { comparedAtTheirSort, withDomains } from "./lambdas.js";

/** What a goal means in a theory. The checker trusts this file. */
export interface Claim {
  /** Each name that stands for anything is a variable here, with its sort. */
  readonly formula: Term;
  /** The formula holds for all values of the first, and for some of the second, which may depend on those. */
  readonly universals: readonly Variable[];
  readonly existentials: readonly Variable[];
  /** The theory's sorts, with what the goal asks of the functions that only it mentions. */
  readonly sorts: Sorts;
  /** The keys of the symbols that `sorts` takes for numbers on trust: a law constrains them, and no `fun` declares them. */
  readonly trusted: readonly string[];
  /** The sorts, had these symbols not been taken for numbers. */
  sortsWithout(keys: Iterable<string>): Sorts;
}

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

function boundSort(logic: Logic, sort: Sort, binder: Binder, isSmall: boolean): Sort {
  if (logic.bare) throw new TheoryError("a bare theory has no sorts", binder);
  logic.datatypes.checkSort(sort, binder);
  const meant = logic.datatypes.meaningOf(sort);
  return isSmall ? substitute(meant, new Map(Array.from(variablesOf(meant), (name) => [name, SMALL]))) : erase(meant);
}

/**
 * A name with no sort of its own takes the one that its places ask for, if they agree. Under arithmetic, one that is
 * equated with a number is a number too, and one that is equated with anything else is not.
 */
function inferSorts(
  logic: Logic,
  formula: Term,
  known: ReadonlyMap<string, Sort>,
): { sorts: Map<string, Sort>; signaturesWithout: (keys: Iterable<string>) => Map<string, Signature> } {
  const declared = new Map(Array.from(known, ([name, sort]) => [`?${name}`, sort]));
  if (logic.bare) return { sorts: declared, signaturesWithout: () => new Map() };

  const demands = new Demands();
  const functions = new Map<string, Term>();
  const undeclared: Term[] = [];
  logic.sorts.expectations(formula, BOOL, (term, sort) => {
    if (term.kind !== "variable" && term.kind !== "application") return;
    demands.add(openName(term), sort);
    if (term.kind === "application" && !logic.mentions(termKey(term))) functions.set(termKey(term), term);
    else if (term.kind === "application") undeclared.push(term);
  });
  const { sorts, conflicts } = demands;
  conflicts.forEach((name) => sorts.delete(name));
  const excluded: string[] = [];
  if (logic.arithmetic) {
    const isUnsorted = (name: string): boolean => !conflicts.has(name) && isAny(sorts.get(name) ?? ANY);
    const follow = (): ReturnType<typeof followEquations> =>
      followEquations(logic, formula, (name) => declared.get(name) ?? sorts.get(name));
    const { others } = follow();
    for (const [name, sort] of sorts) if (others.has(name) && fits(sort, NUM)) sorts.set(name, ANY);
    const misfits = [...sorts].filter(([, sort]) => !isAny(sort) && !fits(sort, NUM)).map(([name]) => name);
    for (const name of [...others, ...conflicts, ...misfits]) excluded.push(name);
    const signatures = numericSymbols(logic, new Set(excluded));
    for (const term of undeclared) {
      signatures.get(termKey(term))?.parameters.forEach((sort, i) => {
        const name = openName(term.args[i]);
        if (!isAny(sort) && isUnsorted(name) && !others.has(name) && fits(sorts.get(termKey(term)) ?? ANY, NUM))
          sorts.set(name, NUM);
      });
    }
    for (const name of follow().numbers) if (isUnsorted(name)) sorts.set(name, NUM);
  }
  const signaturesWithout = (keys: Iterable<string>): Map<string, Signature> => {
    const signatures = logic.arithmetic ? numericSymbols(logic, new Set([...excluded, ...keys])) : new Map();
    // Only a `fun` can promise whole numbers: a misspelt `pred(n)` in a Natural's place may be -1.
    for (const [key, { args }] of functions)
      signatures.set(key, { parameters: args.map(() => ANY), result: logic.datatypes.loosen(sorts.get(key) ?? ANY) });
    return signatures;
  };
  return { sorts: new Map([...sorts, ...declared]), signaturesWithout };
}

/** A name that is applied in one place, and stands alone in another, is a function value in both. */
function withFunctionValues(logic: Logic, goal: Goal): Goal {
  if (!logic.names) return (refuseFunctionValues(goal.formula, goal), goal);
  const alone = [...symbolsIn([goal.formula])]
    .filter((key) => key.endsWith("/0") && !logic.mentions(key))
    .map(nameInKey);
  const free = alone.filter((name) => ![1, 2, 3, 4].some((arity) => logic.mentions(symbolKey(name, arity))));
  const formula = logic.names.resolve(goal.formula, new Set([...goal.binders.map(({ name }) => name), ...free]));
  return { ...goal, formula: comparedAtTheirSort(formula, logic.sorts) };
}

/**
 * Whether the goal's sort variables stand for SMALL, and not for Any. A lambda for any sort can be applied only to those
 * values, and functions can be equal, or be sure to give whole numbers, only where their domain is known.
 */
function needsSmall(logic: Logic, { formula, binders }: Goal): boolean {
  const isFunction = (side: Term): boolean =>
    binders.some(({ name, sort }) => sort && isApplication(sort, "Fn", 2) && isApplication(side, name, 0));
  const reached = [...logic.cases.reach(symbolsIn([formula]))].flatMap((key) => logic.cases.of(key).flatMap(ruleTerms));
  const { datatypes } = logic;
  const written = binders.flatMap(({ sort }) => (sort ? datatypes.meaningOf(sort) : []));
  let found = subtermsOf(written).some((sort) => isOpenFn(sort) && datatypes.holdsWhole(sort));
  visitWithBodies(
    [formula, ...reached],
    (part) => (found ||= isLambda(part) || (isApplication(part, "=", 2) && part.args.some(isFunction))),
  );
  return found;
}

/** The goal with base sorts in its binders, and their conditions as guards. */
function withBaseSorts({ declarations, datatypes }: Logic, goal: Goal): Goal {
  if (declarations.sorts.length === 0) return goal;
  const refinements = new Refinements(declarations);
  // As variables, the goal's own names stay apart from the constants that conditions bring in.
  const names = new Map(goal.binders.map(({ name }) => [name, new Variable(name)]));
  const value = (arg: Term): Term => refinements.guarded(arg, goal, names);
  const conditions: Term[] = [];
  const binders = goal.binders.map((binder) => {
    const refined = binder.sort && refinements.resolve(binder.sort, names.get(binder.name)!, binder, value);
    conditions.push(...(refined?.conditions ?? []));
    return { ...binder, sort: refined?.sort };
  });
  const formula = guard(goal.quantifier, conditions, value(goal.formula));
  // Where functions are values, a bound name hides a function too.
  const hidden = [...symbolsIn([formula])].filter((key) => datatypes.functions || key.endsWith("/0")).map(nameInKey);
  const hiding = binders.find(({ name }) => hidden.includes(name));
  if (hiding) throw hidingError(hiding.name, hiding);
  return { ...goal, binders, formula: substitute(formula, new Map(binders.map(({ name }) => [name, apply(name)]))) };
}

export function claimOf(logic: Logic, stated: Goal): Claim {
  const goal = withFunctionValues(logic, withBaseSorts(logic, stated));
  const isSmall = logic.datatypes.functions && needsSmall(logic, goal);
  const binders = new Map<string, Binder>();
  for (const binder of goal.binders) {
    if (binders.has(binder.name)) throw new TheoryError(`${printName(binder.name)} is bound twice`, binder);
    binders.set(binder.name, binder);
  }
  const marked = variablesOf(goal.formula);
  const isFree = (name: string): boolean => logic.standsForAnything(name, marked);
  const given = [...binders.values()].flatMap((binder) =>
    binder.sort ? [[binder.name, boundSort(logic, binder.sort, binder, isSmall)] as const] : [],
  );
  const meant = (binder: Binder): Binder => ({
    ...binder,
    sort: binder.sort && logic.datatypes.meaningOf(binder.sort),
  });
  const check = (formula: Term): ReturnType<typeof checkGoalSorts> =>
    checkGoalSorts(logic.sorts, { ...goal, formula, binders: goal.binders.map(meant) }, isFree);
  const { formula: checked, words } = logic.bare
    ? { formula: bareFormula(logic, goal), words: [] }
    : check(goal.formula);
  const written = logic.names
    ? withDomains(
        checked,
        (formula, change) => change(formula),
        (formula) => check(formula).inference,
        logic.sorts,
      )
    : checked;
  const declared = new Map([...words, ...given]);
  const open = foldTerm<Term>(written, (term, args) => {
    const isName =
      term.kind === "variable" ||
      (term.kind === "application" && args.length === 0 && (binders.has(term.name) || isFree(term.name)));
    return isName ? new Variable(term.name, declared.get(term.name)) : withArgs(term, args);
  });

  const { sorts, signaturesWithout } = inferSorts(logic, open, declared);
  const signatures = signaturesWithout([]);
  const variables = new Map<string, Variable>();
  for (const name of variablesOf(open, new Set(binders.keys()))) {
    const inferred = sorts.get(`?${name}`);
    const sort = isSmall && !declared.has(name) ? smallForOpen(inferred ?? ANY) : inferred;
    variables.set(name, new Variable(name, sort && !isAny(sort) ? sort : undefined));
  }
  const isExistential = ({ name }: Variable): boolean => goal.quantifier === "exists" && binders.has(name);
  return {
    formula: foldTerm<Term>(open, (term, args) =>
      term.kind === "variable" ? variables.get(term.name)! : withArgs(term, args),
    ),
    universals: [...variables.values()].filter((variable) => !isExistential(variable)),
    existentials: [...variables.values()].filter(isExistential),
    sorts: logic.sorts.assuming(signatures),
    trusted: [...signatures.keys()].filter((key) => logic.cases.constrained.has(key)),
    sortsWithout: (keys) => logic.sorts.assuming(signaturesWithout(keys)),
  };
}

/** The sorts that a witness must have: nothing is taken on trust for it, and neither a tag nor what may come to one is a number. */
export function witnessSorts({ cases }: Logic, claim: Claim, witnesses: readonly Term[]): Sorts {
  const leadsToTag = (key: string): boolean => [...cases.reach([key])].some((each) => cases.tags.has(each));
  return claim.sortsWithout([...claim.trusted, ...[...symbolsIn(witnesses)].filter(leadsToTag)]);
}

/** The formula with its existential variables bound, which a proof may show in place of giving witnesses. */
export function withExistentialsBound({ formula, existentials, sorts }: Claim): Term {
  return existentials.reduceRight(
    (body, x) => quantify("exists", x.name, writtenSort(sorts.sortOf(x)), body, (leaf) => equals(leaf, x)),
    formula,
  );
}

/** The claim of a formula that has no binders, and no place in a text. */
export function claimOfFormula(logic: Logic, formula: Term): Claim {
  return claimOf(logic, { quantifier: "forall", binders: [], formula, line: 1, column: 1 });
}
