// Memory over long use. Nothing here yields to the event loop, so no finaliser can help. It fails if memory is not flat.
// npm run bench -- memory [wasm] [js]
import { ok, strictEqual, throws } from "node:assert";
import { theory } from "termwright";
import { formatBytes, measureAlone } from "../support/isolated.js";
import { formatFigure, printTable } from "../support/table.js";

const PEANO = "use arithmetic\nrule plus(z, ?n) -> ?n\nrule plus(s(?m), ?n) -> s(plus(?m, ?n))\n";
const RUNAWAY = "rule grow(?x) -> grow(s(?x))\n";
const MEMORY_LIMIT = 128 * 2 ** 20;
/** Enough for tables to fill and empty, and less than ten bytes for each of a million calls. */
const ALLOWED_GROWTH = 8 * 2 ** 20;

/** A tenth of this fills the pool of instances. */
const SMOKE_COUNT = 100;

const normalizes = (rules, input, output) => strictEqual(String(rules.normalize(input)), output);

/** Each makes the action that is repeated. */
const USES = {
  "the same small call": {
    count: 1_000_000,
    start(backend) {
      const peano = theory(PEANO, { backend });
      return () => normalizes(peano, "plus(s(z), z)", "s(z)");
    },
  },
  "small calls, ever new names and numbers": {
    count: 1_000_000,
    start(backend) {
      const peano = theory(PEANO, { backend });
      return (i) => normalizes(peano, `plus(z, f${i}(${i} + 1))`, `f${i}(${i + 1})`);
    },
  },
  "theories made, called and dropped": {
    count: 10_000,
    start: (backend) => (i) => {
      const rules = theory(`${PEANO}rule c${i} -> ${i}`, { backend, compile: i % 10 !== 0 });
      normalizes(rules, `plus(s(z), c${i})`, `s(${i})`);
    },
  },
  "calls that hit a limit of 128 MiB": {
    count: 2,
    start(backend) {
      const rules = theory(PEANO + RUNAWAY, { backend });
      return () => {
        normalizes(rules, "plus(s(z), z)", "s(z)");
        const limits = { maxMemoryBytes: MEMORY_LIMIT, timeoutMs: Infinity };
        throws(() => rules.normalize("grow(z)", limits), { limit: "maxMemoryBytes" });
      };
    },
  },
};

function snapshot() {
  // The second collection waits for the buffers that the first found dead to be freed.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external, rss } = process.memoryUsage();
  return { held: heapUsed + external, rss };
}

export function measure(name, backend, count) {
  const action = USES[name].start(backend);
  const warm = Math.floor(count / 10);
  for (let i = 0; i < warm; i++) action(i);
  const early = snapshot();
  for (let i = warm; i < count; i++) action(i);
  const late = snapshot();
  // This also keeps the theory alive through the snapshot.
  action(count);
  return { name, backend, count, early, late };
}

export function run({ args, smoke }) {
  const results = Object.entries(USES).flatMap(([name, { count }]) =>
    (args.length > 0 ? args : ["wasm", "js"]).map((backend) =>
      measureAlone(import.meta.url, name, backend, smoke ? Math.min(count, SMOKE_COUNT) : count),
    ),
  );
  printTable(
    ["use", "backend", "times", "held early", "held at the end", "resident early", "resident at the end"],
    results.map(({ name, backend, count, early, late }) => [
      name,
      backend,
      count < 100 ? String(count) : formatFigure(count),
      ...[early.held, late.held, early.rss, late.rss].map(formatBytes),
    ]),
  );
  for (const { name, backend, early, late } of results)
    ok(late.held - early.held < ALLOWED_GROWTH, `memory grew: ${name}, on ${backend}`);
  return results;
}
