// The sorts, functions and variables that conjectures about one goal are made of.
import type { Sort } from "../../declarations/declarations.js";
import { ruleTerms } from "../../declarations/rule.js";
import { symbolsIn } from "../../logic/cases.js";
import type { Claim } from "../../logic/claim.js";
import type { Logic } from "../../logic/logic.js";
import { ANY, BOOL, fits, instantiateSort, INT, isAny, NOTHING, NUM, widen } from "../../sorts/sort.js";
import { rational } from "../../base/rational.js";
import { equals } from "../../term/equality.js";
import { substitute } from "../../term/substitution.js";
import { subtermsOf } from "../../term/subterms.js";
import { TermMap } from "../../term/term-map.js";
import { apply, nameInKey, NumberTerm, symbolKey, Variable, type Term } from "../../term/term.js";
import { occursIn, variablesOf } from "../../term/walk.js";
import { variablesIn } from "../induction/schemes.js";
import type { PathOrder } from "./order.js";

const MAX_SORTS = 8;
const MAX_SYMBOLS = 40;
const MAX_ARITY = 4;
const LETTERS = "abcdefghjkmnpqrtuw";

/** A function at sorts with no variables, each given by its place among the sorts at hand. */
export interface Former {
  readonly name: string;
  readonly parameters: readonly number[];
  readonly result: number;
}

export class Vocabulary {
  readonly sorts: Sort[] = [];
  readonly formers: Former[] = [];
  readonly numbers: Term[];
  private readonly variables = new TermMap<Variable[]>();
  private named = 0;

  constructor(
    private readonly claim: Claim,
    private readonly logic: Logic,
    order: PathOrder,
  ) {
    const { sorts } = this;
    const reached = [...logic.cases.reach(symbolsIn([claim.formula]))].slice(0, MAX_SYMBOLS);
    const note = (given: Sort): void => {
      const sort = widen(given, INT);
      if (!sort.ground || occursIn(NOTHING, sort) || sorts.length === MAX_SORTS) return;
      if (this.exactPlaceOf(sort) < 0) sorts.push(sort);
    };
    for (const term of subtermsOf([claim.formula])) note(claim.sorts.sortOf(term));
    for (const key of reached) note(claim.sorts.signatureFor(key)?.result ?? BOOL);
    const keys = new Set(reached.filter((key) => logic.cases.of(key).length > 0 || /^[-+*]\/2$/.test(key)));
    for (const sort of sorts) {
      for (const { name, fields } of logic.datatypes.constructorsOf(sort) ?? []) {
        keys.add(symbolKey(name, fields.length));
        fields.forEach(note);
      }
    }
    // Simpler functions come first, since of terms that agree only the first is built upon.
    for (const key of [...keys, "and/2", "or/2", "not/1"].sort((a, b) => order.rankOf(a) - order.rankOf(b)))
      this.addFormers(key);
    const result = this.placeOf(BOOL);
    for (const place of sorts.keys())
      if (place !== result) this.formers.push({ name: "=", parameters: [place, place], result });
    const rules = reached.flatMap((key) => logic.cases.of(key)).flatMap(ruleTerms);
    const literals = subtermsOf([...[0n, 1n].map((n) => new NumberTerm(rational(n))), ...rules]);
    this.numbers = this.placeOf(NUM) < 0 ? [] : literals.filter(({ kind }) => kind === "number").slice(0, 3);
  }

  /** Where the sort is among those at hand, or else one that holds it, or else -1. */
  placeOf(sort: Sort): number {
    const exact = this.exactPlaceOf(sort);
    return exact >= 0 ? exact : this.sorts.findIndex((other) => !isAny(other) && fits(sort, other));
  }

  /** The sort for a variable that takes the term's place. */
  sortFor(term: Term): Sort {
    const sort = this.claim.sorts.sortOf(term);
    if (occursIn(NOTHING, sort)) return this.sorts[this.placeOf(sort)] ?? ANY;
    return term.kind === "variable" ? sort : widen(sort, INT);
  }

  /** A variable for the term that no other has. Only `canonical` gives it a name to show. */
  standIn(term: Term, index: number): Variable {
    return this.variableOf(this.sortFor(term), index);
  }

  variableOf(sort: Sort, index: number): Variable {
    return new Variable(`part ${index}`, isAny(sort) ? undefined : sort);
  }

  /** The term with each sort's first few variables, in order, so that two that differ only in their names are equal. */
  canonical(term: Term): Term {
    const used = new TermMap<number>();
    const renaming = variablesIn([term]).map((old): [string, Term] => {
      const sort = this.sortFor(old);
      const own = this.variables.get(sort) ?? this.variables.set(sort, []);
      const index = used.set(sort, (used.get(sort) ?? -1) + 1);
      return [old.name, (own[index] ??= new Variable(this.newName(), old.sort))];
    });
    return substitute(term, new Map(renaming));
  }

  /** All sorts of numbers count as one. */
  private exactPlaceOf(sort: Sort): number {
    return this.sorts.findIndex((other) => equals(widen(other), widen(sort)));
  }

  private newName(): string {
    for (;;) {
      const count = this.named++;
      const name = LETTERS[count % LETTERS.length] + "'".repeat(count / LETTERS.length);
      if (!this.logic.mentions(symbolKey(name, 0))) return name;
    }
  }

  private addFormers(key: string): void {
    const signature = this.claim.sorts.signatureFor(key);
    if (signature === undefined || signature.parameters.length > MAX_ARITY) return;
    const all = [signature.result, ...signature.parameters];
    let choices = [new Map<string, Sort>()];
    for (const name of [...variablesOf(apply("", all))].slice(0, 2))
      choices = choices.flatMap((chosen) => this.sorts.map((sort) => new Map(chosen).set(name, sort)));
    for (const chosen of choices) {
      const [result, ...parameters] = all.map((sort) => this.exactPlaceOf(instantiateSort(sort, chosen, ANY)));
      if (result >= 0 && !parameters.includes(-1)) this.formers.push({ name: nameInKey(key), parameters, result });
    }
  }
}
