import { opaqueKey } from "../term/equality.js";
import { Application, NO_ARGS, OpaqueTerm, StringTerm, type Term } from "../term/term.js";
import { foldTerm } from "../term/walk.js";

/** A term, of which a pool has one: `===` compares them. */
export interface Shape {
  readonly id: number;
  readonly term: Term;
  readonly args: readonly Shape[];
  /** In the same bucket. */
  next: Shape | undefined;
}

const NO_SHAPES: readonly Shape[] = [];

/** Unlike a Bank, it hashes by its own ids, since to a term's hash all opaque values are alike, and host trees have many. */
export class Pool {
  private count = 0;
  private readonly buckets = new Map<number, Shape>();
  private readonly symbols = new Map<string, Shape>();
  private readonly strings = new Map<string, Shape>();
  private readonly opaques = new Map<unknown, Shape>();
  private readonly otherLeaves = new Map<string, Shape>();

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

  /** `known` is that term, if the caller has it. */
  apply(name: string, args: readonly Shape[], known?: Term): Shape {
    const symbol = this.constant(name);
    if (args.length === 0) return symbol;
    let hash = Math.imul(symbol.id + 1, 0x85ebca6b);
    for (let i = 0; i < args.length; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ args[i].id, 0x9e3779b1);
    hash >>= 1;
    const next = this.buckets.get(hash);
    for (let other = next; other; other = other.next) {
      if ((other.term as Application).name !== name || other.args.length !== args.length) continue;
      let same = 0;
      while (same < args.length && other.args[same] === args[same]) same++;
      if (same === args.length) return other;
    }
    const term = known ?? new Application(name, args.map(termOf));
    const shape = { id: this.count++, term, args, next };
    this.buckets.set(hash, shape);
    return shape;
  }

  intern(root: Term): Shape {
    return foldTerm<Shape>(root, (term, args) =>
      term.kind === "application" ? this.apply(term.name, args, term) : this.leaf(term),
    );
  }

  private addLeaf<Key>(table: Map<Key, Shape>, key: Key, term: Term): Shape {
    const shape = { id: this.count++, term, args: NO_SHAPES, next: undefined };
    table.set(key, shape);
    return shape;
  }
}

function termOf(shape: Shape): Term {
  return shape.term;
}
