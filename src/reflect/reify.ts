import { isAbsent, MISSING } from "./nodes.js";
import type { Pool, Shape } from "./pool.js";
import { absentShape, NODE, scalarShape } from "./scalars.js";
import type { Case, Field, Schema } from "./schema.js";
import { foldValue } from "./walk.js";

/** A node of the host's tree, with the term that it became. */
export interface Original {
  readonly value: unknown;
  readonly shape: Shape;
  /** Undefined for a leaf. */
  readonly of: Case | undefined;
  /** With Originals for children. */
  readonly parts: unknown[];
  /** Its place in the order in which nodes end: just after its descendants. */
  readonly order: number;
}

const NO_PARTS: unknown[] = [];

/** Whether a term of this symbol and these arguments would become one number, and so lose the node. */
function merges(symbol: string, args: readonly Shape[]): boolean {
  return (
    args.length === (symbol === "-" ? 1 : symbol === "/" ? 2 : -1) && args.every(({ term }) => term.kind === "number")
  );
}

/** Gives all the nodes, in order, with the root last. */
export function reify(schema: Schema, pool: Pool, root: unknown): Original[] {
  const originals: Original[] = [];

  function record(value: unknown, shape: Shape, of: Case | undefined, parts: unknown[]): Original {
    const original = { value, shape, of, parts, order: originals.length };
    originals.push(original);
    return original;
  }

  function elementShape(field: Field, value: unknown): Shape {
    if (value === MISSING || (field.optionalElement && isAbsent(value))) return absentShape(pool, value);
    return field.kind === "node" ? (value as Original).shape : scalarShape(schema, pool, field, value);
  }

  function listShape(field: Field, value: unknown): Shape {
    if (!Array.isArray(value)) return field.optional && isAbsent(value) ? absentShape(pool, value) : pool.opaque(value);
    let list = pool.constant("[]");
    for (let i = value.length - 1; i >= 0; i--) list = pool.apply("::", [elementShape(field, value[i]), list]);
    return list;
  }

  function nodeShape(of: Case, parts: readonly unknown[], form = of.general): Shape {
    const args: Shape[] = [];
    for (let i = 0; i < parts.length; i++) {
      const field = of.fields[i];
      if (field.spread) for (const element of parts[i] as unknown[]) args.push(elementShape(field, element));
      else if (field.list) args.push(listShape(field, parts[i]));
      else if (i !== of.selector || form.implied === undefined) args.push(elementShape(field, parts[i]));
    }
    if (form !== of.unmerged && merges(form.symbol, args)) return nodeShape(of, parts, of.unmerged);
    return pool.apply(form.symbol, args);
  }

  foldValue<Original>(
    schema,
    root,
    (node, of, parts) =>
      record(node, nodeShape(of, parts, of.selector < 0 ? undefined : of.selected.get(parts[of.selector])), of, parts),
    (value) => record(value, scalarShape(schema, pool, NODE, value), undefined, NO_PARTS),
  );
  return originals;
}
