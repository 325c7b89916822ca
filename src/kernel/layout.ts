// The offsets, tags and opcodes that the TypeScript side writes and assembly/ reads. Both compilers read this file.

/** Byte addresses in a workspace. The core's static data lies below Control. */
export const enum Address {
  Control = 0xff00,
  /** The next free byte of the heap. */
  HeapTop = Control,
  /** Allocating past this asks for a collection. */
  HeapLimit = Control + 4,
  /** Steps left in this slice. Below zero, work stops at the next procedure entry. */
  Fuel = Control + 8,
  /** The frame and the procedure that stopped work was about to enter. */
  SuspendedFrame = Control + 12,
  SuspendedProcedure = Control + 16,
  /** No frame may start above the first of these, and no compiled procedure that makes calls above the second. */
  StackLimit = Control + 20,
  NativeLimit = Control + 24,
  /** The program's image: stubs, constants, code, then the procedure of each symbol. */
  Image = 0x10000,
}

/**
 * Byte offsets in a node. A handle is a node's address, or a Small number. Nodes are never changed, and are older than
 * their parents, so a node's arguments lie at lower addresses.
 */
export const enum NodeField {
  Header = 0,
  /** The first node made whose youngest argument is this one, or 0; and ParentWord's flag. */
  Parent = 4,
  Args = 8,
}

export const enum ParentWord {
  /** The node is known to be normal. */
  Normal = 1,
}

/** A header is a symbol: its id, its kind and its arity. */
export const enum Header {
  ArityMask = 0xff,
  /** With this arity, the true one follows the Parent word, as `2 * arity + 1`, and the arguments follow that. */
  Wide = 0xff,
  /** Two values with different headers are known to differ. */
  Value = 0x100,
  Number = 0x200,
  /** A word. It is not known to differ from a number, which may have been meant as one. */
  Word = 0x400,
  IdShift = 11,
  /** Three more ids are the core's own. */
  MaxId = 0xffffc,
}

/** The headers that no symbol has. Below Branch they are of literals, whose nodes hold their values and no handles. */
export const enum Own {
  /** A whole number of 64 bits, with a sign. A Small number counts as having this header too. */
  Long = Header.Value | Header.Number | 2,
  /** Any other number: the numerator, and the denominator unless it is 1, each as an Integer of assembly/number. */
  Large = (1 << Header.IdShift) | Header.Value | Header.Number | Header.Wide,
  /** A word of up to MaxWidth bits has this header, with its width added to the id. A wider one is a symbol. */
  Word = (1 << Header.IdShift) | Header.Value | Header.Word | 2,
  MaxWidth = 64,
  /** The nodes of a long comb: see assembly/ac/tree.ts. */
  Branch = (66 << Header.IdShift) | 6,
  Tree = (67 << Header.IdShift) | 1,
  /** The ids that these take. */
  Ids = 68,
}

/** Byte offsets in an Own.Branch node. The last three are odd, so that the collector passes over them. */
export const enum Branch {
  /** In place of a parent: see assembly/ac/having.ts. */
  Indexed = NodeField.Parent,
  Left = NodeField.Args,
  Operand = Left + 4,
  Right = Left + 8,
  /** How many operands the tree has. What the sides leave over are copies of its own. */
  Count = Left + 12,
  /** The height, and whether any operand of the tree has copies. */
  Shape = Left + 16,
  /** A sum over the operands, so that it does not depend on the tree's shape. */
  Hash = Left + 20,
  Bytes = Left + 24,
}

/** MAX_BITS of src/base/rational.ts. */
export const enum Large {
  MaxBits = 3_321_928,
}

/**
 * In a program that calculates, a whole number from -Bias up to but not including Bias has no node. Its handle is the
 * number less Bias, which is negative, as no address is. Other programs have no such handles, and need not test for them.
 */
export const enum Small {
  Bias = 1 << 30,
}

