// Chooses what to induct on, how deep the cases go, and which values are smaller than a case.
import type { Logic } from "../../logic/logic.js";
import type { Sorts } from "../../sorts/sorts.js";
import type { Sort } from "../../declarations/declarations.js";
import { equals } from "../../term/equality.js";
import { positions } from "../../term/all-positions.js";
import { replaceAt, subtermAt } from "../../term/position.js";
import { substitute, type Substitution } from "../../term/substitution.js";
import type { Term, Variable } from "../../term/term.js";
import { TermMap } from "../../term/term-map.js";
import { occursIn } from "../../term/walk.js";
import { subtermsOf } from "../../term/subterms.js";
import type { Patterns } from "./patterns.js";

const MAX_VARIABLES = 4;
/** Beyond these, a case is split no further than its first constructor. */
const MAX_CASES = 64;
const MAX_PATTERN_SIZE = 24;
const MAX_SMALLER = 12;
/** Nested datatypes may have ever larger sorts inside them. */
const MAX_SORTS = 32;

export interface Scheme {
  readonly variables: readonly Variable[];
  /** For each case, a pattern for each variable. */
  readonly rows: readonly (readonly Term[])[];
}

export const bind = (variables: readonly Variable[], values: readonly Term[]): Substitution =>
  new Map(values.map((value, i) => [variables[i].name, value]));

export const variablesIn = (roots: readonly Term[]): Variable[] =>
  subtermsOf(roots, (term) => !term.ground).filter((term) => term.kind === "variable");

/** The values of a sort that come from a pattern by putting, in place of one part, something inside that part. */
export function smallerThan(pattern: Term, sort: Sort, sorts: Sorts): Term[] {
  const values = [...positions(pattern)].flatMap((position) =>
    subtermsOf(subtermAt(pattern, position)!.args).map((inner) => replaceAt(pattern, position, inner)),
  );
  return subtermsOf(values, () => false)
    .filter((value) => sorts.has(value, sort))
    .slice(0, MAX_SMALLER);
}

export class Schemes {
  constructor(
    private readonly logic: Logic,
    private readonly patterns: Patterns,
  ) {}

  /** The likeliest first. `unfolded` is the formula in normal form, where the calls that recur show. */
  *for(formula: Term, unfolded: Term, chosen?: Variable): Generator<Scheme> {
    const { patterns } = this;
    const calls = subtermsOf([formula, unfolded]).filter((term) => patterns.blockers(term).length > 0);
    const blocks = (x: Term, call: Term): boolean => patterns.blockers(call).some((term) => equals(term, x));
    // A variable that also stands where no rule looks at it tends to spoil the hypothesis.
    const merit = (x: Term): number =>
      calls.reduce((sum, call) => sum + (blocks(x, call) ? 2 : call.args.some((arg) => equals(arg, x)) ? -1 : 0), 0);
    const open = variablesIn([formula]).filter((x) => patterns.hasDatatype(x));
    const blocking = open.filter((x) => calls.some((call) => blocks(x, call)));
    const candidates = chosen ? [chosen] : (blocking.length > 0 ? blocking : open).sort((a, b) => merit(b) - merit(a));
    for (const x of candidates.slice(0, MAX_VARIABLES)) {
      const group = new Set([x]);
      for (const member of group)
        for (const y of blocking) if (calls.some((call) => blocks(member, call) && blocks(y, call))) group.add(y);
      const together = [...group].filter((y) => y === x || !equals(y, x)).slice(0, MAX_VARIABLES);
      if (together.length > 1) yield this.build(together, calls, true);
      const deep = this.build([x], calls, true);
      yield deep;
      const plain = this.build([x], [], false);
      if (plain.rows.length !== deep.rows.length) yield plain;
    }
  }

  /** Splits until no call waits for a constructor and, if `through`, until each field that hides a smaller value shows it. */
  private build(variables: readonly Variable[], calls: readonly Term[], through: boolean): Scheme {
    const { patterns } = this;
    const whole = patterns.sortOf(variables[0]);
    const rows: Term[][] = [];
    const pending = [variables.map((x): Term => patterns.fresh(x, patterns.sortOf(x)))];
    /** For each variable, the sorts of those that it is a part of. */
    const above = new TermMap<Sort[]>();
    const hides = (part: Term): boolean => {
      const sort = patterns.sortOf(part);
      return !above.get(part)!.some((outer) => equals(outer, sort)) && this.reaches(sort, whole);
    };
    const nextSplit = (row: readonly Term[]): Term | undefined => {
      if (row[0].kind === "variable") return row[0];
      if (rows.length + pending.length > MAX_CASES || row.some(({ size }) => size > MAX_PATTERN_SIZE)) return undefined;
      const waiting = calls
        .flatMap((call) => patterns.blockers(substitute(call, bind(variables, row))))
        .find((term) => term.kind === "variable" && row.some((pattern) => occursIn(term, pattern)));
      return waiting ?? (through ? variablesIn([row[0]]).find(hides) : undefined);
    };
    for (let row; (row = pending.pop());) {
      const part = nextSplit(row) as Variable | undefined;
      if (part === undefined) rows.push(row);
      for (const shape of part ? patterns.shapesOf(part).reverse() : []) {
        for (const field of shape.args) above.set(field, [...(above.get(part!) ?? []), patterns.sortOf(part!)]);
        pending.push(row.map((pattern) => substitute(pattern, bind([part!], [shape]))));
      }
    }
    return { variables, rows };
  }

  private reaches(from: Sort, to: Sort): boolean {
    const sorts = [from];
    for (const sort of sorts) {
      for (const field of this.logic.datatypes.constructorsOf(sort)?.flatMap(({ fields }) => fields) ?? []) {
        if (equals(field, to)) return true;
        if (sorts.length < MAX_SORTS && !sorts.some((other) => equals(other, field))) sorts.push(field);
      }
    }
    return false;
  }
}
