import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { BACKENDS, COMMAND, environmentFor, termwright } from "./command.js";
import { ON_TEST_CLOCK } from "../support/time.js";

const PLUS = "rule z + ?n -> ?n\nrule s(?m) + ?n -> s(?m + ?n)\neval s(z) + é\n";
const DOUBLING = "(VAR x)(RULES d(x) -> p(x,x))";
/** A term whose normal form under DOUBLING takes 5 * 2^n - 4 bytes. */
const doubled = (n) => `${"d(".repeat(n)}a${")".repeat(n)}`;

const ok = (stdout) => ({ status: 0, stdout, stderr: "" });
const refused = (stderr) => ({ status: 2, stdout: "", stderr });
const runText = (input, ...flags) => termwright(["run", "-", ...flags], { input });
const runFile = (name, content, ...flags) => termwright(["run", name, ...flags], { files: { [name]: content } });
const jsonLines = (text) =>
  text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

describe("results", () => {
  test("come from a file or from standard input", () => {
    expect(runFile("plus.TW", PLUS)).toEqual(ok("s(é)\n"));
    expect(runText(PLUS)).toEqual(ok("s(é)\n"));
  });

  test("--eval replaces the file's requests", () => {
    expect(runText(PLUS, "--eval", "-(z + a)", "--eval=z + (a = b)")).toEqual(ok("-a\na = b\n"));
  });

  test("are in the file's format", () => {
    expect(runFile("a.trs", DOUBLING, "-e", "d(0)")).toEqual(ok("p(0,0)\n"));
    const ari = "(format TRS)(fun d 1)(fun p 2)(fun |0| 0)(rule (d x) (p x x))";
    expect(runFile("a.txt", ari, "--format", "ari", "-e", "(d |0|)")).toEqual(ok("(p |0| |0|)\n"));
  });

  test("--json escapes what it streams", () => {
    expect(jsonLines(runText('eval f("a\\n")', "--json").stdout)).toEqual([
      { kind: "eval", line: 1, status: "ok", result: 'f("a\\n")' },
    ]);
    expect(jsonLines(runFile("a.trs", DOUBLING, "--json", "-e", 'd(\\(a"))').stdout)).toMatchObject([
      { result: 'p(\\(a"),\\(a"))' },
    ]);
  });

  test("stand when a later statement of a long file is refused", () => {
    const { status, stdout } = termwright(["run", "-"], {
      input: `use arithmetic\n${"eval 1 + 1\n".repeat(150)}sum x * y = 1`,
    });
    expect({ status, stdout }).toEqual({ status: 2, stdout: "2\n".repeat(150) });
  });

  test("a refutation that rests on an undefined symbol says so", () => {
    expect(termwright(["run", "-"], { input: "prove 1 + 1 = 2" }).stderr).toContain("the theory leaves 1 + 1 open");
  });

  test("a refutation by an observation does not ask for a rule", () => {
    const input =
      "codata S = bit: Bool\nfun on: S\nfun off: S\nrule bit(on) -> true\nrule bit(off) -> false\nprove on = off";
    expect(termwright(["run", "-"], { input }).stderr).toMatch(/not what was asked\n$/);
  });

  test("a file that asks nothing says so", () => {
    expect(runFile("a.trs", DOUBLING)).toEqual({
      status: 0,
      stdout: "",
      stderr: expect.stringContaining("--eval TERM"),
    });
  });

  test("includes are found beside the file, and warnings go to standard error", () => {
    const files = {
      "main.rec": "REC-SPEC Main : Base\nEVAL a\nMETA\nEND-META\nEND-SPEC",
      "base.rec": "REC-SPEC Base\nSORTS S\nCONS b : -> S\nOPNS a : -> S\nRULES a -> b\nEND-SPEC",
    };
    const stderr = expect.stringMatching(/^main.rec:3:1: warning: the META block was skipped/);
    expect(termwright(["run", "main.rec"], { files })).toEqual({ status: 0, stdout: "b\n", stderr });
  });

  test("--version and --help", () => {
    const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
    expect(termwright(["--version"])).toEqual(ok(`${version}\n`));
    expect(termwright(["run", "--help"])).toEqual(ok(expect.stringContaining("--max-memory SIZE")));
  });
});

