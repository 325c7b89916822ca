import { TermwrightError } from "../base/errors.js";
import {
  INFIX,
  isReservedWord,
  leftLevel,
  NAME_PATTERN,
  PREFIX,
  rightLevel,
  SPLICE,
  UNARY_LEVEL,
  WILDCARD,
} from "./notation.js";
import { APPLY, assemble, BOUND, isReserved, someSymbol, templateOf, witnessedBy, type Template } from "./template.js";

/** What printing reads of a term. term.ts prints through this file, so its classes cannot be named here. */
type Term = { readonly args: readonly Term[]; readonly size: number } & (
  | { readonly kind: "application"; readonly name: string }
  | { readonly kind: "variable"; readonly name: string }
  | { readonly kind: "number"; readonly numerator: bigint; readonly denominator: bigint }
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "word"; readonly value: bigint; readonly width: number; readonly radix: number }
  | { readonly kind: "opaque" }
);
type Application = Term & { readonly kind: "application" };

/** Below what any engine allows a string. */
const MAX_PRINTED_LENGTH = 2 ** 28;
const CHUNK_LENGTH = 1 << 14;
const CELLS_PER_MILESTONE = 64;
const LONG_NUMBER_DIGITS = 1000;
const MAX_REMEMBERED_NAMES = 100;

const PRODUCT_LEVEL = INFIX.get("/")!.level;
const CONS = INFIX.get("::")!;
const SPACED = new Map([...INFIX.keys()].map((name) => [name, name === "^" ? name : ` ${name} `]));

