// `cancel`, and `solve` with parameters, from text, beside PARI/GP, mathjs and nerdamer. Times are of the processor, and the best
// of several runs. Each contender's answer must have the same value at one point.
// npm run bench -- fractions [--no-slow]     --no-slow leaves out mathjs and nerdamer, and gives PARI/GP 3 s
import { strictEqual } from "node:assert";
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { cancel, solve } from "../../dist/index.js";
import { findProgram } from "../../scripts/find-program.mjs";
import { formatSeconds, printTable } from "../support/table.js";

const NAME = /\b[a-z]\d*\b/g;

let seed;
const between = (low, high) => low + ((seed = (seed * 48271) % 2147483647) % (high - low + 1));
const range = (length, item) => Array.from({ length }, (_, i) => item(i));
const digit = () => between(1, 9) * (between(0, 1) ? 1 : -1);
const sumOf = (monomials) => `(${monomials.map((each) => `(${digit()})*${each}`).join(" + ")})`;
const linear = (names) => sumOf([...names, 1]);
const sparse = (names, length, degree) =>
  sumOf([...range(length - 1, () => range(degree, () => names[between(0, names.length - 1)]).join("*")), 1]);
const expanded = (text) => `(${cancel(text).result})`;
const XYZ = ["x", "y", "z"];

function fractions(count, part) {
  const pairs = range(count, () => [linear(XYZ), part()]);
  return { pairs, term: pairs.map((pair) => pair.join("/")).join(" + ") };
}

function sharedFactors(count) {
  const pool = range(10, () => linear(XYZ));
  return fractions(count, () => expanded(range(3, () => pool[between(0, 9)]).join("*")));
}

function hiddenFactor(part) {
  const common = part();
  return { term: `${expanded(`${common}*${part()}`)}/${expanded(`${common}*${part()}`)}` };
}

const nested = (depth) => ({
  term: range(depth, () => linear(["x", "y"])).reduce((inner, outer) => `${outer} + ${digit()}*(${inner})^-1`),
});

const system = (size, entry) => ({ matrix: range(size, () => range(size, entry)), right: range(size, entry) });

function jobsOf(smoke) {
  const size = (full, small) => (smoke ? small : full);
  const eight = range(8, (i) => `x${i}`);
  const abc = () => linear(["a", "b", "c"]);
  let parameters = 0;
  return [
    ["sum of 30 fractions, three unknowns", () => fractions(size(30, 3), () => linear(XYZ)), true],
    ["6 by 6 system, three parameters", () => system(size(6, 2), abc), true],
    ["sum of 2 fractions, three unknowns", () => fractions(2, () => linear(XYZ)), true],
    ["3 by 3 system, three parameters", () => system(size(3, 2), abc), true],
    ["sum of 30, denominators with shared factors", () => sharedFactors(size(30, 3))],
    ["sum of 15, sparse cubic denominators", () => fractions(size(15, 3), () => sparse(XYZ, 4, 3))],
    ["dense gcd, three unknowns, degree 16", () => hiddenFactor(() => `(${linear(XYZ)}^${size(8, 2)} + ${digit()})`)],
    ["sparse gcd, eight unknowns, degree 12", () => hiddenFactor(() => sparse(eight, size(12, 3), 6))],
    ["gcd in one unknown, degree 600", () => hiddenFactor(() => sumOf(range(size(301, 5), (i) => `x^${i}`)))],
    ["continued fraction, 30 deep, two unknowns", () => nested(size(30, 3))],
    ["10 by 10 system, three parameters", () => system(size(10, 2), abc)],
    ["4 by 4 system, 20 parameters", () => system(size(4, 2), () => `p${parameters++}`)],
  ].map(([job, make, withPeer]) => ((seed = 1), { job, withPeer, ...make() }));
}

function bestOf(runs, work) {
  let [seconds, result] = [Infinity];
  for (let i = 0; i < runs; i++) {
    const started = process.cpuUsage();
    const clock = performance.now();
    result = work();
    const { user, system } = process.cpuUsage(started);
    // The processor's time includes the collector's and the compiler's threads, so it can exceed the clock's.
    seconds = Math.min(seconds, (user + system) / 1e6 || Infinity, (performance.now() - clock) / 1000);
  }
  return { seconds, result };
}

const numberFor = (name) => 101 + (parseInt(name, 36) ** 2 % 1009);
const valueOf = (text) => String(cancel(String(text).replace(NAME, numberFor), { timeoutMs: Infinity }).result);
const equationsOf = ({ matrix, right }) =>
  matrix.map((row, i) => `${row.map((entry, j) => `${entry}*u${j}`).join(" + ")} = ${right[i]}`);

