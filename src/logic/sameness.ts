// What it takes for two functions, or two values of codata, to be equal. The checker trusts this file.
import { isAny, isFn, writtenSort } from "../sorts/sort.js";
import type { Sorts } from "../sorts/sorts.js";
import { equals } from "../term/equality.js";
import { applied } from "../term/functions.js";
import { quantify } from "../term/quantifiers.js";
import { apply, OpaqueTerm, withArgs, type Term } from "../term/term.js";
import { invariantAt } from "./relations.js";
import { conjunction } from "./requirements.js";

/** That two functions agree on all the values of their domain. Undefined unless they are known to have one and the same. */
export function agreement(f: Term, g: Term, sorts: Sorts): Term | undefined {
  const [a, b] = [sorts.sortOf(f), sorts.sortOf(g)];
  if (!sorts.datatypes.functions || !isFn(a) || !isFn(b) || isAny(a.args[0]) || !equals(a.args[0], b.args[0]))
    return undefined;
  const x = new OpaqueTerm(Symbol());
  // The two stay arguments, as they are.
  const holes = [f, g].map(() => new OpaqueTerm(Symbol()));
  const formula = quantify(
    "forall",
    "x",
    writtenSort(a.args[0]),
    apply(
      "=",
      holes.map((hole) => applied(hole, [x])),
    ),
    (leaf) => leaf === x,
  );
  return withArgs(formula, [f, g]);
}

/** That each observer gives equal values of two variables, or ones that the relation holds of. Undefined unless they have one codata's sort. */
export function likenessOf(x: Term, y: Term, relation: Term, sorts: Sorts): Term | undefined {
  const sort = sorts.sortOf(x);
  const codata = sorts.datatypes.codataOf(sort);
  if (x.kind !== "variable" || y.kind !== "variable" || !equals(sort, sorts.sortOf(y))) return undefined;
  if (codata?.parameters.length !== sort.args.length) return undefined;
  return conjunction(
    codata.observers.map(({ name }) => {
      const same = apply("=", [apply(name, [x]), apply(name, [y])]);
      const again = (): Term => invariantAt({ atom: apply("=", [x, y]), formula: relation }, same);
      return sorts.has(same.args[0], sort) ? apply("or", [same, again()]) : same;
    }),
  );
}
