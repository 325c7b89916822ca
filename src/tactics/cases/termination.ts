// Finds the evidence that a recursion ends because a number or a word falls, for the checker's `recursion` step.
//
// The candidates are the numeric arguments, and the gaps in the comparisons that guard a recursive call. Each is
// stretched and raised by a large factor, so that any fixed fall is a whole step and any fixed bound is above zero.
import { Definitions } from "../../logic/definitions.js";
import { likelyParameters } from "../../logic/faults/likely-sorts.js";
import { sortedCall, withMeasures, type Measures } from "../../logic/recursion/measures.js";
import type { Recursion } from "../../logic/recursion/recursion.js";
import { allChainsEnd } from "../../logic/recursion/size-change.js";
import type { Claim } from "../../logic/claim.js";
import type { Logic } from "../../logic/logic.js";
import { isAny, NUM } from "../../sorts/sort.js";
import { isComparison } from "../../algebra/comparison.js";
import type { Sort } from "../../declarations/declarations.js";
import { equals } from "../../term/equality.js";
import { rational } from "../../base/rational.js";
import { subtermsOf } from "../../term/subterms.js";
import { apply, NumberTerm, termKey, TRUE, Variable, withArgs, type Term } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import { widthOf } from "../../algebra/words.js";
import { derive, factsIn, type Fact } from "../shared/fact.js";
import type { Context } from "../shared/tactic.js";
import { proveUnder } from "./plain.js";

const STRETCH = new NumberTerm(rational(1n << 64n));
const RAISE = new NumberTerm(rational(1n << 192n));
const MAX_MEASURES = 8;
const MAX_GOALS = 400;

/** The symbol on a variable for each argument. An undeclared one is taken to be meant for what its cases, or its callers, suggest. */
function headFor({ logic }: Context, call: Term, { calls }: Recursion): Term {
  const passed = (i: number): Sort[] =>
    calls.flatMap(({ term }) => (termKey(term) === termKey(call) ? logic.sorts.promisedSort(term.args[i]) : []));
  const sorts = likelyParameters(logic, call).map((sort, i) =>
    isAny(sort) && passed(i).some((each) => equals(each, NUM)) ? NUM : sort,
  );
  return withArgs(
    call,
    sorts.map((sort, i) => new Variable(`argument ${i}`, isAny(sort) ? undefined : sort)),
  );
}

function candidatesFor(head: Term, recursion: Recursion, claim: Claim, context: Context): Term[] {
  const { sorts } = claim;
  const { logic } = context;
  const gaps: Term[] = [];
  for (const call of recursion.calls.filter(({ from }) => termKey(from.lhs) === termKey(head))) {
    const { caller, context: known } = sortedCall(logic, call, head, sorts);
    const asArgument = (part: Term): Term | undefined =>
      part.kind === "variable" ? head.args[caller.args.findIndex((arg) => equals(arg, part))] : undefined;
    const isUsable = (part: Term): boolean =>
      part.kind === "variable"
        ? head.args.includes(part)
        : part.kind !== "application" || logic.isBuiltIn(termKey(part));
    for (const comparison of subtermsOf(known).filter(isComparison)) {
      const [a, b] = foldTerm<Term>(comparison, withArgs, asArgument).args;
      if (!a.ground && !b.ground && subtermsOf([a, b]).every(isUsable))
        gaps.push(apply("-", [a, b]), apply("-", [b, a]));
    }
  }
  return asMeasures(head.args, gaps, claim, logic);
}

/** The numbers and words among these, and the arguments turned round, as measures. */
export function asMeasures(args: readonly Term[], gaps: readonly Term[], { sorts }: Claim, logic: Logic): Term[] {
  const turned = args.map((arg) => apply(widthOf(sorts.sortOf(arg)) ? "~" : "-", [arg]));
  return subtermsOf([...args, ...gaps, ...turned], () => false).flatMap((term) => {
    if (sorts.words && widthOf(sorts.sortOf(term))) return term;
    return logic.arithmetic && sorts.has(term, NUM) ? apply("+", [apply("*", [STRETCH, term]), RAISE]) : [];
  });
}

/** The step that admits the recursion, if measures show that it ends. */
export function admission(recursion: Recursion, claim: Claim, context: Context): Fact | undefined {
  const { logic, budget } = context;
  const { recursions } = Definitions.of(logic);
  const { sorts } = claim;
  // The evidence must assume nothing itself.
  const laws = context.laws.filter(
    (law) =>
      law.case && recursions.behind(law.case).every((each) => each !== recursion && recursions.isPlain(each, budget)),
  );
  const candidates = new Map<string, Measures>();
  for (const { lhs } of recursion.cases) {
    const head = candidates.get(termKey(lhs))?.head ?? headFor(context, lhs, recursion);
    if (!candidates.has(termKey(lhs)))
      candidates.set(termKey(lhs), { head, terms: candidatesFor(head, recursion, claim, context) });
  }

  const proofs = new Map<string, Fact | undefined>();
  const prove = (index: number, known: readonly Term[], goal: Term): Fact | undefined => {
    const key = `${index} ${goal}`;
    if (!proofs.has(key) && proofs.size < MAX_GOALS)
      proofs.set(key, proveUnder(known, goal, claim, { ...context, laws }));
    return proofs.get(key);
  };
  const attempt = (count: number): Fact | undefined => {
    const measures = new Map<string, Measures>();
    for (const [key, { head, terms }] of candidates)
      if (terms.length > 0) measures.set(key, { head, terms: terms.slice(0, count) });
    const from = new Set<Fact>();
    const graphs = recursion.calls.map((call, i) => {
      const sorted = sortedCall(logic, call, measures.get(termKey(call.from.lhs))?.head, sorts);
      const holds = (goal: Term): boolean => {
        const fact = prove(i, sorted.context, goal);
        return fact !== undefined && from.add(fact).size > 0;
      };
      return withMeasures(logic, recursions.graphOf(call), sorted, measures, sorts, holds);
    });
    if (!allChainsEnd(graphs, budget)) return undefined;
    const terms = [...measures.values()].flatMap(({ head, terms }) => terms.flatMap((term) => [head, term]));
    const [first] = recursion.cases;
    return derive("recursion", TRUE, TRUE, [...from], terms, [logic.rules.indexOf(first.source)]);
  };
  // Few measures make a short proof.
  for (let count = 1; count <= MAX_MEASURES; count++) {
    const fact = attempt(count);
    if (fact) return fact;
  }
  return undefined;
}

/** The steps that admit those recursions behind a derivation which need evidence, and have it. */
export function admissionsFor(root: Fact, claim: Claim, context: Context): Fact[] {
  const { logic, budget } = context;
  const { recursions } = Definitions.of(logic);
  const needed = new Set<Recursion>();
  for (const { by, data } of factsIn(root)) {
    const own = by === "rule" ? logic.cases.caseOf(logic.rules[data[0]]) : undefined;
    for (const recursion of own ? recursions.behind(own) : [])
      if (!recursions.isPlain(recursion, budget)) needed.add(recursion);
  }
  return [...needed].flatMap((recursion) => admission(recursion, claim, context) ?? []);
}
