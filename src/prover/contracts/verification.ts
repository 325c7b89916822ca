// The work on one `verify`. Each goal goes to the prover as any other does, so each proof is checked.
import type { Budget } from "../../base/budget.js";
import type { Assumption, Proof } from "../../check/proof.js";
import type { FunctionDeclaration } from "../../declarations/declarations.js";
import { ruleLabel, ruleTerms } from "../../declarations/rule.js";
import type { Claim } from "../../logic/claim.js";
import { conjunction } from "../../logic/requirements.js";
import { membership } from "../../sorts/membership.js";
import { isAny, writtenSort } from "../../sorts/sort.js";
import { Signatures } from "../../tactics/cases/signatures.js";
import { bind, variablesIn } from "../../tactics/induction/schemes.js";
import { generalize } from "../../tactics/quantifiers/facts.js";
import { connective, equationHolds, instantiate, reflexivity, type Fact } from "../../tactics/shared/fact.js";
import { lawsOf, type Law } from "../../tactics/shared/law.js";
import { asWritten } from "../../tactics/shared/show.js";
import type { Context, Tactic } from "../../tactics/shared/tactic.js";
import { commutationOf } from "../../term/ac.js";
import { equals } from "../../term/equality.js";
import { printName } from "../../term/print.js";
import { symbolsIn } from "../../term/quantifiers.js";
import { substitute } from "../../term/substitution.js";
import { symbolKey, termKey, Variable, type Term } from "../../term/term.js";
import { Inquiry } from "../inquiry.js";
import { assumptionReason, limitReason } from "../reasons.js";
import { orUnknown } from "../schedule.js";
import { AUTOMATIC } from "../tactics.js";
import type { UsableLaws } from "../usable-laws.js";
import { certify, type Verdict } from "../verdict.js";
import { byCalls, byRecursion, type Usable } from "./by-calls.js";
import { contractOf, formulaOf, type Contract } from "./contract.js";
import { endingsOf } from "./endings.js";
import { faultOf, wholeObligation } from "./faults.js";
import { Obligations, type Obligation } from "./obligations.js";
import { CannotFollow } from "./paths.js";

/** A contract that has been proved, and the lemmas that it gives. */
export interface Theorem extends Usable {
  readonly laws: readonly Law[];
}

interface Outcome {
  readonly verdict: Verdict;
  readonly basis?: Fact;
}

/** Each goal first has a short go, so that a hard one does not keep a false one from being found. */
const GLANCE_MS = 700;
const GLANCE_STEPS = 30_000;
const OWN_TACTIC_STEPS = 20_000;

const unknown = (reason: string): Verdict & { status: "unknown" } => ({ status: "unknown", reason });

export class Verification {
  private readonly contracts = new Map<string, Contract | undefined>();
  /** The contracts proved on the way. Other goals may use one only once its own function is verified. */
  readonly theorems: Theorem[] = [];
  private readonly goals: { goal: string; proof: Proof }[] = [];
  private readonly assumes: Assumption[] = [];

  constructor(
    private readonly context: Context,
    private readonly usable: UsableLaws,
    private readonly verified: readonly Theorem[],
    /** The keys of the functions that were verified with no assumption. */
    private readonly ending: ReadonlySet<string>,
    private readonly mayAssume: boolean,
  ) {}

  run({ name, parameters }: FunctionDeclaration): Verdict {
    try {
      const verdict = orUnknown(() => this.verify(symbolKey(name, parameters.length)));
      return "limit" in verdict ? unknown(limitReason(verdict.limit!, this.context.budget)) : verdict;
    } catch (error) {
      if (error instanceof CannotFollow) return unknown(error.message);
      throw error;
    }
  }

  private readonly contractFor = (key: string): Contract | undefined => {
    const { context, contracts } = this;
    if (!contracts.has(key)) {
      const { functions } = context.logic.declarations;
      const declared = functions.find(({ name, parameters }) => symbolKey(name, parameters.length) === key);
      contracts.set(key, declared && contractOf(declared, context));
    }
    return contracts.get(key);
  };

  private readonly glance = (): Budget => this.context.budget.lasting(GLANCE_MS).share(1, GLANCE_STEPS);

