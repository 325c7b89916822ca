// Hash-consing: one object for each term, so that equality is one comparison.
//
// Each node points to the first node made whose youngest argument it is. A node with a fresh argument is therefore known
// to be new with no look at the hash table, which holds only the further parents.

export class Consed<N extends Consed<N>> {
  /** The first node made whose youngest argument is this one. */
  parent: N | undefined = undefined;
  /** The next node in its bucket, if it is in the table. */
  next: N | undefined = undefined;

  constructor(
    readonly header: number,
    readonly args: readonly N[],
    /** Greater for a younger node. */
    readonly id: number,
  ) {}

  holds(header: number, source: readonly N[], start: number): boolean {
    if (this.header !== header) return false;
    for (let i = 0; i < this.args.length; i++) if (this.args[i] !== source[start + i]) return false;
    return true;
  }
}

function hashOf(header: number, source: readonly { readonly id: number }[], start: number, arity: number): number {
  let hash = header;
  for (let i = 0; i < arity; i++) hash = (Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) + source[start + i].id) | 0;
  hash = Math.imul(hash ^ (hash >>> 15), 0x9e3779b1);
  return hash ^ (hash >>> 15);
}

function youngest<N extends Consed<N>>(source: readonly N[], start: number, arity: number): N | undefined {
  if (arity === 0) return undefined;
  let found = source[start];
  for (let i = 1; i < arity; i++) if (source[start + i].id > found.id) found = source[start + i];
  return found;
}

const emptyBuckets = <N>(size: number): (N | undefined)[] => new Array<N | undefined>(size).fill(undefined);

export abstract class NodeTable<N extends Consed<N>> {
  private buckets = emptyBuckets<N>(256);
  private tableCount = 0;

  /** The one node with this header and the `arity` arguments from `start` on. */
  make(header: number, source: readonly N[], start: number, arity: number): N {
    const child = youngest(source, start, arity);
    if (child?.parent?.holds(header, source, start)) return child.parent;
    if (child === undefined || child.parent) {
      const bucket = hashOf(header, source, start, arity) & (this.buckets.length - 1);
      for (let node = this.buckets[bucket]; node; node = node.next) if (node.holds(header, source, start)) return node;
    }
    const args = new Array<N>(arity);
    for (let i = 0; i < arity; i++) args[i] = source[start + i];
    return this.link(this.create(header, args), child);
  }

  protected abstract create(header: number, args: readonly N[]): N;

  /** Forgets all but these nodes, whose `parent` and `next` must be unset. */
  protected keepOnly(nodes: readonly N[]): void {
    this.buckets.fill(undefined);
    this.tableCount = 0;
    for (const node of nodes) this.link(node, youngest(node.args, 0, node.args.length));
  }

  private link(node: N, child: N | undefined): N {
    if (child && !child.parent) return (child.parent = node);
    if (++this.tableCount > this.buckets.length) this.grow();
    this.insert(node);
    return node;
  }

  private insert(node: N): void {
    const bucket = hashOf(node.header, node.args, 0, node.args.length) & (this.buckets.length - 1);
    node.next = this.buckets[bucket];
    this.buckets[bucket] = node;
  }

  private grow(): void {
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
