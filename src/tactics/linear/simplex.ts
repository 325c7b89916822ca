// The simplex method in exact numbers, after Dutertre and de Moura. A strict bound is a weak one less an infinitesimal.
import { isLong } from "../../algebra/arithmetic.js";
import type { Budget } from "../../base/budget.js";
import type { Relation } from "../../algebra/comparison.js";
import type { LinearForm } from "../../algebra/linear-form.js";
import {
  MINUS_ONE,
  add,
  compare,
  divide,
  multiply,
  negate,
  ONE,
  reciprocal,
  subtract,
  ZERO,
} from "../../base/rational.js";
import type { Rational } from "../../base/rational.js";
import { TermMap } from "../../term/term-map.js";
import type { Term } from "../../term/term.js";

/** That the form stands in the relation to zero. */
export interface Constraint {
  readonly form: LinearForm;
  readonly relation: Relation;
}

/** Values for the atoms, or multipliers, by the constraint's index, that add the constraints up to an absurdity. */
export type Feasibility =
  | {
      readonly values: TermMap<Rational>;
      /** Whether the values just meet the constraint of this index, or for a strict one, all but do. */
      readonly isTight: (index: number) => boolean;
      readonly multipliers?: undefined;
    }
  | { readonly values?: undefined; readonly isTight?: undefined; readonly multipliers: ReadonlyMap<number, Rational> };

type Value = readonly [real: Rational, infinitesimal: Rational];
type Row = Map<Unknown, Rational>;

/** An atom, which is free, or a constraint's form without its constant, which has an upper bound. */
interface Unknown {
  /** The constraint's; -1 for an atom. */
  readonly index: number;
  readonly bound?: Value;
  /** Whether the bound is a lower one too. */
  readonly fixed?: boolean;
  value: Value;
  /** The unknowns whose rows hold this one. */
  readonly users: Set<Unknown>;
}

const ORIGIN: Value = [ZERO, ZERO];
/** What an entry of a row costs in the JavaScript heap, roughly. */
const ENTRY_BYTES = 250;

const order = (a: Value, b: Value): number => compare(a[0], b[0]) || compare(a[1], b[1]);

class Simplex {
  private readonly atoms: [Term, Unknown][] = [];
  private readonly bounded: Unknown[] = [];
  /** Gives each bounded unknown of the basis in terms of those outside it. A bounded one outside is at its bound. */
  private readonly rows = new Map<Unknown, Row>();
  /** An atom never leaves the basis, so its row is put by as it stands, until values are wanted. */
  private readonly solved: [Unknown, Row][] = [];
  private entries = 0;
  private ticks = 0;
  private readonly poll = (): void => this.budget.checkTime();

  constructor(
    constraints: readonly Constraint[],
    private readonly budget: Budget,
  ) {
    const known = new TermMap<Unknown>();
    constraints.forEach(({ form, relation }, index) => {
      const bound: Value = [negate(form.constant), relation === "<" ? MINUS_ONE : ZERO];
      const own: Unknown = { index, bound, fixed: relation === "=", value: ORIGIN, users: new Set() };
      this.bounded.push(own);
      this.rows.set(own, new Map());
      for (const { atom, coefficient } of form.summands) {
        if (!known.get(atom)) this.atoms.push([atom, known.set(atom, { index: -1, value: ORIGIN, users: new Set() })]);
        this.addEntry(own, known.get(atom)!, coefficient);
      }
    });
  }

  solve(): Feasibility {
    for (let pivots = 0; ; pivots++) {
      this.poll();
      // Bland's rule cannot cycle, but is slow, so it takes over only when sparse pivots have had their chance.
      const bland = pivots > 4 * this.bounded.length;
      const leaving = this.violated(bland);
      if (leaving === undefined) {
        const isTight = (i: number): boolean => compare(this.bounded[i].value[0], this.bounded[i].bound![0]) === 0;
        return { values: this.values(), isTight };
      }
      const row = this.rows.get(leaving)!;
      const tooHigh = order(leaving.value, leaving.bound!) > 0;
      const cost = ({ bound, index, users }: Unknown): number =>
        !bound ? -1 / users.size : bland ? index : users.size;
      let entering: Unknown | undefined;
      for (const [unknown, { numerator }] of row) {
        const helps = !unknown.bound || (!unknown.fixed && numerator > 0n === tooHigh);
        if (helps && (!entering || cost(unknown) < cost(entering))) entering = unknown;
      }
      if (entering === undefined) {
        const multipliers = new Map([[leaving.index, tooHigh ? ONE : MINUS_ONE]]);
        for (const [{ index }, factor] of row) multipliers.set(index, tooHigh ? negate(factor) : factor);
        return { multipliers };
      }
      this.budget.spend(1);
      this.pivot(leaving, entering);
    }
  }

