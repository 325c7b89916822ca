// Clauses as the search has them, with an index of the literals that each literal may connect with.
import { addTo } from "../../base/multimap.js";
import type { Variable } from "../../term/term.js";
import { TooLarge, type Ref } from "../completion/store.js";
import type { Input } from "./clause.js";
import { isEquation } from "./equality.js";
import type { Range, Symbols } from "./symbols.js";

export interface Cell {
  readonly atom: Ref;
  /** An equation the other way round. */
  readonly mirror: Ref | undefined;
  /** Twice the atom's symbol, plus 1 if it is denied. */
  readonly key: number;
  readonly isHead: boolean;
}

export interface Row {
  readonly input: Input;
  readonly cells: readonly Cell[];
  readonly variables: readonly Variable[];
  readonly ranges: readonly Range[];
  /** A symbol for the list of its variables' values, so that each instance is one node of the store. */
  readonly tuple: number;
}

/** A way into a row. */
export interface Entry {
  readonly row: Row;
  readonly cell: Cell;
  readonly atom: Ref;
}

export interface Matrix {
  readonly rows: readonly Row[];
  /** By key, with short rows first. */
  readonly entries: ReadonlyMap<number, readonly Entry[]>;
}

/** Gives nothing where the work meets a term that is too large for the store. */
export function unlessTooLarge<T>({ store }: Symbols, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    return void store.release(store.top);
  }
}

export const isAxiomOfEquality = ({ input: { role } }: Row): boolean => role === "equality" || role === "constructors";

function rowOf(input: Input, symbols: Symbols): Row {
  const { store, scope } = symbols;
  store.budget.checkTime();
  const variables = scope.variablesIn(input.literals.map(({ formula }) => formula));
  const numbers = new Map(variables.map(({ name }, i) => [name, ~i]));
  const cells = input.literals.map((literal): Cell => {
    const { formula, holds, isAtom, naming } = literal;
    const isWhole = formula.kind === "variable" || (isAtom && !isEquation(literal));
    const atom = symbols.asAtom(isWhole ? symbols.encodeWhole(formula, numbers) : symbols.encode(formula, numbers));
    const symbol = store.cells[atom];
    const mirror = isEquation(literal) ? symbols.make(symbol, store.argsOf(atom).reverse()) : undefined;
    return { atom, mirror, key: 2 * symbol + Number(!holds), isHead: naming === "defines" };
  });
  const ranges = variables.map(({ sort }) => symbols.rangeOf(sort!));
  return { input, cells, variables, ranges, tuple: symbols.declare(variables.length) };
}

export const rowsOf = (inputs: readonly Input[], symbols: Symbols): Row[] =>
  inputs.flatMap((input) => unlessTooLarge(symbols, () => rowOf(input, symbols)) ?? []);

export function matrixOf(rows: readonly Row[]): Matrix {
  const entries = new Map<number, Entry[]>();
  const rank = (row: Row): number => (row.cells.length === 1 ? 0 : isAxiomOfEquality(row) ? 2 : 1);
  for (const row of [...rows].sort((a, b) => rank(a) - rank(b))) {
    for (const cell of row.cells) {
      const { atom, mirror = atom, key } = cell;
      addTo(entries, key, { row, cell, atom });
      if (mirror !== atom && !row.input.isMirrored) addTo(entries, key, { row, cell, atom: mirror });
    }
  }
  return { rows, entries };
}