const unknownsOf = ({ right }) => right.map((_, j) => `u${j}`);

function timeTermwright(job, runs) {
  const limits = { timeoutMs: Infinity };
  if (job.term) return bestOf(runs, () => cancel(job.term, limits).result);
  const [equations, unknowns] = [equationsOf(job), unknownsOf(job)];
  return bestOf(runs, () => solve(equations, { unknowns, ...limits }).solution.get("u0"));
}

const runFor = (seconds, program, args, input) =>
  spawnSync(program, args, {
    input,
    cwd: fileURLToPath(new URL(".", import.meta.url)),
    encoding: "utf8",
    timeout: seconds * 1000,
    killSignal: "SIGKILL",
    maxBuffer: 2 ** 28,
  });

/** Each gives a numerator and a denominator. The second way takes no gcd, so it is a floor and not the same job. */
function pariPrograms({ term, pairs, matrix, right }) {
  if (term) {
    const crossed = `my(N=0,D=1);foreach([${pairs?.map((pair) => `[${pair}]`)}],F,N=N*F[2]+F[1]*D;D*=F[2]);[N,D]`;
    return [`[${term},1]`, pairs && crossed];
  }
  const given = `my(A=[${matrix.join(";")}],B=[${right}]~);`;
  return [`${given}[matsolve(A,B)[1],1]`, `${given}[vector(#B,J,my(M=A);M[,J]=B;matdet(M))[1],matdet(A)]`];
}

/** Its clock counts milliseconds, so a quick job is repeated for each reading. */
function timePari(gp, program, expected, limit) {
  const names = [...new Set(program.match(NAME))];
  const input = `job()=${program};
    {best=oo;began=getabstime();for(attempt=1,3,runs=0;from=getabstime();
      until(getabstime()-from>=100,answer=job();runs++);
      best=min(best,(getabstime()-from)/runs);if(getabstime()-began>1000,break));
    answer=substvec(answer,[${names}],[${names.map(numberFor)}]);printf("%.6f\\n",best);print(answer[1]/answer[2])}\n`;
  const { stdout, stderr, error } = runFor(limit, gp, ["-q", "-f", "-s", "1G"], input);
  if (error?.code === "ETIMEDOUT") return `over ${limit} s`;
  if (/stack overflows/.test(stderr)) return "over 1 GB";
  const [ms, value] = stdout.trim().split("\n");
  strictEqual(value, expected, stderr);
  return ms / 1000;
}

/** mathjs has no solver for symbols, and nerdamer's `simplify` gets such sums wrong. Neither gives lowest terms here. */
function peerProgram(job) {
  if (job.term) return ["mathjs", `peer.rationalize(${JSON.stringify(job.term)})`];
  const [equations, unknowns] = [equationsOf(job), unknownsOf(job)].map((list) => JSON.stringify(list));
  return ["nerdamer/all", `peer.solveEquations(${equations}, ${unknowns})[0][1]`];
}

/** In a process of its own, since nothing else can stop it. */
function timePeer(job, expected, limit) {
  const [name, work] = peerProgram(job);
  const input = `const peer = require("${name}"), times = [];
    let answer;
    while (times.length < 5 && !(times[0] > 1)) {
      const started = performance.now();
      answer = ${work};
      times.push((performance.now() - started) / 1000);
    }
    console.log(JSON.stringify([Math.min(...times), String(answer)]));`;
  const { stdout, status, error } = runFor(limit, process.execPath, [], input);
  if (error?.code === "ETIMEDOUT") return `over ${limit} s`;
  if (status !== 0) return "error";
  const [seconds, answer] = JSON.parse(stdout);
  return valueOf(answer) === expected ? seconds : "wrong";
}

export function run({ args, smoke }) {
  const gp = findProgram("gp");
  const slow = !smoke && !args.includes("--no-slow");
  const limit = slow ? 20 : 3;
  const rows = jobsOf(smoke).map((job) => {
    const first = timeTermwright(job, 1).seconds;
    const { seconds, result } = timeTermwright(job, smoke ? 1 : 10);
    const expected = valueOf(result);
    const [pari, floor] = pariPrograms(job).map((program) => gp && program && timePari(gp, program, expected, limit));
    const peer = job.withPeer && slow ? timePeer(job, expected, limit) : undefined;
    return { job: job.job, first, seconds, pari, floor, peer };
  });
  const cell = (time = "-") => (typeof time === "number" ? formatSeconds(time) : time);
  printTable(
    ["job", "first call", "termwright", "PARI/GP", "PARI/GP, no gcd", "mathjs or nerdamer"],
    rows.map(({ job, first, seconds, pari, floor, peer }) => [job, ...[first, seconds, pari, floor, peer].map(cell)]),
  );
  return rows;
}