  private violated(bland: boolean): Unknown | undefined {
    for (const unknown of bland ? this.bounded : this.rows.keys()) {
      const excess = order(unknown.value, unknown.bound!);
      if (excess > 0 || (excess < 0 && unknown.fixed)) return unknown;
    }
    return undefined;
  }

  /** Moves `entering` until `leaving` is at its bound, and swaps their places. */
  private pivot(leaving: Unknown, entering: Unknown): void {
    const old = this.rows.get(leaving)!;
    const inverse = reciprocal(old.get(entering)!);
    const row: Row = new Map([[leaving, inverse]]);
    for (const [unknown, factor] of old) {
      unknown.users.delete(leaving);
      if (unknown !== entering) row.set(unknown, negate(this.times(factor, inverse)));
    }
    this.rows.delete(leaving);
    const move = this.shifted(ORIGIN, inverse, this.shifted(leaving.bound!, MINUS_ONE, leaving.value));
    leaving.value = leaving.bound!;
    entering.value = this.shifted(entering.value, ONE, move);
    for (const user of entering.users) {
      const factor = this.rows.get(user)!.get(entering)!;
      this.rows.get(user)!.delete(entering);
      this.entries--;
      user.value = this.shifted(user.value, factor, move);
      for (const [unknown, part] of row) this.addEntry(user, unknown, this.times(factor, part));
    }
    entering.users.clear();
    if (!entering.bound) return void this.solved.push([entering, row]);
    this.rows.set(entering, row);
    for (const unknown of row.keys()) unknown.users.add(entering);
  }

  private addEntry(user: Unknown, unknown: Unknown, amount: Rational): void {
    const row = this.rows.get(user)!;
    const sum = add(row.get(unknown) ?? ZERO, amount, this.poll);
    this.entries -= row.size;
    if (sum.numerator === 0n) {
      row.delete(unknown);
      unknown.users.delete(user);
    } else {
      row.set(unknown, sum);
      unknown.users.add(user);
    }
    this.entries += row.size;
    this.budget.requireHeap(this.entries * ENTRY_BYTES);
  }

  private values(): TermMap<Rational> {
    for (const [atom, row] of this.solved.reverse()) {
      atom.value = ORIGIN;
      for (const [{ value }, factor] of row) atom.value = this.shifted(atom.value, factor, value);
    }
    // The infinitesimal becomes the largest number, up to 1, that keeps every bound.
    let small = ONE;
    for (const { value, bound } of this.bounded) {
      const slope = subtract(value[1], bound![1], this.poll);
      if (slope.numerator <= 0n) continue;
      const room = divide(subtract(bound![0], value[0], this.poll), slope, this.poll);
      if (compare(room, small) < 0) small = room;
    }
    const values = new TermMap<Rational>();
    for (const [atom, { value }] of this.atoms) values.set(atom, add(value[0], this.times(value[1], small), this.poll));
    return values;
  }

  private shifted(start: Value, factor: Rational, by: Value): Value {
    return [add(start[0], this.times(factor, by[0]), this.poll), add(start[1], this.times(factor, by[1]), this.poll)];
  }

  private times(a: Rational, b: Rational): Rational {
    const product = multiply(a, b, this.poll);
    if (++this.ticks % 256 === 0 || isLong(product)) this.poll();
    return product;
  }
}

export function simplex(constraints: readonly Constraint[], budget: Budget): Feasibility {
  return new Simplex(constraints, budget).solve();
}
