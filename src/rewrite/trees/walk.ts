import { TermwrightError } from "../../base/errors.js";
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

export function childrenIn<Child>(field: Field, part: unknown): Child[] {
  if (field.kind !== "node") return [];
  if (field.list) return Array.isArray(part) ? part.filter((element) => isChild(field, element)) : [];
  return isChild(field, part) ? [part as Child] : [];
}

export function childrenOf<Child>({ fields }: Case, parts: readonly unknown[]): Child[] {
  return fields.flatMap((field, i) => childrenIn<Child>(field, parts[i]));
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

interface Visit extends Cursor {
  readonly node: object;
  /** How many results had been computed when it began. */
  readonly start: number;
}

/** A cycle makes the path grow for ever, so it is enough to look for one whenever the depth has doubled. */
const FIRST_CYCLE_CHECK = 32;

function refuseCycle(open: readonly Visit[]): void {
  const depths = new Map<object, number>();
  open.forEach(({ node }, depth) => {
    if (depths.has(node)) {
      const [inner, outer] = [depth, depths.get(node)].map((end) => pathOf(open.slice(0, end)));
      throw new TermwrightError(`a cycle: ${inner} is the same object as ${outer}`);
    }
    depths.set(node, depth);
  });
}

function readParts(node: object, of: Case, path: () => string): unknown[] {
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
  return parts;
}

/**
 * Computes a result for each node from its parts, in which results stand for the children. It goes left to right,
 * without recursion, and once through a shared node that has at least `worthRemembering` nodes under it. `leaf` is for
 * bare scalars and for what is not described. `start` is the number of results before those of the node's descendants.
 */
export function foldValue<Result>(
  schema: Schema,
  root: unknown,
  combine: (node: object, of: Case, parts: unknown[], start: number) => Result,
  leaf: (value: unknown, path: () => string) => Result,
  worthRemembering = 0,
): Result {
  const done = new Map<unknown, Result>();
  const open: Visit[] = [];
  const path = (): string => pathOf(open);
  let count = 0;
  let nextCycleCheck = FIRST_CYCLE_CHECK;

  for (let value = root; ;) {
    const of = schema.caseOf(value);
    if (of && !done.has(value)) {
      const node = value as object;
      open.push({ of, parts: readParts(node, of, path), field: -1, element: -1, node, start: count });
      if (open.length === nextCycleCheck) {
        refuseCycle(open);
        nextCycleCheck *= 2;
      }
    } else {
      if (!of) count++;
      const result = of ? done.get(value)! : leaf(value, path);
      if (open.length === 0) return result;
      setChild(open[open.length - 1], result);
    }
    for (let top; !advance((top = open[open.length - 1]));) {
      const result = combine(top.node, top.of, top.parts, top.start);
      if (count++ - top.start >= worthRemembering || isLong(top.parts, worthRemembering)) done.set(top.node, result);
      open.pop();
      if (open.length === 0) return result;
      setChild(open[open.length - 1], result);
    }
    value = childAt(open[open.length - 1]);
  }
}

function isLong(parts: readonly unknown[], length: number): boolean {
  for (let i = 0; i < parts.length; i++)
    if (Array.isArray(parts[i]) && (parts[i] as unknown[]).length >= length) return true;
  return false;
}
