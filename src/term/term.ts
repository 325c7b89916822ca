import { print, printBriefly } from "./print.js";
import { divide, negate, type Rational } from "../base/rational.js";

/** An immutable tree: a symbol applied to arguments, or a leaf. `kind` says which, and `String(term)` gives its text. */
export type Term = Application | Variable | NumberTerm | StringTerm | WordTerm | OpaqueTerm;

export const NO_ARGS: readonly Term[] = Object.freeze([]);

// A registered symbol, so that the ES module and the CommonJS copy of the package take each other's terms.
const BRAND = Symbol.for("termwright.term");

function mix(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value, 0x9e3779b1);
  // 31 bits, so that engines keep it unboxed.
  return ((mixed ^ (mixed >>> 15)) << 1) >> 1;
}

/** For a term so large that its size no longer tells one level from the next: the low bits count the levels instead. */
function withLevel(hash: number, args: readonly Term[]): number {
  const largest = args.reduce((a, b) => (b.size > a.size ? b : a));
  return (((hash & ~0xffff) | ((largest.hash + 1) & 0xffff)) << 1) >> 1;
}

function hashText(seed: number, text: string): number {
  let hash = seed;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return mix(hash, text.length);
}

function hashInteger(seed: number, value: bigint): number {
  return mix(seed, Number(value % 2147483647n));
}

abstract class BaseTerm {
  /** Empty for all but applications. */
  declare readonly args: readonly Term[];
  /** Equal terms have equal hashes. The values may differ between versions, so do not store them. */
  declare readonly hash: number;
  /** The number of nodes when written out as a tree, which sharing can make astronomically large. */
  declare readonly size: number;
  /** Whether it holds no pattern variable. */
  declare readonly ground: boolean;

  /** Text that reads back as the same term. */
  toString(): string {
    return print(this as unknown as Term);
  }

  /** The same text, so that `JSON.stringify` writes a term as a string. */
  toJSON(): string {
    return this.toString();
  }
}

// What all leaves agree on lives on the prototype.
Object.defineProperties(BaseTerm.prototype, {
  args: { value: NO_ARGS, writable: true },
  size: { value: 1, writable: true },
  ground: { value: true, writable: true },
  [BRAND]: { value: true },
  [Symbol.for("nodejs.util.inspect.custom")]: {
    value(this: Term): string {
      return this.size > 10_000 ? `Term(${this.size} nodes)` : `Term(${printBriefly(this, 100_000)})`;
    },
  },
});

export const MAX_ARITY = 1_000_000;
export const TOO_MANY_ARGUMENTS = `a symbol may have at most ${MAX_ARITY} arguments`;

export class Application extends BaseTerm {
  readonly kind = "application";
  override readonly args: readonly Term[];
  override readonly hash: number;
  override readonly size: number;
  override readonly ground: boolean;
  /** Scratch space for the walk under way: see Memo. Private, so that the term stays a plain value to all else. */
  #slot = 0;

  /** @internal Gives -1 for a term that another copy of the package made. */
  static slotOf(term: Term): number {
    return term instanceof Application ? term.#slot : -1;
  }

  /** @internal Says whether the term has a slot. */
  static setSlot(term: Term, slot: number): boolean {
    if (term instanceof Application) term.#slot = slot;
    return term instanceof Application;
  }

  constructor(
    readonly name: string,
    args: readonly Term[],
  ) {
    super();
    let hash = hashText(1, name);
    let size = 1;
    let ground = true;
    for (let i = 0; i < args.length; i++) {
      const arg = args[i];
      hash = mix(hash, arg.hash) + 1;
      size += arg.size;
      ground &&= arg.ground;
    }
    this.args = args;
    // The size keeps a long chain such as s(s(...)) from falling into a short cycle of hashes.
    this.hash = size < 2 ** 53 ? mix(hash, size | 0) : withLevel(hash, args);
    this.size = size;
    this.ground = ground;
  }
}

export class Variable extends BaseTerm {
  readonly kind = "variable";
  override readonly hash: number;
  override readonly ground: boolean = false;

