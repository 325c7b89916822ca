import { makesChoice } from "../../logic/choices.js";
import { Definitions } from "../../logic/definitions.js";
import { findChoice } from "../../logic/faults/faults.js";
import type { Case } from "../../logic/cases.js";
import type { Logic } from "../../logic/logic.js";
import { membership, memberships } from "../../sorts/membership.js";
import { BOOL } from "../../sorts/sort.js";
import type { Sorts } from "../../sorts/sorts.js";
import type { Budget } from "../../base/budget.js";
import type { Sort } from "../../declarations/declarations.js";
import { ruleLabel, type Condition, type Rule } from "../../declarations/rule.js";
import { equals } from "../../term/equality.js";
import { isApplied } from "../../term/functions.js";
import { isLambda } from "../../term/quantifiers.js";
import { matchInto, substitute, type Substitution } from "../../term/substitution.js";
import { apply, isApplication, TRUE, Variable, type Term } from "../../term/term.js";
import { variablesOf } from "../../term/walk.js";
import { connective, derive, detach, equation, falsify, instantiate, rearrange, type Fact } from "./fact.js";

/** An equation that tactics may use: a rule, an axiom, a lemma or a hypothesis. A case is one only where it comes first. */
export interface Law {
  readonly kind: "rule" | "axiom" | "lemma" | "hypothesis";
  readonly name?: string;
  readonly lhs: Term;
  readonly rhs: Term;
  readonly conditions: readonly Condition[];
  /** The variables that stand for anything of their sorts. Any other variable in it is a fixed name of the goal's. */
  readonly variables: ReadonlyMap<string, Sort>;
  /** For a lemma: the sorts that it takes to have values, even if it does not mention their variables. */
  readonly inhabited?: readonly Sort[];
  /** Whether a condition rests on how terms are spelled. Then it may explain a computation, but prove nothing. */
  readonly spelled: boolean;
  /** Set for a rule that is a case. */
  readonly case?: Case;
  /** Whether it is a plain equation that follows from a case. */
  readonly isDerived?: boolean;
  /** Whether it only serves a rule with runs. */
  readonly isHelper?: boolean;
  /** Whether it is what `ac` or `comm` says. */
  readonly isCommutation?: boolean;
  /**
   * The instance, with every variable bound. `conditions` has, in order: `term = true` for "holds", `term = pattern`
   * for "match", and for "same" and "different" two facts, from each side to its normal form. For a case, what rules
   * out its shadows comes after those. Last come the facts that `sortTests` hold.
   */
  instance(bindings: Substitution, conditions?: readonly Fact[]): Fact;
}

/** How steps and messages name a law. */
export function lawLabel(law: Law): string {
  return ruleLabel(law, law.kind === "rule" ? "->" : "=");
}

/** Whether each value has its variable's sort, as the checker will demand. */
export function respectsSorts(law: Pick<Law, "variables">, bindings: Substitution, sorts: Sorts): boolean {
  for (const [name, sort] of law.variables) if (!sorts.has(bindings.get(name)!, sort)) return false;
  return true;
}

/** The formulas on which that hangs, where numbers must be whole. Undefined if a value cannot have its sort. */
export function sortTests(
  { variables }: Pick<Law, "variables">,
  bindings: Substitution,
  sorts: Sorts,
): Term[] | undefined {
  if (!sorts.integers) return respectsSorts({ variables }, bindings, sorts) ? [] : undefined;
  const values = Array.from(variables, ([name, sort]) => [new Variable(name, sort), bindings.get(name)!] as const);
  return memberships(values, sorts);
}

/** The same for a lambda's argument. Undefined for any other term. */
export function domainTests(term: Term, sorts: Sorts): Term[] | undefined {
  const [callee, argument] = term.args;
  return isApplied(term) && isLambda(callee) ? membership(argument, sorts.domainOf(callee), sorts) : undefined;
}

/** Whether the user vouches for it: it is neither a case nor something proved. */
export const isPostulate = (law: Law): boolean =>
  law.kind === "axiom" || (law.kind === "rule" && !law.case && !law.isDerived);

/** Whether an equation says the same from right to left, as commutativity does. */
export function isMirrored({ lhs, rhs, variables }: Law): boolean {
  const renaming = new Map<string, Term>();
  return matchInto(lhs, rhs, renaming, variables) && equals(substitute(rhs, renaming), lhs);
}

/** The earlier cases that must be ruled out before this one is used. With a `call`, those that its constructors leave. */
export function openShadows(logic: Logic, own: Case, budget: Budget, call?: Term): Case[] {
  if (call === undefined) budget.checkTime();
  const isOpen = (earlier: Case): boolean =>
    !(call && logic.cases.misses(call, earlier)) && !Definitions.of(logic).harmony(earlier, own, budget);
  return logic.cases.shadowsOf(own).filter(isOpen);
}

/** Whether rewriting with a case would go on for ever but for its shadows, as it would past a base case that agrees with it. */
export function needsShadows(logic: Logic, own: Case, budget: Budget): boolean {
  const { recursions } = Definitions.of(logic);
  const recursion = own.conditions.length === 0 && recursions.of(own);
  return Boolean(recursion && !recursions.endsOnConstructors(recursion, budget));
}

