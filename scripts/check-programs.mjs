// npm run check:programs -- [--seed 0] [--programs 4000]
// Proves and refutes five goals on each of many random ordered programs, and holds each verdict against a plain evaluator.
import { parseArgs } from "node:util";
import { theory } from "termwright";
import { tryPrograms } from "../test/support/programs/trial.js";

const LEAST_DECIDED = 0.95;

const { values } = parseArgs({
  options: { seed: { type: "string", default: "0" }, programs: { type: "string", default: "4000" } },
});
const seeds = Array.from({ length: Number(values.programs) }, (_, i) => Number(values.seed) + i);
const { goals, proved, refuted, unknown, assuming, wrong } = tryPrograms(theory, seeds);
const decided = (proved + refuted) / goals;

for (const report of wrong) console.log(`${report}\n`);
console.log(`${goals} goals: ${proved} proved, ${refuted} refuted, ${unknown} unknown; ${assuming} with assumptions`);
console.log(`${(100 * decided).toFixed(1)}% decided, ${wrong.length} wrong`);
if (wrong.length > 0 || !(decided >= LEAST_DECIDED)) process.exitCode = 1;