// The Unicode classes take milliseconds to compile, so ASCII names never reach them.
const ASCII_NAME = /^[A-Za-z_][\w']*$/;
let unicodeName: RegExp | undefined;

function isPlainName(name: string): boolean {
  return ASCII_NAME.test(name) || (unicodeName ??= new RegExp(`^${NAME_PATTERN}$`, "u")).test(name);
}

function quote(name: string): string {
  return `'${JSON.stringify(name)
    .slice(1, -1)
    .replace(/\\.|'/g, (part) => (part === "'" ? "\\'" : part === '\\"' ? '"' : part))}'`;
}

export function printName(name: string): string {
  return isPlainName(name) && !isReservedWord(name) ? name : quote(name);
}

/** A binder's symbol holds its whole body, so messages and the host know it by its keyword. */
export const publicName = (name: string): string => (isReserved(name) && /forall|exists|fn/.exec(name)?.[0]) || name;

/** A quantifier's witness occurs only inside proofs, and is shown after the name that it stands for. */
export function shownName({ name, args }: Application): string {
  const witnessed = witnessedBy(name, args.length);
  return witnessed ? `some_${witnessed.bound}` : name;
}

const printHead = (term: Application): string => printName(shownName(term));

const node = (name: string, args: readonly Term[] = []): Term => ({ kind: "application", name, args, size: 1 });

/** By a name, whether terms hold it. Each closure in a long chain asks this of all the rest. */
const holders = new Map<string, WeakMap<Term, boolean>>();

function holdsName(root: Term, name: string): boolean {
  if (holders.size > MAX_REMEMBERED_NAMES) holders.clear();
  const known = holders.get(name) ?? holders.set(name, new WeakMap()).get(name)!;
  for (const pending = [root]; pending.length > 0;) {
    const term = pending.at(-1)!;
    const waiting = pending.length;
    if (!known.has(term)) for (const arg of term.args) if (!known.has(arg)) pending.push(arg);
    if (pending.length > waiting) continue;
    pending.pop();
    if (!known.has(term))
      known.set(
        term,
        term.args.some((arg) => known.get(arg)) ||
          (term.kind === "application" && someSymbol(term.name, term.args.length, (own) => own === name)),
      );
  }
  return known.get(root)!;
}

/** The bound name, with primes until none of the arguments holds it. */
export function unusedName(bound: string, args: readonly Term[]): string {
  while (args.some((arg) => holdsName(arg, bound))) bound += "'";
  return bound;
}

/** A symbol's name where it stands alone, as in a declaration: an operator needs no quotes there. */
export function printSymbol(name: string): string {
  return INFIX.has(name) || PREFIX.has(name) ? name : printName(publicName(name));
}

function printLeaf(term: Term): string {
  switch (term.kind) {
    case "application":
      return term.name === "[]" ? "[]" : printHead(term);
    case "variable":
      if (term.name.startsWith(WILDCARD)) return "?";
      return `?${isPlainName(term.name) ? term.name : quote(term.name)}`;
    case "string":
      return JSON.stringify(term.value);
    case "word":
      if (term.radix === 10) return `${term.value}u${term.width}`;
      return `0x${term.value
        .toString(16)
        .toUpperCase()
        .padStart(Math.ceil(term.width / 4), "0")}u${term.width}`;
    case "opaque":
      return "<opaque>";
    case "number":
      return term.denominator === 1n ? `${term.numerator}` : `${term.numerator}/${term.denominator}`;
  }
}

const isCell = (term: Term): boolean => term.kind === "application" && term.name === "::" && term.args.length === 2;

const isSplice = (term: Term): boolean => term.kind === "application" && term.name === SPLICE && term.args.length === 2;

/** The rest of a list. Scheduling all its items at once would take memory beyond the term's own, where tails are shared. */
class ListTail {
  constructor(
    readonly tail: Term,
    /** Whether it ends in `[]`, and so is written in square brackets. */
    readonly closed: boolean,
  ) {}
}

/** Prints from an explicit stack of what is still to come. */
class Printer {
  private readonly pending: (Term | ListTail | string)[] = [];
  /** For each pending term, the loosest level that its place allows. */
  private readonly levels: number[] = [];
  private closedLists?: WeakMap<Term, boolean>;
  private longNumbers?: WeakMap<Term, string>;

  constructor(term: Term) {
    this.later(term, 0);
  }

  get finished(): boolean {
    return this.pending.length === 0;
  }

  nextChunk(length = CHUNK_LENGTH): string {
    let text = "";
    for (let item; text.length < length && (item = this.pending.pop()) !== undefined;) {
      if (typeof item === "string") text += item;
      else if (item instanceof ListTail) text += this.continueList(item);
      else if (item.kind === "application" && templateOf(item.name, item.args.length))
        text += this.openQuantifier(templateOf(item.name, item.args.length)!, item.args, this.levels.pop()!);
      else if (item.args.length === 0) text += this.leaf(item, this.levels.pop()!);
      else text += this.open(item as Application, this.levels.pop()!);
    }
    return text;
  }

  private later(term: Term, level: number): void {
    this.pending.push(term);
    this.levels.push(level);
  }

  private laterArguments(items: readonly Term[]): void {
    for (let i = items.length - 1; i >= 0; i--) {
      this.later(items[i], 0);
      if (i > 0) this.pending.push(", ");
    }
  }

  /** Gives the text before an application's first argument, and schedules the rest. */
  private open(term: Application, level: number): string {
    const { name, args } = term;
    if (name === APPLY && args.length === 2) {
      // `f(a)` would be read as a call of the symbol `f`, unless `f` is bound.
      const [callee] = args;
      const isName =
        callee.kind === "application" && callee.args.length === 0 && callee.size > 0 && !templateOf(callee.name, 0);
      this.pending.push(")");
      this.later(args[1], 0);
      this.pending.push(isName ? ")(" : "(");
      this.later(callee, Infinity);
      return isName ? "(" : "";
    }
    if (isSplice(term)) {
      this.laterItem(term, true);
      return "[...";
    }
    const op = args.length === 2 ? INFIX.get(name) : args.length === 1 ? PREFIX.get(name) : undefined;
    if (op === undefined) {
      this.pending.push(")");
      this.laterArguments(args);
      return `${printHead(term)}(`;
    }
    if (op === CONS) return this.openList(term, level);
    const bracket = this.bracketIf(op.level < level);
    this.later(args[args.length - 1], rightLevel(op));
    if (args.length === 1) return bracket + (name === "not" ? "not " : name);
    this.pending.push(SPACED.get(name)!);
    this.later(args[0], leftLevel(op));
    return bracket;
  }

  private openQuantifier({ kind, bound, sort, body }: Template, args: readonly Term[], level: number): string {
    const name = unusedName(bound, args);
    const bracket = this.bracketIf(level > 0);
    // The size 0 marks a name as bound.
    this.later(
      assemble(body, (leaf) => (leaf === BOUND ? { ...node(name), size: 0 } : args[leaf as number]), node)!,
      0,
    );
    this.pending.push(". ");
    const sortLeaf = (text: string): Term => {
      if (text[0] === "?") return { kind: "variable", name: text.slice(1), args: [], size: 1 };
      const [numerator, denominator = 1n] = text.split("/").map(BigInt);
      return { kind: "number", numerator, denominator, args: [], size: 1 };
    };
    const range = kind !== "fn*" && assemble(sort, (leaf) => sortLeaf(leaf as string), node);
    if (range) this.later(range, 0);
    // Before these words, the reader takes `forall` for a name.
    const written = /^(when|by|for)$/.test(name) ? quote(name) : printName(name);
    return `${bracket}${kind.replace("*", "")} ${written}${range ? ": " : ""}`;
  }

  private openList(term: Term, level: number): string {
    const closed = this.endsInEmptyList(term);
    const opening = closed ? "[" : this.bracketIf(CONS.level < level);
    this.laterItem(term, closed);
    return opening;
  }

  private laterItem({ args }: Term, closed: boolean): void {
    this.pending.push(new ListTail(args[1], closed));
    this.later(args[0], closed ? 0 : leftLevel(CONS));
  }

  private continueList({ tail, closed }: ListTail): string {
    if (isCell(tail)) this.laterItem(tail, closed);
    else if (closed && tail.kind === "application" && tail.name === "[]" && tail.args.length === 0) return "]";
    else if (closed) {
      if (isSplice(tail)) this.laterItem(tail, true);
      else this.laterLastRun(tail);
      return ", ...";
    } else this.later(tail, rightLevel(CONS));
    return closed ? ", " : " :: ";
  }

  private laterLastRun(tail: Term): void {
    this.pending.push("]");
    this.later(tail, 0);
  }

  /** Or in a splice. Lists may share their tails, so some cells of a long one remember the answer. */
  private endsInEmptyList(list: Term): boolean {
    const milestones: Term[] = [];
    let known: boolean | undefined;
    let tail = list;
    for (let count = 1; isCell(tail) && (known = this.closedLists?.get(tail)) === undefined; tail = tail.args[1]) {
      if (count++ % CELLS_PER_MILESTONE === 0) milestones.push(tail);
    }
    known ??= isSplice(tail) || (tail.kind === "application" && tail.name === "[]" && tail.args.length === 0);
    for (const cell of milestones) (this.closedLists ??= new WeakMap()).set(cell, known);
    return known;
  }

  /** A long number's digits are slow to work out, so that is done once. */
  private leaf(term: Term, level: number): string {
    if (term.kind !== "number") return printLeaf(term);
    let text = this.longNumbers?.get(term);
    if (text === undefined) {
      text = printLeaf(term);
      if (text.length > LONG_NUMBER_DIGITS) (this.longNumbers ??= new WeakMap()).set(term, text);
    }
    const bracketed = term.denominator === 1n ? term.numerator < 0n && level > UNARY_LEVEL : level > PRODUCT_LEVEL;
    return bracketed ? `(${text})` : text;
  }

  private bracketIf(needed: boolean): string {
    if (!needed) return "";
    this.pending.push(")");
    return "(";
  }
}

/** A term's text in pieces, for one too long to hold in a string. */
export function* printChunks(term: Term): Generator<string> {
  for (const printer = new Printer(term); !printer.finished;) yield printer.nextChunk();
}

export function print(term: Term): string {
  let text = "";
  for (const printer = new Printer(term); !printer.finished;) {
    if (term.size > MAX_PRINTED_LENGTH / 2 || text.length > MAX_PRINTED_LENGTH) {
      throw new TermwrightError(`a term of ${term.size} nodes is too long for one string: stream it with printChunks`);
    }
    const chunk = printer.nextChunk();
    // Reading a character flattens the chunk, which otherwise keeps an object for each piece.
    if (text !== "") chunk.charCodeAt(0);
    text += chunk;
  }
  return text;
}

/** The start of a term's text, for messages. */
export function printBriefly(term: Term, length = 80): string {
  const text = new Printer(term).nextChunk(length + 1);
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}
