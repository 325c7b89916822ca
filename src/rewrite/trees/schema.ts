import { describeValue, requireOptions, TermwrightError } from "../../base/errors.js";
import type { CaseDescription, Description, Kind } from "./description.js";

/** The symbol of a node that `descend` goes through. Its arguments are the node, opaque, and then its children. */
export const OTHER = "<other>";
/** The key of that first argument. */
export const SELF = Symbol("self");

export interface Field {
  /** A property's name, or an item's index. */
  readonly key: string | number | typeof SELF;
  readonly kind: Kind;
  readonly choices?: readonly string[];
  readonly list: boolean;
  /** Whether the list's elements are arguments of the node's own symbol. */
  readonly spread: boolean;
  /** Whether it is the rest of an array's items. */
  readonly rest: boolean;
  /** Whether it is read as any property is. */
  readonly plain: boolean;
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
  /** Its number in the schema; -1 under `descend`. */
  id: number;
  /** Whether the symbol would become one number over numbers. */
  readonly folds: boolean;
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

function fieldOf(place: string, key: Field["key"], written: unknown, isLast: boolean): Field {
  const choices = Array.isArray(written) ? stringsOf(place, written) : undefined;
  const match = FIELD.exec(choices ? "string" : typeof written === "string" ? written : "");
  if (!match || (match[1] && match[4] && (match[5] || typeof key !== "number")))
    refuse(place, `${describeValue(written)} is no kind of field, such as "node", "number?" or "node[]"`);
  const [, spread, kind, optionalElement, brackets, optionalList] = match;
  if (spread && !isLast) refuse(place, "only the last field may be spread");
  const list = Boolean(spread || brackets);
  return {
    key,
    kind: kind as Kind,
    choices,
    list,
    spread: Boolean(spread && !brackets),
    rest: Boolean(spread) && typeof key === "number",
    plain: key !== SELF && !(key in Object.prototype) && !(spread && typeof key === "number"),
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
  readonly anyHead: boolean;
  readonly has?: string;
  /** Its number in the schema; -1 for the nodes that `descend` goes through. */
  id = -1;

  constructor(
    readonly name: string,
    description: CaseDescription,
    tagKey: string,
    /** Under `descend`: the field for the node itself. An array then has no head. */
    first?: Field,
  ) {
    const place = `cases.${name}`;
    requireKeys(place, description, [
      "fields",
      "items",
      "class",
      "create",
      "tag",
      "symbol",
      "symbolFrom",
      "anyHead",
      "has",
    ]);
    const { fields = {}, items, tag = name, symbol = name, symbolFrom = {} } = description;
    requireOptions(`${place}.fields`, fields);
    requireOptions(`${place}.symbolFrom`, symbolFrom);
    requireType(`${place}.class`, description.class, "function");
    requireType(`${place}.create`, description.create, "function");
    requireType(`${place}.tag`, tag, "string", "number");
    requireType(`${place}.symbol`, symbol, "string");
    if (items !== undefined && (!Array.isArray(items) || description.fields || description.class))
      refuse(place, "items must be an array, and goes with neither fields nor class");
    requireType(`${place}.anyHead`, description.anyHead, "boolean");
    requireType(`${place}.has`, description.has, "string");
    if (description.anyHead && !items) refuse(place, "anyHead goes with items");
    if (description.has !== undefined && (!Object.hasOwn(fields, description.has) || description.class))
      refuse(place, "has must name one of the fields, and goes with no class");
    this.anyHead = description.anyHead === true;
    this.has = description.has;
    if (!items && !description.class && !first && this.has === undefined && Object.hasOwn(fields, tagKey))
      refuse(place, `"${tagKey}" is the tag, so it cannot be a field`);
    this.tag = tag;
    this.isArray = items !== undefined;
    this.class = description.class as Case["class"];
    this.create = description.create;
    const written = items?.map((item, i) => [first ? i : i + 1, item] as const) ?? Object.entries(fields);
    const own = written.map(([key, field], i) => fieldOf(`${place}.${key}`, key, field, i === written.length - 1));
    first ??= this.anyHead ? fieldOf(place, 0, "string", false) : undefined;
    this.fields = first ? [first, ...own] : own;
    this.variadic = this.fields.some((field) => field.spread);
    const arity = this.fields.length - Number(this.variadic);
    this.general = this.form(symbol, arity);
    this.unmerged = this.general.folds ? this.form(name, arity) : this.general;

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
        this.selected.set(implied, this.form(symbols[i], arity - 1, implied)),
      );
    }
  }

  /** Whether a node with new children is just a copy of the old one. */
  get isCopied(): boolean {
    return !this.isArray && !this.class && !this.create;
  }

  get forms(): Form[] {
    return [...new Set([this.general, this.unmerged, ...this.selected.values()])];
  }

  private form(symbol: string, arity: number, implied?: string): Form {
    return { symbol, of: this, arity, implied, id: -1, folds: symbol === "-" || symbol === "/" };
  }
}

function takes(form: Form, arity: number): boolean {
  return form.of.variadic ? arity >= form.arity : arity === form.arity;
}

