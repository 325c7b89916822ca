import { TermwrightError } from "./errors.js";
import { INFIX, isReservedWord, leftLevel, NAME_PATTERN, PREFIX, rightLevel, UNARY_LEVEL } from "./notation.js";
import type { Application, Term } from "./term.js";

/** Below what any engine allows a string. */
const MAX_PRINTED_LENGTH = 2 ** 28;
const CHUNK_LENGTH = 1 << 14;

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

/** A symbol's name where it stands alone, as in a declaration: an operator needs no quotes there. */
export function printSymbol(name: string): string {
  return INFIX.has(name) || PREFIX.has(name) ? name : printName(name);
}

/** A leaf's text, bracketed if a place that needs `level` would tear it apart. */
function printLeaf(term: Term, level: number): string {
  switch (term.kind) {
    case "application":
      return term.name === "[]" ? "[]" : printName(term.name);
    case "variable":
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
    case "number": {
      const whole = term.denominator === 1n;
      const text = whole ? `${term.numerator}` : `${term.numerator}/${term.denominator}`;
      const bracketed = whole ? term.numerator < 0n && level > UNARY_LEVEL : level > PRODUCT_LEVEL;
      return bracketed ? `(${text})` : text;
    }
  }
}

/** Prints from an explicit stack of what is still to come. */
class Printer {
  private readonly pending: (Term | string)[] = [];
  /** For each pending term, the loosest level that its place allows. */
  private readonly levels: number[] = [];

  constructor(term: Term) {
    this.later(term, 0);
  }

  get finished(): boolean {
    return this.pending.length === 0;
  }

  nextChunk(): string {
    let text = "";
    for (let item; text.length < CHUNK_LENGTH && (item = this.pending.pop()) !== undefined;) {
      if (typeof item === "string") text += item;
      else if (item.args.length === 0) text += printLeaf(item, this.levels.pop()!);
      else text += this.open(item as Application, this.levels.pop()!);
    }
    return text;
  }

  private later(term: Term, level: number): void {
    this.pending.push(term);
    this.levels.push(level);
  }

  private laterSeparated(items: readonly Term[], separator: string, level: number): void {
    for (let i = items.length - 1; i >= 0; i--) {
      this.later(items[i], level);
      if (i > 0) this.pending.push(separator);
    }
  }

  /** Gives the text before an application's first argument, and schedules the rest. */
  private open(term: Application, level: number): string {
    const { name, args } = term;
    const op = args.length === 2 ? INFIX.get(name) : args.length === 1 ? PREFIX.get(name) : undefined;
    if (op === undefined) {
      this.pending.push(")");
      this.laterSeparated(args, ", ", 0);
      return `${printName(name)}(`;
    }
    if (op === CONS) return this.openList(term, level);
    const bracket = this.bracketIf(op.level < level);
    this.later(args[args.length - 1], rightLevel(op));
    if (args.length === 1) return bracket + (name === "not" ? "not " : name);
    this.pending.push(SPACED.get(name)!);
    this.later(args[0], leftLevel(op));
    return bracket;
  }

  private openList(term: Term, level: number): string {
    const items = [];
    let tail = term;
    for (; tail.kind === "application" && tail.name === "::" && tail.args.length === 2; tail = tail.args[1]) {
      items.push(tail.args[0]);
    }
    if (tail.kind === "application" && tail.name === "[]" && tail.args.length === 0) {
      this.pending.push("]");
      this.laterSeparated(items, ", ", 0);
      return "[";
    }
    const bracket = this.bracketIf(CONS.level < level);
    this.later(tail, rightLevel(CONS));
    this.pending.push(" :: ");
    this.laterSeparated(items, " :: ", leftLevel(CONS));
    return bracket;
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
  const printer = new Printer(term);
  let text = printer.nextChunk();
  while (!printer.finished) {
    if (term.size > MAX_PRINTED_LENGTH / 2 || text.length > MAX_PRINTED_LENGTH) {
      throw new TermwrightError(`a term of ${term.size} nodes is too long for one string: stream it with printChunks`);
    }
    const chunk = printer.nextChunk();
    // Reading a character flattens the chunk, which otherwise keeps an object for each piece.
    chunk.charCodeAt(0);
    text += chunk;
  }
  return text;
}

/** The start of a term's text, for messages. */
export function printBriefly(term: Term, length = 80): string {
  const text = new Printer(term).nextChunk();
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}
