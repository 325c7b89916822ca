// The axioms of equality, of free constructors, and of `if` and Bools within terms, for the symbols of some clauses.
// There is none for symmetry, since the search tries an equation both ways round, and none for witnesses, which need none.
import type { Budget } from "../../base/budget.js";
import { apart, isValue } from "../../declarations/builtins.js";
import { ANY, BOOL, meet } from "../../sorts/sort.js";
import { subtermsOf } from "../../term/subterms.js";
import { isReserved } from "../../term/template.js";
import { apply, isApplication, termKey, withArgs, type Term } from "../../term/term.js";
import {
  chain,
  clash,
  distinctness,
  equation,
  equationHolds,
  injectivity,
  reflexivity,
  replace,
  symmetry,
  type Fact,
} from "../shared/fact.js";
import { clauseOf, type Clause, type Input, type Instance, type Literal, type Role } from "./clause.js";
import { branchTaken, truthValue } from "./expansion.js";
import type { Scope } from "./scope.js";

/** There is an axiom for each pair. Congruence closure tells the rest apart. */
const MAX_DISTINCT_VALUES = 60;

const equal = (a: Term, b: Term): Term => apply("=", [a, b]);
const isOpen = (term: Term): boolean => term.kind !== "application" || !isReserved(term.name);

export const isEquation = ({ formula, naming }: Literal): boolean => !naming && isApplication(formula, "=", 2);

/** That the premises give the equation, which `prove` derives from facts for them. */
function giving(
  sides: [Term, Term],
  premises: [Term, boolean][],
  prove: (facts: Fact[], at: Instance) => Fact,
): Clause {
  const parts = premises.map(([formula, holds]) => [formula, !holds] as const);
  return clauseOf([[equal(...sides), true, true], ...parts], ([against, ...facts], at) =>
    clash(equationHolds(prove(facts, at)), against),
  );
}

/** What is known of the `if`s and the Bools that stand within atoms. Their conditions are yet to be taken apart. */
export function innerFormulas(clauses: readonly Clause[], { sorts, logic }: Scope): Input[] {
  const atoms = clauses.flatMap(({ literals }) => literals.flatMap(({ formula, isAtom }) => (isAtom ? [] : formula)));
  const terms = atoms.flatMap((atom) => (atom.kind === "variable" ? atom : isOpen(atom) ? atom.args : []));
  const isFormula = (term: Term): boolean => sorts.has(term, BOOL) && !isValue(term, logic.free);
  const about = (term: Term, way: boolean): Clause[] => {
    if (isFormula(term)) return [giving([term, apply(String(way))], [[term, way]], ([fact]) => truthValue(fact, way))];
    if (!isApplication(term, "if", 3) || !sorts.has(term.args[0], BOOL)) return [];
    const taken = ([fact]: Fact[], at: Instance): Fact => branchTaken(at(term), truthValue(fact, way));
    return [giving([term, term.args[way ? 1 : 2]], [[term.args[0], way]], taken)];
  };
  return subtermsOf(terms, isOpen)
    .flatMap((term) => [...about(term, true), ...about(term, false)])
    .map((clause) => ({ ...clause, role: "definition" }));
}

export function equalityAxioms(clauses: readonly Clause[], scope: Scope, budget: Budget): Input[] {
  const { logic, sorts } = scope;
  const literals = clauses.flatMap((clause) => clause.literals);
  const axioms: Input[] = [];
  const add = (role: Role, clause: Clause, isMirrored = true): void => {
    budget.spend(1);
    budget.checkTime();
    axioms.push({ ...clause, role, isMirrored });
  };
  const fresh = (): Term => scope.fresh(ANY);
  const general = (term: Term): Term => withArgs(term, term.args.map(fresh));
  const bySymbol = (terms: Term[]): Term[] => [...new Map(terms.map((term) => [termKey(term) || term, term])).values()];
  const [x, y, z] = [fresh(), fresh(), fresh()];
  const holding = (a: Term, b: Term): [Term, boolean] => [equal(a, b), true];

  add(
    "equality",
    giving([x, x], [], (_, at) => reflexivity(at(x))),
  );
  if (!literals.some((literal) => literal.holds && isEquation(literal))) return axioms;

  const atoms = literals.flatMap((each) =>
    isEquation(each) || (!each.isAtom && isOpen(each.formula)) ? each.formula : [],
  );
  const terms = subtermsOf(
    atoms.flatMap(({ args }) => args),
    isOpen,
  ).filter(isOpen);
  const siblings = [...terms, ...scope.variables.values()]
    .flatMap((term) => logic.datatypes.constructorsOf(sorts.sortOf(term)) ?? [])
    .map(({ name, fields }) => apply(name, fields.map(fresh)));
  const values = bySymbol([...siblings, ...terms].filter((term) => isValue(term, logic.free)));
  values.slice(0, MAX_DISTINCT_VALUES).forEach((value, i) => {
    for (const other of values.slice(0, i)) {
      const [a, b] = [sorts.promisedSort(value), sorts.promisedSort(other)];
      if (!meet(a, b) || !apart(value, other, logic.free)) continue;
      const parts = [[equal(general(value), general(other)), false, true] as const];
      add(
        "constructors",
        clauseOf(parts, ([fact]) => distinctness(equation(fact))),
        false,
      );
    }
  });

  const eachPlace = (symbols: Term[], visit: (before: Term, after: Term, place: number) => void): void => {
    for (const symbol of bySymbol(symbols)) {
      const { args } = general(symbol);
      const having = (value: Term, place: number): Term =>
        withArgs(
          symbol,
          args.map((arg, i) => (i === place ? value : arg)),
        );
      args.forEach((_, place) => visit(having(x, place), having(y, place), place));
    }
  };
  eachPlace(values, (before, after, place) => {
    const other = general(after);
    const prove = ([fact]: Fact[]): Fact => injectivity(equation(fact), place);
    add("constructors", giving([x, other.args[place]], [holding(before, other)], prove));
  });
  const predicates = atoms.filter((atom) => !isApplication(atom, "=", 2));
  eachPlace(predicates, (before, after, place) => {
    const parts = [[after, true] as const, [equal(x, y), false] as const, [before, false] as const];
    const refute = ([against, same, holds]: Fact[], at: Instance): Fact =>
      clash(chain([symmetry(replace(at(before), [place], equation(same))), holds]), against);
    add("equality", clauseOf(parts, refute), false);
  });
  eachPlace(terms, (before, after, place) => {
    const prove = ([fact]: Fact[], at: Instance): Fact => replace(at(before), [place], equation(fact));
    add("equality", giving([before, after], [holding(x, y)], prove));
  });
  add(
    "equality",
    giving([x, z], [holding(x, y), holding(y, z)], (facts) => chain(facts.map(equation))),
  );
  return axioms;
}
