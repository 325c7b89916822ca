// Shows that the checker's tests can fail: disables each `demand` in turn, and names a test that notices.
// Exits with 1 if a demand survives, or if a test fails with all of them in place. No file is changed.
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { BaseSequencer, startVitest } from "vitest/node";
import { findDemands, switchesFor } from "./mutate-checker/demands.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const demands = findDemands(join(root, "src/check"));

/** Keeps the report the same from run to run. It also puts the forged proofs before the slower random tests. */
class ByName extends BaseSequencer {
  async sort(files) {
    return files.toSorted((a, b) => (a.moduleId < b.moduleId ? -1 : 1));
  }
}

const vitest = await startVitest(
  "test",
  ["test/check/"],
  {
    root,
    watch: false,
    // One worker for all the files, which remembers the demands that are already caught.
    maxWorkers: 1,
    isolate: false,
    runner: fileURLToPath(new URL("mutate-checker/runner.mjs", import.meta.url)),
    sequence: { sequencer: ByName },
    reporters: ["dot"],
  },
  { plugins: [switchesFor(demands)] },
);

const catchers = new Map();
for (const module of vitest.state.getTestModules()) {
  for (const test of module.children.allTests())
    for (const id of test.meta().catches ?? []) catchers.set(id, `${module.relativeModuleId}: ${test.fullName}`);
}

const placeOf = ({ file, line, name }) => `${relative(root, file)}:${line} ${name}`;
const survivors = demands.filter(({ id }) => !catchers.has(id));
for (const demand of demands)
  if (catchers.has(demand.id)) console.log(`${placeOf(demand)}\n  ${catchers.get(demand.id)}`);
console.log(`\n${catchers.size} of ${demands.length} demands are caught by a test.`);
for (const demand of survivors) console.error(`No test fails without ${placeOf(demand)}`);
if (survivors.length > 0 || demands.length === 0) process.exitCode = 1;
