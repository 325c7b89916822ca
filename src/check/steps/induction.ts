// Structural induction, lexicographic over several variables. The proof chooses the cases. The checker makes sure that
// they cover the datatypes, and that each assumes the formula only of smaller values.
import type { Datatypes } from "../../sorts/datatypes.js";
import { conjunction } from "../../logic/requirements.js";
import { memberships } from "../../sorts/membership.js";
import type { Sort } from "../../declarations/declarations.js";
import { printBriefly } from "../../term/print.js";
import { isApplication, termKey, TRUE, withArgs, type Term } from "../../term/term.js";
import { equals, sameHead } from "../../term/equality.js";
import { foldTerm, visitSubterms } from "../../term/walk.js";
import { demand, demandSame, formulaOf, type Conclusion, type Step } from "../theorem.js";
import { calleeOf } from "../../term/functions.js";

/** These bound the recursion on cases. */
const MAX_CASE_SIZE = 200;
const MAX_VARIABLES = 8;

export function variablesIn(root: Term): Set<Term> {
  const found = new Set<Term>();
  visitSubterms(root, (part) => (part.kind === "variable" ? void found.add(part) : !part.ground));
  return found;
}

/**
 * Derives the cases from the datatypes. The rows, each a pattern for every sort, must be what splitting gives: at each
 * place either all have a variable of its sort, or each constructor starts some of them and nothing else does.
 */
function demandCover(
  datatypes: Datatypes,
  rows: readonly (readonly Term[])[],
  sorts: readonly Sort[],
  widest: Sort,
): void {
  const place = sorts.findIndex(
    (sort, i) => !rows.every((row) => row[i].kind === "variable" && equals(row[i].sort ?? widest, sort)),
  );
  if (place < 0) return;
  // Any place at which all the rows are split will do.
  const split = sorts.findIndex((_, i) => rows.every((row) => row[i].kind === "application"));
  const constructors = split < 0 ? undefined : datatypes.constructorsOf(sorts[split]);
  demand(constructors, "the cases do not come from splitting a datatype's values");
  const spliced = <T>(all: readonly T[], inner: readonly T[]): T[] => [
    ...all.slice(0, split),
    ...inner,
    ...all.slice(split + 1),
  ];
  let covered = 0;
  for (const { name, fields } of constructors) {
    const own = rows.filter((row) => isApplication(row[split], name, fields.length));
    demand(own.length > 0, () => `there is no case for ${name}`);
    covered += own.length;
    demandCover(
      datatypes,
      own.map((row) => spliced(row, row[split].args)),
      spliced(sorts, fields),
      widest,
    );
  }
  demand(covered === rows.length, "a case is no constructor of its sort");
}

/** A small term's variables, with repeats, and how many constructors it has; undefined if it has anything else. */
function partsOf(datatypes: Datatypes, root: Term): { variables: Term[]; constructors: number } | undefined {
  if (root.size > MAX_CASE_SIZE) return undefined;
  const nodes = [root];
  for (const node of nodes) nodes.push(...node.args);
  const variables = nodes.filter(({ kind }) => kind === "variable");
  const constructors = nodes.filter((node) => datatypes.owners.has(termKey(node))).length;
  return variables.length + constructors === nodes.length ? { variables, constructors } : undefined;
}

/** The values for the formula's variables that make it the instance, if there are any. */
export function valuesFor(formula: Term, instance: Term): Map<Term, Term> | undefined {
  const values = new Map([[formula, instance]]);
  for (const [part, value] of values) {
    if (part.kind !== "variable" && !sameHead(part, value)) return undefined;
    for (const [i, arg] of part.args.entries()) {
      if ((values.get(arg) ?? value.args[i]) !== value.args[i]) return undefined;
      values.set(arg, value.args[i]);
    }
  }
  return new Map([...values].filter(([part]) => part.kind === "variable"));
}

