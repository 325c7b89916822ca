import { PairSet } from "../../term/equality.js";
import { Address, Header, NodeField, Stub } from "../layout.js";
import type { Image } from "../program/image.js";

/** What a node costs in the JavaScript heap, roughly. */
export const NODE_BYTES = 160;

export class Node {
  /** The next node in its bucket. */
  next: Node | undefined = undefined;
  /** A constant's handle in the image, or else 0. */
  handle = 0;
  /** The latest collection that reached it. */
  epoch = 0;
  normal = false;

  constructor(
    readonly header: number,
    readonly args: readonly Node[],
    readonly hash: number,
    readonly id: number,
  ) {}
}

/** Hash-consed nodes: equal terms are one object. */
export class Store {
  count = 0;
  /** The program's constants, by word offset in the image. */
  readonly constants: Node[] = [];
  private buckets = new Array<Node | undefined>(256).fill(undefined);
  private nextId = 0;
  private epoch = 0;

  constructor({ words, constantsEnd }: Image) {
    for (let at: number = Stub.End; at < constantsEnd;) {
      const header = words[at];
      let first = at + (NodeField.Args >> 2);
      const arity = (header & Header.ArityMask) === Header.Wide ? words[first++] >> 1 : header & Header.ArityMask;
      const args = Array.from(words.subarray(first, first + arity), (handle) => this.constant(handle));
      this.constants[at] = this.make(header, args, 0, arity);
      this.constants[at].handle = Address.Image + 4 * at;
      at = first + arity;
    }
  }

  constant(handle: number): Node {
    return this.constants[(handle - Address.Image) >> 2];
  }

  /** The one node with this header and the `arity` arguments from `start` on. */
  make(header: number, source: readonly Node[], start: number, arity: number): Node {
    let hash = header;
    for (let i = 0; i < arity; i++) hash = Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) + source[start + i].id;
    hash = Math.imul(hash ^ (hash >>> 15), 0x9e3779b1);
    hash = (hash ^ (hash >>> 15)) & 0x3fffffff;
    for (let node = this.buckets[hash & (this.buckets.length - 1)]; node; node = node.next) {
      if (node.hash !== hash || node.header !== header) continue;
      let i = 0;
      while (i < arity && node.args[i] === source[start + i]) i++;
      if (i === arity) return node;
    }
    if (this.count === this.buckets.length) this.rehash(2 * this.count, false);
    const node = new Node(
      header,
      source.slice(start, start + arity),
      hash,
      (this.nextId = (this.nextId + 1) & 0x3fffffff),
    );
    this.insert(node);
    return node;
  }

  /** Forgets the nodes that neither the roots nor the constants reach, so that the engine can free them. */
  collect(roots: Node[]): void {
    const epoch = ++this.epoch;
    this.constants.forEach((constant) => roots.push(constant));
    for (let node; (node = roots.pop());) {
      if (node.epoch === epoch) continue;
      node.epoch = epoch;
      for (const arg of node.args) if (arg.epoch !== epoch) roots.push(arg);
    }
    this.rehash(this.buckets.length, true);
  }

  private insert(node: Node): void {
    const bucket = node.hash & (this.buckets.length - 1);
    node.next = this.buckets[bucket];
    this.buckets[bucket] = node;
    this.count++;
  }

  private rehash(size: number, onlyReached: boolean): void {
    const old = this.buckets;
    this.buckets = new Array<Node | undefined>(size).fill(undefined);
    this.count = 0;
    for (let node of old) {
      while (node) {
        const { next } = node;
        if (!onlyReached || node.epoch === this.epoch) this.insert(node);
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
    if (a.header !== b.header) return true;
    onPair();
    if (pairs > 32 && (a.args.length > 1 || pending.length > 0) && !(seen ??= new PairSet()).add(a, b)) continue;
    for (let i = a.args.length - 1; i >= 0; i--) pending.push(a.args[i], b.args[i]);
  }
  return false;
}
