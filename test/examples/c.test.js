import { ctz64DeBruijn } from "termwright";
import { expect, test } from "vitest";
import { execution, obligation, PROGRAMS, SPECIFICATIONS, verify } from "../../examples/c/verify.js";
import { outputOf } from "./run.js";

const CTZ = SPECIFICATIONS["de Bruijn ctz"];

test("the example proves three functions, refutes one, and refuses a signed result", () => {
  expect(outputOf("c/verify.js").split("\n")).toEqual([
    "de Bruijn ctz: proved",
    "swap, different pointers: proved",
    "zero from both branches: proved",
    expect.stringMatching(/^swap, the same pointer: refuted by a = (0x\w+), \*a = (0x[1-9a-f]\w*), b = \1, \*b = \2$/),
    "zero, with a signed result: error at specification:1:1: the result of zero is uint32_t, but the specification says int32_t",
  ]);
});

test("the swap's proof is no proof for equal pointers", () => {
  const [different, same] = [SPECIFICATIONS["swap, different pointers"], SPECIFICATIONS["swap, the same pointer"]];
  const { proof } = verify(PROGRAMS, different);
  expect(execution.check(obligation(PROGRAMS, different).goal, proof)).toEqual({ ok: true });
  expect(execution.check(obligation(PROGRAMS, same).goal, proof).ok).toBe(false);
});

test("run on each single bit, ctz64 agrees with the library's", () => {
  for (let bit = 0n; bit < 64n; bit++) {
    const source = `${PROGRAMS} uint8_t f() { return ctz64(${1n << bit}); }`;
    const { formula } = obligation(source, `uint8_t f() ensures result == ${ctz64DeBruijn(1n << bit)};`);
    expect(String(execution.normalize(formula))).toBe("true");
  }
});

test("ctz64 fails at zero, and where two entries are swapped", () => {
  expect(verify(PROGRAMS, CTZ.replace("requires x != 0;", "")).counterexample).toEqual(new Map([["x", 0n]]));
  const x = verify(PROGRAMS.replace("53, 3,", "3, 53,"), CTZ).counterexample.get("x");
  expect([1n << 3n, 1n << 53n]).toContain(x & -x);
});

test.each([
  ["int8_t f(int8_t x)", "return x >> 7;", "requires x < 0; ensures result == -1;", "proved"],
  ["uint8_t f(uint8_t x)", "return x >> 7;", "ensures result <= 1;", "proved"],
  ["int16_t f(int8_t x)", "return (int16_t) x;", "ensures result >= -128 && result < 128;", "proved"],
  ["int16_t f(uint8_t x)", "return (int16_t) x;", "ensures result >= 0;", "proved"],
  ["uint8_t f(uint32_t x)", "return (uint8_t) x;", "ensures (uint32_t) result == (x & 255);", "proved"],
  ["uint8_t f(uint8_t x)", "x = x + 1; return 1 - x;", "ensures result == -x;", "proved"],
  ["int32_t f(int32_t x)", "if (x < 0) x = -x; return x;", "ensures result >= 0;", "refuted"],
  ["int32_t f(int32_t x)", "if (x) return 1; return 0;", "ensures (result == 0) == !x;", "proved"],
  ["void f(uint32_t *p, uint32_t *q)", "if (p == q) return; swap(p, q);", "ensures *p == old(*q);", "proved"],
  ["void f(uint32_t *p, uint32_t *q)", "*p = 1; *q = 2;", "ensures *p == 1;", "refuted"],
  ["void f(uint32_t *p, uint8_t *q)", "*p = 1; *q = 2;", "ensures *p == 1 && *q == 2;", "proved"],
  ["uint32_t f(uint32_t r)", "uint32_t a = zero(r); return r + a;", "ensures result == r;", "proved"],
  ["uint8_t f(uint8_t run)", "uint8_t true = run; return true;", "ensures result == run;", "proved"],
  ["uint8_t f(uint8_t i)", "return debruijn[i];", "requires i < 64; ensures result < 64;", "proved"],
  ["uint8_t f()", "return 1;", "ensures result == 2;", "refuted"],
])("%s { %s } %s is %s", (signature, body, clauses, status) => {
  expect(verify(`${PROGRAMS} ${signature} { ${body} }`, `${signature} ${clauses}`)).toMatchObject({ status });
});

test("nothing is proved of an entry past the end", () => {
  const source = `${PROGRAMS} uint8_t f(uint8_t i) { return debruijn[i]; }`;
  expect(verify(source, "uint8_t f(uint8_t i) ensures result < 64;").status).not.toBe("proved");
});

test.each([
  ["return y;", "program:2:8: y is not a known variable"],
  ["return 256;", "256 does not fit uint8_t"],
  ["return 010;", "expected a decimal or hexadecimal number"],
  ["return x + (int8_t) x;", "expected uint8_t, not int8_t"],
  ["return *x;", "expected a pointer, not uint8_t"],
  ["return f(x);", "f is not a known function"],
  ["if (x) return 1;", "f may end without a result"],
  ["if (x) { uint8_t x = 1; } return x;", "x is already declared"],
  ['return x"); rule', 'expected ";", not "\\""'],
  [`return ${"(".repeat(10_000)}`, "too long"],
  ["if (x) ".repeat(10_000), "nested too deeply"],
])("bad program %# is refused", (body, message) => {
  expect(() => verify(`uint8_t f(uint8_t x) {\n${body} }`, "uint8_t f(uint8_t x) ensures result == 0;")).toThrow(
    message,
  );
});
