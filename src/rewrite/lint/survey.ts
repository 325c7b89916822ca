// What a theory's text says of each symbol, gathered once for the tests in slips.ts.
import type { Place } from "../../base/errors.js";
import { addTo } from "../../base/multimap.js";
import { isBuiltInKey } from "../../declarations/builtins.js";
import type { Declarations } from "../../declarations/declarations.js";
import { conditionTerms, type Rule } from "../../declarations/rule.js";
import { isSplice, writtenRules } from "../../declarations/runs.js";
import { binderOf, bodyAt } from "../../term/quantifiers.js";
import { isReserved } from "../../term/template.js";
import { apply, symbolKey, termKey, type Application, type Term } from "../../term/term.js";
import { visitSubterms } from "../../term/walk.js";

export type Slip = readonly [place: Place, code: string, message: string];

/** A term that the file asks about. */
export interface Request extends Place {
  readonly term: Term;
  readonly isEvaluated: boolean;
}

export interface Theory {
  readonly declarations: Declarations;
  readonly functions: ReadonlyMap<string, unknown>;
  readonly free: ReadonlySet<string>;
}

/** Visits subterms as they were written: below a quantifier or a lambda comes its body. `visit` gives false to go no deeper. */
export function visitWritten(terms: readonly Term[], visit: (term: Term) => boolean | void): void {
  const roots = [...terms];
  /** The quantifiers that have been met, and their bound names. */
  const skipped = new Set<Term>();
  for (const root of roots) {
    visitSubterms(root, (part) => {
      if (skipped.has(part) || visit(part) === false) return false;
      const template = binderOf(part);
      if (!template) return true;
      const bound = apply(template.bound);
      skipped.add(part).add(bound);
      roots.push(bodyAt(part, bound));
      return false;
    });
  }
}

export function applicationsIn(terms: readonly Term[]): Application[] {
  const found: Application[] = [];
  visitWritten(terms, (part) => void (part.kind === "application" && !isReserved(part.name) && found.push(part)));
  return found;
}

/** The parts of a rule that take a term apart, without the left side's own symbol. */
export const innerPatternsOf = ({ lhs, conditions }: Rule): Term[] => [
  ...lhs.args,
  ...conditions.flatMap((condition) => (condition.kind === "match" ? condition.pattern : [])),
];

/** The parts of a rule that are evaluated. */
export const callsOf = ({ rhs, conditions }: Rule): Term[] => [...conditions.flatMap(conditionTerms), rhs];

export class Survey {
  readonly declarations: Declarations;
  readonly rules: readonly Rule[];
  /** The rules, and then the steps. */
  readonly rewrites: readonly Rule[];
  /** By a symbol's key: its rules, and where it is applied in what is evaluated or asked. */
  readonly bySymbol = new Map<string, Rule[]>();
  readonly calls = new Map<string, Application[]>();
  /** By a name: the numbers of arguments with which it has rules, or is a pred. */
  readonly arities = new Map<string, number[]>();
  /** The keys of the symbols that a pattern, a step, an axiom or a declaration gives a part to play. */
  private readonly known: Set<string>;
  /** The keys of the symbols that an axiom mentions, or that a statement declares. */
  readonly declared: ReadonlySet<string>;

  constructor(
    readonly theory: Theory,
    readonly requests: readonly Request[],
  ) {
    this.declarations = theory.declarations;
    const { rules, steps, axioms, clauses, functions, datatypes, commutations } = this.declarations;
    this.rules = writtenRules(rules);
    this.rewrites = [...this.rules, ...steps];
    for (const rule of this.rules) {
      const { lhs } = rule;
      if (lhs.kind === "application" && !this.bySymbol.has(termKey(lhs)))
        addTo(this.arities, lhs.name, lhs.args.length);
      addTo(this.bySymbol, termKey(lhs), rule);
    }
    for (const { name, parameters, isRelation } of functions)
      if (isRelation) addTo(this.arities, name, parameters.length);
    const evaluated = [...this.rewrites, ...clauses].flatMap(callsOf);
    for (const call of applicationsIn([...evaluated, ...requests.map(({ term }) => term)]))
      addTo(this.calls, termKey(call), call);
    this.declared = new Set([
      ...applicationsIn(axioms.flatMap(({ lhs, rhs }) => [lhs, rhs])).map(termKey),
      ...functions.map(({ name, parameters }) => symbolKey(name, parameters.length)),
      ...datatypes.flatMap(({ constructors }) =>
        constructors.map(({ name, fields }) => symbolKey(name, fields.length)),
      ),
      ...Array.from(commutations.keys(), (name) => symbolKey(name, 2)),
    ]);
    const patterns = [...[...this.rewrites, ...clauses].flatMap(innerPatternsOf), ...steps.map(({ lhs }) => lhs)];
    this.known = new Set([...this.declared, ...applicationsIn(patterns).map(termKey)]);
  }

  /** Whether a rule, a built-in or a host function may rewrite it. */
  computes(term: Application): boolean {
    const key = termKey(term);
    return (
      this.bySymbol.has(key) ||
      isBuiltInKey(this.declarations, key) ||
      this.theory.functions.has(term.name) ||
      isSplice(term)
    );
  }

  /** Whether nothing in the theory gives it a meaning. */
  isStray(term: Application): boolean {
    return !this.computes(term) && !this.known.has(termKey(term));
  }
}
