// What a countermodel must make true, and which symbols and sorts it must give a meaning.
import { isTrue, isValue } from "../../declarations/builtins.js";
import type { Sort } from "../../declarations/declarations.js";
import { ruleTerms, type Rule } from "../../declarations/rule.js";
import { withExistentialsBound, type Claim } from "../../logic/claim.js";
import { Definitions } from "../../logic/definitions.js";
import type { Logic } from "../../logic/logic.js";
import { implication } from "../../logic/requirements.js";
import { ANY, erase, NOTHING, writtenSort, type Signature } from "../../sorts/sort.js";
import { equals } from "../../term/equality.js";
import { quantifierOf, quantify, symbolsIn, visitWithBodies } from "../../term/quantifiers.js";
import { substitute } from "../../term/substitution.js";
import { subtermsOf } from "../../term/subterms.js";
import { isReserved, type QuantifierKind } from "../../term/template.js";
import { apply, symbolKey, termKey, Variable, type Term } from "../../term/term.js";
import { occursIn } from "../../term/walk.js";
import { not } from "../shared/fact.js";
import type { Context } from "../shared/tactic.js";

/** Before the name of a goal's variable, which is a constant in a model. */
export const UNKNOWN = "\u0002";

const MAX_LITERAL_SIZE = 32;

export interface Problem {
  readonly logic: Logic;
  /** The laws, and the denial of the goal, all closed. */
  readonly formulas: readonly Term[];
  /** By key: the symbols whose results a model may choose, where no case gives one. */
  readonly signatures: ReadonlyMap<string, Signature>;
  /** The calls that have no arguments, and no cases. */
  readonly constants: readonly Term[];
  /** Those of the quantifiers and the signatures. */
  readonly sorts: readonly Sort[];
  readonly literals: readonly Term[];
}

export function closure(kind: QuantifierKind, variables: Iterable<readonly [string, Sort]>, formula: Term): Term {
  return [...variables].reduceRight(
    (body, [name, sort]) => quantify(kind, name, writtenSort(sort), body, (leaf) => equals(leaf, new Variable(name))),
    formula,
  );
}

/** The axioms, the rules that are no cases, and what `ac` and `comm` say. Undefined if one is no equation. */
function lawsOf(logic: Logic): Term[] | undefined {
  const equation = (lhs: Term, rhs: Term): Term => (isTrue(rhs) ? lhs : apply("=", [lhs, rhs]));
  const stated = (law: Rule, isAxiom: boolean): Term => {
    const premises = law.conditions.map((each) =>
      each.kind === "holds"
        ? each.term
        : apply("=", each.kind === "match" ? [each.pattern, each.term] : [each.left, each.right]),
    );
    return closure("forall", logic.variablesOf(law, isAxiom), implication(premises, equation(law.lhs, law.rhs)));
  };
  const rules = logic.rules.filter((rule) => !logic.cases.caseOf(rule));
  if ([...rules, ...logic.axioms].some((law) => logic.isSpelled(law))) return undefined;
  const laws = [...rules.map((rule) => stated(rule, false)), ...logic.axioms.map((axiom) => stated(axiom, true))];
  const [x, y, z] = ["x", "y", "z"].map((name) => new Variable(name));
  for (const [name, kind] of logic.commutations) {
    if (logic.isBuiltIn(symbolKey(name, 2))) continue;
    const op = (a: Term, b: Term): Term => apply(name, [a, b]);
    const sort = erase(logic.sorts.signatureOf(op(x, y))?.parameters[0] ?? ANY);
    const over = (variables: Variable[], formula: Term): Term =>
      closure(
        "forall",
        variables.map((each) => [each.name, sort]),
        formula,
      );
    laws.push(over([x, y], equation(op(x, y), op(y, x))));
    if (kind === "ac") laws.push(over([x, y, z], equation(op(op(x, y), z), op(x, op(y, z)))));
  }
  return laws;
}

