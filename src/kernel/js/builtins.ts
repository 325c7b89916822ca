// Builtin, in layout.ts, has the contracts.
import { ARITHMETIC, calculate } from "../../algebra/arithmetic.js";
import type { Budget } from "../../base/budget.js";
import { TRUE, type NumberTerm } from "../../term/term.js";
import { Builtin, Fixed, Header } from "../layout.js";
import type { Literal } from "../codec/literals.js";
import { applyHostSymbol, type Program } from "../program/program.js";
import { decode, load } from "./codec.js";
import type { Symbols } from "../codec/symbols.js";
import { Combs } from "./combs.js";
import { isLiteral, type Node, type Store } from "./store.js";

const OPERATIONS = [...ARITHMETIC.values()];

const isNumber = (node: Node): boolean => (node.header & Header.Number) !== 0;
const valueOf = (node: Node): NumberTerm => node.term as NumberTerm;

export class Builtins {
  private readonly combs: Combs;
  private work = 0;

  constructor(
    private readonly program: Program,
    private readonly store: Store,
    private readonly symbols: Symbols,
    private readonly budget: Budget,
  ) {
    this.combs = new Combs(store, symbols, (work) => this.tick(work));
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
      return value && (value.kind === "number" ? this.store.literal(value) : this.truth(value === TRUE));
    }
    if (builtin >= Builtin.Host) return this.callHost(builtin, nodes.slice(start, start + arity));
    this.tick(16);
    switch (builtin) {
      case Builtin.HasWord: {
        const kinds = nodes.slice(start, start + arity).map(({ header }) => header & (Header.Number | Header.Word));
        return kinds.includes(Header.Word) && !kinds.includes(0) ? first : undefined;
      }
      case Builtin.IsNumber:
        return this.truth(isNumber(first));
      case Builtin.IsInteger:
        return this.truth(isNumber(first) && valueOf(first).denominator === 1n);
      case Builtin.IsAtom:
        return this.truth(first.args.length === 0);
      case Builtin.FreeOf:
        return this.truth(!this.contains(first, second));
      case Builtin.Lookup:
        return this.lookup(first, second, nodes[start + 2]);
    }
    return this.combs.apply(builtin, first.header, second, nodes.slice(start + 2, start + arity));
  }

  private lookup(list: Node, index: Node, exemplar: Node): Node | undefined {
    const term = isLiteral(index) ? (index.term as Literal) : undefined;
    const place = term?.kind === "word" ? term.value : term?.denominator === 1n ? term.numerator : -1n;
    let item;
    for (let before = Number(place); list.header === exemplar.header; list = list.args[1]) {
      if (before-- === 0) item = list.args[0];
      this.tick(1);
    }
    return list === exemplar.args[1] ? item : undefined;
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
    return answer && load(answer, this.store, symbols, budget);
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
