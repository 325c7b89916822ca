// The laws that a goal's tactics get: none that is known to be at fault, and each case as plain as it can be made.
// Testing a law takes time, so that waits until a goal is about its symbols, or a proof cites it.
import { Definitions } from "../logic/definitions.js";
import { findLoop } from "../logic/faults/faults.js";
import { symbolsIn } from "../logic/cases.js";
import type { Claim } from "../logic/claim.js";
import type { Logic } from "../logic/logic.js";
import { plainEquation } from "../tactics/cases/plain.js";
import { standsApart } from "../tactics/shared/collapse.js";
import { LawTests } from "../tactics/laws/contradiction.js";
import { factsIn, type Fact } from "../tactics/shared/fact.js";
import { ambiguousCall, isPostulate, lawLabel, type Law } from "../tactics/shared/law.js";
import { show } from "../tactics/shared/show.js";
import { unlessLimited, type Context } from "../tactics/shared/tactic.js";
import { sameHead } from "../term/equality.js";
import { match } from "../term/substitution.js";
import { subtermsOf } from "../term/subterms.js";
import { nameInKey, termKey } from "../term/term.js";
import { Corecursion } from "../logic/recursion/corecursion.js";
import { printSymbol } from "../term/print.js";

const PLAIN_TIME_SHARE = 0.2;

/** The keys of the user's functions that a goal leads to. */
function functionsOf({ formula }: Claim, logic: Logic): Set<string> {
  const reached = [...logic.cases.reach(symbolsIn([formula]))];
  return new Set(reached.filter((key) => !logic.isBuiltIn(key) && !logic.free.has(key)));
}

/** Whether a law can rewrite a call of one of the functions. */
function isAbout({ kind, lhs, rhs }: Law, functions: ReadonlySet<string>): boolean {
  return [...symbolsIn(kind === "axiom" ? [lhs, rhs] : [lhs])].some((key) => functions.has(key));
}

/** The rules for the host's functions. */
function fallbacksIn({ logic, declared }: Context): Law[] {
  return declared.filter(({ kind, lhs }) => kind === "rule" && logic.hostFunctions.has(nameInKey(termKey(lhs))));
}

export class UsableLaws {
  private tests: LawTests | undefined;
  private readonly loops = new Map<Law, string | undefined>();
  private readonly plain = new Map<Law, Law | undefined>();

  select(claim: Claim, context: Context): Law[] {
    const { logic, laws, budget } = context;
    this.contradictionNear(claim, context);
    for (const law of fallbacksIn(context))
      (this.tests ??= new LawTests(context)).testAgainstHost(law, claim.formula, context);
    const bearing = new Set([...functionsOf(claim, logic), ...logic.cases.constrained]);
    const cases = laws.filter((law) => law.case && bearing.has(termKey(law.lhs)));
    for (const law of cases) {
      budget.checkTime();
      if (!this.loops.has(law)) this.loops.set(law, loopBehind(law, context));
    }
    const isSound = (law: Law): boolean => !this.loops.get(law) && !this.tests?.faults.has(law);
    // The goal may well do without these, so they must leave it most of the time. The next goal takes up the rest.
    const own = { ...context, laws: cases.filter(isSound), budget: budget.aside(Infinity).share(PLAIN_TIME_SHARE) };
    unlessLimited(() => {
      for (const law of own.laws) if (!this.plain.has(law)) this.plain.set(law, plainEquation(law, own));
    });
    // The case itself comes first: its proofs are shorter, and on a closed call they assume nothing.
    return laws.filter(isSound).flatMap((law) => [law, this.plain.get(law) ?? []].flat());
  }

  /** Why a derivation may not stand, if it cites a law that is at fault. */
  faultIn(root: Fact, context: Context): string | undefined {
    const { logic, declared } = context;
    const cited = new Set<Law>();
    for (const { by, data } of factsIn(root))
      if (by === "rule" || by === "axiom") cited.add(declared[data[0] + (by === "axiom" ? logic.rules.length : 0)]);
    return this.firstFault([...cited], context);
  }

  /** A contradiction that leaves a goal no model to fail in: in a law about its functions or its very terms, or in an axiom. */
  barToRefuting(claim: Claim, context: Context): string | undefined {
    const parts = subtermsOf([claim.formula]);
    const bears = ({ kind, lhs }: Law): boolean =>
      kind === "axiom" || parts.some((part) => sameHead(lhs, part) && match(lhs, part));
    const others = standsApart(claim, context.logic)
      ? []
      : context.declared.filter((law) => isPostulate(law) && bears(law));
    return this.contradictionNear(claim, context) ?? this.firstFault(others, context);
  }

  /** A contradiction among the rules for any of a goal's symbols, built-ins too. */
  faultOfRules({ formula }: Claim, context: Context): string | undefined {
    const symbols = context.logic.cases.reach(symbolsIn([formula]));
    return this.firstFault(
      context.declared.filter(({ lhs }) => symbols.has(termKey(lhs))),
      context,
    );
  }

  /** What is known against the rules for a goal's functions. */
  faultNear(claim: Claim, { logic, declared, budget }: Context): string | undefined {
    const functions = functionsOf(claim, logic);
    for (const [law, loop] of this.loops)
      if (loop && functions.has(termKey(logic.cases.subjectOf(law.lhs)))) return loop;
    const mentioned = new Set([
      ...functions,
      ...[...symbolsIn([claim.formula])].filter((key) => logic.hostFunctions.has(nameInKey(key))),
    ]);
    for (const [law, fault] of this.tests?.faults ?? []) if (isAbout(law, mentioned)) return advised(fault);
    for (const law of declared.filter((each) => each.case && functions.has(termKey(logic.cases.subjectOf(each.lhs))))) {
      const call = unlessLimited(() => ambiguousCall(logic, law.case!, budget));
      if (call)
        return `add a condition that leaves one match: ${lawLabel(law)} matches ${show(logic, call)} in two ways, with different results`;
    }
    return undefined;
  }

  private contradictionNear(claim: Claim, context: Context): string | undefined {
    const functions = functionsOf(claim, context.logic);
    return this.firstFault(
      context.declared.filter((law) => isAbout(law, functions)),
      context,
    );
  }

  /** Tests them all, so that none is left to be found later. */
  private firstFault(laws: readonly Law[], context: Context): string | undefined {
    // A bare theory has no `=` of its own, and its constructors are not taken to differ.
    if (laws.length === 0 || context.logic.bare || !context.declared.some(isPostulate)) return undefined;
    const tests = (this.tests ??= new LawTests(context));
    const fault = laws.map((law) => tests.faultOf(law, context)).find((each) => each !== undefined);
    return fault && advised(fault);
  }
}

const advised = (contradiction: string): string => `correct or remove a law: ${contradiction}`;

function loopBehind(law: Law, { logic, budget }: Context): string | undefined {
  if (logic.observers.has(termKey(law.lhs)) && !Corecursion.of(logic).admits(law.case!)) {
    const producer = printSymbol(nameInKey(termKey(logic.cases.subjectOf(law.lhs))));
    return `let ${producer} come back to itself only as what an observer gives: an observation of it may never end, so its rules prove nothing`;
  }
  const { recursions } = Definitions.of(logic);
  for (const recursion of recursions.behind(law.case!)) {
    const loop = !recursions.isPlain(recursion, budget) && findLoop(logic, recursion, budget);
    if (loop)
      return `add a base case: ${show(logic, loop)} comes back to itself under other work, so its rules prove nothing`;
  }
  return undefined;
}