/** A call that the case matches in two ways with different results, if one is known. It then holds only where it matches in one. */
export function ambiguousCall(logic: Logic, own: Case, budget: Budget): Term | undefined {
  return makesChoice(logic, own) ? findChoice(logic, own, budget) : undefined;
}

/** Whether a law is an equation wherever its left side matches. */
export function isUnconditional(law: Law, logic: Logic, budget: Budget): boolean {
  const own = law.case;
  if (law.conditions.length > 0) return false;
  return !own || (openShadows(logic, own, budget).length === 0 && !ambiguousCall(logic, own, budget));
}

function declaredLaw(logic: Logic, kind: "rule" | "axiom", declared: Rule, index: number): Law {
  const { name, lhs, rhs, conditions } = declared;
  const variables = logic.variablesOf(declared, kind === "axiom");
  const spelled = logic.isSpelled(declared);
  const instance = (bindings: Substitution, from?: readonly Fact[]): Fact => {
    const values = Array.from(variables.keys(), (variable) => bindings.get(variable)!);
    return derive(kind, substitute(lhs, bindings), substitute(rhs, bindings), from, values, [index]);
  };
  return {
    kind,
    name,
    lhs,
    rhs,
    conditions,
    variables,
    spelled,
    instance,
    isHelper: declared.isHelper,
    case: logic.cases.caseOf(declared),
  };
}

/** What `ac` and `comm` say, as axioms, for the tactics that do not match up to them. */
function commutationLaws({ commutations, sorts }: Logic): Law[] {
  const [a, b, c] = ["a", "b", "c"].map((name) => new Variable(name));
  return [...commutations].flatMap(([symbol, kind]) => {
    const op = (left: Term, right: Term): Term => apply(symbol, [left, right]);
    const equations = [[op(a, b), op(b, a)], ...(kind === "ac" ? [[op(op(a, b), c), op(a, op(b, c))]] : [])];
    return equations.map(([lhs, rhs]): Law => {
      const variables = new Map(Array.from(variablesOf(lhs), (name) => [name, sorts.widest]));
      const instance = (bindings: Substitution): Fact =>
        rearrange(substitute(lhs, bindings), substitute(rhs, bindings));
      return { kind: "axiom", lhs, rhs, conditions: [], variables, spelled: false, instance, isCommutation: true };
    });
  });
}

/** The theory's rules, and then its axioms. */
export function declaredLaws(logic: Logic): Law[] {
  return [
    ...logic.rules.map((rule, index) => declaredLaw(logic, "rule", rule, index)),
    ...logic.axioms.map((axiom, index) => declaredLaw(logic, "axiom", axiom, index)),
    ...commutationLaws(logic),
  ];
}

/** An equation in which no variable may be replaced. */
export function hypothesisLaw(fact: Fact): Law {
  return {
    kind: "hypothesis",
    lhs: fact.lhs,
    rhs: fact.rhs,
    conditions: [],
    variables: new Map(),
    spelled: false,
    instance: () => fact,
  };
}

/** The conjuncts of a formula that holds, each with the premises that it needs, and how to derive it from them. */
interface Part {
  readonly formula: Term;
  readonly premises: readonly Term[];
  readonly path: readonly (0 | 1 | "premise")[];
}

/** The laws that a proved formula gives: one for each conjunct, with the premises of its implications as conditions. */
export function lawsOf(
  kind: Law["kind"],
  name: string | undefined,
  fact: Fact,
  universals: readonly Variable[],
  sorts: Sorts,
): Law[] {
  const variables = new Map(universals.map((variable) => [variable.name, sorts.sortOf(variable)]));
  const parts: Part[] = [{ formula: fact.lhs, premises: [], path: [] }];
  const laws: Law[] = [];
  for (const { formula, premises, path } of parts) {
    const [left, right] = formula.args;
    if (isApplication(formula, "and", 2)) {
      parts.push({ formula: left, premises, path: [...path, 0] }, { formula: right, premises, path: [...path, 1] });
      continue;
    }
    if (isApplication(formula, "=>", 2)) {
      parts.push({ formula: right, premises: [...premises, left], path: [...path, "premise"] });
      continue;
    }
    const denies = isApplication(formula, "not", 1) && sorts.has(left, BOOL);
    const finish = isApplication(formula, "=", 2) ? equation : denies ? falsify : (holds: Fact): Fact => holds;
    const { lhs, rhs } = finish({ ...fact, lhs: formula, rhs: TRUE });
    const instance = (bindings: Substitution, conditions: readonly Fact[] = []): Fact => {
      const unused = [...conditions];
      const whole = instantiate(
        fact,
        universals.map((variable) => [variable, bindings.get(variable.name) ?? variable]),
        conditions.slice(premises.length),
      );
      const descend = (holds: Fact, way: Part["path"][number]): Fact =>
        way === "premise" ? detach(holds, unused.shift()!) : connective(holds.lhs, holds.lhs.args[way], [holds]);
      return finish(path.reduce(descend, whole));
    };
    const occurring = [formula, ...premises].reduce((names, term) => variablesOf(term, names), new Set<string>());
    const own = new Map([...variables].filter(([variable]) => occurring.has(variable)));
    laws.push({
      kind,
      name,
      lhs,
      rhs,
      conditions: premises.map((term) => ({ kind: "holds", term })),
      variables: own,
      inhabited: [...variables.values()],
      spelled: false,
      instance,
    });
  }
  return laws;
}
