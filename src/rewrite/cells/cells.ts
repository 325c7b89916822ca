// Makes cells, and goes between them and Terms. A Term that was made from a cell leads back to that cell, so a part that
// passes through a host function keeps its origin.
import { fromValue } from "../../term/from-value.js";
import { equals, sameHead } from "../../term/equality.js";
import { apply, OpaqueTerm, type Term } from "../../term/term.js";
import { Cell, isNormal, LITERAL, NO_CELLS, settle, Tie, type Head } from "./cell.js";

/** Where heads come from. */
export interface Heads {
  readonly cons: Head;
  readonly empty: Head;
  readonly splice: Head;
  of(name: string, arity: number): Head;
}

/** Smaller Terms are not worth looking up: making their cells again is as quick. */
const WORTH_SHARING = 8;
/** Past this many nodes, two cells are compared as Terms, whose hashes are kept. */
const COMPARED_DIRECTLY = 48;
const SHORT_LIST = 16;

export const isNumber = ({ head, term, origin }: Cell): boolean =>
  head === LITERAL && (term ? term.kind === "number" : typeof origin === "number");

/** The same for all views of one of the host's nodes. */
export const identityOf = (cell: Cell): unknown => (cell.tie === Tie.Same && cell.kind ? cell.origin : cell);

/** The cells of one call. */
export class Cells {
  /** How many have been built by rules, a long number counting as many. */
  built = 0;
  /** Whether any of them stand for the host's nodes. */
  readonly hasOrigins: boolean = false;
  private byTerm: Map<Term, Cell> | undefined;
  private byNode: Map<unknown, Term> | undefined;

  constructor(readonly heads: Heads) {}

  argsOf(cell: Cell): readonly Cell[] {
    return cell.args ?? (cell.args = this.expand(cell));
  }

  protected expand(cell: Cell): readonly Cell[] {
    if (typeof cell.origin === "function") return cell.origin();
    const items = this.unlinkedItems(cell);
    if (items) return this.linked(items).args!;
    const normal = isNormal(cell);
    // The branches of an undecided `if` are not normal.
    return cell.term!.args.map((arg, i) => this.cellOf(arg, normal && !(i > 0 && cell.head.isLazy)));
  }

  cellOf(term: Term, normal = false): Cell {
    const known = term.kind === "application" ? this.byTerm?.get(term) : undefined;
    if (known) return normal && !known.result ? settle(known) : known;
    const head = term.kind === "application" ? this.heads.of(term.name, term.args.length) : LITERAL;
    const cell = new Cell(head, head.arity === 0 ? NO_CELLS : undefined, Tie.None, undefined, undefined);
    cell.term = term;
    if (term.size > WORTH_SHARING) (this.byTerm ??= new Map()).set(term, cell);
    return normal || (head.arity === 0 && !head.isActive) ? settle(cell) : cell;
  }

  opaque(value: unknown): Cell {
    return this.cellOf(new OpaqueTerm(value));
  }

  /** A cell that takes the origin of `from`, with at most this tie. As in a Term, `-` and `/` fold on numbers. */
  make(head: Head, args: readonly Cell[], from?: Cell, most = Tie.Kin): Cell {
    this.built++;
    if (args.length > 0 && isNumber(args[0]) && (head.name === "-" || head.name === "/") && args.every(isNumber)) {
      const folded = apply(head.name, this.termsOf(args));
      if (folded.kind === "number") return this.cellOf(folded);
    }
    const cell =
      from?.kind === undefined || head === this.heads.cons
        ? new Cell(head, args, Tie.None, undefined, undefined)
        : new Cell(head, args, Math.min(from.tie, most), from.origin, from.kind);
    if (head.isActive) return cell;
    for (let i = 0; i < args.length; i++) if (args[i].result !== args[i]) return cell;
    return settle(cell);
  }

