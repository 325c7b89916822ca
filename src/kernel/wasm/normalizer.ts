import type { Term } from "../../term/term.js";
import type { Budget } from "../../base/budget.js";
import type { Normalizer, Report, ResultReader, Tuning } from "../kernel.js";
import type { Program } from "../program/program.js";
import { Tiering } from "./tiering.js";
import { KEPT_BYTES } from "./instance.js";
import { Workspace } from "./workspace.js";

/** All theories share a few workspaces, so a dropped theory leaves nothing to free. */
const MAX_IDLE = 8;
/** A workspace never lets go of compiled programs, so it is dropped after this many. */
const MAX_INSTALLS = 16;

/** The least recently used first. `owner` is the normalizer whose program is loaded and sound. */
const idle: { readonly workspace: Workspace; readonly owner: Normalizer | undefined }[] = [];

export class WasmNormalizer implements Normalizer {
  private readonly tiering: Tiering;
  /** On the latest call, if its workspace is gone. */
  private savedReport: Report | undefined;

  constructor(
    private readonly program: Program,
    private readonly tuning: Tuning,
  ) {
    this.tiering = new Tiering(program, tuning);
  }

  normalize(term: Term, budget: Budget, read?: ResultReader): Term {
    const { workspace, loaded } = this.acquire();
    let sound = false;
    try {
      if (!loaded) workspace.load(this.program, this.tuning, this.tiering, budget);
      const result = workspace.normalize(term, budget, read);
      sound = true;
      return result;
    } finally {
      // After an error the core's state may be half-written, so the instance goes.
      if (sound && workspace.bytes <= KEPT_BYTES && workspace.installs < MAX_INSTALLS) {
        this.savedReport = undefined;
        if (idle.push({ workspace, owner: workspace.spent ? undefined : this }) > MAX_IDLE) idle.shift();
      } else {
        this.savedReport = workspace.report();
      }
    }
  }

  report(): Report {
    return this.savedReport ?? idle[idle.length - 1].workspace.report();
  }

  private acquire(): { workspace: Workspace; loaded: boolean } {
    const own = idle.findIndex(({ owner }) => owner === this);
    if (own >= 0) return { workspace: idle.splice(own, 1)[0].workspace, loaded: true };
    const unowned = idle.findIndex(({ owner }) => owner === undefined);
    const reused = unowned >= 0 ? unowned : idle.length === MAX_IDLE ? 0 : -1;
    return { workspace: reused >= 0 ? idle.splice(reused, 1)[0].workspace : new Workspace(), loaded: false };
  }
}
