// What a user waits for before and after the work: loading the package, loading a theory, and stopping a loop.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { LimitError, theory } from "../../dist/index.js";
import { formatSeconds, printTable } from "../support/table.js";

const FIRST_CALL = 'String(theory("rule f(?x) -> g(?x)").normalize("f(a)"))';
const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];

function secondsOf(action) {
  const started = performance.now();
  action();
  return (performance.now() - started) / 1000;
}

/** Each program runs in turn with a bare one of its kind, so that both meet the same noise. */
function loading(runs) {
  const programs = {
    commonjs: `const { theory } = require("termwright"); ${FIRST_CALL}`,
    module: `import { theory } from "termwright"; ${FIRST_CALL}`,
  };
  return Object.entries(programs).map(([kind, program]) => {
    const time = (code) =>
      secondsOf(() => {
        const { status, stderr } = spawnSync(process.execPath, [`--input-type=${kind}`, "-e", code], { cwd: ROOT });
        if (status !== 0) throw new Error(String(stderr));
      });
    return [kind, median(Array.from({ length: runs }, () => time(program) - time("0")))];
  });
}

/** Half the rules share one symbol, and the others have ten to a symbol. */
function manyRules(count) {
  const rule = (i) => `rule ${i % 2 ? "f" : `g${Math.floor(i / 20)}`}(c${i}(?x), ?y) -> pair(f(?x, ?y), d${i})`;
  const source = Array.from({ length: count }, (_, i) => rule(i)).join("\n");
  return [`${count} rules`, median([0, 1, 2].map(() => secondsOf(() => theory(source).normalize("f(c1(a), b)"))))];
}

function overrun([source, input], timeoutMs) {
  const rules = theory(source, { compile: true });
  const seconds = secondsOf(() => {
    try {
      rules.normalize(input, { timeoutMs });
    } catch (error) {
      if (!(error instanceof LimitError && error.limit === "timeoutMs")) throw error;
    }
  });
  return [source.replaceAll("\n", "; "), Math.max(0, seconds - timeoutMs / 1000)];
}

const LOOPS = [
  ["rule a -> a", "a"],
  ["rule f(?x) -> g(?x)\nrule g(?x) -> f(?x)", "f(a)"],
  ["rule f(?x) -> f(s(?x))", "f(a)"],
  ["rule f(?x) -> f(f(?x))", "f(a)"],
];

export function run({ smoke }) {
  const results = {
    "load and first call, beyond bare Node": loading(smoke ? 1 : 31),
    "compiled loop, time past a 250 ms limit": LOOPS.map((loop) => overrun(loop, 250)),
    "load a theory and call it once": (smoke ? [100] : [1000, 10_000, 100_000]).map(manyRules),
  };
  for (const [title, rows] of Object.entries(results)) {
    printTable(
      [title, "time"],
      rows.map(([name, seconds]) => [name, formatSeconds(seconds)]),
    );
  }
  return results;
}
