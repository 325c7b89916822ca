import type { Budget } from "../../base/budget.js";

/** How many operations on short coefficients make one of the budget's steps. */
const OPERATIONS_PER_STEP = 1000;
const STEPS_BETWEEN_POLLS = 8;

/** Charges the work on fractions to a budget. */
export class Meter {
  private operations = 0;
  private heldBytes = 0;
  private stepsSincePoll = 0;
  /** For the gcd of long numbers, which calls it as it goes. */
  readonly poll = (): void => this.tick(OPERATIONS_PER_STEP / 10);

  constructor(private readonly budget: Budget) {}

  tick(operations = 1): void {
    if ((this.operations += operations) < OPERATIONS_PER_STEP) return;
    const steps = Math.floor(this.operations / OPERATIONS_PER_STEP);
    this.operations = 0;
    this.budget.spend(steps);
    if ((this.stepsSincePoll += steps) < STEPS_BETWEEN_POLLS) return;
    this.stepsSincePoll = 0;
    this.budget.checkTime();
  }

  /** Throws unless this much fits beside what is held. */
  reserve(bytes: number): void {
    this.budget.requireHeap(this.heldBytes + bytes);
  }

  /** Counts memory that outlasts one operation. A negative amount gives it back. */
  hold(bytes: number): void {
    this.reserve(bytes);
    this.heldBytes += bytes;
  }
}
