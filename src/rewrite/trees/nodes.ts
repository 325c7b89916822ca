// Reads and makes one node of the host's. A node's parts are its fields' values, in order.
import { TermwrightError } from "../../base/errors.js";
import { SELF, type Case, type Field, type Schema } from "./schema.js";
import { Cell } from "../cells/cell.js";

/** Stands for a property that is not there, or a hole in an array. */
export const MISSING = Symbol("missing");

type Properties = Record<PropertyKey, unknown>;

export function isAbsent(value: unknown): boolean {
  return value === null || value === undefined || value === MISSING;
}

function withMarkedHoles(array: readonly unknown[]): unknown[] {
  const elements = new Array<unknown>(array.length);
  for (let i = 0; i < array.length; i++) elements[i] = array[i] !== undefined || i in array ? array[i] : MISSING;
  return elements;
}

function withHoles(elements: readonly unknown[]): unknown[] {
  const array = elements.slice();
  for (let i = 0; i < array.length; i++) if (array[i] === MISSING) Reflect.deleteProperty(array, i);
  return array;
}

/** A field's value as it stands; MISSING if the node has none. */
export function readValue(node: object, field: Field): unknown {
  const { key } = field;
  if (!field.plain) {
    if (key === SELF) return node;
    if (field.rest) return (node as unknown[]).slice(key as number);
    if (!Object.hasOwn(node, key)) return MISSING;
  }
  const value = (node as Properties)[key];
  return value !== undefined || key in node ? value : MISSING;
}

/** The same, but a list comes as a copy, with MISSING in its holes. */
export function readPart(node: object, field: Field): unknown {
  const value = readValue(node, field);
  return field.list && Array.isArray(value) ? withMarkedHoles(value) : value;
}

export function samePart(field: Field, a: unknown, b: unknown): boolean {
  if (!field.list || !Array.isArray(a) || !Array.isArray(b)) return Object.is(a, b);
  return a.length === b.length && a.every((element, i) => Object.is(element, b[i]));
}

function put(target: object, key: PropertyKey, value: unknown): void {
  // Assigning to __proto__ would set the prototype.
  if (key in target)
    Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
  else (target as Properties)[key] = value;
}

function hostValues({ fields }: Case, parts: readonly unknown[]): unknown[] {
  return parts.map((part, i) => (fields[i].list && Array.isArray(part) ? withHoles(part) : part));
}

function putFields(target: object, { fields }: Case, values: readonly unknown[]): object {
  values.forEach((value, i) => value === MISSING || fields[i].key === SELF || put(target, fields[i].key, value));
  return target;
}

/** The parts as handlers and `create` are given them: by name, or in order for an array. */
export function recordOf(of: Case, parts: readonly unknown[]): object {
  const values = hostValues(of, parts);
  return of.isArray ? withHoles(values) : putFields({}, of, values);
}

function makeArray(of: Case, parts: readonly unknown[]): unknown[] {
  const hasRest = of.fields.at(-1)?.rest === true;
  const rest = hasRest ? (parts.at(-1) as unknown[]) : [];
  if (!Array.isArray(rest)) throw new TermwrightError(`cases.${of.name}: the rest of the items must be a list`);
  const own = hostValues(of, hasRest ? parts.slice(0, -1) : parts);
  const items = of.id < 0 ? [] : of.anyHead ? own : [of.tag, ...own];
  while (rest.length === 0 && items.at(-1) === MISSING) items.pop();
  return withHoles(items.concat(rest));
}

function construct(of: Case, parts: readonly unknown[]): object {
  const node = new of.class!(...withHoles(hostValues(of, parts)));
  of.fields.forEach((field, i) => {
    if (parts[i] !== MISSING && !samePart(field, readPart(node, field), parts[i]))
      throw new TermwrightError(
        `cases.${of.name}: the constructor, given the fields in order, did not set "${String(field.key)}", so the case needs a create function`,
      );
  });
  return node;
}

/** `like` is a node that differs from the new one only in its children, and gives it its extra properties. */
export function makeNode(schema: Schema, of: Case, parts: readonly unknown[], like?: object): object {
  // What `descend` goes through holds the node that it is like.
  if (of.id < 0) like = parts[0] as object;
  let node: object;
  if (of.create) node = of.create(recordOf(of, parts));
  else if (of.class) node = construct(of, parts);
  else if (of.isArray) node = makeArray(of, parts);
  else {
    node = like ? Object.create(Object.getPrototypeOf(like)) : {};
    if (of.id >= 0 && of.has === undefined) put(node, schema.tagKey, of.tag);
    const values = parts.map((part, i) =>
      of.fields[i].list && Array.isArray(part) ? listLike(like, of.fields[i], part) : part,
    );
    putFields(node, of, values);
  }
  if (like) {
    const isExtra = (key: PropertyKey): boolean =>
      !Object.hasOwn(node, key) &&
      !(of.isArray ? typeof key === "string" && /^\d+$/.test(key) : of.fields.some((field) => field.key === key));
    copyProperties(like, node, Reflect.ownKeys(like).filter(isExtra));
  }
  return node;
}

