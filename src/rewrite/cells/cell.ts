// A cell is a term that remembers where it came from. It may be a view of a Term, or of one of the host's nodes, and
// then its arguments are made only when something looks at them.
import type { Term } from "../../term/term.js";
import { bitsOf, isLong } from "../../algebra/arithmetic.js";

/** A symbol, with what a theory knows of it. */
export class Head {
  /** Whether a rule or a built-in may rewrite it. */
  isActive = false;
  /** Whether only its first argument is sure to be evaluated. */
  isLazy = false;
  /** Its index in the program's definitions, if it is active. */
  index = -1;

  constructor(
    readonly name: string,
    readonly arity: number,
  ) {}
}

/** The head of every leaf that is no application. */
export const LITERAL = new Head("", 0);

/** How a cell is related to its origin. Each says more than the one before. */
export const enum Tie {
  None,
  /** It stands in the origin's place, and takes the properties that the description says to keep. */
  Place,
  /** It is what became of the origin. If only its children differ, it takes all the origin's properties. */
  Kin,
  /** It is the origin. */
  Same,
}

export class Cell {
  /** The Term that it equals, once that has been made. */
  term: Term | undefined = undefined;
  /** Its normal form, once that is known: itself, if it is normal. */
  result: Cell | undefined = undefined;
  /** For the walk under way. */
  note: unknown = undefined;

  constructor(
    readonly head: Head,
    /** Read them through `Cells.argsOf`. */
    public args: readonly Cell[] | undefined,
    readonly tie: Tie,
    /** The host's value; or, for a cell with no tie and no arguments yet, a list's items, or a function that makes them. */
    readonly origin: unknown,
    /** What the host's view knows of the origin. */
    readonly kind: object | undefined,
  ) {}
}

export const NO_CELLS: readonly Cell[] = [];

export const isNormal = (cell: Cell): boolean => cell.result === cell;

export function settle(cell: Cell): Cell {
  return (cell.result = cell);
}

/** What a cell costs in the JavaScript heap, roughly. */
export const CELL_BYTES = 200;
const BITS_PER_CELL = 1024;
/** Sharing can make a term's size say nothing of its memory. */
const MAX_WEIGHT = 1024;

/** As how many cells a Term counts towards the memory limit. */
export function weightOf(term: Term): number {
  return term.kind === "number" && isLong(term) ? bitsOf(term) / BITS_PER_CELL : Math.min(term.size, MAX_WEIGHT);
}
