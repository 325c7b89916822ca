// Seeded C expressions over all the integer types: the verifier must agree with gcc on each one's type and value, and
// with gcc's sanitizer on whether it is undefined.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { verify } from "../../examples/c/verify.js";

const SEED = Number(process.env.C_SEED ?? 18);
const COUNT = 300;

const WIDTHS = { char: 8, short: 16, int: 32, long: 64, "long long": 64 };
const TYPES = [
  { name: "_Bool", bits: 1 },
  { name: "char", bits: 8, signed: true },
  ...Object.entries(WIDTHS).flatMap(([name, bits]) => [
    { name: `signed ${name}`, bits, signed: true },
    { name: `unsigned ${name}`, bits },
  ]),
];
const NAMES = ["a", "b", "c"];
const ARITHMETIC = "+ - * / % << >> & | ^".split(" ");
const EDGES = [0, 1, 2, 3, 5, 7, 8, 15, 16, 31, 32, 63, 64].flatMap((bits) => [
  BigInt(bits),
  2n ** BigInt(bits) - 1n,
  2n ** BigInt(bits),
]);

const pick = (items) => fc.constantFrom(...items);
const number = fc.oneof(
  pick(EDGES),
  pick(EDGES).map((n) => -n),
  fc.bigInt(0n, 2n ** 64n),
);
const input = fc
  .tuple(pick(TYPES), number)
  .map(([type, n]) => ({ type, value: (type.signed ? BigInt.asIntN : BigInt.asUintN)(type.bits, n) }));

const literal = fc
  .tuple(
    pick(EDGES.filter((n) => n < 2n ** 63n)),
    pick([
      ["", 10],
      ["0", 8],
      ["0x", 16],
    ]),
    pick(["", "", "", "u", "L", "ul", "LL", "ULL"]),
  )
  .map(([n, [prefix, base], suffix]) => prefix + n.toString(base) + suffix);

/** An expression is a function of `wrap`, which it puts round each operand. */
function expression(depth) {
  const leaf = fc.oneof(pick(NAMES), pick(NAMES), literal).map((text) => () => text);
  if (depth === 0) return leaf;
  const part = expression(depth - 1);
  const binary = (operators) =>
    fc.tuple(part, pick(operators), part).map(
      ([a, op, b]) =>
        (wrap) =>
          `${wrap(a)} ${op} ${wrap(b)}`,
    );
  return fc.oneof(
    leaf,
    { arbitrary: binary(ARITHMETIC), weight: 6 },
    binary("< <= > >= == != && ||".split(" ")),
    fc.tuple(pick(["-", "~", "!", "+"]), part).map(
      ([op, a]) =>
        (wrap) =>
          `${op} ${wrap(a)}`,
    ),
    fc.tuple(pick(TYPES), part).map(
      ([type, a]) =>
        (wrap) =>
          `(${type.name}) ${wrap(a)}`,
    ),
    fc.tuple(part, part, part).map(
      ([c, a, b]) =>
        (wrap) =>
          `${wrap(c)} ? ${wrap(a)} : ${wrap(b)}`,
    ),
  );
}

const assignment = fc.oneof(
  fc.tuple(pick(ARITHMETIC), expression(1)).map(
    ([op, a]) =>
      (wrap) =>
        `a ${op}= ${wrap(a)}`,
  ),
  pick(["++a", "a++", "--a", "a--"]).map((text) => () => text),
);
const sample = fc.record({
  inputs: fc.tuple(input, input, input),
  text: fc.oneof(expression(1), expression(2), expression(3), assignment),
});

const bracketed = (part) => `(${part(bracketed)})`;

