import type { Term } from "../../term/term.js";
import type { Budget } from "../../base/budget.js";
import type { Normalizer, Report, Tuning } from "../kernel.js";
import { needsFreshMemo, type Program } from "../program/program.js";
import { decode, load } from "./codec.js";
import { Machine, type Workspace } from "./machine.js";
import { Memo } from "./memo.js";
import { Store, type Node } from "./store.js";

const NURSERY_NODES = 1 << 15;
/** A store is kept for the next call only while it holds fewer nodes than this beyond the constants. */
const MAX_IDLE_NODES = 1 << 12;

export class JsNormalizer implements Normalizer {
  private idle: Workspace | undefined;
  private latest!: Report;

  constructor(
    private readonly program: Program,
    private readonly tuning: Tuning,
  ) {}

  normalize(term: Term, budget: Budget): Term {
    const { program, tuning } = this;
    const workspace = this.acquire(budget);
    const { store, symbols, memo, counters } = workspace;
    this.latest = { backend: "js", counters: counters.fill(0), peakMemoryBytes: 0, memoHits: 0, tier: "interpreter" };
    const shared = new Map<Node, undefined>();
    const root = load(term, store, symbols, budget, shared);
    const nurseryNodes = tuning.collectOften ? 0 : NURSERY_NODES;
    const machine = new Machine(program, workspace, budget, nurseryNodes, shared);
    memo.hits = 0;
    try {
      const result = decode(machine.run(root), symbols);
      if (!symbols.spent && store.count < MAX_IDLE_NODES + store.constants.length) this.idle = workspace;
      return result;
    } finally {
      this.latest = {
        backend: "js",
        counters,
        peakMemoryBytes: machine.peakBytes,
        memoHits: memo.hits,
        tier: "interpreter",
      };
    }
  }

  report(): Report {
    return this.latest;
  }

  private acquire(budget: Budget): Workspace {
    const { program, idle } = this;
    this.idle = undefined;
    if (idle && !needsFreshMemo(program, budget)) return idle;
    const { code, store, symbols, counters } = idle ?? {
      counters: new Float64Array(program.counterCount),
      code: program.image.words.slice(),
      store: new Store(program.image),
      symbols: program.symbols.extend(),
    };
    return { code, store, symbols, counters, memo: new Memo(program, code, store, this.tuning.memo) };
  }
}
