// Gates, each made once. The checker trusts this folder, and stored proofs depend on its numbering: see encode.ts.
import type { Budget } from "../../base/budget.js";

/** A node's number, negated for its complement. Node 1 is the constant, and a gate comes after its inputs. */
export type Bit = number;
export const ONE: Bit = 1;
export const ZERO: Bit = -1;

export const INPUT = 0;
export const AND = 1;
export const XOR = 2;
export const CHOICE = 3;
export const MAJORITY = 4;

/** Roughly, with its clauses in the solver. */
const NODE_BYTES = 400;

export class Circuit {
  /** Four numbers for each node: its kind, and up to three inputs. */
  private nodes = new Int32Array(256);
  /** The gates by their hashes, with open addressing. */
  private table = new Int32Array(128);
  private count = 2;
  private heldBytes = 0;
  private ticks = 0;

  constructor(readonly budget: Budget) {}

  kindOf(node: number): number {
    return this.nodes[4 * node];
  }

  /** Gives 0 for an input that the gate does not have. */
  inputOf(node: number, index: number): Bit {
    return this.nodes[4 * node + 1 + index];
  }

  /** Throws at once if so many more gates would not fit. */
  expect(gates: number): void {
    this.budget.requireHeap((this.count + gates) * NODE_BYTES + this.heldBytes);
  }

  /** Counts memory that is kept beside the gates. */
  hold(bytes: number): void {
    this.heldBytes += bytes;
    this.expect(0);
  }

  tick(): void {
    if (++this.ticks % 4096 === 0) this.budget.checkTime();
  }

  input(): Bit {
    this.tick();
    return this.add(INPUT, 0, 0, 0);
  }

  and(a: Bit, b: Bit): Bit {
    this.tick();
    for (;;) {
      if (Math.abs(a) > Math.abs(b)) [a, b] = [b, a];
      if (a === ZERO || a === -b) return ZERO;
      if (a === ONE || a === b) return b;
      // Where a holds, `a xor c` is `not c`.
      const rest = this.withoutTerm(b, a);
      if (rest === 0) return this.gate(AND, a, b, 0);
      b = -rest;
    }
  }

  or(a: Bit, b: Bit): Bit {
    return -this.and(-a, -b);
  }

  xor(a: Bit, b: Bit): Bit {
    this.tick();
    if (Math.abs(a) > Math.abs(b)) [a, b] = [b, a];
    if (Math.abs(a) === ONE) return -a * b;
    if (Math.abs(a) === Math.abs(b)) return a === b ? ZERO : ONE;
    return this.withoutTerm(b, a) || Math.sign(a * b) * this.gate(XOR, Math.abs(a), Math.abs(b), 0);
  }

  choose(condition: Bit, ifSo: Bit, ifNot: Bit): Bit {
    this.tick();
    if (condition < 0) [condition, ifSo, ifNot] = [-condition, ifNot, ifSo];
    if (condition === ONE || ifSo === ifNot) return ifSo;
    if (ifSo === -ifNot) return this.xor(condition, ifNot);
    if (ifSo === ONE || ifSo === condition) return this.or(condition, ifNot);
    if (ifSo === ZERO || ifSo === -condition) return this.and(-condition, ifNot);
    if (ifNot === ONE || ifNot === -condition) return this.or(-condition, ifSo);
    if (ifNot === ZERO || ifNot === condition) return this.and(condition, ifSo);
    const sign = Math.sign(ifSo);
    return sign * this.gate(CHOICE, condition, sign * ifSo, sign * ifNot);
  }

  majority(a: Bit, b: Bit, c: Bit): Bit {
    this.tick();
    if (Math.abs(a) > Math.abs(b)) [a, b] = [b, a];
    if (Math.abs(b) > Math.abs(c)) [b, c] = [c, b];
    if (Math.abs(a) > Math.abs(b)) [a, b] = [b, a];
    if (Math.abs(a) === Math.abs(b)) return a === b ? a : c;
    if (Math.abs(b) === Math.abs(c)) return b === c ? b : a;
    if (Math.abs(a) === ONE) return a === ONE ? this.or(b, c) : this.and(b, c);
    const sign = Math.sign(a);
    return sign * this.gate(MAJORITY, sign * a, sign * b, sign * c);
  }

  /** The c for which `sum` is the gate `term xor c`, or 0. */
  private withoutTerm(sum: Bit, term: Bit): Bit {
    const node = Math.abs(sum);
    if (this.kindOf(node) !== XOR) return 0;
    const [first, second] = [this.inputOf(node, 0), this.inputOf(node, 1)];
    const other = first === Math.abs(term) ? second : second === Math.abs(term) ? first : 0;
    return other && Math.sign(sum * term) * other;
  }

  private gate(kind: number, a: Bit, b: Bit, c: Bit): Bit {
    const known = this.table[this.slotOf(kind, a, b, c)];
    if (known !== 0) return known;
    const node = this.add(kind, a, b, c);
    return (this.table[this.slotOf(kind, a, b, c)] = node);
  }

  private slotOf(kind: number, a: Bit, b: Bit, c: Bit): number {
    const { nodes, table } = this;
    const hash = Math.imul(Math.imul(Math.imul(a, 0x9e3779b1) + b, 0x85ebca6b) + 8 * c + kind, 0xc2b2ae35);
    for (let slot = hash ^ (hash >>> 15); ; slot++) {
      slot &= table.length - 1;
      const at = 4 * table[slot];
      if (at === 0 || (nodes[at] === kind && nodes[at + 1] === a && nodes[at + 2] === b && nodes[at + 3] === c))
        return slot;
    }
  }

  private add(kind: number, a: Bit, b: Bit, c: Bit): Bit {
    this.expect(1);
    if (4 * this.count === this.nodes.length) this.grow();
    const { nodes } = this;
    const at = 4 * this.count;
    nodes[at] = kind;
    nodes[at + 1] = a;
    nodes[at + 2] = b;
    nodes[at + 3] = c;
    return this.count++;
  }

  private grow(): void {
    const old = this.nodes;
    this.nodes = new Int32Array(2 * old.length);
    this.nodes.set(old);
    this.table = new Int32Array(old.length);
    for (let at = 0; at < old.length; at += 4)
      if (old[at] !== INPUT) this.table[this.slotOf(old[at], old[at + 1], old[at + 2], old[at + 3])] = at / 4;
  }
}
