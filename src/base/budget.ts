import { describeValue, LimitError, requireOptions, TermwrightError, type LimitOption } from "./errors.js";
import { roomInHeap, SURELY_FREE_BYTES } from "./heap.js";

/** How far a call has come. */
export interface Progress {
  readonly steps: number;
  readonly elapsedMs: number;
}

/** The bounds on one call. `Infinity` lifts one. */
export interface Limits {
  /** No limit by default. In normalisation, a step is a rule whose left side matched. */
  readonly maxSteps?: number;
  /** 10,000 by default. */
  readonly timeoutMs?: number;
  /** Working memory: 1 GiB by default, or a third of the JavaScript heap for work that is done there, if that is less. */
  readonly maxMemoryBytes?: number;
  /** Called about ten times a second. What it throws ends the call. */
  readonly onProgress?: (progress: Progress) => void;
}

export const DEFAULT_TIMEOUT_MS = 10_000;
const PROGRESS_INTERVAL_MS = 100;

function checked(name: LimitOption, value: unknown, fallback: number): number {
  if (value === undefined) return fallback;
  if (typeof value === "number" && value >= 0) return value;
  throw new TermwrightError(
    `${name} must be a number that is not negative (Infinity lifts the limit), not ${describeValue(value)}`,
  );
}

/** The limits of one call, and what it has spent of them. */
export class Budget {
  readonly maxSteps: number;
  readonly timeoutMs: number;
  readonly maxMemoryBytes: number;
  steps = 0;
  /** The caller's own limit, which is kept to even where the heap is smaller. */
  private readonly chosenBytes: number | undefined;
  private parent: Budget | undefined;
  /** Shared with the budgets made from this one. */
  private reportProgress: (() => void) | undefined;
  // Date, not performance: in Node the first use of that global loads modules for milliseconds.
  private started = Date.now();

  constructor(limits: Limits = {}) {
    requireOptions("the limits", limits);
    this.maxSteps = checked("maxSteps", limits.maxSteps, Infinity);
    this.timeoutMs = checked("timeoutMs", limits.timeoutMs, DEFAULT_TIMEOUT_MS);
    this.maxMemoryBytes = checked("maxMemoryBytes", limits.maxMemoryBytes, 2 ** 30);
    this.chosenBytes = limits.maxMemoryBytes;
    const { onProgress } = limits;
    if (onProgress === undefined) return;
    if (typeof onProgress !== "function")
      throw new TermwrightError(`onProgress must be a function, not ${describeValue(onProgress)}`);
    let reportedAt = 0;
    // Thrown again at each look, so that no tactic takes it for the failure of one sample and goes on.
    let cancelled: { readonly error: unknown } | undefined;
    this.reportProgress = () => {
      if (cancelled) throw cancelled.error;
      const { steps, elapsedMs } = this;
      if (elapsedMs < reportedAt + PROGRESS_INTERVAL_MS) return;
      reportedAt = elapsedMs;
      try {
        onProgress({ steps, elapsedMs });
      } catch (error) {
        cancelled = { error };
        throw error;
      }
    };
  }

  get stepsLeft(): number {
    return this.maxSteps - this.steps;
  }

  /** Then no part has a deadline either, so the result is the same on every machine. */
  get isByStepsAlone(): boolean {
    return this.timeoutMs === Infinity && this.maxSteps < Infinity;
  }

  get elapsedMs(): number {
    return Date.now() - this.started;
  }

  /** The memory limit for work in the JavaScript heap. WASM memory lies outside that. */
  get maxHeapBytes(): number {
    return this.chosenBytes ?? Math.min(this.maxMemoryBytes, roomInHeap());
  }

  /** Whether the work may hold this much of the JavaScript heap. */
  hasHeapFor(bytes: number): boolean {
    return bytes <= (this.chosenBytes ?? SURELY_FREE_BYTES) || bytes <= this.maxHeapBytes;
  }

  requireHeap(bytes: number): void {
    if (!this.hasHeapFor(bytes)) throw this.heapError();
  }

  heapError(): LimitError {
    return new LimitError("maxMemoryBytes", this.maxHeapBytes);
  }

  /** Counts steps, and throws a LimitError when they are too many. */
  spend(steps: number): void {
    this.steps += steps;
    this.parent?.spend(steps);
    if (this.steps > this.maxSteps) throw this.error("maxSteps");
  }

  /** Throws a LimitError when the time is up. Call it at the end of each slice of work. */
  checkTime(): void {
    this.reportProgress?.();
    if (this.elapsedMs >= this.timeoutMs) throw this.error("timeoutMs");
  }

  /** A budget for part of the work: a share of the time that is left, and at most `maxSteps`, which count here too. */
  share(timeShare: number, maxSteps = Infinity): Budget {
    if (timeShare === 1 && maxSteps === Infinity) return this;
    // A part must end even where the whole need not, or the parts after it would never run.
    const isEndless = this.timeoutMs === Infinity && !this.isByStepsAlone;
    const left = isEndless ? DEFAULT_TIMEOUT_MS : Math.max(0, this.timeoutMs - this.elapsedMs);
    const steps = Math.floor(Math.min(maxSteps, timeShare * Math.max(0, this.stepsLeft)));
    return this.part(steps, Math.ceil(left * timeShare));
  }

  /** A budget for part of the work: all the steps that are left, and at most so much of the time. */
  lasting(ms: number): Budget {
    const allowed = this.isByStepsAlone ? Infinity : Math.min(ms, this.timeoutMs - this.elapsedMs);
    return this.part(Math.max(0, this.stepsLeft), Math.max(0, allowed));
  }

  private part(maxSteps: number, timeoutMs: number): Budget {
    const part = new Budget({ maxSteps, timeoutMs, maxMemoryBytes: this.chosenBytes });
    part.parent = this;
    part.reportProgress = this.reportProgress;
    return part;
  }

  /** A budget with this one's deadline and memory, and steps of its own, which do not count here. */
  aside(maxSteps: number): Budget {
    const other = new Budget({ maxSteps, timeoutMs: this.timeoutMs, maxMemoryBytes: this.chosenBytes });
    other.started = this.started;
    other.reportProgress = this.reportProgress;
    return other;
  }

  /** A budget with this one's deadline, for work that is worth only so much memory. Its steps do not count here. */
  holding(maxMemoryBytes: number): Budget {
    const other = new Budget({ timeoutMs: this.timeoutMs, maxMemoryBytes });
    other.started = this.started;
    return other;
  }

  /** Stops the clock until the function that this gives is called. */
  pause(): () => void {
    const { elapsedMs } = this;
    return () => void (this.started = Date.now() - elapsedMs);
  }

  error(limit: LimitOption): LimitError {
    return new LimitError(limit, this[limit]);
  }
}
