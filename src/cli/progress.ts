import { fstatSync } from "node:fs";
import type { Progress } from "../base/budget.js";
import { writeAll } from "./blocking-io.js";

/** Quicker statements show nothing. */
const QUIET_MS = 500;
const ERASE_LINE = "\r\x1b[K";

/** One line on a terminal that says how a long statement is getting on. */
export class ProgressLine {
  private shown = false;
  private isTerminal: boolean | undefined;

  /** Does the work, and leaves the line clear for its answer or its error. */
  during<T>(where: string, work: (onProgress: (progress: Progress) => void) => T): T {
    try {
      return work((progress) => this.show(where, progress));
    } finally {
      this.erase();
    }
  }

  private show(where: string, { steps, elapsedMs }: Progress): void {
    // Asking only now spares short runs the loading of Node's terminal module.
    if (
      elapsedMs < QUIET_MS ||
      !(this.isTerminal ??= fstatSync(2).isCharacterDevice() && process.stderr.isTTY === true)
    )
      return;
    writeAll(2, Buffer.from(`${ERASE_LINE}${where}: ${(elapsedMs / 1000).toFixed(1)} s, ${steps} steps`));
    this.shown = true;
  }

  private erase(): void {
    if (this.shown) writeAll(2, Buffer.from(ERASE_LINE));
    this.shown = false;
  }
}
