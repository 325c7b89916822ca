// How a quantified formula or a lambda is written in the name of a symbol, so that terms need no binders. The checker trusts this file.
//
// `forall x: T. q(x, f(c))` is a symbol applied to `c`. Its name holds the rest: the template `q(x, f(_))`. Every leaf but
// the bound name is an argument, so substituting and rewriting need know nothing of this, and can capture nothing.

export type QuantifierKind = "forall" | "exists";
/** "fn*" is a lambda whose sort was inferred, and is not printed. */
export type BinderKind = QuantifierKind | "fn" | "fn*";

export const isQuantifierKind = (kind: unknown): kind is QuantifierKind => kind === "forall" || kind === "exists";

/** A symbol with the indices of earlier nodes, the index of an argument, BOUND, or in a sort a number's text or `?A`. */
export type Node = readonly [name: string, ...args: number[]] | number | string;

export const BOUND = -1;

/** The numbers that a template's sort can hold. */
export const SORT_NUMBER = /^-?\d{1,40}(\/[1-9]\d{0,39})?$/;

export interface Template {
  readonly kind: BinderKind;
  /** The bound name, for printing. */
  readonly bound: string;
  readonly arity: number;
  /** Each ends with its root. A sort that was left out has no nodes. */
  readonly sort: readonly Node[];
  readonly body: readonly Node[];
}

/** No text has reason to hold a name that starts so. */
const QUANTIFIER = "Q\u0001";
/** Before a quantifier's name: a value for which its body holds, or for `forall` fails, if there is one. */
export const WITNESS = "W\u0001";
/** The symbol that applies a function value to one argument. */
export const APPLY = "A\u0001";

const MAX_REMEMBERED = 10_000;
let remembered: Map<string, Template | undefined> | undefined;

/** Whether a name, or a symbol's key, is kept for binders, witnesses and APPLY. */
export const isReserved = (name: string): boolean =>
  name.charCodeAt(1) === 1 && (name.startsWith(QUANTIFIER) || name.startsWith(WITNESS) || name.startsWith(APPLY));

/** The shape is JSON, with the length of each symbol's name. The names follow as they are, so nesting needs no escapes. */
export function nameOf({ kind, bound, arity, sort, body }: Template): string {
  let names = "";
  const measured = (node: Node): unknown => {
    if (typeof node !== "object") return node;
    names += node[0];
    return [node[0].length, ...node.slice(1)];
  };
  return `${QUANTIFIER}${JSON.stringify([kind, bound, arity, sort.map(measured), body.map(measured)])}\n${names}`;
}

function decode(name: string): Template | undefined {
  let at = name.indexOf("\n") + 1;
  const isBelow = (index: unknown, end: number, least = 0): boolean =>
    Number.isInteger(index) && (index as number) >= least && (index as number) < end;
  const read = (nodes: unknown[], isLeaf: (node: unknown) => boolean): Node[] =>
    nodes.map((node, i) => {
      if (isLeaf(node)) return node as Node;
      const [length, ...args] = node as number[];
      if (!isBelow(length, name.length) || !args.every((arg) => isBelow(arg, i))) throw new RangeError();
      return [name.slice(at, (at += length)), ...args];
    });
  try {
    const [kind, bound, arity, sort, body] = JSON.parse(name.slice(QUANTIFIER.length, at));
    const template: Template = {
      kind,
      bound,
      arity,
      sort: read(sort, (node) => typeof node === "string" && (node[0] === "?" || SORT_NUMBER.test(node))),
      body: read(body, (node) => isBelow(node, arity, BOUND)),
    };
    return (isQuantifierKind(kind) || kind === "fn" || kind === "fn*") && typeof bound === "string" && body.length > 0
      ? template
      : undefined;
  } catch {
    // A proof may hold any name. One that does not decode is a symbol of which nothing is known.
    return undefined;
  }
}

/** Undefined unless this symbol binds a name. */
export function templateOf(name: string, arity: number): Template | undefined {
  if (!name.startsWith(QUANTIFIER)) return undefined;
  if (!remembered || remembered.size > MAX_REMEMBERED) remembered = new Map();
  if (!remembered.has(name)) remembered.set(name, decode(name));
  const template = remembered.get(name);
  return template?.arity === arity ? template : undefined;
}

/** Whether a symbol passes the test, or one in its body at any depth. This is far quicker than opening the binders. */
export function someSymbol(name: string, arity: number, test: (name: string, arity: number) => boolean): boolean {
  const symbols = [[name, arity] as const];
  for (const symbol of symbols) {
    if (test(...symbol)) return true;
    for (const node of templateOf(...symbol)?.body ?? [])
      if (typeof node === "object") symbols.push([node[0], node.length - 1]);
  }
  return false;
}

/** The template of the quantifier whose witness this symbol is. */
export function witnessedBy(name: string, arity: number): Template | undefined {
  const template = name.startsWith(WITNESS) ? templateOf(name.slice(WITNESS.length), arity) : undefined;
  return isQuantifierKind(template?.kind) ? template : undefined;
}

/** Builds something from nodes, and gives the root's. */
export function assemble<T>(
  nodes: readonly Node[],
  leaf: (node: number | string) => T,
  apply: (name: string, args: T[]) => T,
): T | undefined {
  const built: T[] = [];
  const argsOf = (node: Exclude<Node, number | string>): T[] => (node.slice(1) as number[]).map((i) => built[i]);
  for (const node of nodes) built.push(typeof node === "object" ? apply(node[0], argsOf(node)) : leaf(node));
  return built.at(-1);
}
