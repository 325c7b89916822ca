// Refutes a goal about functions that has quantifiers inside, as one about every monotone function has. No evaluation can
// show that a function is monotone, so samples only choose the functions, and a proof shows that the goal fails for them.
import { isFalse } from "../../declarations/builtins.js";
import { withExistentialsBound, type Claim } from "../../logic/claim.js";
import type { Logic } from "../../logic/logic.js";
import { isFn } from "../../sorts/sort.js";
import { bodyAt, quantifierOf } from "../../term/quantifiers.js";
import { substitute } from "../../term/substitution.js";
import { subtermsOf } from "../../term/subterms.js";
import { apply, FALSE, TRUE, Variable, withArgs, type Term } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import { quantifiedInduction } from "../quantifiers/tactic.js";
import { mayRefute } from "../shared/collapse.js";
import { not } from "../shared/fact.js";
import { unknown, unlessLimited, type Tactic } from "../shared/tactic.js";
import { evaluate, Space, take } from "../values/space.js";

const SAMPLES = 4;
const MAX_NESTING = 3;
const MAX_PROOFS = 12;
const STEPS_PER_PROOF = 3000;

export const hasProperties = (_: Logic, { formula, universals, existentials, sorts }: Claim): boolean =>
  universals.some((x) => isFn(sorts.sortOf(x))) &&
  (existentials.length > 0 || subtermsOf([formula]).some(quantifierOf));

export const counterexamplesByProof: Tactic = (claim, context) => {
  const { sorts, formula, universals, existentials } = claim;
  if (!mayRefute(claim, context)) return unknown("the axioms may equate different values");
  const space = new Space(sorts, context);
  const sampled = (root: Term, nesting = 0): Term =>
    foldTerm<Term>(root, withArgs, (part) => {
      if (!quantifierOf(part) || nesting === MAX_NESTING) return undefined;
      const [connective, unit] = quantifierOf(part)!.kind === "forall" ? ["and", TRUE] : ["or", FALSE];
      return [...take(space.assignments(space.split([new Variable("x", sorts.rangeOf(part))])), SAMPLES)]
        .map((values) => sampled(bodyAt(part, values.get("x")!), nesting + 1))
        .reduceRight((rest, own) => apply(connective, [own, rest]), unit);
    });
  const test = sampled(withExistentialsBound(claim));
  let proofs = 0;
  for (const all of space.assignments(space.split(universals))) {
    const values = new Map(universals.map(({ name }) => [name, all.get(name)!]));
    const areSorted = universals.every((x) => sorts.has(values.get(x.name)!, sorts.sortOf(x)));
    if (!areSorted || !isFalse(evaluate(context, substitute(test, values)) ?? TRUE)) continue;
    const opposite = {
      ...claim,
      formula: not(substitute(formula, values)),
      universals: existentials,
      existentials: [],
    };
    const own = { ...context, budget: context.budget.share(0.5, STEPS_PER_PROOF) };
    const found = unlessLimited(() => quantifiedInduction(0)(opposite, own));
    if (found?.status === "proved") return { status: "refuted", counterexample: values, denial: found.fact };
    if (++proofs === MAX_PROOFS) break;
  }
  return unknown("no small function is shown to be a counterexample");
};
