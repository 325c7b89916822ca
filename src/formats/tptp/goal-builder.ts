// Takes the quantifiers out of a formula that is to be proved. An axiom is the same job: its negation is one more
// way to prove the goal.

import type { Place } from "../../base/errors.js";
import type { Goal } from "../../declarations/goal.js";
import { substitute } from "../../term/substitution.js";
import { apply, FALSE, TRUE, Variable, type Term } from "../../term/term.js";
import { variablesOf, visitSubterms } from "../../term/walk.js";
import { Inappropriate, type Formula } from "./formula.js";

/** The problem needs first-order logic. */
export class NotUnitEquality extends Error {}

function refuseLiteral({ kind }: Term): void {
  if (kind === "number" || kind === "string") throw new NotUnitEquality();
}

/** Hands out names that are neither symbols nor handed out before. */
class Names {
  private readonly given = new Set<string>();
  private count = 0;

  constructor(private readonly symbols: ReadonlySet<string>) {}

  fresh(wanted: string): string {
    let name = wanted;
    while (this.given.has(name) || this.symbols.has(name)) name = `${wanted}_${++this.count}`;
    this.given.add(name);
    return name;
  }
}

interface Scope {
  readonly values: ReadonlyMap<string, Term>;
  /** The existential variables in scope, on which a universal one's Skolem term depends. */
  readonly chosen: readonly Term[];
  readonly names: Names;
  /** Whether the outer universal variables stay variables. In an axiom they must not, or they would match anything. */
  readonly isGoal: boolean;
}

function join(connective: "and" | "or", parts: readonly Term[]): Term {
  if (parts.length === 0) return connective === "and" ? TRUE : FALSE;
  return parts.reduceRight((rest, part) => apply(connective, [part, rest]));
}

export class GoalBuilder {
  private readonly names: Names;
  private readonly existentials = new Set<string>();
  private readonly alternatives: Term[] = [];

  /** `symbols` gains the Skolem functions. */
  constructor(private readonly symbols: Set<string>) {
    this.names = new Names(symbols);
  }

  /** Adds the formula as a way to prove the goal, and gives its disjuncts. */
  addConjecture(formula: Formula): Term[] {
    const disjuncts = this.disjuncts(formula, true, { values: new Map(), chosen: [], names: this.names, isGoal: true });
    for (const disjunct of disjuncts) this.alternatives.push(disjunct);
    return disjuncts;
  }

  /** The disjuncts of the formula's negation. All their variables are existential. */
  negate(formula: Formula): Term[] {
    return this.disjuncts(formula, false, {
      values: new Map(),
      chosen: [],
      names: new Names(this.symbols),
      isGoal: false,
    });
  }

  /** Adds one of the disjuncts that `negate` gave, with its variables renamed apart. */
  addAlternative(disjunct: Term): void {
    const renaming = new Map(Array.from(variablesOf(disjunct), (name) => [name, new Variable(this.names.fresh(name))]));
    for (const { name } of renaming.values()) this.existentials.add(name);
    this.alternatives.push(substitute(disjunct, renaming));
  }

  isExistential(name: string): boolean {
    return this.existentials.has(name);
  }

  finish(place: Place): Goal {
    const formula = this.alternatives.includes(TRUE) ? TRUE : join("or", this.alternatives);
    const binders = [...variablesOf(formula)]
      .filter((name) => this.isExistential(name))
      .map((name) => ({ name, ...place }));
    return { quantifier: binders.length > 0 ? "exists" : "forall", binders, formula, ...place };
  }

  /** Each is `=`, `!=` or `and`, or else `true` stands alone. */
  private disjuncts(formula: Formula, positive: boolean, scope: Scope): Term[] {
    switch (formula.kind) {
      case "unsupported":
        throw new Inappropriate(formula.reason, formula.place);
      case "predicate":
      case "iff":
        throw new NotUnitEquality();
      case "equation":
        for (const side of formula.sides) visitSubterms(side, refuseLiteral);
        return [
          apply(
            positive ? "=" : "!=",
            formula.sides.map((side) => substitute(side, scope.values)),
          ),
        ];
      case "not":
        return this.disjuncts(formula.body, !positive, scope);
      case "and":
      case "or": {
        const parts = formula.parts.map((part) => this.disjuncts(part, positive, scope));
        if ((formula.kind === "or") === positive)
          return parts.some(([first]) => first === TRUE) ? [TRUE] : parts.flat();
        if (parts.some((part) => part.length === 0)) return [];
        const open = parts.filter(([first]) => first !== TRUE);
        return open.length === 1
          ? open[0]
          : [
              join(
                "and",
                open.map((part) => join("or", part)),
              ),
            ];
      }
      default:
        return this.disjuncts(
          formula.body,
          positive,
          this.bind(formula.names, (formula.kind === "exists") === positive, scope),
        );
    }
  }

  private bind(names: readonly string[], isExistential: boolean, scope: Scope): Scope {
    const values = new Map(scope.values);
    const chosen = [...scope.chosen];
    for (const name of names) {
      if (isExistential || (scope.isGoal && chosen.length === 0)) {
        const variable = new Variable(scope.names.fresh(name));
        values.set(name, variable);
        if (isExistential) chosen.push(variable);
        if (isExistential && scope.isGoal) this.existentials.add(variable.name);
      } else {
        const skolem = this.names.fresh(`sk_${name}`);
        this.symbols.add(skolem);
        values.set(name, apply(skolem, chosen));
      }
    }
    return { ...scope, values, chosen };
  }
}
