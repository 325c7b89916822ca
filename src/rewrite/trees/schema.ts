import { describeValue, requireOptions, TermwrightError } from "../../base/errors.js";
import type { CaseDescription, Description, Kind } from "./description.js";

export interface Field {
  /** A property's name, or an item's index. */
  readonly key: string | number;
  readonly kind: Kind;
  readonly choices?: readonly string[];
  readonly list: boolean;
  /** Whether the list's elements are arguments of the node's own symbol. */
  readonly spread: boolean;
  readonly optional: boolean;
  /** The same as `optional`, where the field is no list. */
  readonly optionalElement: boolean;
  /** Whether every object inherits something of this name. */
  readonly inherited: boolean;
}

/** One way to write a case as a symbol. */
export interface Form {
  readonly symbol: string;
  readonly of: Case;
  /** Without the elements of a spread field. */
  readonly arity: number;
  /** The value of the field that the symbol stands for, which is then no argument. */
  readonly implied?: string;
}

const FIELD = /^(\.\.\.)?(node|number|bigint|string|boolean|scalar|opaque)(\?)?(\[\](\?)?)?$/;
const LEAF_KINDS = ["number", "bigint", "string", "boolean"];

function refuse(place: string, cause: string): never {
  throw new TermwrightError(`${place}: ${cause}`);
}

function requireKeys(place: string, value: object, allowed: readonly string[]): void {
  requireOptions(place, value);
  const unknown = Object.keys(value).find((key) => !allowed.includes(key));
  if (unknown !== undefined) refuse(place, `"${unknown}" is not one of ${allowed.join(", ")}`);
}

function requireType(place: string, value: unknown, ...types: string[]): void {
  if (value !== undefined && !types.includes(typeof value))
    refuse(place, `expected a ${types.join(" or a ")}, but got ${describeValue(value)}`);
}

function stringsOf(place: string, value: unknown): string[] {
  if (Array.isArray(value) && value.every((item) => typeof item === "string")) return [...value];
  return refuse(place, `expected an array of strings, but got ${describeValue(value)}`);
}

function fieldOf(place: string, key: string | number, written: unknown, isLast: boolean): Field {
  const choices = Array.isArray(written) ? stringsOf(place, written) : undefined;
  const match = FIELD.exec(choices ? "string" : typeof written === "string" ? written : "");
  if (!match || (match[1] && match[4]))
    refuse(place, `${describeValue(written)} is no kind of field, such as "node", "number?" or "node[]"`);
  const [, spread, kind, optionalElement, brackets, optionalList] = match;
  if (spread && !isLast) refuse(place, "only the last field may be spread");
  const list = Boolean(spread || brackets);
  return {
    key,
    kind: kind as Kind,
    choices,
    list,
    spread: Boolean(spread),
    optional: Boolean(list ? optionalList : optionalElement),
    optionalElement: Boolean(optionalElement),
    inherited: key in Object.prototype,
  };
}

export class Case {
  readonly tag: string | number;
  readonly isArray: boolean;
  readonly class?: new (...args: unknown[]) => object;
  readonly create?: (fields: unknown) => object;
  readonly fields: readonly Field[];
  readonly variadic: boolean;
  /** The index of the field whose value may choose the symbol, or -1. */
  readonly selector: number = -1;
  readonly selected = new Map<unknown, Form>();
  readonly general: Form;
  /** For where `-` or `/` would merge with the numbers under it. */
  readonly unmerged: Form;

  constructor(
    readonly name: string,
    description: CaseDescription,
    tagKey: string,
  ) {
    const place = `cases.${name}`;
    requireKeys(place, description, ["fields", "items", "class", "create", "tag", "symbol", "symbolFrom"]);
    const { fields = {}, items, tag = name, symbol = name, symbolFrom = {} } = description;
    requireOptions(`${place}.fields`, fields);
    requireOptions(`${place}.symbolFrom`, symbolFrom);
    requireType(`${place}.class`, description.class, "function");
    requireType(`${place}.create`, description.create, "function");
    requireType(`${place}.tag`, tag, "string", "number");
    requireType(`${place}.symbol`, symbol, "string");
    if (items !== undefined && (!Array.isArray(items) || description.fields || description.class))
      refuse(place, "items must be an array, and goes with neither fields nor class");
    if (!items && !description.class && Object.hasOwn(fields, tagKey))
      refuse(place, `"${tagKey}" is the tag, so it cannot be a field`);
    this.tag = tag;
    this.isArray = items !== undefined;
    this.class = description.class as Case["class"];
    this.create = description.create;
    const written = items?.map((item, i) => [i + 1, item] as const) ?? Object.entries(fields);
    this.fields = written.map(([key, field], i) => fieldOf(`${place}.${key}`, key, field, i === written.length - 1));
    this.variadic = this.fields.some((field) => field.spread);
    const arity = this.fields.length - Number(this.variadic);
    this.general = { symbol, of: this, arity };
    this.unmerged = symbol === "-" || symbol === "/" ? { symbol: name, of: this, arity } : this.general;

    for (const [key, names] of Object.entries(symbolFrom)) {
      const at = `${place}.symbolFrom.${key}`;
      if (this.selector >= 0) refuse(at, "only one field may choose the symbol");
      this.selector = this.fields.findIndex(
        (field) => field.key === key && !field.list && (field.kind === "string" || field.kind === "scalar"),
      );
      if (this.selector < 0) refuse(at, `${name} has no string field of that name`);
      requireOptions(at, names);
      const symbols = stringsOf(at, Object.values(names));
      (Array.isArray(names) ? symbols : Object.keys(names)).forEach((implied, i) =>
        this.selected.set(implied, { symbol: symbols[i], of: this, arity: arity - 1, implied }),
      );
    }
  }
}

