// The Builtins on combs; layout.ts has the contracts. Here every comb is plain nodes, and a place is the part that ends there.
import { compareHeads } from "../../term/order.js";
import type { NumberTerm } from "../../term/term.js";
import type { Symbols } from "../codec/symbols.js";
import { Builtin, Fixed, Header, Path, SubsetOrder } from "../layout.js";
import { nextSubset, regrouped, withoutOperands } from "../operands.js";
import { isLiteral, type Node, type Store } from "./store.js";

/** From this many operands on, it pays to narrow them down before matching. */
const LONG = 8;

const same = (a: Node, b: Node): boolean => a === b;
const integerIn = (node: Node): number => Number((node.term as NumberTerm).numerator);

export class Combs {
  private readonly nothing: Node;

  constructor(
    private readonly store: Store,
    private readonly symbols: Symbols,
    private readonly tick: (work: number) => void,
  ) {
    this.nothing = store.constant(Fixed.Nothing);
  }

  apply(builtin: Builtin, op: number, comb: Node, others: readonly Node[]): Node | undefined {
    const list = (node: Node): Node[] => this.operandsOf(op, node);
    const [other] = others;
    switch (builtin) {
      case Builtin.Ordered:
        return this.combOf(op, [comb, other].sort(this.compare));
      case Builtin.Append:
        return this.combOf(op, [comb, other]);
      case Builtin.Arrange: {
        const operands = [];
        for (let pending = [comb], part; (part = pending.pop()); this.tick(1)) {
          if (part.header === op) pending.push(...part.args);
          else operands.push(part);
        }
        return this.combOf(op, operands.sort(this.compare));
      }
      case Builtin.Merge:
        return this.combOf(op, [...list(comb), ...list(other)].sort(this.compare));
      case Builtin.Shorter:
        return list(other).length < list(comb).length ? other : comb;
      case Builtin.Dwarfs:
        return list(comb).length >= LONG * list(other).length ? comb : undefined;
      case Builtin.FirstPair:
        return this.combOf(op, list(comb).slice(0, 2));
      case Builtin.EarlierPlace:
        return this.earlierPlace(op, comb, other, others[1]);
      case Builtin.OperandAt:
        return other.header === op ? other.args[1] : other;
      case Builtin.Having: {
        const operands = list(comb);
        const fits = (operand: Node): boolean => this.mayHave(op, operand, other, others[1].args, 1);
        return operands.length < LONG ? undefined : this.combOf(op, operands.filter(fits));
      }
      case Builtin.HasSpare: {
        const wanted = others.filter((each) => each === other).length;
        return wanted === 1 || list(comb).filter((operand) => operand === other).length >= wanted ? comb : undefined;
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
      case Builtin.Regroup: {
        const [rest, a, b] = [comb, ...others].map(list);
        if (withoutOperands(a, rest, same) || withoutOperands(b, rest, same)) comb.normal = true;
        return comb.normal || builtin === Builtin.Settle ? comb : this.combOf(op, regrouped(rest, a, b, new Map()));
      }
    }
    const [copies, order] = others.slice(1).map(integerIn);
    const subset = nextSubset(list(comb), list(other), copies, order, same);
    if (order === SubsetOrder.Numbers && !(subset && subset[0].header & Header.Number)) return undefined;
    return subset && this.combOf(op, subset);
  }

  private readonly compare = (a: Node, b: Node): number => {
    while (a !== b) {
      if (isLiteral(a) && isLiteral(b)) return compareHeads(a.term!, b.term!);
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

  private earlierPlace(op: number, comb: Node, place: Node, like: Node): Node | undefined {
    const passed = place.header === op ? place.args[1] : place;
    for (let rest = place === this.nothing ? comb : place; ; rest = rest.args[0]) {
      const operand = rest.header === op ? rest.args[1] : rest;
      if (operand !== passed && operand !== this.nothing && (operand.header === like.header || like === this.nothing))
        return rest;
      if (rest.header !== op) return undefined;
      this.tick(1);
    }
  }

  /** Whether the steps from `index` on may lead from the part to the value, or to a comb of `op` that has it. */
  private mayHave(op: number, part: Node, value: Node, steps: readonly Node[], index: number): boolean {
    if (index === steps.length) return part === value || part.header === op;
    const { header } = steps[index].args[0];
    const choice = integerIn(steps[index].args[1]);
    if (part.header !== header) return false;
    const isComb = choice <= Path.AnyOperand;
    const parts = isComb ? this.operandsOf(header, part) : choice < 0 ? part.args : [part.args[choice]];
    const wanted = isComb && index === steps.length - 1 && value.header === header ? value.args[1] : value;
    return parts.some((inner) => this.mayHave(op, inner, wanted, steps, index + 1));
  }
}
