// Makes the host's value from a cell, on an explicit stack. A cell that is one of the host's nodes gives that node, and one
// that differs from its origin only in its children gives a copy of that.
import type { Budget } from "../../base/budget.js";
import { TermwrightError } from "../../base/errors.js";
import { rational } from "../../base/rational.js";
import { printBriefly, publicName } from "../../term/print.js";
import { NumberTerm, type Term } from "../../term/term.js";
import { LITERAL, Tie, type Cell } from "../cells/cell.js";
import { differsOnlyInChildren, keepProperties, makeNode, MISSING, withChildren } from "./nodes.js";
import { absentValue, holds, NODE, NOTHING, scalarValue, type Slot } from "./scalars.js";
import { Case, OTHER, type Field, type Form } from "./schema.js";
import type { TreeCells } from "./view.js";
import { advance, childAt, pathOf, setChild, type Cursor } from "./walk.js";

/** A node being made. Its children are cells until they are denoted. */
interface Frame extends Cursor {
  readonly cell: Cell;
}

/** What a cell's note holds once it has been denoted. */
class Made {
  constructor(readonly node: object) {}
}

const STEPS_BETWEEN_CHECKS = 4096;

class Denoter {
  private readonly open: Frame[] = [];
  private steps = 0;

  constructor(
    private readonly cells: TreeCells,
    private readonly budget: Budget,
  ) {}

  denote(root: Cell): unknown {
    const { open } = this;
    let value = this.enter(root);
    while (open.length > 0) {
      const top = open[open.length - 1];
      if (value !== NOTHING) setChild(top, value);
      value = advance(top) ? this.enter(childAt(top) as Cell) : this.finish(top);
    }
    return value;
  }

  /** Gives the value, or NOTHING when it has opened a frame for it. */
  private enter(cell: Cell): unknown {
    const { cells } = this;
    if (cell.tie === Tie.Same && cell.kind instanceof Case) return cell.origin;
    if (cell.note instanceof Made) return cell.note.node;
    this.tick();
    let form = this.formOf(cell);
    let args = cells.argsOf(cell);
    if (!form) {
      const scalar = this.scalar(NODE, cell);
      if (scalar !== NOTHING) return scalar;
      const term = cells.termOf(cell);
      const isFraction = term.kind === "number" && term.denominator !== 1n && cells.schema.leaves.has("number");
      form = isFraction ? cells.schema.formOf("/", 2) : undefined;
      if (!form || !isFraction) return this.refuse(term, NODE);
      args = [term.numerator, term.denominator].map((whole) => cells.cellOf(new NumberTerm(rational(whole))));
    }
    const frame: Frame = { of: form.of, parts: new Array(form.of.fields.length), field: -1, element: -1, cell };
    this.open.push(frame);
    this.readArguments(frame, form, args);
    return NOTHING;
  }

  private finish({ of, parts, cell }: Frame): object {
    const { schema } = this.cells;
    this.open.pop();
    const origin = cell.kind instanceof Case ? (cell.origin as object) : undefined;
    const isKin = cell.tie === Tie.Kin && cell.kind === of && differsOnlyInChildren(origin!, of, parts);
    const node = isKin ? withChildren(schema, origin!, of, parts) : makeNode(schema, of, parts);
    if (origin && !isKin && of.id >= 0) keepProperties(schema, of, origin, node);
    cell.note = new Made(node);
    return node;
  }

  private formOf(cell: Cell): Form | undefined {
    const { cells } = this;
    const { head, kind } = cell;
    if (head === LITERAL) return undefined;
    if (kind instanceof Case && kind.general.symbol === head.name && kind.general.arity === head.arity && kind.id >= 0)
      return kind.general;
    if (head.name !== OTHER || head.arity === 0) return cells.schema.formOf(head.name, head.arity);
    const shell = cells.argsOf(cell)[0].term;
    const form = shell?.kind === "opaque" ? cells.schema.caseOf(shell.value)?.general : undefined;
    return form?.symbol === OTHER && form.arity === head.arity ? form : undefined;
  }

  private readArguments(frame: Frame, { of, implied }: Form, args: readonly Cell[]): void {
    const { fields } = of;
    for (let i = 0, next = 0; i < fields.length; i++) {
      const field = fields[i];
      frame.field = i;
      frame.element = -1;
      if (implied !== undefined && i === of.selector) frame.parts[i] = implied;
      else if (field.spread) frame.parts[i] = this.elements(frame, field, args.slice(next));
      else frame.parts[i] = field.list ? this.list(frame, field, args[next++]) : this.element(field, args[next++]);
    }
    frame.field = frame.element = -1;
  }