  private verify(key: string): Verdict {
    const { logic, budget } = this.context;
    this.requireCases(key);
    const stated = this.contractFor(key)!;
    const whole = logic.datatypes.holdsWhole(stated.result)
      ? membership(stated.call, stated.result, stated.claim.sorts)
      : [];
    const contract = { ...stated, ensures: [...(whole ?? []), ...stated.ensures] };
    const obligations = new Obligations(stated, this.contractFor, this.context);
    const { needed, results, doubt } = obligations;
    const { glance } = this;

    let kept = this.proveContract(contract, glance);
    const open = new Map<Obligation, Verdict & { status: "unknown" }>();
    const firstFault = (obligations: readonly Obligation[], own: () => Budget): Verdict | undefined => {
      for (const obligation of obligations) {
        const verdict = this.meet(obligation, contract, own);
        if (verdict.status === "refuted") return faultOf(logic, obligation, verdict);
        if (verdict.status === "unknown") open.set(obligation, verdict);
        else open.delete(obligation);
      }
      return undefined;
    };
    const covers = needed.filter(({ kind }) => kind === "cover");
    const suspects = kept.status === "proved" && whole && !doubt ? [] : results;
    const early = firstFault(
      this.causesFirst([...needed.filter(({ kind }) => kind === "call"), ...suspects], key),
      glance,
    );
    if (early) return early;
    // A wrong result often leaves a later `:=` with no match, and so comes before the calls that no rule covers.
    const run = kept.status === "refuted" && wholeObligation(contract, kept, this.context);
    if (run && run.rule && kept.status === "refuted") return faultOf(logic, run, kept);
    const uncovered = firstFault(covers, glance);
    if (uncovered) return uncovered;
    if (doubt) return unknown(doubt);

    if (kept.status === "unknown") kept = this.proveContract(contract, () => budget.share(open.size > 0 ? 0.6 : 1));
    if (kept.status === "refuted") return faultOf(logic, wholeObligation(contract, kept, this.context), kept);
    for (const obligation of kept.status === "proved" ? results : []) open.delete(obligation);
    const late = firstFault([...open.keys()], () => budget.share(open.size > 1 ? 0.5 : 1));
    if (late) return late;
    const [blamed] = [...open.keys()].filter(({ kind }) => kept.status === "proved" || kind === "result");
    if (blamed) return faultOf(logic, blamed, open.get(blamed)!);
    if (kept.status === "unknown") return faultOf(logic, wholeObligation(contract, kept, this.context), kept);
    if (!whole)
      return unknown(`state the sort with a condition: the result is not shown to be a ${writtenSort(stated.result)}`);
    return this.conclude(contract, obligations, kept.proof);
  }

  /** One slip may break several obligations. Those that do not rest on the function's own calls are nearest to it. */
  private causesFirst(obligations: readonly Obligation[], key: string): Obligation[] {
    const { cases } = this.context.logic;
    const rank = ({ kind, call, rule }: Obligation): number =>
      kind === "call"
        ? 2 * Number(cases.reach(symbolsIn([call])).has(key))
        : 1 + 2 * Number(cases.reach(symbolsIn(ruleTerms(rule!).slice(1))).has(key));
    return obligations
      .map((each) => [rank(each), each] as const)
      .sort(([a], [b]) => a - b)
      .map(([, each]) => each);
  }

  /** Patterns say when a rule applies only where it is a plain case. */
  private requireCases(key: string): void {
    const { logic } = this.context;
    if (logic.cases.observing(key).length > 0)
      throw new CannotFollow("state it as a goal: observers define it, and no rules of its own");
    for (const rule of logic.rules.filter(({ lhs }) => termKey(lhs) === key)) {
      const isAmbiguous = logic.cases.caseOf(rule)?.isAmbiguous ?? true;
      if (!isAmbiguous && !rule.written && !commutationOf(rule.lhs, logic.commutations)) continue;
      throw new CannotFollow(
        `write the rule ${ruleLabel(rule.written ?? rule)} (line ${rule.line}) with constructors and literals in its patterns, and with no run or ac symbol`,
      );
    }
  }

  private conclude(contract: Contract, obligations: Obligations, proof: Proof): Verdict {
    const { claim } = contract;
    const { context } = this;
    // The checker must also confirm what was taken from the signatures: that some numbers are whole.
    const all = conjunction([...this.contracts.values()].flatMap((each) => each?.claim.formula ?? []));
    const fact = equationHolds(reflexivity(all));
    const own = this.claimOf(fact.lhs, claim);
    const falls = (measure: Term): boolean =>
      this.decide(this.claimOf(obligations.falling(measure), claim), byCalls(this.verified), this.glance()).verdict
        .status === "proved";
    const { steps, assumes } = endingsOf(contract, { callees: this.ending, falls }, own, context);
    const certified = certify(own, { fact }, context, steps);
    if ("status" in certified) return unknown(certified.reason);
    const trusted = [...this.assumes, ...assumes, ...(certified.assumes ?? [])];
    const distinct = [...new Map(trusted.map((each) => [`${each.kind} ${each.name}`, each])).values()];
    if (distinct.length > 0 && !this.mayAssume) return unknown(assumptionReason(distinct));
    return { status: "proved", proof, goals: this.goals, ...(distinct.length > 0 && { assumes: distinct }) };
  }

  private meet({ formula, enough, call, kind }: Obligation, { claim }: Contract, budget: () => Budget): Verdict {
    const tactic = byCalls([...this.verified, ...this.theorems]);
    const guess = enough && this.decide(this.claimOf(enough, claim), tactic, budget().share(0.5)).verdict;
    if (guess && guess.status === "proved") return guess;
    return this.decide(this.claimOf(formula, claim, call), tactic, budget(), kind !== "result").verdict;
  }

