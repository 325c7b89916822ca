import { TermwrightError } from "../term/errors.js";
import { isAbsent, MISSING, readPart } from "./nodes.js";
import type { Case, Field, Schema } from "./schema.js";

/** A node whose children are being visited. */
export interface Cursor {
  readonly of: Case;
  readonly parts: unknown[];
  /** The field that holds the current child. */
  field: number;
  /** The child's index in that field's list, or -1. */
  element: number;
}

/** Moves to the next child, and says whether there is one. */
export function advance(cursor: Cursor): boolean {
  const { fields } = cursor.of;
  for (let i = cursor.element < 0 ? cursor.field + 1 : cursor.field; i < fields.length; i++, cursor.element = -1) {
    const field = fields[i];
    if (field.kind !== "node") continue;
    const part = cursor.parts[i];
    cursor.field = i;
    if (!field.list) {
      if (isChild(field, part)) return true;
    } else if (Array.isArray(part)) {
      while (++cursor.element < part.length) if (isChild(field, part[cursor.element])) return true;
    }
  }
  return false;
}

function isChild(field: Field, value: unknown): boolean {
  return field.optionalElement ? !isAbsent(value) : value !== MISSING;
}

export function childAt({ parts, field, element }: Cursor): unknown {
  return element < 0 ? parts[field] : (parts[field] as unknown[])[element];
}

export function setChild({ parts, field, element }: Cursor, value: unknown): void {
  if (element < 0) parts[field] = value;
  else (parts[field] as unknown[])[element] = value;
}

export function childrenOf<Child>(of: Case, parts: unknown[]): Child[] {
  const children: Child[] = [];
  for (const cursor = { of, parts, field: -1, element: -1 }; advance(cursor);) children.push(childAt(cursor) as Child);
  return children;
}

const PATH_ENDS = 20;

function stepOf({ of, field, element }: Cursor): string {
  const { key, spread } = of.fields[field];
  if (typeof key === "number" && spread) return `[${key + Math.max(element, 0)}]`;
  const name = typeof key === "string" && /^[\p{L}_$][\p{L}\d_$]*$/u.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
  return element < 0 ? name : `${name}[${element}]`;
}

/** Such as `root.body[2].left`. */
export function pathOf(open: readonly Cursor[]): string {
  const steps = (cursors: readonly Cursor[]): string => cursors.map(stepOf).join("");
  if (open.length <= 3 * PATH_ENDS) return `root${steps(open)}`;
  return `root${steps(open.slice(0, PATH_ENDS))} (${open.length - 2 * PATH_ENDS} more) ${steps(open.slice(-PATH_ENDS))}`;
}

interface Visit<Result> extends Cursor {
  readonly node: object;
  done: boolean;
  result?: Result;
}

/**
 * Computes a result for each node from its parts, in which results stand for the children. It goes left to right,
 * without recursion, and once through a shared node. `leaf` is for bare scalars and for what is not described.
 */
export function foldValue<Result>(
  schema: Schema,
  root: unknown,
  combine: (node: object, of: Case, parts: unknown[]) => Result,
  leaf: (value: unknown, path: () => string) => Result,
): Result {
  const visits = new Map<unknown, Visit<Result>>();
  const open: Visit<Result>[] = [];
  const path = (): string => pathOf(open);

  function enter(node: object, of: Case): Visit<Result> {
    const { fields } = of;
    const parts = new Array<unknown>(fields.length);
    for (let i = 0; i < fields.length; i++) {
      const field = fields[i];
      const part = (parts[i] = readPart(node, of, field));
      if (part === MISSING && !field.optional)
        throw new TermwrightError(`at ${path()}: this ${of.name} has no "${field.key}", which is not optional`);
      if (field.spread && !Array.isArray(part))
        throw new TermwrightError(`at ${path()}: the "${field.key}" of this ${of.name} is not an array`);
    }
    const visit = { of, parts, field: -1, element: -1, node, done: false, result: undefined };
    visits.set(node, visit);
    return visit;
  }

  for (let value = root; ;) {
    const of = schema.caseOf(value);
    const known = of && visits.get(value);
    if (known && !known.done)
      throw new TermwrightError(
        `a cycle: ${path()} is the same object as ${pathOf(open.slice(0, open.indexOf(known)))}`,
      );
    if (of && !known) open.push(enter(value as object, of));
    else {
      const result = known ? known.result! : leaf(value, path);
      if (open.length === 0) return result;
      setChild(open[open.length - 1], result);
    }
    for (let top; !advance((top = open[open.length - 1]));) {
      const result = (top.result = combine(top.node, top.of, top.parts));
      top.done = true;
      open.pop();
      if (open.length === 0) return result;
      setChild(open[open.length - 1], result);
    }
    value = childAt(open[open.length - 1]);
  }
}