describe.each(BACKENDS)("limits on %s", (backend) => {
  const LOOPS = "rule grow: f(?x) -> f(s(?x))\nrule a -> b\neval f(z)\neval a\n";

  test.each([
    ["--max-steps", "1000", "maxSteps = 1000"],
    ["--timeout", "0.02", "timeoutMs = 20"],
    ["--max-memory", "32M", "maxMemoryBytes = 33554432"],
  ])("%s stops one statement, and the next still runs", (flag, value, limit) => {
    expect(runText(LOOPS, "--backend", backend, flag, value)).toEqual({
      status: 1,
      stdout: `unknown: limit reached (${limit})\nb\n`,
      stderr: expect.stringMatching(/^<stdin>:3:1: \w+ limit reached .*grow/),
    });
  });

  test("--json names the limit and the rules", () => {
    expect(jsonLines(runText(LOOPS, "--backend", backend, "--max-steps", "50", "--json").stdout)).toMatchObject([
      { line: 3, status: "limit", limit: "maxSteps", value: 50, rules: [{ rule: "grow", line: 1 }] },
      { line: 4, status: "ok", result: "b" },
    ]);
  });
});

describe("bad input", () => {
  test("shows the line with a caret", () => {
    expect(runFile("a.trs", "(RULES\n\ta = b)")).toEqual(
      refused('a.trs:2:4: expected "->", but found "="\n  \ta = b)\n  \t  ^\n'),
    );
  });

  test("clips a long line around the caret", () => {
    const [, line, caret] = runText(`eval f(${"a, ".repeat(5000)}$${", a".repeat(5000)})`).stderr.split("\n");
    expect(line.length).toBeLessThan(130);
    expect(line[caret.indexOf("^")]).toBe("$");
  });

  test("blames the included file, or the --eval term", () => {
    const files = { "a.rec": "REC-SPEC A : B\nEND-SPEC", "b.rec": "REC-SPEC B\nEVAL x\nEND-SPEC" };
    expect(termwright(["run", "a.rec"], { files })).toEqual(
      refused(expect.stringMatching(/^b.rec:2:6: unknown symbol x.*\n {2}EVAL x\n {7}\^\n$/)),
    );
    expect(runText(PLUS, "-e", "a", "-e", "f(,)")).toEqual(
      refused(expect.stringMatching(/^<eval 2>:1:3: .*\n {2}f\(,\)/)),
    );
  });

  test("a rule that cannot run is refused with its line", () => {
    expect(runText("eval a\nrule a -> ?x")).toEqual(refused(expect.stringMatching(/^<stdin>:2:1: .*unbound/)));
  });

  test.each([
    [["run", "none.tw"], "cannot read none.tw: no such file or directory"],
    [["run", "."], "cannot read .: it is a directory"],
    [["run", "a.txt"], "cannot tell the format of a.txt from its ending: give --format (tw, rec, trs, ari, tptp, cnf)"],
    [["run"], "run needs a file, or - for standard input"],
    [["run", "a", "b"], "run takes one file, but b follows a"],
    [["walk", "a"], "unknown command walk: expected run or complete"],
    [["run", "-", "--fast"], "unknown option --fast (see termwright --help)"],
    [["run", "-", "--eval"], "--eval needs a value: --eval TERM"],
    [["run", "-", "--backend", "gpu"], '--backend takes one of auto, wasm, js, not "gpu"'],
    [["run", "-", "--timeout", "-1"], '--timeout takes a number of seconds, or 0 for no limit, not "-1"'],
  ])("%j", (args, message) => {
    expect(termwright(args, { files: { "a.txt": "" } })).toEqual(refused(`termwright: ${message}\n`));
  });
});

describe("encodings", () => {
  test.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${PLUS}`)],
    ["UTF-8 that holds U+FFFD", Buffer.from(`# \ufffd\n${PLUS}`)],
    ["UTF-16LE with CRLF", Buffer.from(`\ufeff${PLUS.replaceAll("\n", "\r\n")}`, "utf16le")],
    ["UTF-16BE", Buffer.from(`\ufeff${PLUS}`, "utf16le").swap16()],
    ["UTF-16LE with no mark", Buffer.from(PLUS, "utf16le")],
  ])("reads %s", (_name, bytes) => {
    expect(runFile("a.tw", bytes)).toEqual(ok("s(é)\n"));
  });

  test("names the first byte that is not UTF-8", () => {
    expect(runFile("a.tw", Buffer.from(PLUS, "latin1"))).toEqual(
      refused(expect.stringMatching(/^a.tw:3:13: the byte 0xE9 is not valid UTF-8/)),
    );
  });
});

