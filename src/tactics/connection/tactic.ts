// The `logic` tactic: first-order proof by refuting the goal's negation together with the theory.
import { isFalse, isTrue } from "../../declarations/builtins.js";
import { withExistentialsBound, type Claim } from "../../logic/claim.js";
import { onTrial } from "../../logic/trial.js";
import { symbolsIn } from "../../term/quantifiers.js";
import { substitute } from "../../term/substitution.js";
import { subtermsOf } from "../../term/subterms.js";
import { isReserved, witnessedBy } from "../../term/template.js";
import { TermMap } from "../../term/term-map.js";
import { isApplication, type Term } from "../../term/term.js";
import { across, instanceLink } from "../quantifiers/facts.js";
import {
  assume,
  byContradiction,
  cases,
  clash,
  connective,
  factsIn,
  mentionsAssumption,
  not,
  type Fact,
} from "../shared/fact.js";
import { lawLabel, type Law } from "../shared/law.js";
import { signed, takeApart, type Signed } from "../shared/tableau.js";
import { unknown, unlessLimited, type Attempt, type Context, type Proved, type Tactic } from "../shared/tactic.js";
import { clauseOf, type Input, type Role } from "./clause.js";
import { forAll, lawClause, theoryFor } from "./laws.js";
import { refute, type Failure } from "./refute.js";
import { Scope } from "./scope.js";

const CONSISTENCY_STEPS = 5000;
const WITNESS_STEPS = 5000;
const MAX_WITNESS_TRIALS = 4;

/** The facts' conjuncts. Those of the last are where the search starts first. */
function inputsOf(facts: readonly Fact[]): Input[] {
  const inputs: Input[] = [];
  facts.forEach((whole, i) => {
    const role: Role = i === facts.length - 1 ? "conclusion" : "hypothesis";
    const add = ({ fact, formula, holds }: Signed): unknown =>
      inputs.push({
        ...clauseOf([[formula, holds]], ([against]) => (holds ? clash(fact, against) : clash(against, fact))),
        role,
      });
    const contradiction = takeApart([whole], add, add);
    if (contradiction) inputs.push({ literals: [], refute: () => contradiction, role });
  });
  return inputs;
}

/** What the failure of `a => b => c` gives: a, b, and that c fails. */
function failureOf(goal: Term): Fact[] {
  const facts: Fact[] = [];
  let rest = assume(not(goal));
  for (; isApplication(goal, "=>", 2); goal = goal.args[1]) {
    facts.push(connective(goal, goal.args[0], [rest]));
    rest = connective(goal, signed(goal.args[1], false), [rest]);
  }
  return isFalse(goal) ? facts : [...facts, rest];
}

function refuteWithTheory(facts: readonly Fact[], claim: Claim, context: Context, height?: number): Fact | Failure {
  const formulas = facts.map(({ lhs }) => lhs);
  const isGiven = (term: Term): boolean =>
    term.kind === "variable" || (term.kind === "application" && witnessedBy(term.name, term.args.length) !== undefined);
  const scope = new Scope(context.logic, claim.sorts, [...claim.universals, ...subtermsOf(formulas).filter(isGiven)]);
  return refute([...inputsOf(facts), ...theoryFor(formulas, scope, context)], scope, context.budget, height);
}

/**
 * A contradiction from facts that formulas hold, whose variables are fixed names. Undefined if the budget runs out, or
 * if the one that is found needs none of them.
 */
export function refuteFacts(facts: readonly Fact[], claim: Claim, context: Context): Fact | undefined {
  const found = context.logic.bare ? undefined : unlessLimited(() => refuteWithTheory(facts, claim, context));
  return typeof found === "object" && [...factsIn(found)].some((fact) => facts.includes(fact)) ? found : undefined;
}

function proveForAll(formula: Term, claim: Claim, context: Context, height?: number): Proved | Fact | Failure {
  const found = refuteWithTheory(failureOf(formula), claim, context, height);
  if (typeof found === "string" || !mentionsAssumption(found, not(formula))) return found;
  return { status: "proved", fact: byContradiction(formula, found) };
}

