import type { Datatypes } from "../../signature/datatypes.js";
import type { Sort } from "../../term/declarations.js";
import { printBriefly } from "../../term/print.js";
import { isApplication, termKey, TRUE, withArgs, type Term } from "../../term/term.js";
import { equals, sameHead } from "../../term/equality.js";
import { foldTerm, visitSubterms } from "../../term/walk.js";
import { demand, demandSame, formulaOf, type Conclusion, type Step } from "../theorem.js";

/** This bounds the recursion on cases. */
const MAX_CASE_SIZE = 200;

function variablesIn(root: Term): Set<Term> {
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
function valuesFor(formula: Term, instance: Term): Map<Term, Term> | undefined {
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

/**
 * terms: a formula, its variable x, and cases for x; from: for each case, the formula with it in place of x. Gives the
 * formula. A premise may assume instances of the formula in which x is smaller than the case: made of fewer constructors,
 * and of the case's variables, each at most once. So `fork(n, t :: ts)` may assume it of `t` and of `fork(n, ts)`.
 * Other assumptions stay, and may hold no variable that the cases or those instances give a value to.
 */
export function induction({ from, terms, logic, sorts, bank, budget }: Step): Conclusion {
  const [formula, x, ...cases] = terms;
  demand(!logic.bare && x?.kind === "variable" && cases.length > 0, "it takes a formula, a variable and cases");
  demand(from.length === cases.length, "it takes a premise for each case");
  const { datatypes } = logic;
  const own = variablesIn(formula);
  const changed = new Set<Term>([x]);
  const kept = new Set<Term>();

  cases.forEach((pattern, i) => {
    budget.checkTime();
    const parts = partsOf(datatypes, pattern);
    demand(parts, () => `${printBriefly(pattern)} is no small pattern of constructors`);
    const fresh = new Set(parts.variables);
    demand(
      fresh.size === parts.variables.length && parts.variables.every((name) => !own.has(name)),
      "a case's variables are not all new",
    );
    fresh.forEach((name) => changed.add(name));
    const instance = foldTerm<Term>(formula, withArgs, (part) =>
      part === x ? pattern : part.ground ? part : undefined,
    );
    demandSame(formulaOf(from[i]), bank.intern(instance));

    const isSmaller = (value: Term | undefined): boolean => {
      const smaller = value && partsOf(datatypes, value);
      const unused = new Set(fresh);
      return (
        smaller !== undefined &&
        smaller.constructors < parts.constructors &&
        smaller.variables.every((name) => unused.delete(name))
      );
    };
    for (const assumption of from[i].assumptions) {
      const values = valuesFor(formula, assumption);
      if (
        values &&
        isSmaller(values.get(x)) &&
        [...values].every(([name, value]) => sorts.has(value, sorts.sortOf(name)))
      ) {
        for (const [name, value] of values) if (name !== value) changed.add(name);
      } else {
        kept.add(assumption);
      }
    }
  });
  demandCover(
    datatypes,
    cases.map((pattern) => [pattern]),
    [sorts.sortOf(x)],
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
