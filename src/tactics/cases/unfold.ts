// Writes a call that waits on its cases' tests as a tree of `if`s, which `linear`, `congruence` and `decide` can split.
// With `cap(?a) -> 200 when ?a >= 200` before `cap(?a) -> ?a`, it makes `if(x >= 200, 200, x)` of `cap(x)`.
import { Definitions } from "../../logic/definitions.js";
import { requirementsOf } from "../../logic/requirements.js";
import { symbolsIn } from "../../logic/cases.js";
import type { Claim } from "../../logic/claim.js";
import { BOOL } from "../../sorts/sort.js";
import { equals } from "../../term/equality.js";
import { addTo } from "../../base/multimap.js";
import { mapRule } from "../../declarations/rule.js";
import { match, substitute, type Substitution } from "../../term/substitution.js";
import { subtermsOf } from "../../term/subterms.js";
import { TermMap } from "../../term/term-map.js";
import { apply, termKey, type Term } from "../../term/term.js";
import { foldTerm, occursIn } from "../../term/walk.js";
import { denyAll } from "../shared/conditions.js";
import { foldedFormulas } from "../shared/counterexample.js";
import { isFiniteGoal } from "../decide/fitness.js";
import {
  assume,
  cases,
  chain,
  compute,
  equation,
  equationHolds,
  falsify,
  instantiate,
  not,
  reflexivity,
} from "../shared/fact.js";
import { replace, replaceArguments, symmetry, type Fact } from "../shared/fact.js";
import { isUnconditional, openShadows, sortTests, type Law } from "../shared/law.js";
import { provingRewriter } from "../normalize/tactic.js";
import { unknown, unlessLimited, type Attempt, type Context, type Tactic } from "../shared/tactic.js";

/** For one call. It also bounds the recursion. */
const MAX_SPLITS = 300;
/** A round unfolds the calls that the last one brought up. */
const MAX_ROUNDS = 12;
const MAX_CALLS = 200;
/** How deep recursion is unfolded. On words, a few levels more often come to its end. */
const RECURSIVE_ROUNDS = 2;
const RECURSIVE_ROUNDS_ON_WORDS = 10;
const MAX_RECURSIVE_CALLS = 24;
const REWRITING_STEPS = 20_000;

/** The tests that are decided on the way to a leaf, the latest first: each fact says that one holds, or that it does not. */
type Path = { readonly test: Term; readonly holds: boolean; readonly fact: Fact; readonly rest: Path } | undefined;

function lookUp(start: Path, test: Term): Path {
  let path = start;
  while (path && !equals(path.test, test)) path = path.rest;
  return path;
}

export class Unfolder {
  /** The keys of the symbols whose calls have got premises. */
  readonly supposed = new Set<string>();
  private readonly byHead = new Map<string, Law[]>();
  private readonly done = new TermMap<true>();
  private calls = 0;
  private recursiveCalls = 0;
  private splits = 0;

  constructor(
    private readonly claim: Claim,
    private readonly context: Context,
  ) {
    for (const law of context.laws) if (law.case && !law.spelled) addTo(this.byHead, termKey(law.lhs), law);
  }

  /** That the term equals itself with a tree for each call that is not recursive, and that no earlier round has met. */
  inline(root: Term): Fact {
    const trees = new TermMap<Fact>();
    const met: Term[] = [];
    const whole = foldTerm<Fact>(root, (term, args) => {
      const inner = replaceArguments(term, args);
      const call = inner.rhs;
      if (!this.byHead.has(termKey(call)) || this.isRecursive(call)) return inner;
      met.push(call);
      if (this.done.get(term) || (!trees.get(call) && ++this.calls > MAX_CALLS)) return inner;
      return chain([inner, trees.get(call) ?? trees.set(call, this.treeOf(call))]);
    });
    // A call that no case covers is a leaf of its own tree.
    for (const call of met) this.done.set(call, true);
    return whole;
  }

