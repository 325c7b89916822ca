import type { Budget } from "../../base/budget.js";
import type { Term } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import { literalHeader, type Literal } from "../codec/literals.js";
import type { Symbols } from "../codec/symbols.js";
import { NODE_BYTES, type Node, type Store } from "./store.js";

/** Gives a term's node. The nodes of the subterms that it shares become keys of `shared`. */
export function load(root: Term, store: Store, symbols: Symbols, budget: Budget, shared?: Map<Node, undefined>): Node {
  // Nodes that no parent has used yet. Parents use them last in, first out, so any other use is a second one.
  const unused: Node[] = [];
  let count = 0;
  return foldTerm<Node>(root, (term, args) => {
    if (++count % 4096 === 0) budget.requireHeap(symbols.bytes + NODE_BYTES * count);
    for (let i = args.length - 1; i >= 0; i--) {
      if (unused[unused.length - 1] === args[i]) unused.pop();
      else shared?.set(args[i], undefined);
    }
    const node = literalHeader(term)
      ? store.literal(term as Literal)
      : store.make(symbols.headerOf(term), args, 0, args.length);
    unused.push(node);
    return node;
  });
}

export function decode(root: Node, symbols: Symbols): Term {
  const pending = [root];
  while (pending.length > 0) {
    const depth = pending.length;
    const node = pending[depth - 1];
    if (node.term === undefined) {
      for (const arg of node.args) if (arg.term === undefined) pending.push(arg);
      if (pending.length > depth) continue;
      node.term = symbols.build(
        node.header,
        node.args.map((arg) => arg.term!),
      );
    }
    pending.pop();
  }
  return root.term!;
}
