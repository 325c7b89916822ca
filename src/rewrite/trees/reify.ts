import { WORTH_REMEMBERING } from "../../term/equality.js";
import { isAbsent, MISSING } from "./nodes.js";
import type { Pool, Shape } from "./pool.js";
import { absentShape, NODE, scalarShape } from "./scalars.js";
import type { Case, Field, Schema } from "./schema.js";
import { advance, childAt, foldValue } from "./walk.js";

/** The nodes of a host's tree, in the order in which they end: each just after its descendants, and the root last. */
export interface Reified {
  readonly values: unknown[];
  readonly shapes: Shape[];
  /** Where each node's descendants start. */
  readonly starts: number[];
  /** The children of all nodes, by order, and where each node's end. */
  readonly children: number[];
  readonly childrenEnds: number[];
}

export function reify(schema: Schema, pool: Pool, root: unknown): Reified {
  const reified: Reified = { values: [], shapes: [], starts: [], children: [], childrenEnds: [] };
  const { values, shapes, starts, children, childrenEnds } = reified;

  // Used again for each node and each link of a list.
  const args: Shape[] = [];
  const link: Shape[] = [0, 0];

  function record(value: unknown, shape: Shape, start: number): number {
    shapes.push(shape);
    starts.push(start);
    childrenEnds.push(children.length);
    return values.push(value) - 1;
  }

  function elementShape(field: Field, value: unknown): Shape {
    if (value === MISSING || (field.optionalElement && isAbsent(value))) return absentShape(pool, value);
    return field.kind === "node" ? shapes[value as number] : scalarShape(schema, pool, field, value);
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

  foldValue<number>(
    schema,
    root,
    (node, of, parts, start) => {
      for (const cursor = { of, parts, field: -1, element: -1 }; advance(cursor);)
        children.push(childAt(cursor) as number);
      const form = of.selector < 0 ? undefined : of.selected.get(parts[of.selector]);
      return record(node, nodeShape(of, parts, form), start);
    },
    (value) => record(value, scalarShape(schema, pool, NODE, value), values.length),
    WORTH_REMEMBERING,
  );
  return reified;
}