/** For each sample, `undefined`, or the expression's value and size. */
function askGcc(samples) {
  const functions = samples.map(({ inputs, text }, i) => {
    const variables = inputs.map(
      ({ type, value }, k) => `volatile ${type.name} ${NAMES[k]} = ${BigInt.asUintN(64, value)}ull;`,
    );
    // gcc folds and narrows expressions before its sanitizer sees them. A volatile copy of each operand stops that.
    let count = 0;
    const hold = (part) =>
      ((name) => `({ volatile __auto_type ${name} = (${part(hold)}); ${name}; })`)(`held${count++}`);
    return `static void f${i}(void) { ${variables.join(" ")} __auto_type r = ${hold(text)}; show(r < 0, r, sizeof r); }`;
  });
  const program = `#include <setjmp.h>
    #include <signal.h>
    #include <stdio.h>
    static sigjmp_buf trapped;
    static void onTrap(int number) { siglongjmp(trapped, 1); }
    static void show(int isNegative, unsigned long long r, int size) { printf(isNegative ? "%lld %d\\n" : "%llu %d\\n", r, size); }
    ${functions.join("\n")}
    static void (*const all[])(void) = { ${samples.map((_, i) => `f${i}`)} };
    int main(void) {
      struct sigaction action = { .sa_handler = onTrap };
      sigaction(SIGILL, &action, 0);
      sigaction(SIGTRAP, &action, 0);
      for (volatile int i = 0; i < ${samples.length}; i++) if (sigsetjmp(trapped, 1)) puts("undefined"); else all[i]();
    }`;
  const folder = mkdtempSync(join(tmpdir(), "termwright-gcc-"));
  try {
    const flags = ["-std=gnu11", "-w", "-fsigned-char", "-fsanitize=undefined", "-fsanitize-undefined-trap-on-error"];
    writeFileSync(join(folder, "batch.c"), program);
    execFileSync("gcc", [...flags, "batch.c", "-o", "batch"], { cwd: folder });
    const lines = execFileSync(join(folder, "batch"), { encoding: "utf8" }).trim().split("\n");
    return lines.map((line) => (line === "undefined" ? undefined : line.split(" ").map(BigInt)));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Inputs fixed by `requires` go through the prover's circuits. Those that are constants are folded before that. */
function functionFor({ inputs, text }, answer, i) {
  const [value, size] = answer ?? [0n, 0n];
  const declarations = inputs.map(({ type }, k) => `${type.name} ${NAMES[k]}`);
  const isFolded = i % 2 === 1;
  const requires = isFolded ? ["\\true"] : inputs.map(({ value }, k) => `${NAMES[k]} == ${value}`);
  const constants = inputs.map(({ value }, k) => `${NAMES[k]} = ${BigInt.asUintN(64, value)}ull;`);
  const result = value < 0n ? "long" : "unsigned long";
  return `/*@ requires ${requires.join(" && ")}; ensures \\result == ${value}; */
    ${result} f${i}(${declarations.join(", ")}) {
      ${isFolded ? constants.join(" ") : ""}
      unsigned long size = sizeof(${text(bracketed)});
      //@ assert ${answer ? `size == ${size}` : "\\true"};
      return ${text(bracketed)};
    }`;
}

const hasGcc = !spawnSync("gcc", ["--version"]).error;

test.skipIf(!hasGcc && !process.env.CI)(
  "expressions have gcc's values, and are undefined where its sanitizer says so",
  () => {
    const samples = fc.sample(sample, { seed: SEED, numRuns: COUNT, unbiased: true });
    const answers = askGcc(samples);
    const sources = samples.map((one, i) => functionFor(one, answers[i], i));
    const disagreements = verify(sources.join("\n"), { tries: 4 }).flatMap(({ status, reason }, i) => {
      const agrees = answers[i] ? status === "proved" : status === "refuted" && /overflow|shift|by zero/.test(reason);
      return agrees ? [] : [{ source: sources[i], gcc: answers[i], status, reason }];
    });
    expect(disagreements).toEqual([]);
    expect(answers).toHaveLength(COUNT);
    expect(answers.filter((answer) => !answer).length).toBeGreaterThan(COUNT / 20);
    expect(answers.filter(Boolean).length).toBeGreaterThan(COUNT / 2);
  },
);
