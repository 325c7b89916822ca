import type { Term } from "../../term/term.js";
import type { Budget } from "../../term/budget.js";
import { flatten, type FlatTerm } from "../codec.js";
import type { Normalizer, Report, Tuning } from "../kernel.js";
import { Header } from "../layout.js";
import { readNumber } from "../numbers.js";
import type { Program } from "../program/program.js";
import type { Symbols } from "../symbols.js";
import { Machine, type Workspace } from "./machine.js";
import { Memo } from "./memo.js";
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
    if (header & Header.Number) {
      nodes[record] = store.number(readNumber(header, words, at, arity));
    } else {
      for (let i = 0; i < arity; i++) args[i] = nodes[words[at + i]];
      nodes[record] = store.make(header, args, 0, arity);
    }
    at += arity;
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
  private idle: Workspace | undefined;
  private readonly latest: { -readonly [Key in keyof Report]: Report[Key] } & { counters: Float64Array };

  constructor(
    private readonly program: Program,
    private readonly tuning: Tuning,
  ) {
    this.latest = {
      counters: new Float64Array(program.counterCount),
      peakMemoryBytes: 0,
      memoHits: 0,
      tier: "interpreter",
    };
  }

  normalize(term: Term, budget: Budget): Term {
    const { program, tuning, latest } = this;
    const workspace = this.acquire(budget);
    const { store, symbols, memo } = workspace;
    const flat = flatten(term, symbols);
    const nodes = load(flat, store);
    const shared = new Map<Node, Node | undefined>(flat.shared.map((record) => [nodes[record], undefined]));
    const nurseryNodes = tuning.collectOften ? 0 : NURSERY_NODES;
    const machine = new Machine(program, workspace, latest.counters.fill(0), budget, nurseryNodes, shared);
    memo.hits = 0;
    try {
      const result = decode(machine.run(nodes[nodes.length - 1]), symbols);
      if (!symbols.spent && store.count < MAX_IDLE_NODES + store.constants.length) this.idle = workspace;
      return result;
    } finally {
      latest.peakMemoryBytes = machine.peakBytes;
      latest.memoHits = memo.hits;
    }
  }

  report(): Report {
    return this.latest;
  }

  private acquire(budget: Budget): Workspace {
    const { program, idle } = this;
    this.idle = undefined;
    // Earlier calls must not spare this one steps that it is limited in, so a step limit starts a new memo.
    if (idle && budget.maxSteps === Infinity) return idle;
    const { code, store, symbols } = idle ?? {
      code: program.image.words.slice(),
      store: new Store(program.image),
      symbols: program.symbols.extend(),
    };
    return { code, store, symbols, memo: new Memo(program, code, store, this.tuning.memo) };
  }
}
