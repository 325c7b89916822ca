// The checker. It searches for nothing, and takes the theory and the goal from its caller alone.
// theorem.ts says what a step may look at and what it derives; steps/ has a function for each kind of step.
import { withExistentialsBound, witnessSorts, type Claim } from "../logic/claim.js";
import type { Logic } from "../logic/logic.js";
import { Bank } from "../term/bank.js";
import type { Budget } from "../base/budget.js";
import { printBriefly } from "../term/print.js";
import { substitute } from "../term/substitution.js";
import type { Term } from "../term/term.js";
import { opaquesOf } from "../term/walk.js";
import { Ledger } from "./ledger.js";
import { PROOF_VERSION, type Assumption, type CheckResult, type StepKind } from "./proof.js";
import { evaluate } from "./steps/cases.js";
import * as datatypes from "./steps/datatypes.js";
import { decide } from "./steps/decide.js";
import { descent } from "./steps/descent.js";
import * as equality from "./steps/equality.js";
import { induction } from "./steps/induction.js";
import * as laws from "./steps/laws.js";
import { linear } from "./steps/linear.js";
import * as logic from "./steps/logic.js";
import { arithmetic } from "./steps/numbers.js";
import * as quantifiers from "./steps/quantifiers.js";
import { recursion } from "./steps/recursion.js";
import * as relations from "./steps/relations.js";
import { ring, wordRing } from "./steps/ring.js";
import * as sameness from "./steps/sameness.js";
import { signature } from "./steps/signature.js";
import { pick, readEntry } from "./term-table.js";
import {
  demand,
  demandSame,
  formulaOf,
  NO_ASSUMPTIONS,
  Rejection,
  union,
  type Conclusion,
  type Step,
  type Theorem,
} from "./theorem.js";
import { Trust } from "./trust.js";

export const STEPS: Readonly<Record<StepKind, (step: Step) => Conclusion>> = {
  ...equality,
  ...laws,
  ...logic,
  ...datatypes,
  ...quantifiers,
  ...relations,
  ...sameness,
  induction,
  descent,
  linear,
  ring,
  wordRing,
  arithmetic,
  decide,
  evaluate,
  recursion,
  signature,
};

/** All that a computation may do once it has done what no proof may. Other steps could make anything of that. */
const REWRITING: ReadonlySet<unknown> = new Set<StepKind>([
  "reflexivity",
  "symmetry",
  "transitivity",
  "replace",
  "rule",
  "axiom",
  "compute",
  "rearrange",
]);

const fieldsOf = (value: unknown): Record<string, unknown> =>
  typeof value === "object" && value !== null ? (value as Record<string, unknown>) : {};

/** Reads each item in turn, and says which one is at fault. */
function readEach<T>(
  items: unknown,
  what: string,
  poll: () => void,
  read: (item: unknown, earlier: readonly T[]) => T,
): T[] {
  demand(Array.isArray(items), `the proof has no list of ${what}s`);
  const results: T[] = [];
  try {
    for (const item of items) {
      if (results.length % 16 === 0) poll();
      results.push(read(item, results));
    }
  } catch (error) {
    throw error instanceof Rejection ? new Rejection(`${what} ${results.length}: ${error.message}`) : error;
  }
  return results;
}

function verify(logic: Logic, claim: Claim, proof: unknown, budget: Budget, computation: boolean): Assumption[] {
  const poll = (): void => budget.checkTime();
  const { version, terms: entries, steps, witnesses = [] } = fieldsOf(proof);
  demand(version === 1 || version === PROOF_VERSION, `this is no proof of version 1 or ${PROOF_VERSION}`);
  const ledger = new Ledger(logic, budget);
  const trust = new Trust(logic, claim);
  let reasons = false;
  const bank = new Bank();
  const opaques = opaquesOf(claim.formula);
  const table = readEach<Term>(entries, "term", poll, (entry, earlier) =>
    bank.intern(readEntry(entry, earlier, opaques, poll)),
  );

  const theorems = readEach<Theorem>(steps, "step", poll, (step, earlier) => {
    const { by, from = [], terms = [], data = [] } = fieldsOf(step);
    demand(typeof by === "string" && Object.hasOwn(STEPS, by), "its kind is unknown");
    demand(
      Array.isArray(data) && data.findIndex((item) => !Number.isSafeInteger(item)) < 0,
      "its data are not integers",
    );
    budget.spend(1);
    const premises = pick(earlier, from, "step");
    const given = pick(table, terms, "term");
    const [lhs, rhs, assumptions] = trust.attempt(
      (sorts) =>
        STEPS[by as StepKind]({
          from: premises,
          terms: given,
          data,
          logic,
          sorts: ledger.informed(sorts),
          sureSorts: (term) => ledger.informed(witnessSorts(logic, claim, [term])),
          bank,
          budget,
          computation,
          version,
          ledger,
        }),
      () => [...given, ...premises.flatMap((premise) => [premise.lhs, premise.rhs, ...premise.assumptions])],
    );
    reasons ||= !REWRITING.has(by);
    demand(
      !reasons || !ledger.isOnlyComputation,
      "a computation that rests on spelling cannot reason about all values",
    );
    return {
      lhs: bank.intern(lhs),
      rhs: bank.intern(rhs),
      assumptions: assumptions ?? premises.reduce((all, premise) => union(all, premise.assumptions), NO_ASSUMPTIONS),
    };
  });

  const values = pick(table, witnesses, "term");
  const isBound = values.length === 0 && version !== 1 && !logic.bare;
  const existentials = isBound ? [] : claim.existentials;
  demand(values.length === existentials.length, `the goal takes ${claim.existentials.length} witnesses`);
  const sorts = ledger.informed(values.length > 0 ? witnessSorts(logic, claim, values) : claim.sorts);
  existentials.forEach((variable, i) => {
    demand(
      sorts.has(values[i], sorts.sortOf(variable)),
      () => `the witness ${printBriefly(values[i])} is not known to have its variable's sort`,
    );
  });
  const last = theorems.at(-1);
  demand(last, "the proof has no steps");
  const goal = isBound
    ? withExistentialsBound(claim)
    : substitute(claim.formula, new Map(existentials.map(({ name }, i) => [name, values[i]])));
  demandSame(formulaOf(last), bank.intern(goal));
  for (const assumption of last.assumptions) demand(false, `the proof still assumes ${printBriefly(assumption)}`);
  for (const key of trust.granted) ledger.assume("sort", key);
  return ledger.assumes;
}

/** Whether the proof, which may be any value at all, shows that the claim follows from the theory. Throws only the budget's LimitError. */
export function checkProof(
  logic: Logic,
  claim: Claim,
  proof: unknown,
  budget: Budget,
  computation: boolean,
): CheckResult {
  try {
    const assumes = verify(logic, claim, proof, budget, computation);
    return assumes.length > 0 ? { ok: true, assumes } : { ok: true };
  } catch (error) {
    if (error instanceof Rejection) return { ok: false, reason: error.message };
    throw error;
  }
}
