import { MemoPolicy, Procedure } from "../layout.js";
import { openMemoAccounts, type Program } from "../program/program.js";
import type { Node, Store } from "./store.js";

const MAX_ENTRIES = 1 << 16;

/** Memoised calls, under MemoPolicy. A call is a node whose header is its procedure's offset, negated. */
export class Memo {
  hits = 0;
  /** The steps that hits have saved. */
  private saved = 0;
  private results = new Map<Node, { readonly result: Node; readonly cost: number }>();
  /** The clock at the start of each call under way. */
  private readonly started: number[] = [];
  private readonly off: number[] = [];
  private fund = 0;

  /** `code` is a copy of the image, whose procedure records hold the accounts. */
  constructor(
    program: Program,
    private readonly code: Int32Array,
    private readonly store: Store,
    private readonly mode: boolean | "auto",
  ) {
    if (mode) openMemoAccounts(program, code, 0);
  }

  callOf(procedure: number, stack: readonly Node[], frame: number): Node {
    return this.store.make(-procedure, stack, frame, this.code[procedure + Procedure.Arity]);
  }

  /** Gives the call's result if it is known. If not, `remember` must follow. `steps` counts those made so far. */
  recall(call: Node, steps: number): Node | undefined {
    const known = this.results.get(call);
    if (this.mode === "auto") this.book(-call.header, known ? known.cost - MemoPolicy.HitCost : -MemoPolicy.MissCost);
    if (known === undefined) return void this.started.push(steps + this.saved);
    this.hits++;
    this.saved += known.cost;
    return known.result;
  }

  remember(call: Node, result: Node, steps: number): void {
    if (this.results.size === MAX_ENTRIES) this.results.clear();
    this.results.set(call, { result, cost: Math.min(steps + this.saved - this.started.pop()!, MemoPolicy.MaxCost) });
  }

  /** Spends a share of the steps made on new trials. */
  review(steps: number): void {
    const { code, off } = this;
    this.fund = Math.min(this.fund + steps / MemoPolicy.TrialShare, MemoPolicy.MaxCredit);
    while (off.length > 0 && this.fund >= code[off[0] + Procedure.Grant]) {
      const procedure = off.shift()!;
      const grant = code[procedure + Procedure.Grant];
      this.fund -= grant;
      code[procedure + Procedure.Memoized] = 1;
      code[procedure + Procedure.Credit] = grant;
      code[procedure + Procedure.Grant] = Math.min(2 * grant, MemoPolicy.MaxGrant);
    }
  }

  /** After a collection: keeps only the entries whose terms survived it. */
  sweep(): void {
    const { store, results } = this;
    this.results = new Map();
    for (const [{ header, args }, entry] of results) {
      if (store.survived(entry.result) && args.every((arg) => store.survived(arg))) {
        this.results.set(store.make(header, args, 0, args.length), entry);
      }
    }
  }

  private book(procedure: number, gain: number): void {
    const credit = Math.min(this.code[procedure + Procedure.Credit] + gain, MemoPolicy.MaxCredit);
    this.code[procedure + Procedure.Credit] = credit;
    if (credit >= 0) return;
    this.code[procedure + Procedure.Memoized] = 0;
    this.off.push(procedure);
  }
}