  /**
   * That the formula equals itself under a premise for each new recursive call, which says that it equals its tree.
   * Put in place, two copies of one call could be unfolded to different depths, and would no longer look alike.
   */
  suppose(formula: Term): Fact {
    const facts = [reflexivity(formula)];
    for (const call of subtermsOf([formula])) {
      if (!this.byHead.has(termKey(call)) || this.done.get(call) || !this.isRecursive(call)) continue;
      this.done.set(call, true);
      const tree = this.treeOf(call);
      if (tree.by === "reflexivity" || ++this.recursiveCalls > MAX_RECURSIVE_CALLS) continue;
      this.supposed.add(termKey(call));
      const [premise, rest] = [equationHolds(tree), facts.at(-1)!.rhs];
      const given = replace(apply("=>", [premise.lhs, rest]), [0], premise);
      facts.push(symmetry(chain([given, compute(given.rhs, rest)])));
    }
    return chain(facts);
  }

  private isRecursive(call: Term): boolean {
    const { recursions } = Definitions.of(this.context.logic);
    return this.byHead.get(termKey(call))!.some((law) => recursions.of(law.case!));
  }

  /** That the call equals its cases, as far as tests tell them apart. */
  treeOf(call: Term): Fact {
    this.context.budget.checkTime();
    this.splits = 0;
    return this.tree(call, this.byHead.get(termKey(call))!, undefined);
  }

  private tree(call: Term, laws: readonly Law[], path: Path): Fact {
    const { logic } = this.context;
    for (const law of laws) {
      const requirements = requirementsOf(logic, law, call);
      if (!requirements || requirements.tests.some((test) => lookUp(path, test)?.holds === false)) continue;
      const { tests, waits } = requirements;
      const isMatch = match(law.lhs, call) !== undefined;
      const whole = isMatch ? (this.sortTestsOf(law, requirements.bindings) ?? []) : [];
      if (whole.some((test) => lookUp(path, test)?.holds === false)) break;
      const open = isMatch ? [...whole, ...tests].find((test) => !lookUp(path, test)) : tests[0];
      if (waits.length > 0 || (!open && !isMatch)) break;
      return (open ? this.split(call, laws, path, open, !isMatch) : this.fire(law, call, path)) ?? reflexivity(call);
    }
    return reflexivity(call);
  }

  /** A test that comes `fromPattern` is an equation, and where it holds, it is put into the call. */
  private split(call: Term, laws: readonly Law[], path: Path, test: Term, fromPattern: boolean): Fact | undefined {
    if (++this.splits > MAX_SPLITS || !this.claim.sorts.has(test, BOOL)) return undefined;
    const [holds, fails] = [assume(test), assume(not(test))];
    const moved = fromPattern ? putIn(call, equation(holds)) : reflexivity(call);
    if (fromPattern && moved.by === "reflexivity") return undefined;
    const ifSo = chain([moved, this.tree(moved.rhs, laws, { test, holds: true, fact: holds, rest: path })]);
    const ifNot = this.tree(call, laws, { test, holds: false, fact: fails, rest: path });
    const choice = apply("if", [test, ifSo.rhs, ifNot.rhs]);
    const take = (branch: Fact, decided: Fact): Fact => {
      const chosen = replace(choice, [0], decided);
      return chain([branch, symmetry(chain([chosen, compute(chosen.rhs, branch.rhs)]))]);
    };
    return cases(test, take(ifSo, holds), take(ifNot, falsify(fails)));
  }

  /** The case's instance, where the path has decided all that bears on it. */
  private fire(law: Law, call: Term, path: Path): Fact | undefined {
    const { logic, budget } = this.context;
    const { bindings } = requirementsOf(logic, law, call)!;
    const proofs: Fact[] = [];
    for (const condition of mapRule(law, (term) => substitute(term, bindings)).conditions) {
      if (condition.kind === "holds") proofs.push(lookUp(path, condition.term)!.fact);
      else if (condition.kind === "match" && equals(condition.term, condition.pattern))
        proofs.push(reflexivity(condition.term));
      else return undefined;
    }
    for (const earlier of openShadows(logic, law.case!, budget, call)) {
      const tests = requirementsOf(logic, earlier, call)?.tests;
      if (tests === undefined) continue;
      const failed = tests.findIndex((test) => lookUp(path, test)?.holds === false);
      if (failed < 0) return undefined;
      proofs.push(denyAll(tests, failed, lookUp(path, tests[failed])!.fact));
    }
    const whole = this.sortTestsOf(law, bindings)?.map((test) => lookUp(path, test)!.fact);
    return whole && law.instance(bindings, [...proofs, ...whole]);
  }

