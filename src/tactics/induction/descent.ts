// Induction on whole numbers and words, along a function's own recursion.
//
// One call in the goal leads. Each recursive call that it makes gives values for the goal's variables, at which the goal
// may be assumed if some measure falls. Such rules would unfold for ever, so they are taken from the case prover, which
// gets each call's tree of cases instead, to a fixed depth.
import { linearDifference, LinearSum } from "../../algebra/linear-form.js";
import { isComparison } from "../../algebra/comparison.js";
import { widthOf } from "../../algebra/words.js";
import type { LimitError } from "../../base/errors.js";
import { ONE } from "../../base/rational.js";
import { symbolsIn } from "../../logic/cases.js";
import type { Claim } from "../../logic/claim.js";
import { Definitions } from "../../logic/definitions.js";
import type { Logic } from "../../logic/logic.js";
import { comesEarlier } from "../../logic/recursion/descent.js";
import { descents } from "../../logic/recursion/measures.js";
import { INT, NUM } from "../../sorts/sort.js";
import { equals, sameHead } from "../../term/equality.js";
import { substitute } from "../../term/substitution.js";
import { subtermsOf } from "../../term/subterms.js";
import { apply, isApplication, NumberTerm, termKey, TRUE, Variable, type Term } from "../../term/term.js";
import { TermMap } from "../../term/term-map.js";
import { proveUnder } from "../cases/plain.js";
import { asMeasures } from "../cases/termination.js";
import { Unfolder } from "../cases/unfold.js";
import { discovery } from "../conjecture/discovery.js";
import { provingRewriter } from "../normalize/tactic.js";
import { assume, derive, equationHolds, not, type Fact } from "../shared/fact.js";
import { show } from "../shared/show.js";
import { unknown, unlessLimited, type Attempt, type Context, type Tactic } from "../shared/tactic.js";
import { coefficientOf, rootOf } from "../values/bounds.js";
import { adviceOn } from "./advice.js";
import { isStuck, type Stuck } from "./cases.js";
import { goalOf } from "./conjectures.js";
import { Induction } from "./induction.js";
import { variablesIn } from "./schemes.js";
import { briefInduction, induction } from "./tactic.js";

const MAX_DEPTH = 3;
const MAX_DEFINITIONS = 16;
const MAX_LEADS = 4;
const LATER_SHARE = 0.8;
const MAX_MEASURES = 8;
const WRAPPER_ROUNDS = 4;
const STEPS_PER_TRY = 20_000;

/** A call, and the tests on the way to it. */
interface Call {
  readonly term: Term;
  readonly guards: readonly Term[];
}

/** Values at which the goal is wanted, and where it is. */
interface Move {
  readonly values: readonly (readonly [Variable, Term])[];
  readonly guards: readonly Term[];
}

export function isScalar({ arithmetic }: Logic, { sorts }: Claim, term: Term): boolean {
  return (arithmetic && sorts.has(term, NUM)) || (sorts.words && widthOf(sorts.sortOf(term)) !== undefined);
}

/** Whether the goal calls, at any remove, a function that calls itself. */
export function reachesRecursion(logic: Logic, { formula }: Claim): boolean {
  const { recursions } = Definitions.of(logic);
  const reached = [...logic.cases.reach(symbolsIn([formula]))];
  return reached.some((key) => logic.cases.of(key).some((each) => recursions.of(each)));
}

const moved = (term: Term, { values }: Move): Term =>
  substitute(term, new Map(values.map(([{ name }, value]) => [name, value])));

/** What the goal supposes. */
function hypothesesOf(formula: Term): Term[] {
  const found: Term[] = [];
  for (let rest = formula; isApplication(rest, "=>", 2); rest = rest.args[1]) found.push(rest.args[0]);
  return found;
}

class Descent {
  /** What cut a try short. */
  limit: LimitError | undefined;
  private readonly unfolder: Unfolder;
  private readonly trees = new TermMap<Fact>();
  /** The keys of the functions whose recursion does not end on constructors. */
  private readonly numeric = new Set<string>();
  /** With no rule that recurs so. */
  private readonly tame: Context;

  constructor(
    private readonly claim: Claim,
    private readonly context: Context,
  ) {
    const { logic, laws, budget } = context;
    const { recursions } = Definitions.of(logic);
    const recurring = laws.filter((law) => {
      const recursion = law.case && recursions.of(law.case);
      return recursion && !recursions.endsOnConstructors(recursion, budget);
    });
    for (const { lhs } of recurring) this.numeric.add(termKey(lhs));
    const others = laws.filter(
      (law) => !recurring.includes(law) && !(law.isDerived && this.numeric.has(termKey(law.lhs))),
    );
    this.tame = { ...context, laws: others };
    this.unfolder = new Unfolder(claim, context);
  }

