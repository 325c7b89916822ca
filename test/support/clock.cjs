// The clock of the tests. It stands still, so no time limit is met and steps bound the work, however busy the machine
// is. A test of time limits makes each reading take a fixed time instead. Commands load this file with --require.
const HANG_MS = 600_000;

const clock = {
  /** How far each reading moves the clock, in milliseconds. */
  tick: Number(process.env.TEST_CLOCK_TICK ?? 0),
  /** When the test began, in real time. */
  began: performance.now(),
};

let now = Date.now();
let readings = 0;
Date.now = () => {
  // No runner can interrupt a synchronous loop, so a test that hangs is ended from inside.
  if (++readings % 64 === 0 && performance.now() - clock.began > HANG_MS) {
    clock.began = performance.now();
    throw new Error("this test does not end: bound it with maxSteps");
  }
  return (now += clock.tick);
};

module.exports = clock;