  private sortTestsOf(law: Law, bindings: Substitution): Term[] | undefined {
    return bindings.size === law.variables.size ? sortTests(law, bindings, this.claim.sorts) : undefined;
  }
}

/** From a = b: the call equals itself with b for each a in its arguments. */
function putIn(call: Term, fact: Fact): Fact {
  if (occursIn(fact.lhs, fact.rhs)) return reflexivity(call);
  return foldTerm<Fact>(call, replaceArguments, (part) => (equals(part, fact.lhs) ? fact : undefined));
}

/** That the claim's formula equals one in which calls have become trees. Undefined if there is no such call. */
function unfoldCases(claim: Claim, context: Context, unfolder: Unfolder): Fact | undefined {
  const { logic, budget } = context;
  const reached = logic.cases.reach(symbolsIn([claim.formula]));
  if (!context.laws.some((law) => law.case && reached.has(termKey(law.lhs)))) return undefined;
  const normalized = (term: Term): Fact => {
    const by = (intoBranches: boolean): Fact | undefined =>
      unlessLimited(() =>
        provingRewriter(claim, { ...context, budget: budget.share(0.2, REWRITING_STEPS) }, { intoBranches }).normalize(
          term,
        ),
      );
    // A recursive rule unfolds for ever inside an undecided `if`.
    return by(true) ?? by(false) ?? reflexivity(term);
  };
  const facts = [normalized(claim.formula)];
  const recursiveRounds = isFiniteGoal(logic, claim) ? RECURSIVE_ROUNDS_ON_WORDS : RECURSIVE_ROUNDS;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const inlined = unfolder.inline(facts.at(-1)!.rhs);
    const unfolded = round < recursiveRounds ? chain([inlined, unfolder.suppose(inlined.rhs)]) : inlined;
    if (unfolded.by === "reflexivity") break;
    facts.push(unfolded, normalized(unfolded.rhs));
  }
  return facts.length > 1 ? chain(facts) : undefined;
}

function attemptUnfolded(tactic: Tactic, claim: Claim, context: Context): Attempt | undefined {
  const { logic, budget } = context;
  const unfolder = new Unfolder(claim, context);
  const unfolded = unfoldCases(claim, context, unfolder);
  // Once its test is decided, such a rule would rewrite a premise away, and leave the copies of its call inside an `if`.
  const spoils = (law: Law): boolean => unfolder.supposed.has(termKey(law.lhs)) && !isUnconditional(law, logic, budget);
  const laws = context.laws.filter((law) => !spoils(law));
  if (unfolded && !unfolded.rhs.ground) foldedFormulas.set(unfolded.rhs, claim.formula);
  const attempt = unfolded && tactic({ ...claim, formula: unfolded.rhs }, { ...context, laws });
  if (attempt?.status === "refuted" && attempt.denial)
    return { ...attempt, denial: chain([replace(not(claim.formula), [0], unfolded!), attempt.denial]) };
  if (attempt?.status !== "proved") return attempt;
  const values = claim.existentials.map((variable, i) => [variable, attempt.witnesses![i]] as const);
  return { ...attempt, fact: chain([instantiate(unfolded!, values), attempt.fact]) };
}

/** The tactic, on the goal with its calls unfolded. */
export const unfolding =
  (tactic: Tactic): Tactic =>
  (claim, context) =>
    attemptUnfolded(tactic, claim, context) ?? tactic(claim, context);

/** The same, but only where there is something to unfold. */
export const onlyUnfolding =
  (tactic: Tactic): Tactic =>
  (claim, context) =>
    attemptUnfolded(tactic, claim, context) ?? unknown("the goal has no call to unfold");

/** The tactic on the goal as it stands, and then unfolded. A call is often enough as an unknown, and far cheaper. */
export const orUnfolding =
  (tactic: Tactic): Tactic =>
  (claim, context) => {
    const plain = tactic(claim, context);
    const unfolded = plain.status === "unknown" ? attemptUnfolded(tactic, claim, context) : undefined;
    return unfolded && unfolded.status !== "unknown" ? unfolded : plain;
  };