/** Whether a value is made of fewer constructors than a pattern, and of the pattern's variables, each at most once; or is what such a variable gives. */
function isSmaller(datatypes: Datatypes, value: Term, pattern: Term): boolean {
  const [smaller, larger] = [partsOf(datatypes, calleeOf(value)), partsOf(datatypes, pattern)!];
  const unused = new Set(larger.variables);
  return (
    smaller !== undefined &&
    smaller.constructors < larger.constructors &&
    smaller.variables.every((name) => unused.delete(name))
  );
}

/**
 * terms: a formula, some variables, and for each case a pattern for each variable; from: for each case, the formula with
 * the patterns in place of the variables. Gives the formula. A premise may assume instances of the formula in which the
 * first variable that is not its pattern is smaller than that. So `fork(n, t :: ts)` may assume it of `t` and of
 * `fork(n, ts)`. An instance with a value that may not be whole is assumed as `memberships => instance`. Other assumptions stay, and may hold no variable that the cases or those instances give a value to.
 */
export function induction({ from, terms, logic, sorts, bank, budget }: Step): Conclusion {
  demand(!logic.bare, "a bare theory has no datatypes");
  const width = (terms.length - 1) / (from.length + 1);
  demand(
    from.length > 0 && Number.isInteger(width) && width >= 1 && width <= MAX_VARIABLES,
    "it takes a formula, a few variables, and their patterns for each premise",
  );
  const rowAt = (i: number): Term[] => terms.slice(1 + i * width, 1 + (i + 1) * width);
  const [formula, subjects, cases] = [terms[0], rowAt(0), from.map((_, i) => rowAt(i + 1))];
  const changed = new Set(subjects);
  demand(changed.size === width && subjects.every(({ kind }) => kind === "variable"), "it takes distinct variables");
  const { datatypes } = logic;
  const own = new Set([...variablesIn(formula), ...subjects]);
  const kept = new Set<Term>();

  cases.forEach((row, i) => {
    budget.checkTime();
    const fresh = row.flatMap((pattern) => {
      const parts = partsOf(datatypes, pattern);
      demand(parts, () => `${printBriefly(pattern)} is no small pattern of constructors`);
      return parts.variables;
    });
    demand(
      new Set(fresh).size === fresh.length && fresh.every((name) => !own.has(name)),
      "a case's variables are not all new",
    );
    fresh.forEach((name) => changed.add(name));
    const instance = foldTerm<Term>(formula, withArgs, (part) => (part.ground ? part : row[subjects.indexOf(part)]));
    demandSame(formulaOf(from[i]), bank.intern(instance));

    /** The values, if they are smaller, and have their sorts where the guard holds. */
    const hypothesisAt = (instance: Term, guard?: Term): ReadonlyMap<Term, Term> | undefined => {
      const values = valuesFor(formula, instance);
      const place = subjects.findIndex((subject, j) => values?.get(subject) !== row[j]);
      const value = values?.get(subjects[place]);
      const needs = value && isSmaller(datatypes, value, row[place]) ? memberships(values!, sorts) : undefined;
      return needs && (needs.length === 0 ? !guard : bank.intern(conjunction(needs)) === guard) ? values : undefined;
    };
    for (const assumption of from[i].assumptions) {
      budget.checkTime();
      const [guard, guarded] = assumption.args;
      const values =
        hypothesisAt(assumption) ?? (isApplication(assumption, "=>", 2) ? hypothesisAt(guarded, guard) : undefined);
      if (values) {
        for (const [name, value] of values) if (name !== value) changed.add(name);
      } else {
        kept.add(assumption);
      }
    }
  });
  demandCover(
    datatypes,
    cases,
    subjects.map((subject) => sorts.sortOf(subject)),
    sorts.widest,
  );
  for (const assumption of kept) {
    demand(
      [...variablesIn(assumption)].every((name) => !changed.has(name)),
      () => `${printBriefly(assumption)} is no hypothesis of the induction`,
    );
  }
  return [formula, TRUE, kept];
}
