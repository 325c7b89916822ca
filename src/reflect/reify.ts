import { WORTH_REMEMBERING } from "../term/equality.js";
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
  /** Where its descendants start in that order. */
  readonly start: number;
}

const NO_PARTS: unknown[] = [];

/** Gives all the nodes, in order, with the root last. */
export function reify(schema: Schema, pool: Pool, root: unknown): Original[] {
  const originals: Original[] = [];

  // Used again for each node and each link of a list.
  const args: Shape[] = [];
  const link: Shape[] = [0, 0];

  function record(value: unknown, shape: Shape, of: Case | undefined, parts: unknown[], start: number): Original {
    const original = { value, shape, of, parts, order: originals.length, start };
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
    for (let i = value.length - 1; i >= 0; i--) {
      link[0] = elementShape(field, value[i]);
      link[1] = list;
      list = pool.apply("::", link, 2);
    }
    return list;
  }

  /** Whether the term would become one number, and so lose the node. */
  function merges(symbol: string, arity: number): boolean {
    if (arity !== (symbol === "-" ? 1 : symbol === "/" ? 2 : -1)) return false;
    return pool.terms[args[0]].kind === "number" && pool.terms[args[arity - 1]].kind === "number";
  }

  function nodeShape(of: Case, parts: readonly unknown[], form = of.general): Shape {
    let arity = 0;
    for (let i = 0; i < parts.length; i++) {
      const field = of.fields[i];
      if (field.spread) for (const element of parts[i] as unknown[]) args[arity++] = elementShape(field, element);
      else if (field.list) args[arity++] = listShape(field, parts[i]);
      else if (i !== of.selector || form.implied === undefined) args[arity++] = elementShape(field, parts[i]);
    }
    if (form !== of.unmerged && merges(form.symbol, arity)) return nodeShape(of, parts, of.unmerged);
    return pool.apply(form.symbol, args, arity);
  }

  foldValue<Original>(
    schema,
    root,
    (node, of, parts, start) =>
      record(
        node,
        nodeShape(of, parts, of.selector < 0 ? undefined : of.selected.get(parts[of.selector])),
        of,
        parts,
        start,
      ),
    (value) => record(value, scalarShape(schema, pool, NODE, value), undefined, NO_PARTS, originals.length),
    WORTH_REMEMBERING,
  );
  return originals;
}
