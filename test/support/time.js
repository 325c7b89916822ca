// Puts every test on the clock of clock.cjs.
import { createRequire } from "node:module";
import { beforeEach } from "vitest";

const require = createRequire(import.meta.url);
const clock = require("./clock.cjs");

beforeEach(() => void Object.assign(clock, { tick: 0, began: performance.now() }));

/** From here to the test's end, each reading of the clock takes this many milliseconds. */
export function startClock(tick = 1) {
  clock.tick = tick;
}

/** Node's flags for a child process on the same clock, and the variables that make it tick. */
export const ON_TEST_CLOCK = ["--require", require.resolve("./clock.cjs")];
export const TICKING = { TEST_CLOCK_TICK: "1" };
