// From terms to the numbered symbols that a saturation works on.
import { TermMap } from "../../term/term-map.js";
import { termKey, type Term } from "../../term/term.js";
import { visitSubterms } from "../../term/walk.js";
import type { OrderName } from "./order.js";
import type { Costs } from "./scorer.js";
import { MAX_SIZE, type Ref, type Store } from "./store.js";

/** Terms in which the `variables` stand for anything. Any other variable is a constant. */
export interface Statement {
  /** An equation's two sides. A goal has two for each equation that one instance must satisfy. */
  readonly sides: readonly Term[];
  readonly variables: readonly string[];
}

export interface Problem {
  readonly equations: readonly Statement[];
  /** To reach any one is enough. */
  readonly goals: readonly Statement[];
}

export interface Strategy {
  readonly order: OrderName;
  /** The symbols that head terms, greatest first. */
  readonly precedence: (symbols: readonly SymbolInfo[]) => readonly SymbolInfo[];
  /** Whether the greatest symbol weighs nothing, if it is unary. */
  readonly weightless?: boolean;
  /** Whether each ground subterm of a goal gets a constant for a name, which makes equations about it light. */
  readonly namesGoalTerms?: boolean;
  readonly costs?: Partial<Costs>;
  /**
   * Which terms may be rewritten by a side that has a variable on the right alone, which becomes the least constant.
   * Ground ones by default. With "none" that constant stays out of the equations, but goals may be missed.
   */
  readonly fills?: "all" | "ground" | "none";
}

export interface SymbolInfo {
  readonly id: number;
  readonly arity: number;
  /** A term that it heads. */
  readonly sample: Term;
  occurrences: number;
}

export const fits = ({ sides }: Statement): boolean => sides.every(({ size }) => size < MAX_SIZE / 2);

/** Unary symbols, then the others by falling arity, and the rarer first. */
export function unaryFirst(symbols: readonly SymbolInfo[]): SymbolInfo[] {
  const level = ({ arity }: SymbolInfo): number => (arity === 1 ? MAX_SIZE : arity);
  return [...symbols].sort((a, b) => level(b) - level(a) || a.occurrences - b.occurrences);
}

/** The rarer first, and constants last. */
export function rareFirst(symbols: readonly SymbolInfo[]): SymbolInfo[] {
  return [...symbols].sort((a, b) => Math.sign(b.arity) - Math.sign(a.arity) || a.occurrences - b.occurrences);
}

/** A problem's symbols. They are numbered from 1, since 0 is the least constant. */
export class Alphabet {
  readonly symbols: SymbolInfo[] = [];
  private readonly functions = new Map<string, SymbolInfo>();
  private readonly constants = new TermMap<SymbolInfo>();

  constructor({ equations, goals }: Problem, poll: () => void) {
    for (const { sides, variables } of [...equations, ...goals]) {
      poll();
      for (const side of sides) {
        visitSubterms(side, (term) => {
          if (term.kind !== "variable" || !variables.includes(term.name)) this.symbolOf(term).occurrences++;
        });
      }
    }
  }

  /** Variables are numbered as the statement lists them. */
  encode(term: Term, variables: readonly string[], store: Store): Ref {
    if (term.kind === "variable" && variables.includes(term.name)) return ~variables.indexOf(term.name);
    for (const arg of term.args) store.push(this.encode(arg, variables, store));
    return store.make(this.symbolOf(term).id);
  }

  symbolOf(term: Term): SymbolInfo {
    const arity = term.args.length;
    const known = arity === 0 ? this.constants.get(term) : this.functions.get(termKey(term));
    if (known) return known;
    const symbol = { id: this.symbols.length + 1, arity, sample: term, occurrences: 0 };
    this.symbols.push(symbol);
    if (arity === 0) this.constants.set(term, symbol);
    else this.functions.set(termKey(term), symbol);
    return symbol;
  }
}
