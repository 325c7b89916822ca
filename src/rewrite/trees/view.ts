// The host's nodes as cells. Nothing is copied: a node's fields are read when a rule first looks into it.
import { fromValue } from "../../term/from-value.js";
import { Cell, isNormal, LITERAL, NO_CELLS, settle, Tie, type Head } from "../cells/cell.js";
import { Cells, isNumber, type Heads } from "../cells/cells.js";
import { isAbsent, MISSING, readValue } from "./nodes.js";
import { holds, NODE, type Slot } from "./scalars.js";
import { Case, type Field, type Form, type Schema } from "./schema.js";

/** For each program, the heads of a schema's forms, by their numbers. */
const known = new WeakMap<Schema, WeakMap<Heads, Head[]>>();

function headsOfForms(schema: Schema, heads: Heads): Head[] {
  if (!known.has(schema)) known.set(schema, new WeakMap());
  const byProgram = known.get(schema)!;
  if (!byProgram.has(heads)) byProgram.set(heads, []);
  return byProgram.get(heads)!;
}

/** A view's `kind` is a Case for a node, and a Field for a list. */
export class TreeCells extends Cells {
  override readonly hasOrigins = true;
  private readonly formHeads: Head[];
  /** Where set, a node has one cell however often it is reached, so work on a shared node is done once. */
  shared: Map<object, Cell> | undefined;
  /** What `withChildren` was given, and how far through it that is. */
  private changes: readonly unknown[] = NO_CELLS;
  private nextChange = 0;
  private endOfChanges = 0;

  constructor(
    readonly schema: Schema,
    heads: Heads,
  ) {
    super(heads);
    this.formHeads = headsOfForms(schema, heads);
  }

  headOf(node: object, of: Case): Head {
    const form = (of.selector >= 0 && of.selected.get(readValue(node, of.fields[of.selector]))) || of.general;
    if (form.folds && this.wouldFold(node, form)) return this.headFor(node, of.unmerged);
    return this.headFor(node, form);
  }

  /** The cell of any value that stands where a node may. */
  viewOf(value: unknown, normal: boolean): Cell {
    const of = this.schema.caseOf(value);
    if (of === undefined) return this.scalar(NODE, value);
    const node = value as object;
    let cell = this.shared?.get(node);
    if (cell === undefined) {
      cell = new Cell(this.headOf(node, of), undefined, Tie.Same, node, of);
      this.shared?.set(node, cell);
    }
    return normal && !cell.result ? settle(cell) : cell;
  }

  /** A node whose children are all normal. Between two indices, `changes` has each that changed, and then its node or cell. */
  withChildren(node: object, of: Case, changes: readonly unknown[], first: number, end: number): Cell {
    const head = this.headOf(node, of);
    const cell = new Cell(head, undefined, Tie.Same, node, of);
    this.changes = changes;
    this.nextChange = first;
    this.endOfChanges = end;
    const args = this.argumentsOf(node, of, head, true);
    this.endOfChanges = 0;
    if (first < end) return this.make(head, args, cell);
    cell.args = args;
    return cell;
  }

  protected override expand(cell: Cell): readonly Cell[] {
    const { kind, origin, head } = cell;
    if (!(kind instanceof Case)) return super.expand(cell);
    return this.argumentsOf(origin as object, kind, head, isNormal(cell) && !head.isLazy);
  }

  protected override unlinkedItems(cell: Cell): readonly Cell[] | undefined {
    if (cell.kind === undefined || cell.args) return super.unlinkedItems(cell);
    return this.items(cell.kind as Field, cell.origin as unknown[], isNormal(cell));
  }

  private headFor(node: object, form: Form): Head {
    const { of, symbol, arity, id } = form;
    if (of.variadic) return this.heads.of(symbol, arity + (readValue(node, of.fields.at(-1)!) as unknown[]).length);
    return id < 0 ? this.heads.of(symbol, arity) : (this.formHeads[id] ??= this.heads.of(symbol, arity));
  }

  /** Whether the term would become one number, and so lose the node. */
  private wouldFold(node: object, form: Form): boolean {
    const { of, symbol } = form;
    const values = of.fields.flatMap((field, i): [Field, unknown][] => {
      if (i === of.selector && form.implied !== undefined) return [];
      const value = readValue(node, field);
      return field.spread ? (value as unknown[]).map((item) => [field, item]) : [[field, value]];
    });
    const isBare = ([field, value]: [Field, unknown]): boolean =>
      typeof value !== "object" && (field.spread || !field.list) && isNumber(this.scalar(field, value));
    return values.length === (symbol === "-" ? 1 : 2) && values.every(isBare);
  }

  private argumentsOf(node: object, of: Case, head: Head, normal: boolean): Cell[] {
    const { fields } = of;
    const args = new Array<Cell>(head.arity);
    const implied = of.selector >= 0 && of.selected.get(readValue(node, fields[of.selector]))?.symbol === head.name;
    for (let i = 0, next = 0; i < fields.length; i++) {
      const field = fields[i];
      const value = readValue(node, field);
      if (!field.list) {
        if (!implied || i !== of.selector) args[next++] = this.element(field, value, normal);
      } else if (!field.spread) args[next++] = this.list(field, value, normal);
      else for (const item of this.items(field, value as unknown[], normal)) args[next++] = item;
    }
    return args;
  }

  private list(field: Field, value: unknown, normal: boolean): Cell {
    if (!Array.isArray(value)) return field.optional && isAbsent(value) ? this.absent(value) : this.opaque(value);
    if (value.length === 0) return this.listOf(NO_CELLS);
    // The next change may be in here.
    if (this.nextChange < this.endOfChanges && value.includes(this.changes[this.nextChange]))
      return this.listOf(this.items(field, value, normal));
    const cell = new Cell(this.heads.cons, undefined, Tie.Same, value, field);
    return normal && !this.heads.cons.isActive && !this.heads.empty.isActive ? settle(cell) : cell;
  }

  private items(field: Field, array: readonly unknown[], normal: boolean): Cell[] {
    const items = new Array<Cell>(array.length);
    for (let i = 0; i < array.length; i++)
      items[i] = array[i] !== undefined || i in array ? this.element(field, array[i], normal) : this.absent(MISSING);
    return items;
  }

  private element(field: Field, value: unknown, normal: boolean): Cell {
    if (value === MISSING || (field.optionalElement && isAbsent(value))) return this.absent(value);
    if (field.kind !== "node") return this.scalar(field, value);
    if (this.nextChange >= this.endOfChanges || this.changes[this.nextChange] !== value)
      return this.viewOf(value, normal);
    const changed = this.changes[(this.nextChange += 2) - 1];
    return changed instanceof Cell ? changed : this.viewOf(changed, true);
  }

  private absent(value: unknown): Cell {
    return this.make(this.heads.of(value === MISSING ? "missing" : String(value), 0), NO_CELLS);
  }

  private scalar(slot: Slot, value: unknown): Cell {
    // As a number, -0 would come back as 0.
    if (!holds(this.schema, slot, value) || Object.is(value, -0)) return this.opaque(value);
    if (typeof value === "string" || Number.isFinite(value))
      return settle(new Cell(LITERAL, NO_CELLS, Tie.None, value, undefined));
    if (value === null || value === undefined) return this.absent(value);
    const cell = this.cellOf(fromValue(value));
    return typeof value === "bigint" && slot.kind !== "bigint" ? this.make(this.heads.of("bigint", 1), [cell]) : cell;
  }
}
