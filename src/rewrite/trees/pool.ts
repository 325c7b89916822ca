import { opaqueKey } from "../../term/equality.js";
import { withMemo } from "../../term/memo.js";
import { Application, NO_ARGS, OpaqueTerm, StringTerm, type Term } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";

/** A term's number in a pool. Equal terms have the same. */
export type Shape = number;

/** Small enough for engines to make typed arrays cheaply. */
const FIRST_CAPACITY = 16;

function grown(array: Int32Array, length: number): Int32Array {
  const larger = new Int32Array(length);
  larger.set(array);
  return larger;
}

/** The fields of an application's record, which the shapes of its arguments follow. */
const enum Word {
  Shape,
  Hash,
  Symbol,
  Arity,
  Args,
}

/**
 * Numbers terms. Unlike a Bank it hashes by those numbers, since to a term's hash all opaque values are alike, and
 * host trees have many. Its tables are flat, which spares the collector.
 */
export class Pool {
  /** By shape. */
  readonly terms: Term[] = [];
  /** By shape: the offset of its record, or 0 for a leaf. */
  private readonly offsets: number[] = [];
  private records: Int32Array = new Int32Array(FIRST_CAPACITY);
  private end = 1;
  /** Offsets of records, by hash, with linear probing. */
  private table = new Int32Array(FIRST_CAPACITY);
  private readonly symbols = new Map<string, Shape>();
  private readonly strings = new Map<string, Shape>();
  private readonly opaques = new Map<unknown, Shape>();
  private readonly otherLeaves = new Map<string, Shape>();

  argument(shape: Shape, index: number): Shape {
    return this.records[this.offsets[shape] + Word.Args + index];
  }

  constant(name: string): Shape {
    return this.symbols.get(name) ?? this.addLeaf(this.symbols, name, new Application(name, NO_ARGS));
  }

  string(value: string): Shape {
    return this.strings.get(value) ?? this.addLeaf(this.strings, value, new StringTerm(value));
  }

  opaque(value: unknown): Shape {
    return this.leaf(new OpaqueTerm(value));
  }

  leaf(term: Term): Shape {
    if (term.kind === "application") return this.constant(term.name);
    if (term.kind === "string") return this.string(term.value);
    if (term.kind === "opaque")
      return this.opaques.get(opaqueKey(term)) ?? this.addLeaf(this.opaques, opaqueKey(term), term);
    const key = term.kind === "number" ? `${term.numerator.toString(16)}/${term.denominator.toString(16)}` : `${term}`;
    return this.otherLeaves.get(key) ?? this.addLeaf(this.otherLeaves, key, term);
  }

  /** The arguments are the first `arity` of `args`, which is not kept. `known` is that term, if the caller has it. */
  apply(name: string, args: readonly Shape[], arity: number, known?: Term): Shape {
    const symbol = this.constant(name);
    if (arity === 0) return symbol;
    let hash = Math.imul(symbol + 1, 0x85ebca6b);
    for (let i = 0; i < arity; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ args[i], 0x9e3779b1);
    hash ^= hash >>> 15;
    if (this.table.length < 2 * this.terms.length) this.growTable();
    const { table, records } = this;
    let slot = hash & (table.length - 1);
    for (let at; (at = table[slot]) !== 0; slot = (slot + 1) & (table.length - 1)) {
      if (records[at + Word.Symbol] !== symbol || records[at + Word.Arity] !== arity) continue;
      let same = 0;
      while (same < arity && records[at + Word.Args + same] === args[same]) same++;
      if (same === arity) return records[at + Word.Shape];
    }
    table[slot] = this.addRecord(hash, symbol, args, arity);
    return this.add(known ?? new Application(name, this.termsOf(args, arity)), table[slot]);
  }

  intern(root: Term): Shape {
    // The kernel hands back what it left alone as the same objects, which need no second walk.
    return withMemo<Shape, Shape>((own) => {
      this.terms.forEach((term, shape) => term.args.length > 0 && own.set(term, shape));
      return foldTerm<Shape>(
        root,
        (term, args) =>
          term.kind === "application" ? this.apply(term.name, args, args.length, term) : this.leaf(term),
        (term) => own.get(term),
      );
    });
  }

  private termsOf(shapes: readonly Shape[], count: number): Term[] {
    const terms = new Array<Term>(count);
    for (let i = 0; i < count; i++) terms[i] = this.terms[shapes[i]];
    return terms;
  }

  private addRecord(hash: number, symbol: Shape, args: readonly Shape[], arity: number): number {
    const at = this.end;
    this.end += Word.Args + arity;
    if (this.end > this.records.length) this.records = grown(this.records, 2 * this.end);
    const { records } = this;
    records[at + Word.Shape] = this.terms.length;
    records[at + Word.Hash] = hash;
    records[at + Word.Symbol] = symbol;
    records[at + Word.Arity] = arity;
    for (let i = 0; i < arity; i++) records[at + Word.Args + i] = args[i];
    return at;
  }

  private growTable(): void {
    const { records } = this;
    const table = (this.table = new Int32Array(4 * this.table.length));
    for (let at = 1; at < this.end; at += Word.Args + records[at + Word.Arity]) {
      let slot = records[at + Word.Hash] & (table.length - 1);
      while (table[slot] !== 0) slot = (slot + 1) & (table.length - 1);
      table[slot] = at;
    }
  }

  private addLeaf<Key>(table: Map<Key, Shape>, key: Key, term: Term): Shape {
    table.set(key, this.terms.length);
    return this.add(term, 0);
  }

  private add(term: Term, offset: number): Shape {
    this.offsets.push(offset);
    return this.terms.push(term) - 1;
  }
}
