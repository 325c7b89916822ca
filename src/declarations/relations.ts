// A `pred` is the least relation that is closed under its clauses. There is one if no clause needs the relation to fail.
// The checker trusts this file.
import { Components } from "../base/components.js";
import { TheoryError } from "../base/errors.js";
import { addTo } from "../base/multimap.js";
import { trampoline, type Recursion } from "../base/trampoline.js";
import { printBriefly, printSymbol } from "../term/print.js";
import { bodyAt, quantifierOf, symbolsIn } from "../term/quantifiers.js";
import { nameInKey, OpaqueTerm, symbolKey, termKey, TRUE, withArgs, type Term } from "../term/term.js";
import { CONNECTIVES, isBuiltInKey } from "./builtins.js";
import type { Declarations } from "./declarations.js";
import { conditionTerms, ruleTerms, type Rule } from "./rule.js";

/** The keys of the relations. */
export function relationsOf({ functions }: Declarations): Set<string> {
  return new Set(functions.flatMap((each) => (each.isRelation ? symbolKey(each.name, each.parameters.length) : [])));
}

/** What must hold for a clause to give its head, which is its left side. */
export const conditionOf = ({ conditions }: Rule): Term => conditions.flatMap(conditionTerms)[0] ?? TRUE;

/**
 * Changes what stands under a formula's connectives and quantifiers. A place is positive if the formula can only gain
 * by what stands there holding. `rebind` quantifies a changed body again, over the leaf that stands for the bound name.
 */
export function mapAtoms(
  root: Term,
  change: (atom: Term, isPositive: boolean) => Term,
  rebind: (formula: Term, body: Term, bound: Term) => Term,
): Term {
  const done = [new Map<Term, Term>(), new Map<Term, Term>()];
  function* visit(formula: Term, isPositive: boolean): Recursion<Term> {
    const [key, known] = [termKey(formula), done[Number(isPositive)]];
    if (known.has(formula)) return known.get(formula)!;
    let result: Term;
    if (quantifierOf(formula)) {
      const bound = new OpaqueTerm(Symbol());
      const body = bodyAt(formula, bound);
      const changed = yield visit(body, isPositive);
      result = changed === body ? formula : rebind(formula, changed, bound);
    } else if (CONNECTIVES.has(key)) {
      const first = yield visit(formula.args[0], isPositive === (key === "and/2" || key === "or/2"));
      result = withArgs(formula, key === "not/1" ? [first] : [first, yield visit(formula.args[1], isPositive)]);
    } else {
      result = change(formula, isPositive);
    }
    known.set(formula, result);
    return result;
  }
  return trampoline(visit(root, true));
}

/** Each symbol with those that its clauses, rules and axioms speak of. */
function dependencies(declarations: Declarations, relations: ReadonlySet<string>): Components<string> {
  const { clauses, rules, axioms, datatypes } = declarations;
  const constructors = new Set(
    datatypes.flatMap((each) => each.constructors.map(({ name, fields }) => symbolKey(name, fields.length))),
  );
  const bodies = new Map<string, Term[]>();
  for (const rule of [...clauses, ...rules]) for (const term of ruleTerms(rule)) addTo(bodies, termKey(rule.lhs), term);
  for (const { lhs, rhs } of axioms) {
    if (!relations.has(termKey(lhs))) addTo(bodies, termKey(lhs), rhs);
    if (!relations.has(termKey(rhs))) addTo(bodies, termKey(rhs), lhs);
  }
  return new Components((key) =>
    isBuiltInKey(declarations, key) || constructors.has(key) ? [] : [...symbolsIn(bodies.get(key) ?? [])],
  );
}

/** Refuses a clause that is for no relation, or that leaves its relation no meaning, and a rule for a relation. */
export function checkRelations(declarations: Declarations): void {
  const { clauses, rules, functions, commutations, commutationPlaces } = declarations;
  const relations = relationsOf(declarations);
  const shown = (key: string): string => printSymbol(nameInKey(key));
  for (const rule of relations.size > 0 ? rules : []) {
    if (relations.has(termKey(rule.lhs)))
      throw new TheoryError(`${shown(termKey(rule.lhs))} is a pred, so it takes clauses and no rules`, rule);
  }
  for (const name of commutations.keys()) {
    if (relations.has(symbolKey(name, 2)))
      throw new TheoryError(
        `${printSymbol(name)} is a pred: write a clause that turns it round`,
        commutationPlaces.get(name)!,
      );
  }
  const first = clauses[0] ?? functions.find(({ isRelation }) => isRelation);
  if (!first) return;
  if (declarations.bare) throw new TheoryError("a bare theory has no relations", first);

  const components = dependencies(declarations, relations);
  for (const clause of clauses) {
    const { lhs } = clause;
    if (!relations.has(termKey(lhs))) {
      const count = `${lhs.args.length} argument${lhs.args.length === 1 ? "" : "s"}`;
      throw new TheoryError(`no pred of ${count} is declared for the clause ${printBriefly(lhs)}`, clause);
    }
    const circle = components.of(termKey(lhs));
    const refuseIn = (terms: readonly Term[], where: string): void => {
      const key = [...symbolsIn(terms)].find((each) => circle.has(each));
      if (key === undefined) return;
      const own = shown(termKey(lhs));
      const how = relations.has(key) ? `${shown(key)} ${where}` : `the function ${shown(key)}`;
      throw new TheoryError(`${own} would depend on itself through ${how}, so there may be no least ${own}`, clause);
    };
    const inTerm = "inside another term";
    const examine = (atom: Term, isPositive: boolean): Term => {
      if (!relations.has(termKey(atom))) refuseIn([atom], inTerm);
      else if (isPositive) refuseIn(atom.args, inTerm);
      else refuseIn([atom], 'under "not", or to the left of "=>"');
      return atom;
    };
    refuseIn(lhs.args, inTerm);
    mapAtoms(conditionOf(clause), examine, (formula) => formula);
  }
}
