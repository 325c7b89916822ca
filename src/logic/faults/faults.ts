// Looks for values at which cases cannot all be equations. A find makes the checker refuse; it accepts nothing by these.
import { apart } from "../../declarations/builtins.js";
import type { Case } from "../cases.js";
import type { Logic } from "../logic.js";
import { canonical, commutationOf } from "../../term/ac.js";
import type { Budget } from "../../base/budget.js";
import { equals } from "../../term/equality.js";
import { mapRule, ruleTerms } from "../../declarations/rule.js";
import { substitute } from "../../term/substitution.js";
import { subtermsOf } from "../../term/subterms.js";
import { termKey, Variable, withArgs, type Term } from "../../term/term.js";
import { unify } from "../../term/unify.js";
import { foldTerm } from "../../term/walk.js";
import { Evaluator } from "../evaluator.js";
import { likelySorts } from "./likely-sorts.js";
import type { Recursion } from "../recursion/recursion.js";
import { Samples } from "./samples.js";
import { onTrial } from "../trial.js";

const CALLS_PER_CASE = 24;
const CALLS_PER_OVERLAP = 200;
const STEPS_PER_CALL = 300;
/** A sample that does not end costs the most, so the search stops after this many of them. */
const MAX_ENDLESS = 8;

/** What the first of the calls that shows anything shows. */
function firstFind<T>(
  logic: Logic,
  budget: Budget,
  calls: readonly Term[],
  examine: (call: Term, evaluator: Evaluator) => T | undefined,
): T | undefined {
  let endless = 0;
  for (const call of calls) {
    const outcome = onTrial(logic, budget, STEPS_PER_CALL, (own) => [
      examine(call, new Evaluator(logic, own, { watchful: true })),
    ]);
    if (outcome ? outcome[0] !== undefined : ++endless === MAX_ENDLESS) return outcome?.[0];
  }
  return undefined;
}

/** The first case's left side as it stands, and then with small values, and values near those that the cases mention. */
function sampleCalls(logic: Logic, cases: readonly Case[], most: number, budget: Budget): Term[] {
  const constants = subtermsOf(cases.flatMap(ruleTerms), ({ ground }) => !ground).filter(({ ground }) => ground);
  const near = constants.map(
    (term) => onTrial(logic, budget, STEPS_PER_CALL, (own) => new Evaluator(logic, own).evaluate(term)) ?? term,
  );
  const { lhs } = cases[0];
  const assignments = new Samples(logic).assignments(likelySorts(logic, lhs), near, most);
  const named = foldTerm<Term>(lhs, withArgs, (part) =>
    part.kind === "variable" ? new Variable(part.name.replace(/^(earlier|later) /, "")) : undefined,
  );
  return [...assignments.map((bindings) => substitute(lhs, bindings)), named];
}

const loops = new WeakMap<Recursion, Term | undefined>();

/** A call that comes back to itself under other work, if one shows. */
export function findLoop(logic: Logic, recursion: Recursion, budget: Budget): Term | undefined {
  if (!loops.has(recursion)) {
    let found = recursion.calls.find(({ isTail, shapes }) => !isTail && equals(...shapes))?.term;
    for (const own of recursion.cases) {
      const calls = found ? [] : sampleCalls(logic, [own, ...logic.cases.shadowsOf(own)], CALLS_PER_CASE, budget);
      found ??= firstFind(logic, budget, calls, (call, evaluator) => {
        evaluator.evaluate(call);
        const { loop } = evaluator;
        return loop && logic.cases.of(termKey(loop)).some((other) => recursion.cases.has(other)) ? loop : undefined;
      });
    }
    loops.set(recursion, found);
  }
  return loops.get(recursion);
}

/** Whether two results are different things, which neither a law nor a stuck built-in may yet make the same. */
function disagree(logic: Logic, results: readonly Term[]): boolean {
  const [a, b] = results.map((term) => canonical(term, logic.commutations));
  const isOpen = (part: Term): boolean =>
    !logic.cases.isConstructed(part) && (logic.cases.isLoose(part) || logic.isBuiltIn(termKey(part)));
  return apart(a, b, logic.free) || (!equals(a, b) && a.ground && b.ground && !subtermsOf([a, b]).some(isOpen));
}

/** Whether both cases apply to the call, and give it different values. */
function disagreeAt(logic: Logic, pair: readonly Case[], call: Term, evaluator: Evaluator): boolean {
  const results = pair.map((own) => evaluator.evaluateBy(own, call));
  return results.every((result) => result !== undefined) && disagree(logic, results);
}

/** The case with the patterns of its conditions moved into its left side, where they match one of its variables. */
function withPatternsInlined(own: Case): Case {
  let result = own;
  for (let i = own.conditions.length - 1; i >= 0; i--) {
    const condition = result.conditions[i];
    if (condition.kind !== "match" || condition.term.kind !== "variable") continue;
    const shape = new Map([[condition.term.name, condition.pattern]]);
    const conditions = result.conditions.filter((other) => other !== condition);
    result = mapRule({ ...result, conditions }, (term) => substitute(term, shape));
  }
  return result;
}

const choices = new WeakMap<Case, Term | undefined>();

/** A call that a case matches in two ways with different results, if one shows with two operands swapped. */
export function findChoice(logic: Logic, given: Case, budget: Budget): Term | undefined {
  if (!choices.has(given)) {
    const own = withPatternsInlined(given);
    const other = mapRule(own, (term) =>
      foldTerm<Term>(term, withArgs, (part) =>
        part.kind === "variable" ? new Variable(`other ${part.name}`) : undefined,
      ),
    );
    let found: Term | undefined;
    for (const node of subtermsOf(other.lhs.args).filter((part) => commutationOf(part, logic.commutations))) {
      const swapped = withArgs(node, [node.args[1], node.args[0]]);
      const lhs = foldTerm<Term>(other.lhs, withArgs, (part) => (equals(part, node) ? swapped : undefined));
      const unifier = found ? undefined : unify(own.lhs, lhs);
      if (unifier === undefined) continue;
      const pair = [own, { ...other, lhs }].map((each) => mapRule(each, (term) => substitute(term, unifier)));
      found = firstFind(logic, budget, sampleCalls(logic, pair, CALLS_PER_OVERLAP, budget), (call, evaluator) =>
        disagreeAt(logic, pair, call, evaluator) ? call : undefined,
      );
    }
    choices.set(given, found);
  }
  return choices.get(given);
}

const disagreements = new WeakMap<Case, Map<Case, Term | undefined>>();

/** A call to which a case and one of its shadows give different values, if one shows. `cited` is one more to try. */
export function findDisagreement(
  logic: Logic,
  earlier: Case,
  later: Case,
  budget: Budget,
  cited?: Term,
): Term | undefined {
  const search = (calls: readonly Term[]): Term | undefined =>
    firstFind(logic, budget, calls, (call, evaluator) =>
      disagreeAt(logic, [earlier, later], call, evaluator) ? call : undefined,
    );
  const known = disagreements.get(later) ?? new Map<Case, Term | undefined>();
  disagreements.set(later, known);
  if (!known.has(earlier))
    known.set(earlier, search(sampleCalls(logic, logic.cases.overlap(earlier, later), CALLS_PER_OVERLAP, budget)));
  return known.get(earlier) ?? (cited && search([cited]));
}