/** The old node's own array, if the items are the same. Else a new one, with what else that has, as TypeScript's have positions. */
function listLike(like: object | undefined, field: Field, items: readonly unknown[]): unknown {
  const old = like && readValue(like, field);
  if (!Array.isArray(old)) return withHoles(items);
  if (old.length === items.length && samePart(field, withMarkedHoles(old), items)) return old;
  return withExtras(old, withHoles(items));
}

function withExtras(old: readonly unknown[], array: unknown[]): unknown[] {
  // Listing a long array's keys takes longer than all the rest, and its values show whether there is any need.
  if (Object.values(old).length <= old.length && !old.includes(undefined)) return array;
  const keys = Object.keys(old);
  let first = keys.length;
  while (first > 0 && !/^\d+$/.test(keys[first - 1])) first--;
  copyProperties(old, array, keys.slice(first));
  return array;
}

export function differsOnlyInChildren(node: object, { fields }: Case, parts: readonly unknown[]): boolean {
  for (let i = 0; i < fields.length; i++)
    if (fields[i].kind !== "node" && !samePart(fields[i], parts[i], readPart(node, fields[i]))) return false;
  return true;
}

/** A node with other children and all its other properties; the node itself, if they are the same ones. */
export function withChildren(schema: Schema, node: object, of: Case, parts: readonly unknown[]): object {
  const { fields } = of;
  let first = 0;
  while (
    first < fields.length &&
    (fields[first].kind !== "node" || samePart(fields[first], parts[first], readPart(node, fields[first])))
  )
    first++;
  if (first === fields.length) return node;
  const copy = of.isCopied && !parts.includes(MISSING, first) ? quickCopy(node) : undefined;
  if (copy === undefined) {
    const made = makeNode(schema, of, parts, node);
    keepProperties(schema, of, node, made);
    return made;
  }
  for (let i = first; i < fields.length; i++) {
    const [field, part] = [fields[i], parts[i]];
    if (field.kind === "node") copy[field.key] = field.list && Array.isArray(part) ? listLike(node, field, part) : part;
  }
  return copy;
}

/**
 * The same, from pairs of an old child and a new one, in order, between two indices. Undefined if one of the new ones is
 * still a cell, or if making such a node runs the host's code.
 */
export function copyWithChanges(
  node: object,
  of: Case,
  changes: readonly unknown[],
  next: number,
  end: number,
): object | undefined {
  if (!of.isCopied) return undefined;
  for (let i = next + 1; i < end; i += 2) if (changes[i] instanceof Cell) return undefined;
  const copy = quickCopy(node);
  const { fields } = of;
  for (let i = 0; copy && next < end; i++) {
    const field = fields[i];
    if (field.kind !== "node") continue;
    const value = readValue(node, field);
    if (!field.list) {
      if (value === changes[next]) copy[field.key] = changes[(next += 2) - 1];
    } else if (Array.isArray(value)) {
      let items: unknown[] | undefined;
      for (let k = 0; k < value.length && next < end; k++)
        if (value[k] === changes[next]) (items ??= value.slice())[k] = changes[(next += 2) - 1];
      if (items) copy[field.key] = withExtras(value, items);
    }
  }
  return copy;
}

/** Undefined for a node that spreading would not copy whole. */
function quickCopy(node: object): Properties | undefined {
  if (Object.getOwnPropertyNames(node).length !== Object.keys(node).length) return undefined;
  const prototype = Object.getPrototypeOf(node) as object | null;
  return prototype === Object.prototype ? { ...node } : Object.setPrototypeOf({ ...node }, prototype);
}

/** Gives a new node those properties of the one it replaces that the description says to keep. */
export function keepProperties({ keep }: Schema, of: Case, from: object, to: object): void {
  copyProperties(
    from,
    to,
    keep.filter(
      (key) =>
        !Object.is((from as Properties)[key], (to as Properties)[key]) && !of.fields.some((field) => field.key === key),
    ),
  );
}

function copyProperties(from: object, to: object, keys: readonly PropertyKey[]): void {
  for (const key of keys) {
    const property = Object.getOwnPropertyDescriptor(from, key);
    if (!property) continue;
    // Assigning is much the faster, and a frozen node takes nothing either way.
    if (property.writable && property.enumerable && !(key in to) && Object.isExtensible(to))
      (to as Properties)[key] = property.value;
    else Reflect.defineProperty(to, key, property);
  }
}
