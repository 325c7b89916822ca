import type { Term } from "../../term/term.js";
import type { FlatTerm } from "../codec/flatten.js";
import { Header, Own } from "../layout.js";
import { readLiteral } from "../codec/literals.js";
import type { Symbols } from "../codec/symbols.js";
import type { Node, Store } from "./store.js";

/** Gives each record's node, by the record's offset. The root is last. */
export function load({ words }: FlatTerm, store: Store): Node[] {
  const nodes = new Array<Node>(words.length);
  const args: Node[] = [];
  let record = 0;
  for (let at = 0; at < words.length;) {
    record = at;
    const header = words[at++];
    const arity = (header & Header.ArityMask) === Header.Wide ? words[at++] : header & Header.ArityMask;
    if (header < Own.Branch) {
      nodes[record] = store.literal(readLiteral(header, words, at, arity));
    } else {
      for (let i = 0; i < arity; i++) args[i] = nodes[words[at + i]];
      nodes[record] = store.make(header, args, 0, arity);
    }
    at += arity;
  }
  nodes.length = record + 1;
  return nodes;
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