function takes(form: Form, arity: number): boolean {
  return form.of.variadic ? arity >= form.arity : arity === form.arity;
}

function fitsLength({ fields, variadic }: Case, count: number): boolean {
  if (count > fields.length) return variadic;
  return fields.every((field, i) => i < count || field.optional || field.spread);
}

/** A description, checked and indexed. */
export class Schema {
  readonly tagKey: string;
  readonly cases: readonly Case[];
  readonly leaves: ReadonlySet<string>;
  readonly keep: readonly string[];
  private readonly byTag = new Map<unknown, Case>();
  private readonly byPrototype = new Map<unknown, Case>();
  private readonly byHead = new Map<unknown, Case[]>();
  private readonly bySymbol = new Map<string, Form[]>();

  constructor(description: Description) {
    requireKeys("the description", description, ["tag", "cases", "leaves", "keep"]);
    const { tag = "type", cases, leaves = [], keep = [] } = description;
    requireType("tag", tag, "string");
    requireOptions("cases", cases);
    this.tagKey = tag;
    this.keep = stringsOf("keep", keep);
    this.leaves = new Set(stringsOf("leaves", leaves));
    for (const leaf of this.leaves)
      if (!LEAF_KINDS.includes(leaf)) refuse("leaves", `"${leaf}" is not one of ${LEAF_KINDS.join(", ")}`);
    this.cases = Object.entries(cases).map(([name, written]) => new Case(name, written, tag));
    for (const each of this.cases) {
      this.addCase(each);
      for (const form of new Set([each.general, each.unmerged, ...each.selected.values()])) this.addForm(form);
    }
  }

  caseOf(value: unknown): Case | undefined {
    if (typeof value !== "object" || value === null) return undefined;
    if (Array.isArray(value)) return this.byHead.get(value[0])?.find((each) => fitsLength(each, value.length - 1));
    return (
      (this.byPrototype.size > 0 ? this.byPrototype.get(Object.getPrototypeOf(value)) : undefined) ??
      this.byTag.get((value as Record<string, unknown>)[this.tagKey])
    );
  }

  formsOf(symbol: string): readonly Form[] {
    return this.bySymbol.get(symbol) ?? [];
  }

  formOf(symbol: string, arity: number): Form | undefined {
    return this.formsOf(symbol).find((form) => takes(form, arity));
  }

  private addCase(added: Case): void {
    if (added.isArray) return void this.byHead.set(added.tag, [...(this.byHead.get(added.tag) ?? []), added]);
    const [index, key] = added.class ? [this.byPrototype, added.class.prototype] : [this.byTag, added.tag];
    const other = index.get(key);
    if (other) refuse(`cases.${added.name}`, `${other.name} has the same ${added.class ? "class" : "tag"}`);
    index.set(key, added);
  }

  private addForm(form: Form): void {
    const { symbol } = form;
    const place = `cases.${form.of.name}`;
    const constants = ["null", "undefined", "missing", ...(this.leaves.has("boolean") ? ["true", "false"] : [])];
    if (constants.includes(symbol) ? takes(form, 0) : symbol === "bigint" && this.leaves.has(symbol) && takes(form, 1))
      refuse(place, `the symbol ${symbol} stands for a scalar, so choose another`);
    const other = this.formsOf(symbol).find((known) => takes(known, form.arity) || takes(form, known.arity));
    if (other) refuse(place, `${other.of.name} already has the symbol ${symbol} with as many arguments`);
    this.bySymbol.set(symbol, [...this.formsOf(symbol), form]);
  }
}
