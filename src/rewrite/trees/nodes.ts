// Reads and makes one node of the host's. A node's parts are its fields' values, in order.
import { TermwrightError } from "../../base/errors.js";
import type { Case, Field, Schema } from "./schema.js";

/** Stands for a property that is not there, or a hole in an array. */
export const MISSING = Symbol("missing");

type Properties = Record<PropertyKey, unknown>;

export function isAbsent(value: unknown): boolean {
  return value === null || value === undefined || value === MISSING;
}

function withMarkedHoles(array: readonly unknown[], from: number): unknown[] {
  const elements = new Array<unknown>(Math.max(0, array.length - from));
  for (let i = from; i < array.length; i++)
    elements[i - from] = array[i] !== undefined || i in array ? array[i] : MISSING;
  return elements;
}

function withHoles(elements: readonly unknown[]): unknown[] {
  const array = elements.slice();
  for (let i = 0; i < array.length; i++) if (array[i] === MISSING) Reflect.deleteProperty(array, i);
  return array;
}

/** A list comes as a copy. */
export function readPart(node: object, of: Case, field: Field): unknown {
  const { key } = field;
  if (of.isArray && field.spread) return withMarkedHoles(node as unknown[], key as number);
  if (field.inherited && !Object.hasOwn(node, key)) return MISSING;
  const value = (node as Properties)[key];
  if (value === undefined) return key in node ? value : MISSING;
  return field.list && Array.isArray(value) ? withMarkedHoles(value, 0) : value;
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
  values.forEach((value, i) => value === MISSING || put(target, fields[i].key, value));
  return target;
}

/** The parts as handlers and `create` are given them: by name, or in order for an array. */
export function recordOf(of: Case, parts: readonly unknown[]): object {
  const values = hostValues(of, parts);
  return of.isArray ? withHoles(values) : putFields({}, of, values);
}

function makeArray(of: Case, parts: readonly unknown[]): unknown[] {
  const rest = of.variadic ? (parts.at(-1) as unknown[]) : [];
  const items = [of.tag, ...hostValues(of, of.variadic ? parts.slice(0, -1) : parts)];
  while (rest.length === 0 && items.at(-1) === MISSING) items.pop();
  return withHoles(items.concat(rest));
}

function construct(of: Case, parts: readonly unknown[]): object {
  const node = new of.class!(...withHoles(hostValues(of, parts)));
  of.fields.forEach((field, i) => {
    if (parts[i] !== MISSING && !samePart(field, readPart(node, of, field), parts[i]))
      throw new TermwrightError(
        `cases.${of.name}: the constructor, given the fields in order, did not set "${field.key}", so the case needs a create function`,
      );
  });
  return node;
}

/** `like` is a node that differs from the new one only in its children, and gives it its extra properties. */
export function makeNode(schema: Schema, of: Case, parts: readonly unknown[], like?: object): object {
  let node: object;
  if (of.create) node = of.create(recordOf(of, parts));
  else if (of.class) node = construct(of, parts);
  else if (of.isArray) node = makeArray(of, parts);
  else {
    node = like ? Object.create(Object.getPrototypeOf(like)) : {};
    put(node, schema.tagKey, of.tag);
    const values = hostValues(of, parts);
    of.fields.forEach((field, i) => {
      if (like && field.list && parts[i] !== MISSING && samePart(field, readPart(like, of, field), parts[i]))
        values[i] = (like as Properties)[field.key];
    });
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