/** Refutes the formula's failing at all values. If it took several instances, one of them may yet do alone. */
function proveForSome(claim: Claim, context: Context, height?: number): Proved | Fact | Failure {
  const { formula, existentials, universals, sorts } = claim;
  const scope = new Scope(context.logic, sorts, universals);
  const ranges = new Map(existentials.map((variable) => [variable.name, sorts.sortOf(variable)]));
  const used: [Term, Term[]][] = [];
  const seen = new TermMap<true>();
  const goal = forAll("conclusion", ranges, [[formula, false]], scope, ([holds], values) => {
    const instance = substitute(formula, values);
    if (!seen.get(instance)) used.push([instance, [...values.values()]]);
    seen.set(instance, true);
    return clash(holds, assume(not(instance)));
  });
  const found = refute([goal, ...theoryFor([formula], scope, context)], scope, context.budget, height);
  if (typeof found === "string" || used.length === 0) return found;

  const plain = used.filter(([, values]) => ![...symbolsIn(values)].some(isReserved));
  for (const [instance, witnesses] of plain.slice(0, MAX_WITNESS_TRIALS)) {
    if (used.length === 1) return { status: "proved", fact: byContradiction(instance, found), witnesses };
    const budget = context.budget.share(0.1, WITNESS_STEPS);
    const alone = unlessLimited(() => proveForAll(instance, claim, { ...context, budget }, height));
    if (typeof alone === "object" && "status" in alone) return { ...alone, witnesses };
  }
  const bound = withExistentialsBound(claim);
  const failsAt = (fact: Fact, value: Term): Fact => {
    const [outer] = fact.lhs.args;
    return across({ fact, formula: outer, holds: false }, instanceLink(outer, value));
  };
  const contradiction = used.reduce(
    (rest, [instance, values]) =>
      cases(instance, clash(assume(instance), values.reduce(failsAt, assume(not(bound)))), rest),
    found,
  );
  return { status: "proved", fact: byContradiction(bound, contradiction) };
}

function axiomsIn(root: Fact, { logic, declared }: Context): Law[] {
  const cited = [...factsIn(root)].flatMap(({ by, data }) =>
    by === "axiom" ? declared[logic.rules.length + data[0]] : [],
  );
  return [...new Set(cited)].sort((a, b) => declared.indexOf(a) - declared.indexOf(b));
}

function describe(contradiction: Fact, context: Context): string {
  const names = axiomsIn(contradiction, context).map(lawLabel).join("; ");
  return `the laws contradict each other, whatever the goal${names && `: ${names}`}`;
}

/** Sampling tests the equations among the laws, but cannot test a formula. So the axioms that a proof cites are searched for `false`. */
export function faultInFormulas(root: Fact, claim: Claim, context: Context): string | undefined {
  const { logic, budget } = context;
  const axioms = logic.bare ? [] : axiomsIn(root, context);
  if (!axioms.some(({ rhs }) => isTrue(rhs))) return undefined;
  const scope = new Scope(logic, claim.sorts, []);
  const cited = axioms
    .flatMap((law) => lawClause(law, scope))
    .map((input): Input => ({ ...input, role: "hypothesis" }));
  const definitions = { ...context, laws: context.laws.filter((law) => law.case) };
  const inputs = [
    ...cited,
    ...theoryFor(
      axioms.map(({ lhs }) => lhs),
      scope,
      definitions,
    ),
  ];
  const found = onTrial(logic, budget, CONSISTENCY_STEPS, (own) => refute(inputs, scope, own));
  return typeof found === "object" ? `correct or remove a law: ${describe(found, context)}` : undefined;
}

/** With a depth, it looks only for a derivation that is at most so many clauses high. */
export function logic(depth?: number): Tactic {
  return (claim, context): Attempt => {
    if (context.logic.bare) return unknown("name another tactic: a bare theory has no logic of its own");
    const found =
      claim.existentials.length > 0
        ? proveForSome(claim, context, depth)
        : proveForAll(claim.formula, claim, context, depth);
    if (found === "too high") return unknown(`allow a greater depth: no derivation is at most ${depth} clauses high`);
    if (found === "exhausted")
      return unknown(
        "add a lemma or an axiom: the search has ended with no proof, and a greater depth would find none",
      );
    return "status" in found ? found : unknown(describe(found, context), "correct or remove a law");
  };
}