  /** A proof, or where the first try was stuck. Undefined if there is nothing to try. */
  prove(chosen?: Variable): Fact | Stuck | undefined {
    const { universals, sorts } = this.claim;
    const calls = this.callsIn(this.unwrapped(this.claim.formula), []);
    const counted = (chosen ? [chosen] : universals).filter((variable) => sorts.has(variable, chosen ? NUM : INT));
    const counting = counted.map((x): Move[] => [{ values: [[x, apply("-", [x, new NumberTerm(ONE)])]], guards: [] }]);
    const isChosen = (moves: readonly Move[]): boolean =>
      moves.some(({ values }) => values.some(([variable]) => !chosen || equals(variable, chosen)));
    let stuck: Stuck | undefined;
    for (let depth = 1; depth <= (calls.length > 0 ? MAX_DEPTH : 1); depth++) {
      const schemes = [...calls.slice(0, MAX_LEADS).map((lead) => this.movesOf(lead, depth)), ...counting];
      const tried = new Set<string>();
      for (const moves of schemes.filter(isChosen)) {
        if (tried.size === tried.add(JSON.stringify(moves.map(({ values }) => values))).size) continue;
        const outcome = this.follow(moves, calls, depth);
        if (outcome && !isStuck(outcome)) return outcome;
        stuck ??= outcome;
      }
    }
    return stuck;
  }

  /** The term with the functions that do not recur written out, so that the calls inside them show. */
  private unwrapped(term: Term): Term {
    const unfolder = new Unfolder(this.claim, this.context);
    let whole = term;
    for (let round = 0; round < WRAPPER_ROUNDS; round++) whole = unfolder.inline(whole).rhs;
    return whole;
  }

  private callsIn(root: Term, outer: readonly Term[]): Call[] {
    const calls: Call[] = [];
    const seen = new TermMap<true>();
    const pending = [{ term: root, guards: outer }];
    for (const { term, guards } of pending) {
      if (seen.get(term)) continue;
      seen.set(term, true);
      if (this.numeric.has(termKey(term))) calls.push({ term, guards });
      const [test] = term.args;
      const guardAt = (i: number): Term[] => {
        if (i === 0 || !["if/3", "and/2", "or/2", "=>/2"].includes(termKey(term))) return [];
        return [i === 2 || isApplication(term, "or", 2) ? not(test) : test];
      };
      term.args.forEach((arg, i) => pending.push({ term: arg, guards: [...guards, ...guardAt(i)] }));
    }
    return calls;
  }

  /** A closed call is run to its end. */
  private treeOf(call: Term): Fact {
    const { claim, context } = this;
    const run = (): Fact =>
      provingRewriter(claim, { ...context, budget: context.budget.share(0.2, STEPS_PER_TRY) }).normalize(call);
    return (
      this.trees.get(call) ?? this.trees.set(call, (call.ground && unlessLimited(run)) || this.unfolder.treeOf(call))
    );
  }

  private calleesOf({ term, guards }: Call): Call[] {
    return this.callsIn(this.unwrapped(this.treeOf(term).rhs), guards).filter((callee) => !equals(callee.term, term));
  }

  /** A move for each call of the lead's own symbol that it comes to, through at most so many others. */
  private movesOf(lead: Call, depth: number): Move[] {
    const moves: Move[] = [];
    for (let level = [lead]; depth-- > 0;) {
      const callees = level.flatMap((call) => this.calleesOf(call)).slice(0, MAX_DEFINITIONS);
      for (const { term, guards } of callees)
        if (sameHead(term, lead.term)) moves.push({ values: this.valuesFor(lead.term, term), guards });
      level = callees.filter(({ term }) => !sameHead(term, lead.term));
    }
    return moves.filter(({ values }) => values.length > 0);
  }

  /** Values that make one call's arguments the other's, as far as those are variables, or linear in one. */
  private valuesFor(call: Term, callee: Term): Move["values"] {
    const { logic, budget } = this.context;
    const values = new Map<string, readonly [Variable, Term]>();
    const places = [...call.args.keys()].filter((i) => !equals(call.args[i], callee.args[i]));
    const pairs = places.flatMap((i) => this.partsOf(call.args[i], callee.args[i]));
    for (const [arg, wanted] of pairs) {
      if (arg.kind === "variable" && !values.has(arg.name)) values.set(arg.name, [arg, wanted]);
    }
    for (const [arg, wanted] of pairs) {
      const variables = variablesIn([arg]);
      if (!logic.arithmetic || !this.claim.sorts.has(arg, NUM) || variables.some(({ name }) => values.has(name)))
        continue;
      const solved = variables.find((each) => coefficientOf(new LinearSum(budget).add(arg), each));
      if (solved === undefined) continue;
      const stand = new Variable(`new ${solved.name}`);
      const form = linearDifference(substitute(arg, new Map([[solved.name, stand]])), wanted, budget);
      values.set(solved.name, [solved, rootOf(form, stand)]);
    }
    return [...values.values()];
  }

  /** A producer's call, as `from(k)`, may be observed to give another, as `from(k + 1)`. Then their arguments are compared. */
  private partsOf(arg: Term, wanted: Term): (readonly [Term, Term])[] {
    const { claim, tame } = this;
    if (tame.logic.cases.observing(termKey(arg)).length === 0) return [[arg, wanted]];
    const budget = tame.budget.share(0.2, STEPS_PER_TRY);
    const given = unlessLimited(() => provingRewriter(claim, { ...tame, budget }).normalize(wanted))?.rhs;
    if (!given || !sameHead(arg, given)) return [];
    return arg.args.flatMap((part, i) => (equals(part, given.args[i]) ? [] : [[part, given.args[i]] as const]));
  }