  /** The name is without its `?`. */
  constructor(
    readonly name: string,
    /** @internal Only in proofs: the values that it ranges over. Variables of different sorts are different. */
    readonly sort?: Term,
  ) {
    super();
    this.hash = hashText(2, name);
  }
}

export class NumberTerm extends BaseTerm implements Rational {
  readonly kind = "number";
  readonly numerator: bigint;
  readonly denominator: bigint;
  override readonly hash: number;

  constructor({ numerator, denominator }: Rational) {
    super();
    this.numerator = numerator;
    this.denominator = denominator;
    const hash = hashInteger(3, numerator);
    this.hash = denominator === 1n ? hash : hashInteger(hash, denominator);
  }
}

export class StringTerm extends BaseTerm {
  readonly kind = "string";
  override readonly hash: number;

  constructor(readonly value: string) {
    super();
    this.hash = hashText(4, value);
  }
}

export const MAX_WORD_WIDTH = 65_536;

export class WordTerm extends BaseTerm {
  readonly kind = "word";
  override readonly hash: number;

  /** The value is unsigned, and fits the width. */
  constructor(
    readonly value: bigint,
    readonly width: number,
  ) {
    super();
    this.hash = hashInteger(mix(5, width), value);
  }

  /** @internal */
  get radix(): number {
    return 10;
  }
}

/** A word that prints in hexadecimal, as those of a counterexample do. */
export class HexWordTerm extends WordTerm {
  override get radix(): number {
    return 16;
  }
}

/** A value of the host's. Two are equal when `Object.is` says so. */
export class OpaqueTerm extends BaseTerm {
  readonly kind = "opaque";
  override readonly hash: number = 6;

  constructor(readonly value: unknown) {
    super();
  }
}

/** Whether a value is a Term, from any copy of the package. */
export function isTerm(value: unknown): value is Term {
  return typeof value === "object" && value !== null && BRAND in value;
}

/** Builds an application, folding `-number` and `number / number`. It keeps `args`, so never change that array. */
export function apply(name: string, args: readonly Term[] = NO_ARGS): Term {
  if (args.length > 0 && args[0].kind === "number") {
    const [first, second] = args;
    if (name === "-" && args.length === 1) return new NumberTerm(negate(first));
    if (name === "/" && args.length === 2 && second.kind === "number" && second.numerator !== 0n) {
      return new NumberTerm(divide(first, second));
    }
  }
  return new Application(name, args);
}

const foldedFrom = new WeakMap<Term, Application>();

/** As `apply`, for the reader: a number that folding makes remembers how it was written, in case it turns out to be a word. */
export function applyAsWritten(name: string, args: readonly Term[]): Term {
  const term = apply(name, args);
  // A literal under a minus needs no note: its two's complement is the same.
  if (term.kind === "number" && (args.length > 1 || foldedFrom.has(args[0])))
    foldedFrom.set(term, new Application(name, args));
  return term;
}

export function unfolded(term: Term): Application | undefined {
  return foldedFrom.get(term);
}

export function isApplication(term: Term, name: string, arity: number): boolean {
  return term.kind === "application" && term.name === name && term.args.length === arity;
}

/** The term with other arguments; the same object when none changed. */
export function withArgs(term: Term, args: readonly Term[]): Term {
  if (term.kind !== "application" || args.every((arg, i) => arg === term.args[i])) return term;
  return apply(term.name, args);
}

/** A symbol is its name together with its arity. */
export function symbolKey(name: string, arity: number): string {
  return `${name}/${arity}`;
}

export function nameInKey(key: string): string {
  return key.slice(0, key.lastIndexOf("/"));
}

/** The key of the symbol at a term's head; empty for a variable or a literal. */
export function termKey(term: Term): string {
  return term.kind === "application" ? symbolKey(term.name, term.args.length) : "";
}

export function list(items: readonly Term[]): Term {
  return items.reduceRight<Term>((tail, item) => new Application("::", [item, tail]), EMPTY_LIST);
}

export const TRUE: Term = apply("true");
export const FALSE: Term = apply("false");
export const EMPTY_LIST: Term = apply("[]");
