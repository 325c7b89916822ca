// Feeds damaged input to every reader and to the checker. Any error but a TermwrightError is a fault, and so is a hang.
// After a build: npm run fuzz -- [--seed FIRST] [--cases COUNT]. Each case has its own seed, so one can be run alone.
import { parseArgs } from "node:util";
import { Worker } from "node:worker_threads";

const HANG_MS = 15_000;
const SHOWN_LENGTH = 500;

const { values } = parseArgs({
  options: { seed: { type: "string", default: "1" }, cases: { type: "string", default: "50000" } },
});
if (![values.seed, values.cases].every((value) => /^\d{1,9}$/.test(value))) {
  console.error("--seed and --cases take whole numbers");
  process.exit(2);
}
const end = Number(values.seed) + Number(values.cases);
const counts = {};

/** Runs cases until they are done or one ends the worker, and gives the seed to go on from. */
function runFrom(first) {
  const worker = new Worker(new URL("fuzz/worker.mjs", import.meta.url), { workerData: { first, end } });
  let current;
  const count = (outcome) => (counts[current.target] ??= { accepted: 0, refused: 0, faults: 0 })[outcome]++;
  const report = (fault) => {
    if (current === undefined) throw new Error(`the fuzzer did not start: ${fault}`);
    const { seed, target, input } = current;
    console.error(`--seed ${seed} --cases 1 (${target}): ${JSON.stringify(input.slice(0, SHOWN_LENGTH))}\n${fault}\n`);
    count("faults");
    process.exitCode = 1;
  };
  const watchdog = setTimeout(() => {
    report(`no end after ${HANG_MS} ms`);
    void worker.terminate();
  }, HANG_MS);
  worker.on("message", (message) => {
    watchdog.refresh();
    if (message.outcome) count(message.outcome);
    else if (message.fault) report(message.fault);
    else current = message;
  });
  worker.on("error", (error) => report(error.stack));
  return new Promise((resolve) =>
    worker.on("exit", () => {
      clearTimeout(watchdog);
      resolve(current.seed + 1);
    }),
  );
}

for (let seed = Number(values.seed); seed < end;) seed = await runFrom(seed);
for (const [target, { accepted, refused, faults }] of Object.entries(counts).sort()) {
  console.log(`${target}: ${accepted} accepted, ${refused} refused, ${faults} faults`);
}
