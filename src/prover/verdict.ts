// Makes a verdict of what a tactic has found, once the checker and the program itself have had their say.
import { checkProof } from "../check/checker.js";
import type { Assumption, Proof } from "../check/proof.js";
import { onTrial } from "../logic/trial.js";
import { isFalse, isTrue } from "../declarations/builtins.js";
import { symbolsIn } from "../logic/cases.js";
import { witnessSorts, type Claim } from "../logic/claim.js";
import type { Logic } from "../logic/logic.js";
import { Signatures, type InformedClaim } from "../tactics/cases/signatures.js";
import { admissionsFor } from "../tactics/cases/termination.js";
import { not, type Fact } from "../tactics/shared/fact.js";
import { asReported, show } from "../tactics/shared/show.js";
import { unknown, type Context, type Proved, type Refuted, type Unknown } from "../tactics/shared/tactic.js";
import { substitute } from "../term/substitution.js";
import { isApplication, type Term } from "../term/term.js";
import type { Section } from "./outline.js";
import { serialize } from "./serialize.js";
import type { Step } from "./steps.js";
import type { Warning } from "../declarations/warning.js";
import { writtenSort } from "../sorts/sort.js";
import { Inhabitants } from "../tactics/quantifiers/inhabitants.js";
import { subtermsOf } from "../term/subterms.js";
import { Judgement } from "./derivation-tree.js";

/** The rule in which a `verify` failed. */
export interface BlamedRule {
  /** Its name, or else its text. */
  readonly name: string;
  readonly line: number;
  /** Set if it is in an included file. */
  readonly file?: string;
}

/** What came of a goal. `assumes` lists what is taken on trust, and is absent where nothing is. */
export type Verdict =
  | {
      readonly status: "proved";
      /** Plain JSON, which `check` accepts. */
      readonly proof: Proof;
      readonly assumes?: readonly Assumption[];
      /** For an `exists` goal: the values, by name. */
      readonly witnesses?: ReadonlyMap<string, Term>;
      /** If asked for: the chains of equations in the proof. */
      readonly chains?: readonly (readonly Step[])[];
      /** If asked for: the proof in sections, one for the goal, each case of an induction, and each lemma. */
      readonly outline?: readonly Section[];
      /** With either of those, where clauses gave the goal's relations: the tree of them. */
      readonly derivation?: readonly Judgement[];
      /** For `verify`: each goal that it proved, as text for `check`. `proof` is that of the result's sort. */
      readonly goals?: readonly { readonly goal: string; readonly proof: Proof }[];
    }
  | {
      readonly status: "refuted";
      /** For `verify`: what fails, and where. */
      readonly reason?: string;
      readonly rule?: BlamedRule;
      /** Values for which the goal fails, by name, where there are such. */
      readonly counterexample?: ReadonlyMap<string, Term>;
      readonly assumes?: readonly Assumption[];
      /** Names in the goal, such as `sqrt`, that the theory gives no meaning. */
      readonly warnings?: readonly Warning[];
    }
  | {
      readonly status: "unknown";
      /** What to do next, and where the work stopped. */
      readonly reason: string;
      readonly rule?: BlamedRule;
      readonly warnings?: readonly Warning[];
    };

export type Decided = Exclude<Verdict, { status: "unknown" }>;

const LAST_LOOK_STEPS = 10_000;

/** The proof, if the checker accepts it. It has the `admitted` recursions, whether or not it needs them. */
export function certify(
  claim: InformedClaim,
  { fact, witnesses = [] }: Omit<Proved, "status">,
  context: Context,
  admitted: readonly Fact[] = [],
): { readonly proof: Proof; readonly assumes?: readonly Assumption[] } | Unknown {
  const { logic, budget } = context;
  const facts = [...admitted, ...admissionsFor(fact, claim, context), fact];
  facts.unshift(...Signatures.of(logic).stepsFor(facts, witnesses));
  const proof = serialize(facts, claim.formula, witnesses, () => budget.checkTime());
  const result = checkProof(logic, { ...claim, ...claim.stated }, proof, budget.aside(Infinity), false);
  if (!result.ok) return unknown(`name another tactic: the checker refused the proof that was found: ${result.reason}`);
  return result.assumes ? { proof, assumes: result.assumes } : { proof };
}

