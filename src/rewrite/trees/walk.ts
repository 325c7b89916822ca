import { TermwrightError } from "../../base/errors.js";
import { isAbsent, MISSING, readPart } from "./nodes.js";
import type { Case, Field, Schema } from "./schema.js";
import { nearestName } from "../lint/nearest.js";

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
  const { key, rest } = of.fields[field];
  if (typeof key === "number" && rest) return `[${key + Math.max(element, 0)}]`;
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
}

/** A cycle makes the path grow for ever, so it is enough to look for one whenever the depth has doubled. */
const FIRST_CYCLE_CHECK = 32;

function refuseCycle(open: readonly Visit[]): void {
  const depths = new Map<object, number>();
  open.forEach(({ node }, depth) => {
    if (depths.has(node)) {
      const [inner, outer] = [depth, depths.get(node)].map((end) => pathOf(open.slice(0, end)));
      throw new TermwrightError(
        `a cycle: ${inner} is the same object as ${outer}${open[depth - 1].of.id < 0 ? ". List the property that leads back in the description's ignore" : ""}`,
      );
    }
    depths.set(node, depth);
  });
}

function misspelt(node: object, { key }: Field): string {
  const meant = typeof key === "string" && nearestName(key, Object.keys(node));
  return meant ? `; it has "${meant}"` : "";
}

function readParts(node: object, of: Case, path: () => string): unknown[] {
  const { fields } = of;
  const parts = new Array<unknown>(fields.length);
  for (let i = 0; i < fields.length; i++) {
    const field = fields[i];
    const part = (parts[i] = readPart(node, field));
    if (part === MISSING && !field.optional)
      throw new TermwrightError(
        `at ${path()}: this ${of.name} has no "${String(field.key)}", which is not optional${misspelt(node, field)}`,
      );
    if (field.spread && !Array.isArray(part))
      throw new TermwrightError(`at ${path()}: the "${String(field.key)}" of this ${of.name} is not an array`);
  }
  return parts;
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
  const done = new Map<unknown, Result>();
  const open: Visit[] = [];
  const path = (): string => pathOf(open);
  let nextCycleCheck = FIRST_CYCLE_CHECK;

  for (let value = root; ;) {
    const of = schema.caseOf(value);
    if (of && !done.has(value)) {
      const node = value as object;
      open.push({ of, parts: readParts(node, of, path), field: -1, element: -1, node });
      if (open.length === nextCycleCheck) {
        refuseCycle(open);
        nextCycleCheck *= 2;
      }
    } else {
      const result = of ? done.get(value)! : leaf(value, path);
      if (open.length === 0) return result;
      setChild(open[open.length - 1], result);
    }
    for (let top; !advance((top = open[open.length - 1]));) {
      const result = combine(top.node, top.of, top.parts);
      done.set(top.node, result);
      open.pop();
      if (open.length === 0) return result;
      setChild(open[open.length - 1], result);
    }
    value = childAt(open[open.length - 1]);
  }
}

/** For a value that a quicker walk has found a fault in. This one keeps the path, for the message. */
export function refuseMalformed(schema: Schema, root: unknown): never {
  const nothing = (): null => null;
  foldValue(schema, root, nothing, nothing);
  throw new TermwrightError("the tree changed while it was being read");
}
