// The functions that every described type has.
import { describeValue, requireOptions, TermwrightError } from "../../base/errors.js";
import { makeNode, recordOf, withChildren } from "./nodes.js";
import type { Schema } from "./schema.js";
import { childrenOf, foldValue } from "./walk.js";

function requireFunction(what: string, value: unknown): void {
  if (typeof value !== "function") throw new TermwrightError(`${what} must be a function, not ${describeValue(value)}`);
}

export function fold(schema: Schema, root: unknown, handlers: object, leaf?: (value: unknown) => unknown): unknown {
  requireOptions("the handlers", handlers);
  if (leaf !== undefined) requireFunction("the handler for leaves", leaf);
  const byName = handlers as Record<string, (fields: object, node: object) => unknown>;
  for (const { name } of schema.cases) {
    const isInherited = name in Object.prototype && !Object.hasOwn(handlers, name);
    requireFunction(`the handler for ${name}`, isInherited ? undefined : byName[name]);
  }
  const other = (value: unknown, path: () => string): unknown => {
    if (leaf) return leaf(value);
    throw new TermwrightError(`at ${path()}: ${describeValue(value)} is of no case, so fold needs its third argument`);
  };
  return foldValue(
    schema,
    root,
    (node, of, parts) =>
      of.id < 0 ? other(makeNode(schema, of, parts), () => "a node") : byName[of.name](recordOf(of, parts), node),
    other,
  );
}

export function map(schema: Schema, root: unknown, change: (node: unknown) => unknown): unknown {
  requireFunction("the second argument of map", change);
  return foldValue(
    schema,
    root,
    (node, of, parts) => {
      const rebuilt = withChildren(schema, node, of, parts);
      return of.id < 0 ? rebuilt : change(rebuilt);
    },
    (value) => (schema.leaves.has(typeof value) ? change(value) : value),
  );
}

export function size(schema: Schema, root: unknown): number {
  return foldValue(
    schema,
    root,
    (_node, of, parts) => childrenOf<number>(of, parts).reduce((total, child) => total + child, 1),
    () => 1,
  );
}