/** Word offsets in an instruction. Registers are words of the current frame, and labels are word offsets in the image. */
export const enum Field {
  Op = 0,
  /** The first free register, where a result goes. */
  Target = 1,
  Operand = 2,
  /** Where to go on failure. */
  Label = 3,
  /** How many argument registers, or pairs of key and label, follow. */
  Count = 4,
  Args = 5,
}

export const enum Op {
  /** Branch on the header of register Operand, whose arguments go to Target onwards. Keys ascend. */
  Switch,
  /** Branch on which constant register Operand holds. Keys ascend. */
  Select,
  /** Fail unless the two arguments are the same, not the same, or known to differ. */
  Same,
  Different,
  Apart,
  Jump,
  Constant,
  Move,
  /** Build a node with the header Operand. */
  Make,
  /** Apply the Builtin named by Operand, or fail. */
  Builtin,
  /** Work out a formula on small numbers and words, or fail. Its Postfix code stands in place of the arguments. */
  Calculate,
  /** Call procedure Operand. Target takes this instruction's address, made odd, and the callee's frame starts after it. */
  Call,
  TailCall,
  Return,
  /** Burn fuel, and add one to counter Operand. */
  Step,
  /** Add one to counter Operand. */
  Count,
  // The rest occur only in the stubs.
  Halt,
  Evaluate,
  ScanArguments,
  AfterArgument,
  AfterApply,
  Recall,
  AfterMemoized,
}

export const enum Builtin {
  // On numbers, in the order of ARITHMETIC. Each fails on anything else.
  Negate,
  Divide,
  Add,
  Subtract,
  Multiply,
  Modulo,
  Power,
  Less,
  AtMost,
  Greater,
  AtLeast,
  // In the order of GUARDS.
  IsNumber,
  IsInteger,
  IsAtom,
  FreeOf,
  /** list, index, the list `[[]]`: the item at that index. */
  Lookup,
  /** Fails unless all the arguments are numbers or words, and one is a word. */
  HasWord,
  // On the combs of an AC symbol. The first argument is any node with that symbol, and these follow it.
  /** a, b: the symbol applied to the two, the lesser first. */
  Ordered,
  /** a, b: the symbol applied to the two, as they stand. */
  Append,
  /** term: the comb of its operands, whatever their grouping and order. */
  Arrange,
  /** comb, comb: the comb of both. */
  Merge,
  /** comb, comb: the one with fewer operands, or else the first. */
  Shorter,
  /** comb, comb: fails unless the first is long, and the second has far fewer operands. */
  Dwarfs,
  /** comb: its first two operands. */
  FirstPair,
  /**
   * comb, place, like: the place of the next operand down that has the root of `like`, or any if that is Nothing, passing
   * over copies. A place means something only to the backend, and Nothing is the one to start from. Fails after the last.
   */
  EarlierPlace,
  /** long comb, place: the place of the next operand up. Fails after the last. */
  LaterPlace,
  /** comb, place. */
  OperandAt,
  /** comb, value, Path: a comb with at least those operands that have the value there. May fail, if they are many. */
  Having,
  /** comb, operand, others...: fails unless the comb has more copies of the operand than the others take. */
  HasSpare,
  /** comb, parts...: fails unless some part shares an operand with the comb. */
  Touches,
  /** comb, parts...: the comb without the parts. Fails unless it has them all. */
  Remove,
  /** part, comb, comb: the part of their merger, marked as normal if it lies within one of the two, which are. */
  Settle,
  /** As Settle, but gives a term that has the part's operands in the order of `regrouped` in operands.ts. */
  Regroup,
  /** comb, subset, copies, SubsetOrder: see nextSubset in operands.ts. Fails after the last. */
  NextSubset,
  /** From here on: the program's host symbols. The result may not be normal. */
  Host,
}

export const enum Regroup {
  /** Where neither argument has more operands than this, those that a match leaves over keep their order. */
  FewOperands = 16,
}

