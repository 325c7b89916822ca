// Makes the host's value from a term, on an explicit stack. A part that equals one of the input's nodes is that node
// again, and a node that differs from one only in its children is a copy of it.
import type { Budget } from "../../base/budget.js";
import { TermwrightError } from "../../base/errors.js";
import { printBriefly } from "../../term/print.js";
import { rational } from "../../base/rational.js";
import { isApplication, NumberTerm, type Term } from "../../term/term.js";
import { keepProperties, makeNode, MISSING, readPart, samePart } from "./nodes.js";
import { align, type Original, type Originals } from "./originals.js";
import type { Pool, Shape } from "./pool.js";
import { absentValue, NODE, NOTHING, scalarValue, type Slot } from "./scalars.js";
import type { Case, Field, Form, Schema } from "./schema.js";
import { advance, childAt, childrenIn, childrenOf, pathOf, setChild, type Cursor } from "./walk.js";

/** A node being made. Its children are Shapes until they are denoted. */
interface Frame extends Cursor {
  readonly shape: Shape;
  /** The original in whose place it stands. */
  replaced?: Original;
  /** An original that differs from it only in its children. */
  like?: Original;
  /** The original from which distances are measured. */
  near?: Original;
  /** What its children replace, the last child first. */
  replacedByChildren?: (Original | undefined)[];
}

const STEPS_BETWEEN_CHECKS = 4096;

function differsOnlyInChildren({ of, parts }: Frame, original: Original): boolean {
  return (
    original.of === of &&
    of.fields.every(
      (field, i) => field.kind === "node" || samePart(field, parts[i], readPart(original.value as object, of, field)),
    )
  );
}

/** Turns one term into the host's value, using the originals again wherever it can. */
export class Denoter {
  private readonly open: Frame[] = [];
  /** The first node made in place of each of the host's nodes. */
  private readonly madeInPlace = new Map<unknown, { readonly shape: Shape; readonly node: object }>();
  /** All others that were made. */
  private readonly made = new Map<Shape, object>();
  private steps = 0;

  constructor(
    private readonly schema: Schema,
    private readonly pool: Pool,
    private readonly budget: Budget,
    private readonly originals?: Originals,
  ) {}

  denote(root: Term): unknown {
    const { open } = this;
    let value = this.enter(this.pool.intern(root), this.originals?.root);
    for (let top; (top = open.at(-1));) {
      if (value !== NOTHING) setChild(top, value);
      value = advance(top) ? this.enter(childAt(top) as Shape, top.replacedByChildren?.pop()) : this.finish(top);
    }
    return value;
  }

  /** Gives the value, or NOTHING when it has opened a frame for it. */
  private enter(shape: Shape, replaced: Original | undefined): unknown {
    this.tick();
    if (replaced?.shape === shape) return replaced.value;
    const near = replaced ?? this.open.at(-1)?.near;
    const equal = near && this.originals!.nearest(shape, near);
    if (equal) return equal.value;
    const inPlace = this.madeInPlace.get(replaced?.value);
    if (inPlace?.shape === shape) return inPlace.node;
    const made = (inPlace || !replaced?.of) && this.made.get(shape);
    if (made) return made;

    let form = this.formOf(shape);
    const term = this.pool.terms[shape];
    let args = term.args.map((_, i) => this.pool.argument(shape, i));
    if (!form) {
      const scalar = scalarValue(this.schema, NODE, term);
      if (scalar !== NOTHING) return scalar;
      const isFraction = term.kind === "number" && term.denominator !== 1n && this.schema.leaves.has("number");
      form = isFraction ? this.schema.formOf("/", 2) : undefined;
      if (!form || !isFraction) return this.refuse(term, NODE);
      args = [term.numerator, term.denominator].map((whole) => this.pool.leaf(new NumberTerm(rational(whole))));
    }
    const frame: Frame = {
      of: form.of,
      parts: new Array(form.of.fields.length),
      field: -1,
      element: -1,
      shape,
      replaced,
      near,
    };
    this.open.push(frame);
    this.readArguments(frame, form, args);
    if (replaced) this.relate(frame, replaced);
    return NOTHING;
  }

  private finish({ of, parts, shape, replaced, like }: Frame): object {
    this.open.pop();
    const node = makeNode(this.schema, of, parts, like?.value as object | undefined);
    const source = like ?? replaced;
    if (source?.of) keepProperties(this.schema, of, source.value as object, node);
    if (replaced?.of && !this.madeInPlace.has(replaced.value)) this.madeInPlace.set(replaced.value, { shape, node });
    else this.made.set(shape, node);
    return node;
  }

  private formOf(shape: Shape): Form | undefined {
    const term = this.pool.terms[shape];
    return term.kind === "application" ? this.schema.formOf(term.name, term.args.length) : undefined;
  }