  /** A cell with no origin takes that of the one whose place it takes. */
  inPlaceOf(old: Cell, cell: Cell): Cell {
    if (old.kind === undefined || cell.tie !== Tie.None || cell.head === LITERAL) return cell;
    const heir = this.make(cell.head, this.argsOf(cell), old);
    return isNormal(cell) ? settle(heir) : heir;
  }

  /** It keeps `items`. A long list gets its links only if they are looked at: most are just read whole again. */
  listOf(items: readonly Cell[], tail?: Cell): Cell {
    const { cons, empty } = this.heads;
    if (tail || items.length <= SHORT_LIST || cons.isActive || empty.isActive) return this.linked(items, tail);
    this.built += items.length;
    const list = new Cell(cons, undefined, Tie.None, items, undefined);
    return items.every(isNormal) ? settle(list) : list;
  }

  linked(items: readonly Cell[], tail = this.make(this.heads.empty, NO_CELLS)): Cell {
    let list = tail;
    for (let i = items.length - 1; i >= 0; i--) list = this.make(this.heads.cons, [items[i], list]);
    return list;
  }

  /** All the items of a list that has no links yet. */
  protected unlinkedItems({ args, origin }: Cell): readonly Cell[] | undefined {
    return args === undefined && Array.isArray(origin) ? origin : undefined;
  }

  /** Adds a list's items, up to `most` of them, to `items`. Gives what is left. */
  readList(list: Cell, items: Cell[], most = Infinity): Cell {
    for (let count = 0; list.head === this.heads.cons && count < most; count++) {
      const all = most === Infinity && this.unlinkedItems(list);
      if (all) {
        for (let i = 0; i < all.length; i++) items.push(all[i]);
        return this.linked(NO_CELLS);
      }
      const args = this.argsOf(list);
      items.push(args[0]);
      list = args[1];
    }
    return list;
  }

  termsOf(cells: readonly Cell[]): Term[] {
    return cells.map((cell) => this.termOf(cell));
  }

  termOf(root: Cell): Term {
    if (root.term) return root.term;
    for (const pending = [root]; pending.length > 0;) {
      const cell = pending[pending.length - 1];
      const identity = identityOf(cell);
      if (cell.head === LITERAL) cell.term ??= fromValue(cell.origin);
      else if (identity !== cell) cell.term ??= this.byNode?.get(identity);
      if (cell.term === undefined) {
        const args = this.argsOf(cell);
        const height = pending.length;
        for (let i = args.length - 1; i >= 0; i--) if (!args[i].term) pending.push(args[i]);
        if (pending.length > height) continue;
        cell.term = apply(
          cell.head.name,
          args.map((arg) => arg.term!),
        );
        if (identity !== cell) (this.byNode ??= new Map()).set(identity, cell.term);
        if (cell.kind || cell.term.size > WORTH_SHARING) (this.byTerm ??= new Map()).set(cell.term, cell);
      }
      pending.pop();
    }
    return root.term!;
  }

  equal(left: Cell, right: Cell): boolean {
    const pending = [left, right];
    for (let count = 0; pending.length > 0; count++) {
      const b = pending.pop()!;
      const a = pending.pop()!;
      if (a === b) continue;
      if (a.head !== b.head && (a.head.name !== b.head.name || a.head.arity !== b.head.arity)) return false;
      if (a.head === LITERAL || b.head === LITERAL) {
        if (a.term || b.term ? !sameHead(this.termOf(a), this.termOf(b)) : a.origin !== b.origin) return false;
      } else if (count > COMPARED_DIRECTLY) {
        return equals(this.termOf(left), this.termOf(right));
      } else if (identityOf(a) !== identityOf(b)) {
        const [ours, theirs] = [this.argsOf(a), this.argsOf(b)];
        for (let i = ours.length - 1; i >= 0; i--) pending.push(ours[i], theirs[i]);
      }
    }
    return true;
  }

  /** Lets go of the Terms that only these tables keep alive. */
  forget(): void {
    this.byTerm = undefined;
  }
}
