// Processes with little address space or little heap. Each must end with an answer or a clear error, and never crash.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { termwright } from "../cli/command.js";
import { ON_TEST_CLOCK } from "../support/time.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** What a program prints, as JSON. With `gigabytes`, its address space is limited to that. */
function resultOf(body, { gigabytes, flags = [] }) {
  const program = `import * as tw from "termwright"; console.log(JSON.stringify((() => { ${body} })()));`;
  const node = [process.execPath, ...ON_TEST_CLOCK, ...flags, "--input-type=module", "-e", program];
  const [command, ...args] = gigabytes
    ? ["sh", "-c", `ulimit -v ${gigabytes * 2 ** 20}; exec "$@"`, "sh", ...node]
    : node;
  const { status, stdout, stderr } = spawnSync(command, args, { cwd: ROOT, encoding: "utf8" });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return JSON.parse(stdout);
}

// Elsewhere an instance reserves less, or the limit is not kept to.
describe.skipIf(process.platform !== "linux" || process.arch !== "x64")("under ulimit -v", () => {
  // The host function's call needs an instance while the outer call still holds one.
  const EVERY_JOB = `
    const inner = tw.theory("rule a -> b");
    const outer = tw.theory("use bits\\nrule f(?x) -> g(ask(?x))", { functions: { ask: (x) => inner.normalize("a") } });
    const first = inner.backend;
    const answers = [
      String(outer.normalize("f(c)")),
      String(tw.solve("2 * x = 1").solution.get("x")),
      outer.prove("forall x: Bits(8). (x & 1) <= x by decide").status,
      inner.reachable("f(a)").length,
      tw.ctz32(8),
      tw.ctz64(32n),
    ];
    return { first, answers, why: tw.whyNoWasm(), last: inner.backend };`;
  const answers = ["g(b)", "1/2", "proved", 2, 3, 5];
  const why = expect.stringMatching(/memory|address space/i);

  test("of 4 GB, where no instance can be made, auto works in JavaScript and says why", () => {
    expect(resultOf(EVERY_JOB, { gigabytes: 4 })).toEqual({ first: "js", answers, why, last: "js" });
  });

  test("of 16 GB, where only a later instance fails, it carries on", () => {
    expect(resultOf(EVERY_JOB, { gigabytes: 16 })).toEqual({ first: "wasm", answers, why, last: "js" });
  });

  test('the backend "wasm" is refused with the cause', () => {
    const body = `try { tw.theory("", { backend: "wasm" }).normalize("a"); } catch (e) { return [e.name, e.message]; }`;
    expect(resultOf(body, { gigabytes: 4 })).toEqual(["TermwrightError", why]);
  });
});

describe("with a heap of 384 MB", () => {
  const flags = ["--max-old-space-size=384"];
  const limitOf = (work) =>
    resultOf(`try { ${work}; } catch (e) { return [e.limit, String(tw.theory("rule a -> b").normalize("a"))]; }`, {
      flags,
    });
  const command = (input, ...args) =>
    termwright(["run", "-", ...args], { input, env: { NODE_OPTIONS: flags.join(" ") } });

  test.each([
    ["an endless rule", `tw.theory("rule f(?x) -> f(s(?x))", { backend: "js" }).normalize("f(z)")`],
    ["an endless recursion", `tw.theory("rule f(?x) -> s(f(?x))", { backend: "js", memo: false }).normalize("f(z)")`],
    ["the steps of an endless rule", `tw.theory("rule f(?x) -> f(s(?x))").explain("f(z)")`],
    ["a list of 20 MB", `tw.parse("[" + "1,".repeat(1e7) + "1]")`],
    [
      "a result of millions of nodes",
      `tw.theory("use arithmetic\\nrule f(0) -> z\\nrule f(?n) -> s(f(?n - 1))").normalize("f(5000000)")`,
    ],
  ])("%s meets the memory limit, and the next call works", (_, work) => {
    expect(limitOf(work)).toEqual(["maxMemoryBytes", "b"]);
  });

  test("a product of 26 binomials by ring is unknown, for want of memory", () => {
    const factors = Array.from({ length: 26 }, (_, i) => `(a${i} + b${i})`);
    expect(command(`use arithmetic\nprove ${factors.join(" * ")} = ${factors.reverse().join(" * ")} by ring`)).toEqual({
      status: 1,
      stdout: expect.stringMatching(/^unknown: allow more memory/),
      stderr: expect.not.stringMatching(/\n\s+at /),
    });
  });

  test("the command refuses a file with a list of 20 MB, in one line", () => {
    const { status, stdout, stderr } = command(`eval [${"1,".repeat(1e7)}1]`);
    expect([status > 0 && status < 3, stdout]).toEqual([true, ""]);
    expect(stderr).toMatch(/^.*memory limit reached.*reading a text of \d+ characters.*\n$/);
  });
});
