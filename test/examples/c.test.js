import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import * as vitest from "vitest";
import { describe as describeVerdict, verify } from "../../examples/c/verify.js";
import { describeWithShared, readShared } from "../support/shared-data.js";
import { outputOf } from "./run.js";

const { describe, expect, test } = vitest;

const LIMITS = { tries: 4 };
const linesFor = (source) => verify(source, LIMITS).map(describeVerdict);
const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

/** A comment such as `// => refuted: pattern` on a function's first line says what is to be printed for it. */
function expectStatedVerdicts(source) {
  const stated = [...source.matchAll(/(\w+)\(.*?\) \{.*\/\/ => (\w+)(?:: (.*))?$/gm)];
  const expected = stated.map(([, name, status, pattern = ""]) =>
    expect.stringMatching(`^${name}: ${status}.*(${pattern})`),
  );
  const lines = linesFor(source);
  expect(lines).toHaveLength(stated.length);
  expect(stated.map(([, name]) => lines.find((line) => line.startsWith(`${name}:`)))).toEqual(expected);
}

describeWithShared(vitest, "the shared C functions", () => {
  test.each(["memory.c", "words.c"])("%s gets its stated verdicts", (name) =>
    expectStatedVerdicts(readShared("cases/c", name)),
  );
});

test.each(["arrays.c", "calls.c", "macros.c", "numbers.c", "recursive-logic.c"])(
  "%s gets its stated verdicts",
  (name) => expectStatedVerdicts(readFileSync(pathOf(`c/${name}`), "utf8")),
);

test("each proof is accepted by the checker with nothing assumed, and is no proof of another goal", () => {
  const proofs = [];
  const source = "/*@ ensures \\result <= a; */ unsigned f(unsigned a, unsigned b) { return a & b; }";
  expect(verify(source, { onProof: (one) => proofs.push(one) })).toEqual([{ name: "f", status: "proved" }]);
  const [{ theory, goal, proof }] = proofs;
  expect(theory.check(goal, proof, { assume: false })).toEqual({ ok: true });
  expect(theory.check("false", proof).ok).toBe(false);
});

describe("the command", () => {
  function outputFor(bytes) {
    const folder = mkdtempSync(join(tmpdir(), "termwright-c-"));
    try {
      writeFileSync(join(folder, "f.c"), bytes);
      return outputOf("c/verify.js", join(folder, "f.c"));
    } finally {
      rmSync(folder, { recursive: true });
    }
  }

  test("prints what the README says of its example", () => {
    const [source, output] = readFileSync(pathOf("../../examples/c/README.md"), "utf8").match(
      /(?<=```(c|text)\n)[^`]*/g,
    );
    const withoutValues = (text) => text.trim().replace(/= -?\d+/g, "=");
    expect(withoutValues(outputFor(source))).toBe(withoutValues(output));
  });

  test("reads UTF-16 with Windows' line ends", () => {
    const source = "\uFEFF//@ ensures \\result == 1;\r\nint f(void) {\r\n  return 2;\r\n}\r\n";
    expect(outputFor(Buffer.from(source, "utf16le"))).toMatch(/^f: refuted at line 3: /);
  });
});

test.each([
  ["goto end; end: return 0;", "goto"],
  ["float y = x; return 0;", "the type float"],
  ["return x * 1.5;", "the floating-point number 1.5"],
  ["return x++ + x;", "an unsequenced side effect on x"],
  ["x = x++; return 0;", "an unsequenced side effect on x"],
  ["p[x] = x++; return 0;", "an unsequenced side effect on x"],
  ["*p ^= p[1] ^= *p; return 0;", "an unsequenced side effect on memory"],
  ["return *(char *) p;", "converting int * to char *"],
  ["return (long) p;", "converting int * to long"],
  ["int **q; return 0;", "a pointer to int *"],
  ["int t[2][2]; return 0;", "an array of arrays"],
  ["int t[x]; return 0;", "x, where a constant is expected"],
  ["int t[3] = {[1] = 2}; return 0;", "the initializer pair"],
  ["struct s { int a; } v; return 0;", "the type struct s"],
  ["volatile int y = 0; return y;", "volatile"],
  ["static int calls; return calls++;", "the static variable calls"],
  ['return "a"[0];', "a string"],
  ['char s[] = L"a"; return 0;', 'the string L"a"'],
  ['char s[1] = "ab"; return 0;', "s cannot have the length 1"],
  ['int s[] = "a"; return 0;', "a string"],
  ["return abs(x);", "a call to abs, which has no contract"],
  ["return LIMIT(x);", "the macro LIMIT, which takes arguments"],
  ["enum { RED } y = RED; return y;", "an enum inside a function"],
  ["*p = p[x != 0] = 1; return 0;", "may store twice in one cell"],
  ["return y;", "y is not declared"],
  ["{ int y = 1; p = &y; } return *p;", "keeping the address of an inner variable"],
  ["int a, b; return &a + 1 == &b;", "may compare the end of one object"],
  ["const int y = 1; y = 2; return 0;", "y is const"],
  ["static const int t[1] = {1 << 31}; return 0;", "signed overflow in 1 << 31"],
  ["return x +;", "a syntax error"],
  ["return 1 + /*@ assert x > 0; */ 2;", "an annotation at this place"],
  ["/*@ ghost int y; */ return 0;", 'the annotation "ghost"'],
  ["/*@ loop variant x; */ return 0;", "a loop must follow"],
  ["/*@ assert \\freeable(p); */ return 0;", "\\freeable is not covered"],
  ["/*@ assert 0 < x > 1; */ return 0;", "a chain of comparisons must run one way"],
  ["switch (x) { case 1: case 2 - 1: ; } return 0;", "already has the case 2 - 1"],
  ["break; return 0;", "this break is in no loop"],
  [`return ${"(".repeat(1000)}x${")".repeat(1000)};`, "nested too deeply"],
  [`return x${" + x".repeat(1000)};`, "too long"],
  [`${"if (x) ".repeat(500)}; return 0;`, "nested too deeply"],
])("refusal %# names the line and the cause", (body, cause) => {
  const source = `#define LIMIT(x) 4\n/*@ requires \\valid(p + (0 .. 1)); */ int f(int x, int *p) {\n${body} }`;
  const [{ status, line, reason }] = verify(source, LIMITS);
  expect([status, line]).toEqual(["unknown", 3]);
  expect(reason).toContain(cause);
});

test.each([
  ["int f(unsigned a);", "line 2: the result of f is int here, but unsigned int on line 3"],
  ["uint32_t f(int a);", "line 2: parameter 1 (x) of f is int here, but unsigned int on line 3"],
  ["unsigned f(unsigned a, int b);", "line 2: the number of parameters of f is 2 here, but 1 on line 3"],
])("the prototype %s is blamed on the part that differs", (prototype, blame) => {
  expect(linesFor(`//@ ensures \\result == 0;\n${prototype}\nunsigned f(unsigned x) { return 0; }`)).toEqual([
    `f: unknown at ${blame}`,
  ]);
});

test("a proof names the contracts that it takes on trust", () => {
  expect(
    linesFor("//@ ensures \\result > 0;\nint g(void);\n//@ ensures \\result != 0;\nint f(void) { return g(); }"),
  ).toEqual(["g: unknown at line 2: it has no definition", "f: proved, given the contract of g"]);
});

test.each(['#include "own.h"\n', "#ifdef FAST\nint fast;\n#endif\n"])("nothing is proved after %j", (directive) => {
  expect(linesFor(`${directive}//@ ensures \\true;\nvoid f(void) {}`)).toEqual([
    expect.stringMatching(/^f: unknown at line 1: the directive #/),
  ]);
});

test.each([
  ["#define N 1\n#include <stdio.h>", "the macro N, which a later #include may redefine"],
  ["#define M 2\n#define N M ## 1", "the macro N is not covered"],
  ["#define M(x) x\n#define N M(1)", "the macro M, which takes arguments"],
  ["#define N 1\n#undef N", "N is not declared"],
  ["#define N M\n#define M N", "N is not declared"],
  ["// a comment \\\n#define N 1", "N is not declared"],
])("N has no meaning after %j", (directives, cause) => {
  expect(linesFor(`${directives}\n//@ ensures \\true;\nint f(void) { return N; }`)).toEqual([
    expect.stringContaining(`f: unknown at line 4: ${cause}`),
  ]);
});

test.each([
  ["enum { N = 0x80000000 };", "the enum constant N, which is no int"],
  ["enum { M = 2147483647, N };", "the enum constant N, which is no int"],
  ["enum { N = 1 << 31 };", "signed overflow in 1 << 31"],
  ["enum e { N } __attribute__((packed));", "__attribute__((packed)) in an enum"],
  ["enum e : char { N };", "char in an enum"],
  ["int g; enum { N = g };", "g, where a constant is expected"],
])("the constant of %s is refused", (declaration, cause) => {
  expect(linesFor(`${declaration}\n//@ ensures \\true;\nint f(void) { return N; }`)).toEqual([
    expect.stringContaining(`f: unknown at line 1: ${cause}`),
  ]);
});

test("a #define under an #if inside another function is not obeyed", () => {
  const source =
    "#define N 1\nvoid g(void) {\n#if 0\n#define N 2\n#endif\n}\n//@ ensures \\result == 2;\nint f(void) { return N; }";
  expect(linesFor(source)).toEqual([
    expect.stringContaining("f: unknown at line 8: the macro N, which depends on an #if"),
  ]);
});

test("a macro that doubles at each step is an error of the file", () => {
  const steps = Array.from({ length: 40 }, (_, i) => `#define M${i + 1} M${i} + M${i}\n`);
  expect(() => verify(`${steps.join("")}int x = M40;`)).toThrow("line 41: the macro M40 grows too large");
});

test.each([
  ["void f(int x) { /*@ assert x > 0; */ }", "f: refuted at line 1: assert x > 0 fails"],
  [
    "void f(int x) { switch (x) { case 1: x++; /*@ assert x == 2; */ default: x = 0; /*@ assert x == 0; */ } }",
    "f: proved",
  ],
  ["void f(int x) { switch (x) { case 1: /*@ assert x == 2; */ default: ; } }", "f: refuted at line 1: assert x == 2"],
  ["int f(int x) /*@ ensures \\false; */;", "f: unknown at line 1: an annotation at this place"],
  ["/*@ lemma wrong: 1 == 2; */", 'lemma wrong: unknown at line 1: the annotation "lemma"'],
  [
    "/*@ predicate p = \\true; ensures p; */ void f(void) {}",
    'predicate p: unknown at line 1: the annotation "ensures"',
  ],
])("no annotation is passed over in %s", (source, line) => {
  expect(linesFor(source)).toEqual([expect.stringContaining(line)]);
});

test("main returns 0 at its end", () => {
  expect(linesFor("//@ ensures \\result == 0;\nint main(void) {}")).toEqual(["main: proved"]);
});

const bothWays = (first, second, end = "complete behaviors;") =>
  `behavior a: assumes x; ${first} behavior b: assumes !x; ${second} ${end}`;

test.each([
  [`assigns g; ${bothWays("assigns g;", "", "")}`, "proved"],
  [bothWays("assigns g;", "assigns g;"), "proved"],
  [bothWays("assigns \\nothing;", "assigns \\nothing;"), "the write to g is outside assigns"],
  [bothWays("assigns g;", "assigns \\nothing;"), "only in some behaviors"],
  [bothWays("assigns g;", ""), "only in some behaviors"],
  [bothWays("assigns g;", "assigns g;", ""), "only in some behaviors"],
  ["behavior a: assigns \\nothing; behavior a: ensures \\true;", "there is already a behavior a"],
  ["assigns g \\from x;", "\\from is not covered"],
  ["ensures isSet;", "proved"],
  ["ensures isSet{Pre};", "giving labels to isSet"],
])("the contract %s gives: %s", (contract, line) => {
  const source = `int g; //@ predicate isSet{L} = g == 1;\n//@ ${contract}\nvoid f(int x) { g = 1; }`;
  expect(linesFor(source)).toEqual([expect.stringContaining(line)]);
});

test.each([
  ["", "x >= 0", "proved"],
  ["", "x > 0", "refuted at line 4: assert(x > 0) fails, given x = 0"],
  ["", "++x", "a side effect in assert(++x)"],
  ["#define NDEBUG", "x > 0", "a call to assert"],
])("after %j, assert(%s) gives: %s", (directive, claim, line) => {
  const source = `${directive}\n#include <assert.h>\n//@ requires x >= 0;\nvoid f(int x) { assert(${claim}); }`;
  expect(linesFor(source)).toEqual([expect.stringContaining(line)]);
});

test.each([
  ["struct point { int x; }; double half(double x) { return x / 2; }", "proved"],
  ["void set(double x) { t[0] = x; }", "refuted"],
  ["#define SET(x) t[0] = x\nvoid set(void) { SET(2); }", "refuted"],
  ['extern "C" { void set(void) { t[0] = 2; } }', "refuted"],
])("beside %j, that a static table keeps its value is %s", (other, status) => {
  const source = `static int t[1] = {1};\n${other}\n//@ ensures \\result == 1;\nint f(void) { return t[0]; }`;
  expect(verify(source, LIMITS)).toMatchObject([{ name: "f", status }]);
});

test.each([
  ["logic integer d(integer n) = d(n) + 1;", "the recursive d is not covered"],
  ["predicate d(integer n) = !d(n);", "the recursive d is not covered"],
  ["logic integer d(integer n) = n == 0 ? 0 : d(n - 1);", "the recursive d is not covered"],
  ["logic integer d(integer n) = n < 0 ? 0 : d(n - 1) / n;", "the recursive d is not covered"],
  ["logic int d(integer n) = n < 0 ? 0 : d(n - 1) + 1;", "the recursive d is not covered"],
  ["logic integer d(unsigned n) = n > 0 ? d(n - 2) : 0;", "the recursive d is not covered"],
  ["logic integer d(integer n) = e(n) + 1; logic integer e(integer n) = d(n);", "through another definition"],
  ["logic integer e = e + 1; logic integer d(integer n) = e;", "with no arguments"],
])("nothing follows from %s", (definition, cause) => {
  const source = `//@ ${definition}\n//@ requires d(x) == 0; ensures \\false;\nvoid f(unsigned char x) {}`;
  expect(linesFor(source)).toEqual([expect.stringMatching(`^f: unknown at line 1: .*${cause}`)]);
});

test.each([
  ["logic integer d(unsigned n) = n < 0 ? d(n) + 1 : 0;", "if (x >= 0) { /*@ assert d(x) == 0; */ }"],
  [
    "logic integer d(int *p) = *p < -2147483647 - 1 ? d(p) + 1 : 0;",
    "if (x >= 0) { *p = x - 2147483647 - 1; /*@ assert d(p) == 0; */ }",
  ],
])("%s says nothing of a path that is not taken", (definition, statement) => {
  const source = `//@ ${definition}\n//@ requires \\valid(p); ensures x >= 0;\nvoid f(int x, int *p) { ${statement} }`;
  expect(linesFor(source)).toEqual([expect.stringMatching(/^f: refuted at line 3: ensures x >= 0/)]);
});

test("a definition may follow a remark in its comment", () => {
  const source = "/*@ // why\n predicate p = \\true; */\n//@ ensures p;\nvoid f(void) {}";
  expect(linesFor(source)).toEqual(["f: proved"]);
});

test("a run that ends in a function which never returns has not gone wrong", () => {
  const source = `/*@ assigns \\nothing; ensures \\false; */ void die(void);
    //@ ensures \\true;
    void f(void) {
      int s = 0;
      //@ loop invariant 0 <= i <= 1000; loop variant 1000 - i;
      for (int i = 0; i < 1000; i++) s++;
      die();
    }`;
  expect(verify(source, LIMITS)[1]).toMatchObject({ name: "f", status: "unknown" });
});

const numbered = (count, text) => Array.from({ length: count }, (_, i) => text(i)).join(" ");

test.each([
  [
    "g is called before it is declared",
    "int f(void) { return g(1); }\n//@ ensures \\true;\nint g(long x) { return 0; }",
  ],
  ["the function is too large", `void f(int x) { switch (x) { ${numbered(5000, (i) => `case ${i}:`)} ; } }`],
  [
    "d40 grows too large",
    `void f(void) { /*@ assert d40; */ } //@ predicate d0 = \\true; ${numbered(40, (i) => `predicate d${i + 1} = d${i} && d${i};`)}`,
  ],
])("it is said that %s", (reason, source) => {
  expect(linesFor(`//@ ensures \\true;\n${source}`)[0]).toContain(`f: unknown at line 2: ${reason}`);
});

test("a syntax error shows no control characters", () => {
  expect(() => verify("\x7fELF\x02\x01")).toThrow(/^line 1: a syntax error: "[ -~]*" cannot be read$/);
});

test("a contract with no function after it is an error of the file", () => {
  expect(() => verify("int x;\n//@ ensures \\true;\n")).toThrow("line 2: a function must follow this contract");
});
