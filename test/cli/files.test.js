// Files as they come from archives and libraries of problems.
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { termwright } from "./command.js";

const RULES = "rule a -> b\neval f(a)\n";
const AXIOM = "cnf(twice, axiom, f(f(X)) = X).\n";
const GOAL = "fof(g, conjecture, f(f(a)) = a).\n";
const runFirst = (files, ...flags) => termwright(["run", Object.keys(files)[0], ...flags], { files });

describe("a gzipped file", () => {
  test.each([
    ["a.tw.gz", RULES, "f(b)\n"],
    ["a.tw", RULES, "f(b)\n"],
    ["T-1.p.gz", AXIOM + GOAL, "% SZS status Theorem for T-1\n"],
    ["a.cnf.GZ", "p cnf 1 2\n1 0\n-1 0\n", "s UNSATISFIABLE\n"],
  ])("called %s is read in the format of what it holds", (name, text, stdout) => {
    expect(runFirst({ [name]: gzipSync(text) })).toMatchObject({ stdout, stderr: "" });
  });

  test("is read from standard input, and as an include", () => {
    expect(termwright(["run", "-"], { input: gzipSync(RULES) }).stdout).toBe("f(b)\n");
    expect(runFirst({ "a.p": `include('x.ax.gz').\n${GOAL}`, "x.ax.gz": gzipSync(AXIOM) }).stdout).toContain("Theorem");
  });

  test("that is cut short is called damaged", () => {
    const { status, stdout, stderr } = runFirst({ "a.tw.gz": gzipSync(RULES).subarray(0, 20) });
    expect([status, stdout, stderr]).toEqual([2, "", expect.stringMatching(/^.*a\.tw\.gz.*damaged gzip.*\n$/)]);
  });
});

test.each([
  ["a.tw.bz2", "425a6839314159265359", "bzip2"],
  ["a.p.xz", "fd377a585a000004", "xz"],
  ["a.cnf.zst", "28b52ffd0458", "Zstandard"],
  ["a.tw.br", "8b0880", "Brotli"],
  ["a.zip", "504b03040a00", "zip"],
  ["a.tw", "fd377a585a000004", "xz"],
])("%s, which starts with %s, is named as %s", (name, start, format) => {
  const { status, stderr } = runFirst({ [name]: Buffer.from(start.padEnd(64, "0"), "hex") });
  expect([status, stderr]).toEqual([2, expect.stringContaining(`compressed with ${format},`)]);
});

describe("TPTP", () => {
  test.each(["fof(a, axiom, f(X) = a).", "fof(a, conjecture, (! [X] : f(X) = a) => g(X) = a)."])(
    "a free variable in %s is an error at its place",
    (text) => {
      expect(runFirst({ "T.p": text })).toEqual({
        status: 2,
        stdout: expect.stringMatching(/^% SZS status (Syntax|Input)Error for T\n$/),
        stderr: expect.stringMatching(new RegExp(`^T.p:1:${text.lastIndexOf("X") + 1}: .*\\bX\\b`)),
      });
    },
  );

  test("an include is looked for beside the file that holds it", () => {
    const files = {
      "problems/T.p": `include('sets/outer.ax').\n${GOAL}`,
      "problems/sets/outer.ax": "include('inner.ax').",
      "problems/sets/inner.ax": AXIOM,
      "problems/inner.ax": "cnf(other, axiom, b = c).",
    };
    expect(runFirst(files).stdout).toBe("% SZS status Theorem for T\n");
  });

  test("a file of axioms is known by its ending", () => {
    expect(runFirst({ "GRP.ax": AXIOM })).toMatchObject({ status: 0, stdout: "% SZS status Satisfiable for GRP\n" });
  });
});
