// npm run bench -- [--smoke] [suite [argument ...] ...]
// A suite is a file in suites/ that exports run({ args, smoke }). Words after a suite's name are its arguments.
// --smoke uses tiny inputs and few samples: it shows that the suites work, and its figures mean nothing.
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";

const RESULTS = new URL("../build/bench/", import.meta.url);
const suites = readdirSync(new URL("suites", import.meta.url)).map((file) => file.replace(/\.js$/, ""));
const words = process.argv.slice(2);
const smoke = words.includes("--smoke");

const requests = [];
for (const word of words.filter((word) => word !== "--smoke")) {
  if (suites.includes(word)) requests.push({ name: word, args: [] });
  else if (requests.length > 0) requests.at(-1).args.push(word);
  else {
    console.error(`There is no suite "${word}". The suites are: ${suites.join(", ")}.`);
    process.exit(2);
  }
}
if (requests.length === 0) requests.push(...suites.map((name) => ({ name, args: [] })));

const machine = { node: process.version, processor: cpus()[0]?.model, cores: cpus().length };
console.log(`Node ${machine.node}, ${machine.processor}, ${machine.cores} cores`);

for (const { name, args } of requests) {
  console.log(`\n# ${name}`);
  const { run } = await import(`./suites/${name}.js`);
  const results = await run({ args, smoke });
  if (!results || smoke) continue;
  mkdirSync(RESULTS, { recursive: true });
  const record = { date: new Date().toISOString(), machine, results };
  writeFileSync(new URL(`${name}.json`, RESULTS), JSON.stringify(record, null, 2));
  console.log(`\nSaved in build/bench/${name}.json`);
}