function fitsLength({ fields }: Case, length: number): boolean {
  const last = fields.at(-1);
  if (length > ((last?.key as number | undefined) ?? 0) + 1) return last?.rest === true;
  return fields.every(({ key, optional, rest }) => (key as number) < length || optional || rest);
}

/** Limits what objects that serve as tables, with ever new keys, leave behind. */
const MAX_OTHER_CASES = 4096;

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
  private readonly anyHeads: Case[] = [];
  private readonly byProperty: Case[] = [];
  /** Under `descend`: the properties not to follow, and the cases made so far, by the keys of their children. */
  private readonly ignored: ReadonlySet<string> | undefined;
  private readonly others = new Map<string, Case>();

  constructor(description: Description) {
    requireKeys("the description", description, ["tag", "cases", "leaves", "keep", "descend", "ignore"]);
    const { tag = "type", cases, leaves = [], keep = [], descend, ignore = ["parent"] } = description;
    requireType("descend", descend, "boolean");
    this.ignored = descend ? new Set(stringsOf("ignore", ignore)) : undefined;
    requireType("tag", tag, "string");
    requireOptions("cases", cases);
    this.tagKey = tag;
    this.keep = stringsOf("keep", keep);
    this.leaves = new Set(stringsOf("leaves", leaves));
    for (const leaf of this.leaves)
      if (!LEAF_KINDS.includes(leaf)) refuse("leaves", `"${leaf}" is not one of ${LEAF_KINDS.join(", ")}`);
    this.cases = Object.entries(cases).map(([name, written]) => new Case(name, written, tag));
    this.cases.forEach((each, id) => this.addCase(Object.assign(each, { id })));
    this.cases.flatMap(({ forms }) => forms).forEach((form, id) => this.addForm(Object.assign(form, { id })));
  }

  caseOf(value: unknown): Case | undefined {
    if (typeof value !== "object" || value === null) return undefined;
    return this.describedCase(value) ?? (this.ignored && this.otherCase(value));
  }

  /** In words, such as "2 or 3". Empty for a symbol that the language does not have. */
  aritiesOf(symbol: string): string {
    return this.formsOf(symbol)
      .map(({ of, arity }) => (of.variadic ? `at least ${arity}` : arity))
      .join(" or ");
  }

  formsOf(symbol: string): readonly Form[] {
    return this.bySymbol.get(symbol) ?? [];
  }

  formOf(symbol: string, arity: number): Form | undefined {
    return this.formsOf(symbol).find((form) => takes(form, arity));
  }

  private describedCase(value: object): Case | undefined {
    if (Array.isArray(value)) {
      const fits = (each: Case): boolean => fitsLength(each, value.length);
      return (
        this.byHead.get(value[0])?.find(fits) ?? (typeof value[0] === "string" ? this.anyHeads.find(fits) : undefined)
      );
    }
    return (
      (this.byPrototype.size > 0 ? this.byPrototype.get(Object.getPrototypeOf(value)) : undefined) ??
      this.byTag.get((value as Record<string, unknown>)[this.tagKey]) ??
      (this.byProperty.length > 0 ? this.byProperty.find(({ has }) => Object.hasOwn(value, has!)) : undefined)
    );
  }

  /** Whether a value is a node, or plain data that could hold one. Other instances, such as a RegExp, are left shut. */
  private mayHoldNodes(value: unknown): value is object {
    if (typeof value !== "object" || value === null) return false;
    if (Array.isArray(value) || (value as Record<string, unknown>)[this.tagKey] !== undefined) return true;
    const prototype: unknown = Object.getPrototypeOf(value);
    return prototype === Object.prototype || prototype === null || this.byPrototype.has(prototype);
  }

  /** Undefined for a value with nothing in it to go to. */
  private otherCase(value: object): Case | undefined {
    if (!this.mayHoldNodes(value)) return undefined;
    const isList = (part: unknown): boolean => Array.isArray(part) && !this.describedCase(part);
    const leadsOn = (part: unknown): boolean =>
      isList(part) ? (part as unknown[]).some((item) => this.mayHoldNodes(item)) : this.mayHoldNodes(part);
    const fields: [string, string][] = [];
    if (Array.isArray(value)) {
      if (leadsOn(value)) fields.push(["", "items"]);
    } else {
      for (const key of Object.keys(value)) {
        const part = this.ignored!.has(key) ? undefined : (value as Record<string, unknown>)[key];
        if (leadsOn(part)) fields.push([key, isList(part) ? "node?[]" : "node"]);
      }
    }
    if (fields.length === 0) return undefined;
    const signature = fields.reduce((text, [key, kind]) => `${text}${key.length} ${key}${kind}`, "");
    if (!this.others.has(signature)) {
      if (this.others.size === MAX_OTHER_CASES) this.others.clear();
      const description = Array.isArray(value) ? { items: ["...node?[]"] } : { fields: Object.fromEntries(fields) };
      this.others.set(
        signature,
        new Case(OTHER, description as CaseDescription, this.tagKey, fieldOf(OTHER, SELF, "opaque", false)),
      );
    }
    return this.others.get(signature);
  }

  private addCase(added: Case): void {
    if (added.anyHead) return void this.anyHeads.push(added);
    if (added.has !== undefined) return void this.byProperty.push(added);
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
