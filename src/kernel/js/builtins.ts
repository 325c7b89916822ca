// Builtin, in layout.ts, has the contracts.
import { ARITHMETIC, calculate } from "../../algebra/arithmetic.js";
import type { Budget } from "../../base/budget.js";
import { compare } from "../../base/rational.js";
import { TRUE, type NumberTerm } from "../../term/term.js";
import { Builtin, Fixed, Header } from "../layout.js";
import { nextSubset, withoutOperands } from "../operands.js";
import { flatten } from "../codec/flatten.js";
import { applyHostSymbol, type Program } from "../program/program.js";
import { decode, load } from "./codec.js";
import type { Symbols } from "../codec/symbols.js";
import type { Node, Store } from "./store.js";

const OPERATIONS = [...ARITHMETIC.values()];

const isNumber = (node: Node): boolean => (node.header & Header.Number) !== 0;
const valueOf = (node: Node): NumberTerm => node.term as NumberTerm;
const same = (a: Node, b: Node): boolean => a === b;

/** Undefined for a term too large to look at in passing. */
function leavesOfSmall(root: Node): Node[] | undefined {
  const nodes = [root];
  for (const { args } of nodes) if (args.length > 24 || nodes.push(...args) > 24) return undefined;
  return nodes.filter(({ args }) => args.length === 0);
}

export class Builtins {
  private readonly nothing: Node;
  private work = 0;

  constructor(
    private readonly program: Program,
    private readonly store: Store,
    private readonly symbols: Symbols,
    private readonly budget: Budget,
  ) {
    this.nothing = store.constant(Fixed.Nothing);
  }

  /** Applies a Builtin to `arity` nodes from `start` on. Undefined where it does not apply. */
  apply(builtin: Builtin, nodes: readonly Node[], start: number, arity: number): Node | undefined {
    const first = nodes[start];
    const second = nodes[arity > 1 ? start + 1 : start];
    if (builtin <= Builtin.AtLeast) {
      const value =
        isNumber(first) && isNumber(second)
          ? calculate(OPERATIONS[builtin], valueOf(first), valueOf(second), this.budget)
          : undefined;
      return value && (value.kind === "number" ? this.store.number(value) : this.truth(value === TRUE));
    }
    if (builtin >= Builtin.Host) return this.callHost(builtin, nodes.slice(start, start + arity));
    this.tick(16);
    switch (builtin) {
      case Builtin.HasWord:
        return (first.header | second.header) & Header.Word ? first : undefined;
      case Builtin.IsNumber:
        return this.truth(isNumber(first));
      case Builtin.IsInteger:
        return this.truth(isNumber(first) && valueOf(first).denominator === 1n);
      case Builtin.IsAtom:
        return this.truth(first.args.length === 0);
      case Builtin.FreeOf:
        return this.truth(!this.contains(first, second));
      case Builtin.LastOperand:
        return second.header === first.header ? second.args[1] : second;
      case Builtin.SkipUnrelated:
        return this.skipUnrelated(first.header, second, nodes[start + 2]);
      case Builtin.EarlierOperands:
        return this.earlierOperands(first.header, second);
    }
    return this.applyToComb(builtin, first.header, second, nodes.slice(start + 2, start + arity));
  }

  private callHost(builtin: Builtin, args: readonly Node[]): Node | undefined {
    const { symbols, budget } = this;
    const answer = applyHostSymbol(
      this.program,
      builtin,
      args.map((arg) => decode(arg, symbols)),
      budget,
    );
    budget.requireHeap(symbols.literalBytes);
    return answer && load(flatten(answer, symbols, budget), this.store).at(-1);
  }

  private applyToComb(builtin: Builtin, op: number, comb: Node, others: readonly Node[]): Node | undefined {
    const list = (node: Node): Node[] => this.operandsOf(op, node);
    switch (builtin) {
      case Builtin.Ordered:
        return this.combOf(op, [comb, others[0]].sort(this.compare));
      case Builtin.Merge:
        return this.combOf(op, [...list(comb), ...list(others[0])].sort(this.compare));
      case Builtin.Shorter:
        return list(others[0]).length < list(comb).length ? others[0] : comb;
      case Builtin.FirstPair:
        return this.combOf(op, list(comb).slice(0, 2));
      case Builtin.HasSpare: {
        const wanted = others.filter((other) => other === others[0]).length;
        return wanted === 1 || list(comb).filter((operand) => operand === others[0]).length >= wanted
          ? comb
          : undefined;
      }
      case Builtin.Touches: {
        const operands = list(comb);
        return others.some((part) => list(part).some((operand) => operands.includes(operand))) ? comb : undefined;
      }
      case Builtin.Remove: {
        const rest = others.reduce<Node[] | undefined>(
          (left, part) => left && withoutOperands(left, list(part), same),
          list(comb),
        );
        return rest && this.combOf(op, rest);
      }
      case Builtin.Settle:
        if (others.some((whole) => withoutOperands(list(whole), list(comb), same))) comb.normal = true;
        return comb;
    }
    const [copies, order] = others.slice(1).map((node) => Number(valueOf(node).numerator));
    const subset = nextSubset(list(comb), list(others[0]), copies, order, same);
    return subset && this.combOf(op, subset);
  }

  private readonly compare = (a: Node, b: Node): number => {
    while (a !== b) {
      if (isNumber(a) && isNumber(b)) return compare(valueOf(a), valueOf(b));
      if (isNumber(a) || isNumber(b)) return isNumber(a) ? -1 : 1;
      if (a.header !== b.header) return this.symbols.compare(a.header, b.header);
      let index = 0;
      while (a.args[index] === b.args[index]) index++;
      a = a.args[index];
      b = b.args[index];
      this.tick(1);
    }
    return 0;
  };

  private operandsOf(op: number, comb: Node): Node[] {
    const operands = [];
    for (; comb.header === op; comb = comb.args[0]) operands.push(comb.args[1]);
    if (comb !== this.nothing) operands.push(comb);
    this.tick(operands.length);
    return operands.reverse();
  }

  private combOf(op: number, operands: readonly Node[]): Node {
    return operands.length === 0
      ? this.nothing
      : operands.reduce((comb, operand) => this.store.make(op, [comb, operand], 0, 2));
  }

  private earlierOperands(op: number, comb: Node): Node | undefined {
    const last = comb.args[1];
    while (comb.header === op && comb.args[1] === last) {
      comb = comb.args[0];
      if ((comb.header === op ? comb.args[1] : comb) !== last) return comb;
    }
    return undefined;
  }

  private skipUnrelated(op: number, comb: Node, other: Node): Node | undefined {
    const others = leavesOfSmall(other);
    for (; others; comb = comb.args[0]) {
      if (leavesOfSmall(comb.header === op ? comb.args[1] : comb)?.some((leaf) => others.includes(leaf)) ?? true) break;
      if (comb.header !== op) return undefined;
      this.tick(4);
    }
    return comb;
  }

  private contains(whole: Node, part: Node): boolean {
    const seen = new Set([whole]);
    for (const node of seen) {
      if (node === part) return true;
      for (const arg of node.args) seen.add(arg);
      this.tick(8);
    }
    return false;
  }

  private truth(value: boolean): Node {
    return this.store.constant(value ? Fixed.True : Fixed.False);
  }

  /** Matching may loop for long with no procedure entry, where the machine would look at the clock. */
  private tick(work: number): void {
    if ((this.work += work) < 1 << 15) return;
    this.work = 0;
    this.budget.checkTime();
  }
}
