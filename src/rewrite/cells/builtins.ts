// The built-ins on cells. The operations themselves are those on Terms: this only keeps large arguments from being turned
// into Terms where their roots settle the matter.
import { calculate } from "../../algebra/arithmetic.js";
import { reduceWords, WORD_KEYS } from "../../algebra/words.js";
import type { Budget } from "../../base/budget.js";
import type { Rational } from "../../base/rational.js";
import { apart, LOGIC_KEYS, numberOperation, reduceLogic } from "../../declarations/builtins.js";
import { hasBuiltIn, type Declarations } from "../../declarations/declarations.js";
import { GUARDS } from "../../declarations/guards.js";
import { callHost, type HostFunction } from "../../declarations/host.js";
import { SPLICE } from "../../term/notation.js";
import { apply, FALSE, symbolKey, TRUE, Variable, type Term } from "../../term/term.js";
import { LITERAL, weightOf, type Cell, type Head } from "./cell.js";
import { isNumber, type Cells } from "./cells.js";

/** Gives what a symbol makes of these arguments, not yet normalised; or undefined. */
export type Builtin = (args: readonly Cell[], cells: Cells, budget: Budget) => Cell | undefined;

export interface Vocabulary {
  readonly declarations: Declarations;
  readonly functions: ReadonlyMap<string, HostFunction>;
  /** The keys of the constructors that are distinct and injective. */
  readonly free: ReadonlySet<string>;
}

const STAND_INS = ["a", "b", "c"].map((name) => new Variable(name));
const COMPOUND = apply("compound", [TRUE]);

const truth = (cells: Cells, holds: boolean): Cell => cells.cellOf(holds ? TRUE : FALSE);

const splice: Builtin = ([run, rest], cells) => {
  const items: Cell[] = [];
  const end = cells.readList(run, items);
  if (end.head === cells.heads.empty) return cells.listOf(items, rest);
  return items.length > 0 ? cells.listOf(items, cells.make(cells.heads.splice, [end, rest])) : undefined;
};

function comparison(holdsIfEqual: boolean, free: ReadonlySet<string>): Builtin {
  const mayDiffer = ({ head }: Cell): boolean => head === LITERAL || free.has(symbolKey(head.name, head.arity));
  return ([a, b], cells) => {
    if (cells.equal(a, b)) return truth(cells, holdsIfEqual);
    const differ = mayDiffer(a) && mayDiffer(b) && apart(cells.termOf(a), cells.termOf(b), free);
    return differ ? truth(cells, !holdsIfEqual) : undefined;
  };
}

function connective(name: string, free: ReadonlySet<string>): Builtin {
  return (args, cells) => {
    const terms = args.map((arg, i) =>
      arg.head.arity === 0 && arg.head !== LITERAL ? cells.termOf(arg) : STAND_INS[i],
    );
    const value = reduceLogic(apply(name, terms), free);
    return value && (args[terms.lastIndexOf(value)] ?? cells.cellOf(value));
  };
}

/** In the order in which they are tried. */
export function builtinsOf({ name, arity }: Head, { declarations, functions, free }: Vocabulary): Builtin[] {
  const key = symbolKey(name, arity);
  const ways: Builtin[] = name === SPLICE ? [splice] : [];
  const operation = numberOperation(declarations, key);
  if (operation) {
    ways.push((args, cells, budget) => {
      if (!args.every(isNumber)) return undefined;
      const [a, b = a] = cells.termsOf(args) as (Term & Rational)[];
      const value = calculate(operation, a, b, budget);
      if (value) cells.built += weightOf(value);
      return value && cells.cellOf(value);
    });
  }
  const guard = hasBuiltIn(declarations, "guards") && GUARDS.get(key);
  if (guard) {
    ways.push((args, cells) => {
      const [term, part] = arity === 1 && args[0].head.arity > 0 ? [COMPOUND] : cells.termsOf(args);
      return truth(cells, guard(term, part));
    });
  }
  if (hasBuiltIn(declarations, "bits") && WORD_KEYS.has(key)) {
    ways.push((args, cells) => {
      const isPlain = name === "lookup" || args.every(({ head }) => head === LITERAL);
      const value = isPlain ? reduceWords(apply(name, cells.termsOf(args))) : undefined;
      return value && cells.cellOf(value);
    });
  }
  const host = functions.get(name);
  if (host) {
    ways.push((args, cells, budget) => {
      const value = callHost(name, host, cells.termsOf(args));
      budget.checkTime();
      return value && cells.cellOf(value);
    });
  }
  if (!declarations.bare && LOGIC_KEYS.has(key) && arity > 0)
    ways.push(name === "=" || name === "!=" ? comparison(name === "=", free) : connective(name, free));
  return ways;
}
