// A refutation by evaluation takes different values to be different. These look for laws that say otherwise.
import { apart, isValue } from "../../declarations/builtins.js";
import { symbolsIn } from "../../logic/cases.js";
import type { Claim } from "../../logic/claim.js";
import type { Logic } from "../../logic/logic.js";
import { equals } from "../../term/equality.js";
import { LimitError } from "../../base/errors.js";
import { GUARDS } from "../../declarations/guards.js";
import { addTo } from "../../base/multimap.js";
import { substitute } from "../../term/substitution.js";
import { termKey, Variable, type Term } from "../../term/term.js";
import { unify } from "../../term/unify.js";
import { occursIn, visitSubterms } from "../../term/walk.js";
import { Closure } from "../congruence/closure.js";
import { isPostulate, type Law } from "./law.js";
import { Rewriter } from "./rewriter.js";
import { Samples } from "../../logic/faults/samples.js";
import type { Context } from "./tactic.js";

const isLoose = (logic: Logic, { variables }: Law, side: Term): boolean =>
  side.kind === "variable" && equals(variables.get(side.name)!, logic.sorts.widest);

const SAMPLES_PER_AXIOM = 30;
const clashing = new WeakMap<Logic, boolean>();

/** Whether small instances of the axioms, with the rules, bring two different values together. */
function instancesClash({ logic, declared: laws, budget }: Context): boolean {
  if (!clashing.has(logic)) {
    const closure = new Closure(logic, budget);
    const samples = new Samples(logic);
    const rules = laws.filter(({ kind }) => kind === "rule");
    let rewriter: Rewriter | undefined = new Rewriter(logic, rules, budget.aside(20_000), { sorts: logic.sorts });
    for (const axiom of laws.filter(({ kind }) => kind === "axiom")) {
      for (const bindings of samples.assignments(axiom.variables, [axiom.lhs, axiom.rhs], SAMPLES_PER_AXIOM)) {
        const instance = axiom.instance(bindings);
        closure.merge(instance);
        try {
          if (rewriter) for (const side of [instance.lhs, instance.rhs]) closure.merge(rewriter.normalize(side));
        } catch (error) {
          if (!(error instanceof LimitError && error.limit === "maxSteps")) throw error;
          rewriter = undefined;
        }
      }
    }
    clashing.set(logic, closure.contradiction() !== undefined);
  }
  return clashing.get(logic)!;
}

/** Whether even literals might be equal, as under `axiom 0 = 1` or `axiom ?x = ?y`. Then `false` refutes nothing. */
function mayEquateValues(context: Context): boolean {
  const { logic, declared: laws } = context;
  const isAnything = (law: Law, side: Term, other: Term): boolean =>
    isLoose(logic, law, side) && !occursIn(side, other);
  const equates = (law: Law): boolean =>
    apart(law.lhs, law.rhs, logic.free) || isAnything(law, law.lhs, law.rhs) || isAnything(law, law.rhs, law.lhs);
  if (laws.some((law) => law.kind === "axiom" && equates(law))) return true;
  if (!logic.bare) return instancesClash(context);

  // Nothing else looks for contradictions in a bare theory, so any two literals in it might meet through a law.
  if (!laws.some(isPostulate)) return false;
  let first: Term | undefined;
  let several = false;
  for (const side of laws.flatMap(({ lhs, rhs }) => [lhs, rhs])) {
    visitSubterms(side, (part) => {
      if (isValue(part, logic.free)) several ||= !equals((first ??= part), part);
    });
  }
  return several || mayCollapse(context);
}

/** Whether a goal is about functions written in cases alone, on which no law bears. */
export function standsApart({ formula }: Claim, logic: Logic): boolean {
  const { cases, free } = logic;
  const own = [...cases.reach(symbolsIn([formula]))].filter((key) => !free.has(key) && !logic.isBuiltIn(key));
  return own.some((key) => cases.of(key).length > 0) && !own.some((key) => cases.constrained.has(key));
}

/** Where guards look at spelling, a name with no sort is likely meant as a symbol, as the `x` of `d(y, x)` is. */
function showsNamesToGuards({ formula, universals }: Claim, logic: Logic): boolean {
  const isGuard = (key: string): boolean => GUARDS.has(key) && logic.isBuiltIn(key);
  return universals.some(({ sort }) => !sort) && [...logic.cases.reach(symbolsIn([formula]))].some(isGuard);
}

/** Whether the claim is refuted if its formula comes to `false`. */
export function mayRefute(claim: Claim, context: Context): boolean {
  const { logic } = context;
  return !showsNamesToGuards(claim, logic) && (!mayEquateValues(context) || standsApart(claim, logic));
}

/**
 * Whether the laws might force things of no particular sort to be equal, as `f(?x) = ?x` and `f(?x) = c` do together.
 * That takes a law with such a variable for a side, and a term that can be rewritten in two ways.
 */
export function mayCollapse({ logic, declared: all, budget }: Context): boolean {
  const declared = all.filter(({ spelled }) => !spelled);
  if (!declared.some((law) => isLoose(logic, law, law.lhs) || isLoose(logic, law, law.rhs))) return false;
  if (declared.some(({ kind }) => kind === "axiom")) return true;

  const byHead = new Map<string, [Law, Term][]>();
  for (const law of declared) {
    const primed = new Map(Array.from(law.variables.keys(), (name) => [name, new Variable(`${name} primed`)]));
    const entry: [Law, Term] = [law, substitute(law.lhs, primed)];
    addTo(byHead, termKey(law.lhs), entry);
  }
  let overlaps = false;
  for (const law of declared) {
    budget.checkTime();
    visitSubterms(law.lhs, (part) => {
      const meets = ([other, lhs]: [Law, Term]): boolean =>
        (other !== law || part !== law.lhs) && unify(part, lhs) !== undefined;
      overlaps ||= byHead.get(termKey(part))?.some(meets) ?? false;
      return !overlaps;
    });
  }
  return overlaps;
}