  /** Measures of which, at each move, one falls and none before it grows. Moves that none suits get no hypothesis. */
  private measuresFor(moves: readonly Move[]): Term[] {
    const { claim, tame } = this;
    const { logic } = tame;
    const variables = subtermsOf(moves.flatMap(({ values }) => values.map(([variable]) => variable)));
    const known = (move: Move): Term[] => [...hypothesesOf(claim.formula), ...move.guards];
    const comparisons = subtermsOf(moves.flatMap(known)).filter(isComparison);
    const gaps = comparisons.flatMap(({ args: [a, b] }) =>
      a.ground || b.ground ? [] : [apply("-", [a, b]), apply("-", [b, a])],
    );
    const candidates = asMeasures(variables, gaps, claim, logic).slice(0, MAX_MEASURES);
    const measures: Term[] = [];
    for (let open = moves; open.length > 0;) {
      const holds = (measure: Term, move: Move, which: 0 | 1): boolean => {
        const formula = descents(logic, measure, moved(measure, move), claim.sorts)[which];
        return formula !== undefined && proveUnder(known(move), formula, claim, tame) !== undefined;
      };
      const before = open;
      for (const measure of candidates.filter((each) => !measures.includes(each))) {
        const rest = open.filter((move) => !holds(measure, move, 0));
        if (rest.length === open.length || !rest.every((move) => holds(measure, move, 1))) continue;
        measures.push(measure);
        open = rest;
      }
      if (open === before) break;
    }
    return measures;
  }

  private definitionsOf(start: readonly Call[], depth: number): Fact[] {
    const calls: Term[] = [];
    for (let level = start; depth-- > 0; level = level.flatMap((call) => this.calleesOf(call))) {
      level = level.filter(
        ({ term }) => calls.length < MAX_DEFINITIONS && !calls.some((other) => equals(other, term)) && calls.push(term),
      );
    }
    return calls.map((call) => this.treeOf(call)).filter(({ by }) => by !== "reflexivity");
  }

  private follow(moves: readonly Move[], calls: readonly Call[], depth: number): Fact | Stuck | undefined {
    const { claim, tame } = this;
    const { formula, sorts } = claim;
    const measures = this.measuresFor(moves);
    const hypotheses = moves.flatMap((move) => {
      const earlier = comesEarlier(
        tame.logic,
        measures,
        move.values.filter(([x, value]) => !equals(x, value)),
        sorts,
      );
      return earlier ? apply("=>", [earlier, moved(formula, move)]) : [];
    });
    if (hypotheses.length === 0) return undefined;
    const facts = [
      ...this.definitionsOf(calls, depth).map(equationHolds),
      ...subtermsOf(hypotheses, () => false).map(assume),
    ];
    const own = { ...tame, budget: tame.budget.share(0.5, STEPS_PER_TRY) };
    const outcome = unlessLimited(
      () => new Induction(claim, own).cases.prove(formula, { facts }),
      (limit) => (this.limit = this.limit?.limit === "timeoutMs" ? this.limit : limit),
    );
    tame.budget.spend(0);
    tame.budget.checkTime();
    return outcome && !isStuck(outcome) ? derive("descent", formula, TRUE, [outcome], measures) : outcome;
  }
}

/** Induction on numbers and words alone. */
export function descent(claim: Claim, context: Context, chosen?: Variable): Attempt {
  const prover = new Descent(claim, context);
  const outcome = prover.prove(chosen);
  if (outcome && !isStuck(outcome)) return { status: "proved", fact: outcome };
  if (prover.limit && (!outcome || prover.limit.limit === "timeoutMs")) throw prover.limit;
  if (outcome === undefined) return unknown("no number or word in the goal falls along a recursion");
  const goal = goalOf(outcome.stuck);
  return unknown(`induction is stuck on ${show(context.logic, goal)}`, adviceOn(goal, claim, context));
}

/** The `induction` tactic, on datatypes, numbers or words. */
export function anyInduction(name?: string): Tactic {
  return (claim, context) => {
    const structural = briefInduction(name)(claim, context);
    const scalars = claim.universals.filter((variable) => isScalar(context.logic, claim, variable));
    const chosen = scalars.find((variable) => variable.name === name);
    const isFit = claim.existentials.length === 0 && (name === undefined ? scalars.length > 0 : chosen !== undefined);
    const numeric: Tactic = (_, own) => descent(claim, own, chosen);
    if (structural.status !== "unknown") return structural;
    if (!structural.advice) return isFit ? numeric(claim, context) : structural;
    // Where a case is stuck says more than that one of these ran out of its share.
    for (const tactic of [...(isFit ? [numeric] : []), discovery(name), induction(name)]) {
      const attempt = unlessLimited(() => tactic(claim, { ...context, budget: context.budget.share(LATER_SHARE) }));
      if (attempt && attempt.status !== "unknown") return attempt;
    }
    return structural;
  };
}
