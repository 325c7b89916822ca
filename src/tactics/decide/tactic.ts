// The `decide` tactic: normalise, use the ring laws, turn what is left into a circuit, and ask the SAT solver.
import { solveSat } from "../../kernel/jobs/sat.js";
import { ONE, type Bit } from "../../logic/circuit/circuit.js";
import { clausesFor } from "../../logic/circuit/clauses.js";
import { Encoding, ENCODING_VERSION } from "../../logic/circuit/encode.js";
import type { Claim } from "../../logic/claim.js";
import { printBriefly } from "../../term/print.js";
import { substitute } from "../../term/substitution.js";
import { apply, FALSE, TRUE, type Term } from "../../term/term.js";
import { mayRefute } from "../shared/collapse.js";
import { confirmCounterexample } from "../shared/counterexample.js";
import { byDenial, chain, derive, detach, equation, equationHolds, not, replace, type Fact } from "../shared/fact.js";
import { provingRewriter } from "../normalize/tactic.js";
import { asWritten } from "../shared/show.js";
import { closed, type Branch, type BranchResult } from "../shared/tableau.js";
import { unknown, unlessLimited, type Attempt, type Context, type Unknown } from "../shared/tactic.js";
import { readAssignment, simulate, type Assignment } from "./model.js";
import { byRingLaws } from "./ring-laws.js";

const BRANCH_STEPS = 50_000;

/** A recursive rule unfolds for ever inside an undecided `if`. Then the branches stay as they are. */
function unfold(claim: Claim, context: Context): Fact {
  const outside = provingRewriter(claim, context).normalize(claim.formula);
  const inside = unlessLimited(() => {
    const rewriter = provingRewriter(
      claim,
      { ...context, budget: context.budget.share(0.3, BRANCH_STEPS) },
      { intoBranches: true },
    );
    return chain([outside, rewriter.normalize(outside.rhs)]);
  });
  return inside ?? outside;
}

type Answer = Assignment | { readonly certificate: ArrayLike<number> };

/** Values that make the bit one. Those that keep every look-up inside its table come first, as only they evaluate. */
function satisfy(claim: Claim, { logic, backend, budget }: Context, encoding: Encoding, bit: Bit): Answer {
  const { circuit, inBounds } = encoding;
  const solve = (wanted: Bit, mayRetry: boolean): Answer => {
    const { cnf, variableOf } = clausesFor(circuit, wanted);
    const result = solveSat(backend, cnf, budget);
    if (!result.satisfiable) return result;
    const valuation = simulate(circuit, (node) => variableOf[node] > 0 && Boolean(result.model[variableOf[node]]));
    const better = mayRetry && !valuation(inBounds) ? solve(circuit.and(wanted, inBounds), false) : undefined;
    return better && "values" in better ? better : readAssignment(claim, logic, encoding, valuation);
  };
  return solve(bit, inBounds !== ONE);
}

function undecided({ logic }: Context, { unknowns }: Encoding): Unknown {
  const [call] = unknowns.find(([term]) => term.kind !== "variable") ?? [];
  const what = call ? printBriefly(asWritten(logic, call)) : "what is neither a word nor a Bool";
  return unknown(`it depends on ${what}, of which the circuit knows nothing`);
}

function decided(formula: Term, certificate: ArrayLike<number>): Fact {
  return derive("decide", formula, TRUE, [], [formula], [ENCODING_VERSION].concat(Array.from(certificate)));
}

function decideForAll(claim: Claim, context: Context): Attempt {
  const unfolded = unfold(claim, context);
  const simplified = byRingLaws(unfolded.rhs, claim.sorts, context.budget);
  const attempt = decideAs(chain([unfolded, simplified]), claim, context);
  // A call that has cancelled out gets no value, and evaluation needs one.
  return attempt.status === "unknown" && simplified.by !== "reflexivity" ? decideAs(unfolded, claim, context) : attempt;
}

/** `unfolded` says that the claim's formula equals the one to make a circuit of. */
function decideAs(unfolded: Fact, claim: Claim, context: Context): Attempt {
  const formula = unfolded.rhs;
  const encoding = new Encoding(formula, claim.sorts, context.budget);
  const answer = satisfy(claim, context, encoding, encoding.fails);
  if ("values" in answer)
    return confirmCounterexample(claim, context, answer.values, answer.table) ?? undecided(context, encoding);
  return { status: "proved", fact: chain([unfolded, decided(formula, answer.certificate)]) };
}

function decideForSome(claim: Claim, context: Context): Attempt {
  const plain = unfold(claim, context);
  const unfolded = chain([plain, byRingLaws(plain.rhs, claim.sorts, context.budget)]);
  const encoding = new Encoding(not(unfolded.rhs), claim.sorts, context.budget);
  const answer = satisfy(claim, context, encoding, encoding.fails);
  if (!("values" in answer)) {
    if (!mayRefute(claim, context)) return unknown("the axioms may equate different values");
    const fails = decided(not(unfolded.rhs), answer.certificate);
    return { status: "refuted", denial: chain([replace(not(claim.formula), [0], unfolded), fails]) };
  }
  const { existentials, sorts } = claim;
  const witnesses = existentials.map(({ name }) => answer.values.get(name)!);
  if (!existentials.every((variable, i) => sorts.has(witnesses[i], sorts.sortOf(variable))))
    return unknown("it finds witnesses only among words and Bools");
  const formula = substitute(claim.formula, new Map(existentials.map(({ name }, i) => [name, witnesses[i]])));
  const attempt = decideForAll({ ...claim, formula, existentials: [] }, context);
  if (attempt.status === "refuted") return unknown("the values that it found do not serve in every case");
  return attempt.status === "proved" ? { ...attempt, witnesses } : attempt;
}

/** Closes branches whose literals contradict each other as a circuit. */
export function wordCloser(claim: Claim, context: Context): (branch: Branch) => BranchResult {
  return ({ equations, disequations }) => {
    const denials = disequations.map(({ lhs, rhs, refute }) =>
      byDenial(apply("=", [lhs, rhs]), (holds) => refute(equation(holds))),
    );
    const premises = [...equations.map(equationHolds), ...denials];
    const formula = premises.reduceRight((rest, { lhs }) => apply("=>", [lhs, rest]), FALSE);
    const simplified = byRingLaws(formula, claim.sorts, context.budget);
    const encoding = new Encoding(simplified.rhs, claim.sorts, context.budget);
    const answer = satisfy(claim, context, encoding, encoding.fails);
    return "values" in answer
      ? undecided(context, encoding)
      : closed(premises.reduce(detach, chain([simplified, decided(simplified.rhs, answer.certificate)])));
  };
}

export function decide(claim: Claim, context: Context): Attempt {
  return claim.existentials.length > 0 ? decideForSome(claim, context) : decideForAll(claim, context);
}