  private list(frame: Frame, field: Field, list: Cell): unknown {
    const { cells } = this;
    const { term } = list;
    if (term?.kind === "opaque") {
      // An array would be taken for the list's denoted elements.
      if (!Array.isArray(term.value)) return term.value;
      return this.elements(
        frame,
        field,
        Array.from(term.value, (element) => cells.opaque(element)),
      );
    }
    if (field.optional && this.absent(list) !== NOTHING) return this.absent(list);
    const items: Cell[] = [];
    const end = cells.readList(list, items);
    if (end.head !== cells.heads.empty) this.fail(`expected a list, but found ${printBriefly(cells.termOf(end))}`);
    return this.elements(frame, field, items);
  }

  private elements(frame: Frame, field: Field, items: readonly Cell[]): unknown[] {
    return items.map((item, i) => {
      this.tick();
      frame.element = i;
      return this.absent(item) === MISSING ? MISSING : this.element(field, item);
    });
  }

  private element(field: Field, cell: Cell): unknown {
    const absent = field.optionalElement ? this.absent(cell) : NOTHING;
    if (absent !== NOTHING) return absent;
    if (field.kind === "node") return cell;
    const value = this.scalar(field, cell);
    return value === NOTHING ? this.refuse(this.cells.termOf(cell), field) : value;
  }

  private absent({ head }: Cell): unknown {
    return head.arity === 0 ? absentValue(head.name) : NOTHING;
  }

  private scalar(slot: Slot, cell: Cell): unknown {
    const { schema } = this.cells;
    if (cell.head === LITERAL && cell.origin !== undefined && holds(schema, slot, cell.origin)) return cell.origin;
    return scalarValue(schema, slot, this.cells.termOf(cell));
  }

  private tick(): void {
    if (++this.steps % STEPS_BETWEEN_CHECKS === 0) this.budget.checkTime();
  }

  private refuse(term: Term, { kind, choices }: Slot): never {
    const { schema } = this.cells;
    const takesNumbers = kind === "node" ? schema.leaves.has("number") : kind === "number" || kind === "scalar";
    if (term.kind === "number" && takesNumbers) this.fail(`no JavaScript number is exactly ${printBriefly(term)}`);
    const expected = choices ? `one of ${JSON.stringify(choices)}` : `a ${kind === "opaque" ? "host value" : kind}`;
    const found = `expected ${expected}, but found ${printBriefly(term)}`;
    if (kind !== "node" || term.kind !== "application") this.fail(found);
    const arities = schema.aritiesOf(term.name);
    if (arities === "") this.fail(`${found}: no case has the symbol ${publicName(term.name)}`);
    this.fail(`${found}: the number of arguments of ${term.name} is ${arities}, not ${term.args.length}`);
  }

  private fail(cause: string): never {
    throw new TermwrightError(`at ${pathOf(this.open)}: ${cause}`);
  }
}

export function denote(cells: TreeCells, root: Cell, budget: Budget): unknown {
  return new Denoter(cells, budget).denote(root);
}

/** Looking further would be repeated at each node above. */
const MAX_EXACT_DEPTH = 4;

/** Whether the cell denotes a node that would be viewed as this cell again, and that none of the host's code has a hand in. */
function isExact(cells: TreeCells, cell: Cell, depth: number): boolean {
  if (cell.tie === Tie.Same) return cell.kind instanceof Case;
  const { schema } = cells;
  const form = cell.head === LITERAL || depth === 0 ? undefined : schema.formOf(cell.head.name, cell.head.arity);
  if (!form?.of.isCopied || form.folds || form.of.selector >= 0 || form.of.variadic || form.of.has !== undefined)
    return false;
  const isPart = (field: Field, part: Cell): boolean => {
    if (field.optionalElement && part.head.arity === 0 && absentValue(part.head.name) !== NOTHING) return true;
    if (field.kind === "node") return isExact(cells, part, depth - 1);
    if (part.head === LITERAL) return part.origin !== undefined && holds(schema, field, part.origin);
    return (
      (part.head.name === "true" || part.head.name === "false") && part.head.arity === 0 && holds(schema, field, true)
    );
  };
  return cells.argsOf(cell).every((arg, i) => {
    const field = form.of.fields[i];
    if (!field.list) return isPart(field, arg);
    if (arg.kind === field) return true;
    const items: Cell[] = [];
    return cells.readList(arg, items).head === cells.heads.empty && items.every((item) => isPart(field, item));
  });
}

/** The node for a normal cell, if later rules would see no difference between the two. */
export function denoteIfExact(cells: TreeCells, cell: Cell, budget: Budget): object | undefined {
  if (cell.tie === Tie.Same && cell.kind instanceof Case) return cell.origin as object;
  return isExact(cells, cell, MAX_EXACT_DEPTH) ? (denote(cells, cell, budget) as object) : undefined;
}