  /** Alone, or else with those of the functions that call it back. */
  private proveContract(contract: Contract, budget: () => Budget): Verdict {
    const { cases } = this.context.logic;
    const key = termKey(contract.call);
    const isProved = (own: Contract): boolean =>
      [...this.verified, ...this.theorems].some((each) => each.contract.declared === own.declared);
    const partners = [...cases.reach([key])]
      .filter((other) => other !== key && cases.reach([other]).has(key))
      .flatMap((other) => this.contractFor(other) ?? [])
      .filter((other) => other.ensures.length > 0 && !isProved(other));
    const share = (): Budget => budget().share(partners.length > 0 ? 0.4 : 1);
    let verdict = this.proveTogether([contract], share());
    if (partners.length === 0 || verdict.status === "refuted") return verdict;
    if (verdict.status === "unknown") {
      const joint = this.proveTogether([contract, ...partners], share());
      if (joint.status === "proved") return joint;
    }
    const helped = partners.filter((other) => this.proveTogether([other], share()).status === "proved").length > 0;
    if (helped && verdict.status === "unknown") verdict = this.proveTogether([contract], budget());
    return verdict;
  }

  /** As one goal, in which they share their variables as far as the sorts allow, so that one induction serves them all. */
  private proveTogether(group: readonly Contract[], budget: Budget): Verdict {
    const [{ claim }] = group;
    const { sorts } = claim;
    const pool: Variable[] = [];
    const members = group.map((contract, i) => {
      const own = variablesIn([contract.call, formulaOf(contract)]);
      const shared: Variable[] = [];
      for (const variable of own) {
        const fits = (other: Variable): boolean =>
          !shared.includes(other) && equals(sorts.sortOf(other), sorts.sortOf(variable));
        shared.push(pool.find(fits) ?? (i === 0 ? variable : new Variable(`${variable.name}'${i}`, variable.sort)));
      }
      pool.push(...shared.filter((each) => !pool.includes(each)));
      return { contract, own, shared, formula: substitute(formulaOf(contract), bind(own, shared)) };
    });
    const proved = [...this.verified, ...this.theorems];
    const { verdict, basis } = this.decide(
      this.claimOf(conjunction(members.map(({ formula }) => formula)), claim, group[0].call),
      group.length === 1 ? byRecursion(group[0], proved) : byCalls(proved),
      budget,
    );
    if (verdict.status !== "proved") return verdict;
    let rest = basis!;
    members.forEach(({ contract, own, shared }, i) => {
      const [part, others] =
        i < members.length - 1 ? rest.lhs.args.map((arg) => connective(rest.lhs, arg, [rest])) : [rest];
      const fact = instantiate(part, i === 0 ? [] : shared.map((each, j) => [each, own[j]]));
      const closed = generalize(fact, own, sorts);
      const laws = contract.ensures.length > 0 ? lawsOf("lemma", contract.declared.name, fact, own, sorts) : [];
      if (contract.ensures.length > 0) this.theorems.push({ contract, bound: own, at: () => closed, laws });
      rest = others;
    });
    return verdict;
  }

  /** The call's variables are among its own, so that a counterexample gives them values. */
  private claimOf(formula: Term, { stated, ...claim }: Claim & { stated?: object }, call = formula): Claim {
    const plain = { ...claim, ...stated, formula, universals: variablesIn([call, formula]) };
    return Signatures.of(this.context.logic).inform(plain, this.context);
  }

  private decide(claim: Claim, tactic: Tactic, budget: Budget, isNeeded = true): Outcome {
    const { logic, laws } = this.context;
    const [first, second, ...rest] = AUTOMATIC;
    const own = { tactic, timeShare: 0.4, maxSteps: OWN_TACTIC_STEPS };
    const turns = [first, second, own as typeof first, ...rest].filter(({ when }) => when?.(logic, claim) ?? true);
    const context = { ...this.context, laws: [...laws, ...this.theorems.flatMap((each) => each.laws)], budget };
    const finding = new Inquiry(claim, context, this.usable).run(turns);
    if (finding.status === "hopeless") return { verdict: unknown(finding.reason) };
    const { verdict } = finding;
    if (verdict.assumes && !this.mayAssume) return { verdict: unknown(assumptionReason(verdict.assumes)) };
    if (verdict.status === "proved" && isNeeded) {
      const binders = claim.universals.map(
        ({ name, sort }) => printName(name) + (sort && !isAny(sort) ? `: ${writtenSort(sort)}` : ""),
      );
      const head = binders.length > 0 ? `forall ${binders.join(", ")}. ` : "";
      this.goals.push({ goal: head + String(asWritten(logic, claim.formula)), proof: verdict.proof });
      this.assumes.push(...(verdict.assumes ?? []));
    }
    return finding;
  }
}
