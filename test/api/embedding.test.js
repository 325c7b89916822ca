import { once } from "node:events";
import { readFileSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { afterEach, expect, test, vi } from "vitest";
import { equals, LimitError, pack, parse, ParseError, run, term, theory, unpack } from "../../src/index.ts";
import { thrownBy } from "../support/thrown.js";
import { startClock } from "../support/time.js";

afterEach(() => vi.unstubAllGlobals());

test("run answers each statement in turn, and refuses a bad file before any runs", () => {
  const source = "use arithmetic\nrule a -> a\neval 1 + 1\neval a\nsolve 2 * x = 1\ndisprove 1 = 1";
  const [sum, endless, solved, wrong] = run(source, { maxSteps: 1000 });
  expect([String(sum.result), sum.line, sum.ok]).toEqual(["2", 3, true]);
  expect([endless.error.limit, endless.ok]).toEqual(["maxSteps", false]);
  expect(String(solved.solution.solution.get("x"))).toBe("1/2");
  expect([wrong.verdict.status, wrong.ok]).toEqual(["proved", false]);
  expect(() => run("eval a\nprove a = a by magic")).toThrow("2:16");
});

test("terms of any depth, verdicts and errors cross to a Worker and back", async () => {
  const entry = JSON.stringify(new URL("../../dist/index.js", import.meta.url).href);
  const worker = new Worker(
    `const { parentPort } = require("node:worker_threads");
    import(${entry}).then(({ pack, theory, unpack }) => parentPort.once("message", (message) => {
      const { source, input, errors } = unpack(message);
      const rules = theory(source);
      parentPort.postMessage(pack({ result: rules.normalize(input), verdict: rules.prove("f(a) = f(b)"), errors }));
    }));`,
    { eval: true },
  );
  const nested = (leaf) =>
    term`pair(${parse(`${"s(".repeat(200_000)}${leaf}${")".repeat(200_000)}`)}, "x", -1/2, 7u8, ?v, ${NaN})`;
  const errors = new Map([
    ["parse", thrownBy(() => parse("f("))],
    ["limit", thrownBy(() => theory("rule spin: a -> a").normalize("a", { maxSteps: 9 }))],
  ]);
  worker.postMessage(pack({ source: "rule a -> b", input: nested("a"), errors }));
  const reply = unpack((await once(worker, "message"))[0]);
  await worker.terminate();
  expect(equals(reply.result, nested("b"))).toBe(true);
  expect(theory("rule a -> b").check("f(a) = f(b)", reply.verdict.proof).ok).toBe(true);
  expect([reply.errors.get("parse") instanceof ParseError, reply.errors.get("limit") instanceof LimitError]).toEqual([
    true,
    true,
  ]);
  for (const [key, error] of errors)
    expect({ ...reply.errors.get(key), message: reply.errors.get(key).message }).toEqual({
      ...error,
      message: error.message,
    });
});

test("packing keeps sharing, and refuses cycles and strangers", () => {
  const doubled = Array.from({ length: 100 }).reduce((half) => term`f(${half}, ${half})`, parse("a"));
  expect(equals(unpack(pack(doubled)), doubled)).toBe(true);
  const cycle = [];
  cycle.push({ cycle });
  expect(() => pack(cycle)).toThrow("holds itself");
  expect(() => unpack({ a: 1 })).toThrow("what pack gave");
});

test.each(["wasm", "js"])("on %s, progress is reported, and the callback may stop the call", (backend) => {
  const stop = new Error("stop");
  const reports = [];
  const onProgress = (progress) => {
    if (reports.push(progress) === 2) throw stop;
  };
  const rules = theory("rule a -> a", { backend });
  startClock(20);
  expect(thrownBy(() => rules.normalize("a", { timeoutMs: Infinity, onProgress }))).toBe(stop);
  expect(reports[1].steps).toBeGreaterThan(reports[0].steps);
  reports.length = 0;
  expect(thrownBy(() => rules.prove("a = b", { by: "normalize", timeoutMs: Infinity, onProgress }))).toBe(stop);
});

test("where compiling is forbidden, auto is JS and says why, until a module is passed in", async () => {
  const module = new WebAssembly.Module(readFileSync(new URL("../../dist/termwright.wasm", import.meta.url)));
  const Module = new Proxy(WebAssembly.Module, {
    construct() {
      throw new WebAssembly.CompileError("refused by policy");
    },
  });
  vi.stubGlobal("WebAssembly", Object.create(WebAssembly, { Module: { value: Module } }));
  vi.resetModules();
  const fresh = await import("../../src/index.ts");
  expect([fresh.theory("").backend, fresh.whyNoWasm()]).toEqual(["js", "refused by policy"]);
  expect(() => fresh.theory("", { backend: "wasm" })).toThrow("refused by policy");
  expect(() => fresh.useWasm({})).toThrow("WebAssembly.Module");
  fresh.useWasm(module);
  const rules = fresh.theory("rule a -> b", { compile: true });
  expect([rules.backend, fresh.whyNoWasm(), String(rules.normalize("a"))]).toEqual(["wasm", null, "b"]);
});
