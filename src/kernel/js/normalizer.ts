import type { Term } from "../../term/term.js";
import type { Budget } from "../budget.js";
import { flatten, type FlatTerm } from "../codec.js";
import type { Normalizer, Tuning } from "../kernel.js";
import { Header } from "../layout.js";
import type { Program } from "../program/program.js";
import type { Symbols } from "../symbols.js";
import { Machine } from "./machine.js";
import { Store, type Node } from "./store.js";

const NURSERY_NODES = 1 << 15;
/** A store is kept for the next call only while it holds fewer nodes than this beyond the constants. */
const MAX_IDLE_NODES = 1 << 12;

/** Gives each record's node, by the record's offset. The root is last. */
function load({ words }: FlatTerm, store: Store): Node[] {
  const nodes = new Array<Node>(words.length);
  const args: Node[] = [];
  let record = 0;
  for (let at = 0; at < words.length;) {
    record = at;
    const header = words[at++];
    const arity = (header & Header.ArityMask) === Header.Wide ? words[at++] : header & Header.ArityMask;
    for (let i = 0; i < arity; i++) args[i] = nodes[words[at++]];
    nodes[record] = store.make(header, args, 0, arity);
  }
  nodes.length = record + 1;
  return nodes;
}

function decode(root: Node, symbols: Symbols): Term {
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

export class JsNormalizer implements Normalizer {
  private idle: { readonly store: Store; readonly symbols: Symbols } | undefined;
  private readonly latestCounters: Float64Array;

  constructor(
    private readonly program: Program,
    private readonly tuning: Tuning,
  ) {
    this.latestCounters = new Float64Array(program.counterCount);
  }

  normalize(term: Term, budget: Budget): Term {
    const { program } = this;
    const workspace = this.idle ?? { store: new Store(program.image), symbols: program.symbols.extend() };
    const { store, symbols } = workspace;
    this.idle = undefined;
    const flat = flatten(term, symbols);
    const nodes = load(flat, store);
    const shared = new Map<Node, Node | undefined>(flat.shared.map((record) => [nodes[record], undefined]));
    const nurseryNodes = this.tuning.collectOften ? 0 : NURSERY_NODES;
    const machine = new Machine(program, store, symbols, this.latestCounters.fill(0), budget, nurseryNodes, shared);
    const result = decode(machine.run(nodes[nodes.length - 1]), symbols);
    if (!symbols.spent && store.count < MAX_IDLE_NODES + store.constants.length) this.idle = workspace;
    return result;
  }

  counters(): ArrayLike<number> {
    return this.latestCounters;
  }
}
