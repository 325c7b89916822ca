// Runs REC benchmarks through the built command, and checks each one's output and memory.
// Usage: node scripts/check-rec.mjs [NAME]... [FLAG]...   With no names it runs all; flags go to `termwright run`.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { hasShared, NO_SHARED, recBenchmarks } from "../test/support/shared-data.js";

const COMMAND = fileURLToPath(new URL("../dist/cli.cjs", import.meta.url));
const MAX_RESIDENT_MIB = 2048;
// The slowest benchmarks need more than the command's default. A later --timeout overrides this one.
const DEFAULT_FLAGS = ["--timeout", "1800"];

// Node tells a parent nothing of a child's memory, so the child reports its own, in KiB, on descriptor 3.
const MEASURED_COMMAND = `
  process.on("exit", () => require("node:fs").writeSync(3, String(process.resourceUsage().maxRSS)));
  require(process.argv[1]);`;

function refuse(message) {
  console.error(`check-rec: ${message}`);
  process.exit(2);
}

async function measure(path, flags) {
  const started = performance.now();
  const args = ["-e", MEASURED_COMMAND, "--", COMMAND, "run", path, ...DEFAULT_FLAGS, ...flags];
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit", "pipe"] });
  const hash = createHash("sha256");
  let bytes = 0;
  let residentKib = "";
  child.stdout.on("data", (chunk) => {
    hash.update(chunk);
    bytes += chunk.length;
  });
  child.stdio[3].on("data", (chunk) => (residentKib += chunk));
  const [status, signal] = await once(child, "close");
  const seconds = (performance.now() - started) / 1000;
  return { exit: signal ?? status, seconds, residentMib: residentKib / 1024, bytes, sha256: hash.digest("hex") };
}

function verdict(expected, { exit, sha256, bytes, residentMib }) {
  if (exit !== 0) return `FAILED: ended with ${exit}`;
  if (sha256 !== expected.sha256) return `FAILED: wrong output (${bytes} bytes, where ${expected.bytes} are right)`;
  return residentMib < MAX_RESIDENT_MIB ? "ok" : `FAILED: over ${MAX_RESIDENT_MIB} MiB`;
}

if (!hasShared) refuse(NO_SHARED);
if (!existsSync(COMMAND)) refuse("dist/cli.cjs is missing: run `npm run build` first");

const benchmarks = new Map(recBenchmarks().map((benchmark) => [benchmark.name, benchmark]));
const args = process.argv.slice(2);
const names = args.filter((argument) => benchmarks.has(argument));
const flags = args.filter((argument) => !benchmarks.has(argument));
const stray = flags.find((argument, i) => !argument.startsWith("-") && !flags[i - 1]?.startsWith("-"));
if (stray !== undefined) refuse(`there is no benchmark named ${stray}`);

const row = (name, seconds, memory, result) =>
  `${name.padEnd(28)}${seconds.padStart(9)}${memory.padStart(10)}  ${result}`;
const chosen = names.length > 0 ? names : [...benchmarks.keys()];
let passed = 0;
console.log(row("benchmark", "seconds", "peak MiB", "result"));
for (const name of chosen) {
  const expected = benchmarks.get(name);
  const measured = await measure(expected.path, flags);
  const result = verdict(expected, measured);
  if (result === "ok") passed++;
  console.log(row(name, measured.seconds.toFixed(2), measured.residentMib.toFixed(0), result));
}
console.log(`${passed} of ${chosen.length} passed`);
process.exitCode = passed === chosen.length ? 0 : 1;
