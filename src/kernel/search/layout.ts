// The opcodes and offsets of search. Both compilers read this file.

/** A move's instructions, with their operands. Register 0 holds the term, and a test that fails ends the move. */
export const enum MoveOp {
  /** register, header, first: tests the symbol, and puts the arguments in the registers from `first` on. */
  Open,
  /** register, register: tests that they hold one term. */
  Same,
  /** register, node: tests that it holds this term. */
  Is,
  /** register, node */
  Load,
  /** register, header, arity, and a register for each argument. */
  Make,
  /** register: the result. */
  Give,
  /** The host gives the result, if there is one. */
  Ask,
}

export const enum Search {
  /** In place of a header: the move is tried at every symbol. */
  AnyHead = -1,
  /** The length of the shortest proof while there is none. */
  Unmet = 0x3fffffff,
}

/** Byte offsets in the record of a side's first arrival at a term. */
export const enum Visit {
  Node = 0,
  /** The visit that it came from, or 0. */
  From = 4,
  Distance = 8,
  /** The side's next visit, or 0: these links are its queue. */
  Next = 12,
  Bytes = 16,
}

/** Byte offsets in a level of the walk over a term's positions. */
export const enum Level {
  Node = 0,
  /** The argument that the walk is in. */
  Index = 4,
  Bytes = 8,
}