  /** Finds what the new node and its children stand in for. */
  private relate(frame: Frame, replaced: Original): void {
    const { of, parts } = frame;
    const isLike = (original: Original): boolean => differsOnlyInChildren(frame, original);
    // A rule may have dropped the node around one that has changed inside.
    const lifted = isLike(replaced) ? [replaced] : this.originals!.childrenOf(replaced).filter(isLike);
    const source = lifted.length === 1 ? (frame.like = lifted[0]) : replaced;
    const caseOf = (shape: Shape): Case | undefined => this.formOf(shape)?.of;
    if (source.of !== of) {
      frame.replacedByChildren = align(childrenOf(of, parts), this.originals!.childrenOf(source), caseOf).reverse();
      return;
    }
    const oldParts = this.originals!.partsOf(source, of);
    const replacedByChildren: (Original | undefined)[] = [];
    for (let i = parts.length - 1; i >= 0; i--) {
      const field = of.fields[i];
      const paired = align(childrenIn<Shape>(field, parts[i]), childrenIn<Original>(field, oldParts[i]), caseOf);
      while (paired.length > 0) replacedByChildren.push(paired.pop());
    }
    // A copy has no spare room, which a million open frames would add up.
    frame.replacedByChildren = replacedByChildren.slice();
  }

  private readArguments(frame: Frame, { of, implied }: Form, args: readonly Shape[]): void {
    let next = 0;
    for (const field of of.fields) {
      frame.field++;
      frame.element = -1;
      if (implied !== undefined && frame.field === of.selector) frame.parts[frame.field] = implied;
      else if (field.spread) frame.parts[frame.field] = this.elements(frame, field, args.slice(next));
      else
        frame.parts[frame.field] = field.list
          ? this.list(frame, field, args[next++])
          : this.element(field, args[next++]);
    }
    frame.field = frame.element = -1;
  }

  private list(frame: Frame, field: Field, list: Shape): unknown {
    const { pool } = this;
    const term = pool.terms[list];
    if (term.kind === "opaque") {
      // An array would be taken for the list's denoted elements.
      if (!Array.isArray(term.value)) return term.value;
      return this.elements(
        frame,
        field,
        Array.from(term.value, (element) => this.pool.opaque(element)),
      );
    }
    if (field.optional && absentValue(term) !== NOTHING) return absentValue(term);
    const shapes: Shape[] = [];
    for (; isApplication(pool.terms[list], "::", 2); list = pool.argument(list, 1)) shapes.push(pool.argument(list, 0));
    if (!isApplication(pool.terms[list], "[]", 0))
      this.fail(`expected a list, but found ${printBriefly(pool.terms[list])}`);
    return this.elements(frame, field, shapes);
  }

  private elements(frame: Frame, field: Field, shapes: readonly Shape[]): unknown[] {
    return shapes.map((shape, i) => {
      this.tick();
      frame.element = i;
      return absentValue(this.pool.terms[shape]) === MISSING ? MISSING : this.element(field, shape);
    });
  }

  private element(field: Field, shape: Shape): unknown {
    const absent = field.optionalElement ? absentValue(this.pool.terms[shape]) : NOTHING;
    if (absent !== NOTHING) return absent;
    if (field.kind === "node") return shape;
    const value = scalarValue(this.schema, field, this.pool.terms[shape]);
    return value === NOTHING ? this.refuse(this.pool.terms[shape], field) : value;
  }

  private tick(): void {
    if (++this.steps % STEPS_BETWEEN_CHECKS === 0) this.budget.checkTime();
  }

  private refuse(term: Term, { kind, choices }: Slot): never {
    const { schema } = this;
    const takesNumbers = kind === "node" ? schema.leaves.has("number") : kind === "number" || kind === "scalar";
    if (term.kind === "number" && takesNumbers) this.fail(`no JavaScript number is exactly ${printBriefly(term)}`);
    const expected = choices ? `one of ${JSON.stringify(choices)}` : `a ${kind === "opaque" ? "host value" : kind}`;
    const found = `expected ${expected}, but found ${printBriefly(term)}`;
    if (kind !== "node" || term.kind !== "application") this.fail(found);
    const arities = schema.formsOf(term.name).map(({ of, arity }) => (of.variadic ? `at least ${arity}` : arity));
    if (arities.length === 0) this.fail(`${found}: no case has the symbol ${term.name}`);
    this.fail(`${found}: the number of arguments of ${term.name} is ${arities.join(" or ")}, not ${term.args.length}`);
  }

  private fail(cause: string): never {
    throw new TermwrightError(`at ${pathOf(this.open)}: ${cause}`);
  }
}