/** Undefined where the theory has a law that is no formula. */
export function problemOf(claim: Claim, logic: Logic): Problem | undefined {
  const laws = lawsOf(logic);
  if (!laws) return undefined;
  const unknowns = new Map(claim.universals.map(({ name }) => [name, apply(UNKNOWN + name)]));
  const formulas = [not(substitute(withExistentialsBound(claim), unknowns)), ...laws];
  const signatures = new Map<string, Signature>();
  for (const { name, sort = ANY } of claim.universals)
    signatures.set(symbolKey(UNKNOWN + name, 0), { parameters: [], result: sort });
  const [constants, literals, sorts] = [[...unknowns.values()], [] as Term[], [] as Sort[]];
  const definitions = [...logic.cases.reach(symbolsIn(formulas))].flatMap((key) => {
    for (const clause of logic.clausesOf(key)) sorts.push(...logic.variablesOf(clause, false).values());
    return [...logic.cases.of(key), ...logic.clausesOf(key)].flatMap(ruleTerms);
  });
  const isLiteral = (term: Term): boolean =>
    term.ground && term.size <= MAX_LITERAL_SIZE && subtermsOf([term]).every((part) => isValue(part, logic.free));
  visitWithBodies([...formulas, ...definitions], (term) => {
    const key = termKey(term);
    if (quantifierOf(term)) sorts.push(logic.sorts.rangeOf(term));
    else if (isLiteral(term)) literals.push(term);
    const { cases, datatypes, relations } = logic;
    const isFixed = cases.isBuiltIn(key) || datatypes.owners.has(key) || cases.tags.has(key) || relations.has(key);
    if (term.kind !== "application" || isFixed || signatures.has(key)) return;
    // What a goal takes for granted of a symbol on some arguments, the model makes true on all.
    const blanks = term.args.map(() => new Variable("blank", NOTHING));
    const { parameters, result } = logic.sorts.signatureOf(term) ?? {
      parameters: blanks.map(() => ANY),
      result: claim.sorts.sortOf(apply(term.name, blanks)),
    };
    if (result.ground) signatures.set(key, { parameters: parameters.map(erase), result });
    if (term.args.length === 0 && cases.of(key).length === 0) constants.push(term);
  });
  for (const { parameters, result } of signatures.values()) sorts.push(...parameters, result);
  return { logic, formulas, signatures, constants, sorts, literals };
}

/**
 * Cases hold in any model by definition, but for those whose recursion may not end, or whose results may lie outside
 * their function's sort. Whether one of those has to do with a table, or with these sorts.
 */
export function hasDoubtfulCase({ signatures }: Problem, named: readonly Sort[], { logic, budget }: Context): boolean {
  const { cases, sorts, datatypes } = logic;
  const { recursions } = Definitions.of(logic);
  const isChosen = (key: string): boolean => {
    const { parameters = [], result = ANY } = sorts.signatureFor(key) ?? {};
    const isTabled = signatures.has(key) && cases.of(key).length === 0;
    return isTabled || isReserved(key) || [...parameters, result].some((own) => named.some((n) => occursIn(n, own)));
  };
  return logic.rules.some((rule) => {
    const own = cases.caseOf(rule);
    if (!own) return false;
    budget.checkTime();
    const result = sorts.signatureOf(rule.lhs)?.result ?? ANY;
    const ranges = Array.from(
      logic.variablesOf(rule, false),
      ([name, sort]) => [name, new Variable(name, sort)] as const,
    );
    const keepsSort =
      sorts.has(substitute(rule.rhs, new Map(ranges)), datatypes.loosen(erase(result))) &&
      (result.ground || [...symbolsIn([rule.rhs])].every((key) => sorts.signatureFor(key)));
    const ends = recursions.behind(own).every((recursion) => recursions.isPlain(recursion, budget));
    return !(keepsSort && ends) && [...cases.reach([termKey(rule.lhs)])].some(isChosen);
  });
}