/** In which order a variable tries the subsets of the operands that are left. Within a size, the order is lexicographic. */
export const enum SubsetOrder {
  SmallestFirst,
  /** The largest, and then the others, smallest first: for the last variable, where operands may be left over. */
  LargestFirst,
  /** For the last variable, where none may. */
  LargestOnly,
  /** For a variable that a guard allows one operand only; or one number only. */
  Singles,
  Numbers,
}

/**
 * The way from an operand down to a variable of its pattern is a constant `path(id, step, step, ...)`. Each step is
 * `step(like, choice)`: the term must have the root of `like`, and the choice is an argument's index or one of these.
 */
export const enum Path {
  /** Of a commutative symbol. */
  EitherArgument = -1,
  /** Of an AC symbol. As the last step, the variable stands for some of the operands. */
  AnyOperand = -2,
  /** Only as the last step: the variable stands for all the operands, but perhaps for some numbers. */
  AllButNumbers = -3,
  /** Ids are below this. */
  MaxIds = 15,
}

/** What a formula is made of: the Builtins up to AtLeast, which have the same values here, and these. */
export const enum Operation {
  Equal = Builtin.AtLeast + 1,
  Unequal,
  SignedLess,
  SignedAtMost,
  SignedGreater,
  SignedAtLeast,
  SignedDivide,
  SignedRemainder,
  And,
  Or,
  Xor,
  ShiftLeft,
  ShiftRight,
  ShiftSigned,
  Concat,
  ZeroExtend,
  SignExtend,
  Slice,
  // These take one argument, as Negate does.
  Complement,
  TrailingZeros,
  LeadingZeros,
  Ones,
}

/** The words of a formula's code, which works on a stack. A word that is negative or has neither tag is a constant's handle. */
export const enum Postfix {
  Register = 1,
  Operation = 2,
  /** What the theory lets an operation apply to. */
  OnNumbers = 4,
  OnWords = 8,
  /** The register, or the Operation, lies above these. */
  Shift = 4,
  MaxLength = 64,
}

/** Word offsets in the record that precedes a procedure's code. */
export const enum Procedure {
  Arity = 0,
  /** How many leading arguments are normalised before the call. */
  Strict = 1,
  /** Its entry in the core's table, or 0 while it is interpreted. */
  Compiled = 2,
  /** Whether calls, other than tail calls, look in the memo table. */
  Memoized = 3,
  /** Its account under MemoPolicy, what its next trial gets, and the next procedure that waits for one. */
  Credit = 4,
  Grant = 5,
  NextOff = 6,
  Code = 7,
}

/**
 * Under "auto", each procedure has an account in steps. A look-up is charged, and a hit earns the steps that it saved.
 * In debt, the procedure is switched off. A small share of all steps pays for new trials, each twice as long as the last.
 */
export const enum MemoPolicy {
  HitCost = 10,
  MissCost = 30,
  /** The most that one hit earns. */
  MaxCost = 1 << 20,
  MaxCredit = 1 << 23,
  FirstGrant = 1 << 14,
  MaxGrant = 1 << 22,
  /** One step in this many. */
  TrialShare = 48,
}

/** Word offsets of the fixed code at the start of the image. A stub that is returned to starts with an empty Call. */
export const enum Stub {
  Halt = 0,
  AfterArgument = 10,
  AfterApply = 20,
  AfterMemoized = 30,
  ScanArguments = 40,
  Recall = 41,
  ReturnFirst = 45,
  /** The procedure that normalises any node. */
  Evaluate = 51,
  End = 64,
}

/** The handles of every program's first constants. */
export const enum Fixed {
  /** The comb with no operands. */
  Nothing = Address.Image + 4 * Stub.End,
  True = Nothing + 8,
  False = Nothing + 16,
}

/** Each rule has two counters: how often it fired and, if it has conditions, how often they were tried. */
export const enum Counter {
  Fired = 0,
  Tried = 1,
  PerRule = 2,
}

/** How a slice of the SAT solver ended. */
export const enum SatStatus {
  Paused,
  Satisfiable,
  Unsatisfiable,
}
