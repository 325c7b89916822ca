// The variables of clauses, and the values that they may take.
//
// A sort that is only a name may be empty, though the checker takes it not to be. So where no value of T is known, a
// clause with a variable of T holds only if `exists x: T. true`, which is one more literal for the search to close.
import type { Sort } from "../../declarations/declarations.js";
import type { Logic } from "../../logic/logic.js";
import { writtenSort } from "../../sorts/sort.js";
import type { Sorts } from "../../sorts/sorts.js";
import { quantify, witnessOf } from "../../term/quantifiers.js";
import { substitute } from "../../term/substitution.js";
import { TermMap } from "../../term/term-map.js";
import { FALSE, TRUE, Variable, type Term } from "../../term/term.js";
import { variablesOf } from "../../term/walk.js";
import { instanceLink } from "../quantifiers/facts.js";
import { Inhabitants } from "../quantifiers/inhabitants.js";
import { connective } from "../shared/fact.js";
import { clauseOf, type Clause, type Literal } from "./clause.js";

export class Scope {
  /** Any other variable is a fixed name. */
  readonly variables = new Map<string, Variable>();
  /** The sorts in doubt, each with the formula that it has a value. */
  readonly doubts = new Map<Sort, Term>();
  private readonly doubtBySort = new TermMap<Term>();
  private readonly inhabitants: Inhabitants;

  constructor(
    readonly logic: Logic,
    readonly sorts: Sorts,
    private readonly known: readonly Term[],
  ) {
    this.inhabitants = new Inhabitants(logic, sorts, known);
  }

  fresh(sort: Sort): Variable {
    const variable = new Variable(`\u0002${this.variables.size}`, sort);
    this.variables.set(variable.name, variable);
    return variable;
  }

  variablesIn(terms: readonly Term[]): Variable[] {
    const names = terms.reduce((found, term) => variablesOf(term, found), new Set<string>());
    return [...names].flatMap((name) => this.variables.get(name) ?? []);
  }

  /** The term with its variables numbered in order, so that all its renamings are one. */
  shapeOf(term: Term): Term {
    const numbered = this.variablesIn([term]).map(
      ({ name, sort }, i) => [name, new Variable(`\u0003${i}`, sort)] as const,
    );
    return substitute(term, new Map(numbered));
  }

  /** The formula that the sort has a value, unless one is known. */
  doubtAbout(sort: Sort): Term | undefined {
    if (this.inhabitants.of(sort)) return undefined;
    if (!this.doubtBySort.get(sort)) {
      const formula = quantify("exists", "x", writtenSort(sort), TRUE, () => false);
      this.doubts.set(sort, this.doubtBySort.set(sort, formula));
    }
    return this.doubtBySort.get(sort);
  }

  /** The value of a variable that nothing binds. */
  anyValue(sort: Sort): Term {
    return this.inhabitants.of(sort) ?? witnessOf(this.doubtAbout(sort)!);
  }

  /** The clause, which is claimed only if the sorts have values. */
  guard<T extends Clause>(clause: T, sorts: readonly Sort[]): T {
    const doubts = sorts.flatMap((sort) => this.doubtAbout(sort) ?? []);
    const guards = doubts.map((formula): Literal => ({ formula, holds: false, isAtom: true }));
    return { ...clause, literals: [...clause.literals, ...guards] };
  }

  /** The clause that a sort in doubt has a value. Only the checker takes that for granted. */
  inhabited(sort: Sort): Clause {
    const formula = this.doubtAbout(sort)!;
    const link = instanceLink(formula, witnessOf(formula));
    return clauseOf([[formula, true, true]], (against) => connective(link.lhs, FALSE, [link, ...against]));
  }

  /** That a sort has values if the sorts do from which functions and constructors lead to it. */
  bridges(): Clause[] {
    const all = [...this.doubts.keys()];
    return all.flatMap((sort) => {
      const others = all.filter((other) => other !== sort);
      const leadsHere = (from: Sort[]): unknown =>
        new Inhabitants(this.logic, this.sorts, [...this.known, ...from.map((each) => this.anyValue(each))]).of(sort);
      if (!leadsHere(others)) return [];
      const least = others.reduce((from, other) => {
        const fewer = from.filter((each) => each !== other);
        return leadsHere(fewer) ? fewer : from;
      }, others);
      const ways = [...others.map((other) => [other]).filter(leadsHere), ...(least.length > 1 ? [least] : [])];
      return ways.map((from) => this.guard(this.inhabited(sort), from));
    });
  }
}