describe("streaming", () => {
  /** `onData` is given each piece of standard output, and the stream. */
  async function stream(flags, onData, nodeFlags = []) {
    const args = [...ON_TEST_CLOCK, ...nodeFlags, COMMAND, "run", "-", "--format", "trs", ...flags];
    const child = spawn(process.execPath, args, { env: environmentFor(flags) });
    let stderr = "";
    child.stderr.on("data", (bytes) => (stderr += bytes));
    child.stdout.on("data", (bytes) => onData(bytes, child.stdout));
    child.stdin.end(DOUBLING);
    const [status] = await once(child, "close");
    return { status, stderr };
  }

  test("a result larger than the heap arrives whole, through a non-blocking pipe", async () => {
    // Node makes the descriptor non-blocking when process.stdout is first used.
    const nodeFlags = ["--max-old-space-size=32", "--import", "data:text/javascript,process.stdout"];
    let length = 0;
    expect(await stream(["-e", doubled(24)], (bytes) => (length += bytes.length), nodeFlags)).toEqual({
      status: 0,
      stderr: "",
    });
    expect(length).toBe(5 * 2 ** 24 - 4 + "\n".length);
  });

  test("ends quietly when the reader goes away", async () => {
    expect(await stream(["-e", doubled(80)], (_bytes, stdout) => stdout.destroy())).toEqual({ status: 0, stderr: "" });
  });

  test("--timeout also ends a text that is endless in practice", async () => {
    let tail = Buffer.alloc(0);
    const keepTail = (bytes) => (tail = Buffer.concat([tail, bytes.subarray(-20)]).subarray(-20));
    expect(await stream(["--timeout", "0.2", "-e", doubled(80), "-e", "d(a)"], keepTail)).toEqual({
      status: 1,
      stderr: expect.stringContaining("<eval 1>:1:1: time limit reached while printing"),
    });
    expect(String(tail)).toMatch(/ …\np\(a,a\)\n$/);
  });
});

test("--stats reports on standard error, and --no-compile and --no-memo take effect", () => {
  const input = `rule w(z) -> z\nrule twice: w(s(?n)) -> j(w(?n), w(id(?n)))\nrule id(z) -> z\nrule id(?x) -> ?x\nrule j(z, z) -> z
eval w(${"s(".repeat(18)}z${")".repeat(18)})`;
  const stats = (...flags) => JSON.parse(termwright(["run", "-", "--stats", "--json", ...flags], { input }).stderr);
  expect(stats("--no-memo")).toMatchObject({ rewrites: 2 ** 20 - 3, memoHits: 0, tier: "compiled" });
  expect(stats("--no-memo", "--no-compile")).toMatchObject({ rewrites: 2 ** 20 - 3, tier: "interpreter" });
  expect(stats().rewrites).toBeLessThan(100);
  const { stdout, stderr } = termwright(["run", "-", "--stats"], { input });
  expect(stdout).toBe("z\n");
  expect(stderr).toMatch(/^rewrites: \d+\n.*peak memory: .*busiest rules:.* 18 {2}twice \(line 2\)/s);
});

test("results that are printed from the core's memory are those that the JS backend prints", () => {
  const sum = Array.from({ length: 70 }, (_, i) => `${i % 5} * x${(i * 13) % 70}`).join(" + ");
  const input = `use arithmetic, bits\nac +\nrule up(0) -> []\nrule up(?n) -> ?n :: up(?n - 1)
eval -(${sum}) * (${sum} + 1/2)
eval [up(200), a :: b, f(-1, 2^40, 2^70, "s", ?v), 7u8, 1u70, -(a ^ -2), if(c, 1 + 2, not d)]
eval w(${Array.from({ length: 300 }, (_, i) => `g(${i})`)})
eval 5 - 6`;
  const [inWasm, inJs] = ["wasm", "js"].map((backend) => termwright(["run", "-", "--backend", backend], { input }));
  expect([inJs.status, inJs.stdout.split("\n").length]).toEqual([0, 5]);
  expect(inWasm.stdout).toBe(inJs.stdout);
});
