// The forms that both backends give an e-graph. Both compilers read this file.
//
// A node is a symbol applied to earlier nodes, and is known by its number, from 1 on. So it stands for one term, which is
// what proofs speak of. A class is known by its oldest node, the root.

/** Word offsets in a node's record. */
export const enum NodeWord {
  Header,
  /** Where its arguments end in the pool. They start where those of the node before end. */
  End,
  /** The clock when it was made, or when its class or an argument's last changed; or Dead. */
  Stamp,
  /** Its class when the index was last built. */
  Class,
  Words,
}

/** The stamp of a node that has turned out to be congruent to another, which stands in for it. */
export const enum Stamp {
  Dead = -1,
}

/** An argument in the pool, and a slot of a rule, is a class and a node in that class. */
export const enum Pair {
  /** In the pool, as of the latest repair. */
  Class,
  Node,
  Words,
}

/** The log has a record for each merger of two classes. After a rule's come the nodes in all of its slots. */
export const enum Merger {
  /** Where a rule's code starts, or a Reason. */
  Reason,
  Left,
  Right,
  Words,
}

export const enum Reason {
  Congruence = -1,
  /** The host's own reasons count down from here. */
  Host = -2,
}

/**
 * Word offsets in a rule's code. Each place of the left side has a slot, the root first, and then each application on the
 * right. After the Tests comes each of those applications: its header, its slot, its arity, and its arguments' slots.
 */
export const enum RuleWord {
  Slots,
  LeftSlots,
  /** The slot of the whole right side. */
  Result,
  Length,
  Tests,
}

/** Word offsets in a test. */
export const enum TestWord {
  Kind,
  Slot,
  Operand,
  /** Of Bind: the slot for the first argument. */
  First,
  Words,
}

export const enum Test {
  /** For each node of the slot's class with the header Operand. */
  Bind,
  /** The same, where no Bind follows. */
  LastBind,
  /** The slot's class is that of slot Operand. */
  Same,
  /** The class has the sort whose bit is Operand. Only its root is known to, so that becomes the slot's node. */
  Sort,
  Done,
}

/** What is done with a match. */
export const enum Use {
  Count,
  Apply,
  /** Lists the nodes in the slots of its left side. */
  Collect,
}

/** The growing arrays in the core's memory. */
export const enum Region {
  Code,
  Slots,
  /** The arguments of the node that is being looked up, as Pairs. */
  Key,
  Nodes,
  Parents,
  Sorts,
  /** By class: the first node whose youngest argument it was. */
  FirstUses,
  Pool,
  Table,
  Log,
  HeaderStarts,
  ByHeader,
  ClassStarts,
  Members,
  Matches,
  Count,
}
