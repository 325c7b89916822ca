import {
  describeValue,
  LimitError,
  requireOptions,
  TermwrightError,
  type LimitName,
  type RuleCount,
} from "../term/errors.js";

export interface Limits {
  /** No limit by default. In normalisation, a step is a rule whose left side matched. */
  readonly maxSteps?: number;
  /** 10,000 by default. */
  readonly timeoutMs?: number;
  /** The kernel's working memory; 1 GiB by default. */
  readonly maxMemoryBytes?: number;
}

function checked(name: LimitName, value: unknown, fallback: number): number {
  if (value === undefined) return fallback;
  if (typeof value === "number" && value >= 0) return value;
  throw new TermwrightError(
    `${name} must be a number that is not negative (Infinity lifts the limit), not ${describeValue(value)}`,
  );
}

/** The limits of one call, and what it has spent of them. */
export class Budget implements Required<Limits> {
  readonly maxSteps: number;
  readonly timeoutMs: number;
  readonly maxMemoryBytes: number;
  steps = 0;
  // Date, not performance: in Node the first use of that global loads modules for milliseconds.
  private readonly started = Date.now();

  constructor(limits: Limits = {}) {
    requireOptions("the limits", limits);
    this.maxSteps = checked("maxSteps", limits.maxSteps, Infinity);
    this.timeoutMs = checked("timeoutMs", limits.timeoutMs, 10_000);
    this.maxMemoryBytes = checked("maxMemoryBytes", limits.maxMemoryBytes, 2 ** 30);
  }

  get stepsLeft(): number {
    return this.maxSteps - this.steps;
  }

  get elapsedMs(): number {
    return Date.now() - this.started;
  }

  /** Counts steps, and throws a LimitError when they are too many. */
  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > this.maxSteps) throw this.error("maxSteps");
  }

  /** Throws a LimitError when the time is up. Call it at the end of each slice of work. */
  checkTime(): void {
    if (this.elapsedMs >= this.timeoutMs) throw this.error("timeoutMs");
  }

  error(limit: LimitName, rules?: readonly RuleCount[]): LimitError {
    return new LimitError(limit, this[limit], rules);
  }
}
