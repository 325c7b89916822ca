import type { Term } from "../../term/term.js";
import type { Budget } from "../budget.js";
import type { Normalizer, Tuning } from "../kernel.js";
import type { Program } from "../program/program.js";
import { Workspace } from "./workspace.js";

/** All theories share a few workspaces, so a dropped theory leaves nothing to free. */
const MAX_IDLE = 8;
/** WASM memory never shrinks, so a workspace that has grown beyond this is dropped. */
const MAX_IDLE_BYTES = 32 << 20;

/** The least recently used first. `owner` is the normalizer whose program is loaded and sound. */
const idle: { readonly workspace: Workspace; readonly owner: Normalizer | undefined }[] = [];

export class WasmNormalizer implements Normalizer {
  /** The latest call's counters, if its workspace is gone. */
  private savedCounters: ArrayLike<number> | undefined = [];

  constructor(
    private readonly program: Program,
    private readonly tuning: Tuning,
  ) {}

  normalize(term: Term, budget: Budget): Term {
    const workspace = this.acquire(budget);
    let sound = false;
    try {
      const result = workspace.normalize(term, budget);
      sound = true;
      return result;
    } finally {
      // After an error the core's state may be half-written, so the instance goes.
      if (sound && workspace.bytes <= MAX_IDLE_BYTES) {
        this.savedCounters = undefined;
        if (idle.push({ workspace, owner: workspace.spent ? undefined : this }) > MAX_IDLE) idle.shift();
      } else {
        this.savedCounters = workspace.counters();
      }
    }
  }

  counters(): ArrayLike<number> {
    return this.savedCounters ?? idle[idle.length - 1].workspace.counters();
  }

  private acquire(budget: Budget): Workspace {
    const own = idle.findIndex(({ owner }) => owner === this);
    if (own >= 0) return idle.splice(own, 1)[0].workspace;
    const unowned = idle.findIndex(({ owner }) => owner === undefined);
    const reused = unowned >= 0 ? unowned : idle.length === MAX_IDLE ? 0 : -1;
    const workspace = reused >= 0 ? idle.splice(reused, 1)[0].workspace : new Workspace();
    workspace.load(this.program, this.tuning, budget);
    return workspace;
  }
}