function written(logic: Logic, entries: Iterable<readonly [string, Term]>): Map<string, Term> {
  return new Map(Array.from(entries, ([key, value]) => [key, asReported(logic, value)]));
}

/** The derivation that an answer rests on, if it has one. */
export function basisOf(found: Proved | Refuted): Fact | undefined {
  return found.status === "proved" ? found.fact : (found.denial ?? found.basis);
}

/** Whether `normalize` gives a closed goal the other answer, as it can where a call is stuck, or where laws disagree. */
export function isBeliedByProgram(
  { formula }: Claim,
  found: Proved | Refuted,
  { logic, budget, normalize }: Context,
): boolean {
  const instance = found.status === "proved" ? found.fact.lhs : substitute(formula, found.counterexample ?? new Map());
  const hasJustRun = (found.status === "proved" ? found.fact : found.denial)?.by === "evaluate";
  // The kernel takes a function that only the goal mentions for a constructor.
  if (hasJustRun || logic.bare || !instance.ground || ![...symbolsIn([instance])].every((key) => logic.mentions(key)))
    return false;
  const value = onTrial(logic, budget, LAST_LOOK_STEPS, (own) => normalize(instance, own));
  if (value === undefined || found.status === "refuted") return value !== undefined && isTrue(value);
  const isSettled = (key: string): boolean => !logic.cases.computes(key) && !logic.cases.constrained.has(key);
  return isFalse(value) || (isApplication(value, "=", 2) && [...symbolsIn(value.args)].every(isSettled));
}

export function provedVerdict(claim: Claim, found: Proved, context: Context): Decided | Unknown {
  const { logic } = context;
  const { witnesses = [] } = found;
  const sure = witnesses.length > 0 ? witnessSorts(logic, claim, witnesses) : claim.sorts;
  const doubtful = witnesses.find((witness, i) => !sure.has(witness, sure.sortOf(claim.existentials[i])));
  if (doubtful)
    return unknown(
      `declare a sort with fun: the witness ${show(logic, doubtful)} is not known to have its variable's sort`,
    );
  const inhabitants = new Inhabitants(logic, claim.sorts, claim.universals);
  const invented = subtermsOf(witnesses).find(
    (part) => part.kind === "variable" && !inhabitants.of(claim.sorts.sortOf(part)),
  );
  if (invented && !logic.bare) {
    const sort = writtenSort(claim.sorts.sortOf(invented));
    return unknown(`declare a value, as in fun some: ${sort}: the sort ${sort} may have none`);
  }
  const certified = certify(claim, found, context);
  if ("status" in certified) return certified;
  const values = written(
    logic,
    witnesses.map((witness, i) => [claim.existentials[i].name, witness]),
  );
  return { status: "proved", ...certified, ...(values.size > 0 && { witnesses: values }) };
}

export function refutedVerdict(
  claim: Claim,
  { denial, counterexample = new Map() }: Refuted,
  context: Context,
): Decided | Unknown {
  const { logic } = context;
  if (logic.bare && logic.datatypes.byName.size > 0)
    return unknown(
      "write the theory without `use bare`: proofs pass over a bare theory's datatypes, so nothing is refuted in one",
    );
  const universals = [...claim.universals, ...claim.existentials];
  const denied = { ...claim, formula: not(substitute(claim.formula, counterexample)), universals, existentials: [] };
  const certified = denial && certify(denied, { fact: denial }, context);
  if (certified && "status" in certified) return certified;
  return {
    status: "refuted",
    ...(counterexample.size > 0 && { counterexample: written(logic, counterexample) }),
    ...(certified?.assumes && { assumes: certified.assumes }),
  };
}
