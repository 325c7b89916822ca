// Hash-consed terms for the JavaScript backend, so that equal terms are one object. The table would keep every node alive,
// so a mark phase finds what is still reached, and the rest is forgotten.
import { PairSet } from "../../term/equality.js";
import { isLong } from "../../algebra/arithmetic.js";
import { bitLength } from "../../base/rational.js";
import { TermMap } from "../../term/term-map.js";
import type { Term } from "../../term/term.js";
import { literalHeader, readLiteral, smallNumber, type Literal } from "../codec/literals.js";
import { Address, Header, NodeField, Own, Stub } from "../layout.js";
import type { Image } from "../program/image.js";
import { Consed, NodeTable } from "./node-table.js";

/** What a node costs in the JavaScript heap, roughly. */
export const NODE_BYTES = 160;

export class Node extends Consed<Node> {
  /** A constant's handle in the image, or else 0. */
  handle = 0;
  /** The latest collection that reached it. */
  epoch = 0;
  normal = false;
  /** Its decoded form, once there is one. */
  term: Term | undefined = undefined;
}

/** A memoised call's header is negative. */
export const isLiteral = ({ header }: Node): boolean => header > 0 && header < Own.Branch;

/** The normaliser's nodes, with the program's constants and a collector. */
export class Store extends NodeTable<Node> {
  count = 0;
  /** The program's constants, by word offset in the image. */
  readonly constants: Node[];
  private readonly smallConstants = new Map<number, Node>();
  private literals = new TermMap<Node>();
  private nextId = 0;
  private epoch = 0;

  constructor({ words, constantsEnd, smallConstants }: Image) {
    super();
    for (const handle of smallConstants)
      this.smallConstants.set(handle, Object.assign(this.literal(smallNumber(handle)), { handle }));
    this.constants = new Array<Node>(constantsEnd);
    for (let at: number = Stub.End; at < constantsEnd;) {
      const header = words[at];
      let first = at + (NodeField.Args >> 2);
      const arity = (header & Header.ArityMask) === Header.Wide ? words[first++] >> 1 : header & Header.ArityMask;
      if (header < Own.Branch) {
        this.constants[at] = this.literal(readLiteral(header, words, first, arity));
      } else {
        const args = Array.from(words.subarray(first, first + arity), (handle) => this.constant(handle));
        this.constants[at] = this.make(header, args, 0, arity);
      }
      this.constants[at].handle = Address.Image + 4 * at;
      at = first + arity;
    }
  }

  constant(handle: number): Node {
    return handle < 0 ? this.smallConstants.get(handle)! : this.constants[(handle - Address.Image) >> 2];
  }

  /** The one node with this value, which it keeps as its term. */
  literal(value: Literal): Node {
    const known = this.literals.get(value);
    if (known) return known;
    const node = this.create(literalHeader(value), []);
    node.term = value;
    node.normal = true;
    return this.linkLiteral(node, value);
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
    this.smallConstants.forEach(reach);
    roots.forEach(reach);
    for (let i = 0; i < live.length; i++) live[i].args.forEach(reach);
    this.literals = new TermMap();
    this.count = live.length;
    this.keepOnly(live.filter((node) => !isLiteral(node)));
    for (const node of live) if (isLiteral(node)) this.linkLiteral(node, node.term as Literal);
  }

  /** Whether the latest collection reached the node. */
  survived(node: Node): boolean {
    return node.epoch === this.epoch;
  }

  protected create(header: number, args: readonly Node[]): Node {
    this.count++;
    return new Node(header, args, (this.nextId = (this.nextId + 1) & 0x3fffffff));
  }

  private linkLiteral(node: Node, value: Literal): Node {
    // A literal counts as one more node for its term, and a long one as many.
    this.count +=
      value.kind === "number" && isLong(value)
        ? (bitLength(value.numerator) + bitLength(value.denominator)) / 8 / NODE_BYTES
        : 1;
    return this.literals.set(value, node);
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
    if (a.header !== b.header || isLiteral(a)) return true;
    onPair();
    if (pairs > 32 && (a.args.length > 1 || pending.length > 0) && !(seen ??= new PairSet()).add(a, b)) continue;
    for (let i = a.args.length - 1; i >= 0; i--) pending.push(a.args[i], b.args[i]);
  }
  return false;
}
