import { PairSet } from "../../term/equality.js";
import { isLong } from "../../algebra/arithmetic.js";
import { bitLength } from "../../base/rational.js";
import { TermMap } from "../../term/term-map.js";
import type { NumberTerm, Term } from "../../term/term.js";
import { numberHeader, readNumber } from "../codec/numbers.js";
import { Address, Header, NodeField, Stub } from "../layout.js";
import type { Image } from "../program/image.js";

/** What a node costs in the JavaScript heap, roughly. */
export const NODE_BYTES = 160;

export class Node {
  /** The first node made whose youngest argument is this one. */
  parent: Node | undefined = undefined;
  /** The next node in its bucket, if it is in the table. */
  next: Node | undefined = undefined;
  /** A constant's handle in the image, or else 0. */
  handle = 0;
  /** The latest collection that reached it. */
  epoch = 0;
  normal = false;
  /** Its decoded form, once there is one. */
  term: Term | undefined = undefined;

  constructor(
    readonly header: number,
    readonly args: readonly Node[],
    readonly id: number,
  ) {}

  holds(header: number, source: readonly Node[], start: number): boolean {
    if (this.header !== header) return false;
    for (let i = 0; i < this.args.length; i++) if (this.args[i] !== source[start + i]) return false;
    return true;
  }
}

function hashOf(header: number, source: readonly Node[], start: number, arity: number): number {
  let hash = header;
  for (let i = 0; i < arity; i++) hash = (Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) + source[start + i].id) | 0;
  hash = Math.imul(hash ^ (hash >>> 15), 0x9e3779b1);
  return hash ^ (hash >>> 15);
}

function youngest(source: readonly Node[], start: number, arity: number): Node | undefined {
  if (arity === 0) return undefined;
  let found = source[start];
  for (let i = 1; i < arity; i++) if (source[start + i].id > found.id) found = source[start + i];
  return found;
}

const emptyBuckets = (size: number): (Node | undefined)[] => new Array<Node | undefined>(size).fill(undefined);

/** Hash-consed nodes: equal terms are one object. A node is found through its youngest argument, or else in the table. */
export class Store {
  count = 0;
  /** The program's constants, by word offset in the image. */
  readonly constants: Node[];
  private buckets = emptyBuckets(256);
  private numbers = new TermMap<Node>();
  private tableCount = 0;
  private nextId = 0;
  private epoch = 0;

  constructor({ words, constantsEnd }: Image) {
    this.constants = new Array<Node>(constantsEnd);
    for (let at: number = Stub.End; at < constantsEnd;) {
      const header = words[at];
      let first = at + (NodeField.Args >> 2);
      const arity = (header & Header.ArityMask) === Header.Wide ? words[first++] >> 1 : header & Header.ArityMask;
      if (header & Header.Number) {
        this.constants[at] = this.number(readNumber(header, words, first, arity));
      } else {
        const args = Array.from(words.subarray(first, first + arity), (handle) => this.constant(handle));
        this.constants[at] = this.make(header, args, 0, arity);
      }
      this.constants[at].handle = Address.Image + 4 * at;
      at = first + arity;
    }
  }

  constant(handle: number): Node {
    return this.constants[(handle - Address.Image) >> 2];
  }

  /** The one node with this value, which it keeps as its term. */
  number(value: NumberTerm): Node {
    const known = this.numbers.get(value);
    if (known) return known;
    const node = new Node(numberHeader(value), [], (this.nextId = (this.nextId + 1) & 0x3fffffff));
    node.term = value;
    node.normal = true;
    return this.link(node, undefined);
  }

  /** The one node with this header and the `arity` arguments from `start` on. */
  make(header: number, source: readonly Node[], start: number, arity: number): Node {
    const child = youngest(source, start, arity);
    if (child?.parent?.holds(header, source, start)) return child.parent;
    if (child === undefined || child.parent) {
      const bucket = hashOf(header, source, start, arity) & (this.buckets.length - 1);
      for (let node = this.buckets[bucket]; node; node = node.next) if (node.holds(header, source, start)) return node;
    }
    const args = new Array<Node>(arity);
    for (let i = 0; i < arity; i++) args[i] = source[start + i];
    this.nextId = (this.nextId + 1) & 0x3fffffff;
    return this.link(new Node(header, args, this.nextId), child);
  }

  /** Forgets the nodes that neither the roots nor the constants reach, so that the engine can free them. */
  collect(roots: readonly Node[]): void {
    const epoch = ++this.epoch;
    const live: Node[] = [];
    const reach = (node: Node): void => {
      if (node.epoch === epoch) return;
      node.epoch = epoch;
      node.parent = node.next = undefined;
      live.push(node);
    };
    this.constants.forEach(reach);
    roots.forEach(reach);
    for (let i = 0; i < live.length; i++) live[i].args.forEach(reach);
    this.buckets.fill(undefined);
    this.numbers = new TermMap();
    this.count = this.tableCount = 0;
    for (const node of live) this.link(node, youngest(node.args, 0, node.args.length));
  }

  /** Whether the latest collection reached the node. */
  survived(node: Node): boolean {
    return node.epoch === this.epoch;
  }

  private link(node: Node, child: Node | undefined): Node {
    this.count++;
    if (node.term?.kind === "number") return this.linkNumber(node, node.term);
    if (child && !child.parent) return (child.parent = node);
    if (++this.tableCount > this.buckets.length) this.growTable();
    this.insert(node);
    return node;
  }

  private linkNumber(node: Node, value: NumberTerm): Node {
    // A number counts as one more node for its term, and a long one as many.
    this.count += isLong(value) ? (bitLength(value.numerator) + bitLength(value.denominator)) / 8 / NODE_BYTES : 1;
    return this.numbers.set(value, node);
  }

  private insert(node: Node): void {
    const bucket = hashOf(node.header, node.args, 0, node.args.length) & (this.buckets.length - 1);
    node.next = this.buckets[bucket];
    this.buckets[bucket] = node;
  }

  private growTable(): void {
    const old = this.buckets;
    this.buckets = emptyBuckets(2 * old.length);
    for (let node of old) {
      while (node) {
        const { next } = node;
        this.insert(node);
        node = next;
      }
    }
  }
}

/** Whether two terms are known to differ: they have different values at a place with only free constructors above it. */
export function apart(left: Node, right: Node, onPair: () => void): boolean {
  const pending = [left, right];
  let seen: PairSet<Node> | undefined;
  for (let pairs = 0; pending.length > 0; pairs++) {
    const b = pending.pop()!;
    const a = pending.pop()!;
    if (a === b || !(a.header & b.header & Header.Value)) continue;
    if ((~(a.header | b.header) & (Header.Number | Header.Word)) === 0) continue;
    if (a.header !== b.header || a.header & Header.Number) return true;
    onPair();
    if (pairs > 32 && (a.args.length > 1 || pending.length > 0) && !(seen ??= new PairSet()).add(a, b)) continue;
    for (let i = a.args.length - 1; i >= 0; i--) pending.push(a.args[i], b.args[i]);
  }
  return false;
}
