import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { apply, ctz64, LimitError, parse, substitute, theory, toCnf, toNnf } from "../../src/index.ts";
import { DE_BRUIJN_HIGH, DE_BRUIJN_LOW, DE_BRUIJN_TABLE } from "../../src/kernel/de-bruijn.ts";
import { seeded } from "../support/arbitrary.js";

const by = "decide";
const bits = theory(`use bits, lists
fun f(Bits(8)): Bits(8)
fun twice(Bits(8)): Bits(8)
rule twice(?x) -> ?x + ?x
fun down(Bits(8)): Bits(8)
rule down(?x) -> if(?x = 0, 0, down(?x - 1))
fun small(Bits(8)): Bits(8)
rule small(?x) -> lookup([1, 2, 3], ?x)`);

function statusOf(loaded, goal) {
  const verdict = loaded.prove(goal, { by });
  if (verdict.status === "proved")
    expect(loaded.check(goal, JSON.parse(JSON.stringify(verdict.proof)))).toEqual({ ok: true });
  expect(verdict.reason ?? "").not.toContain("checker refused");
  return verdict.status;
}

test.each([
  ["proved", "forall a b: Bits(32). a + b = (a xor b) + 2 * (a & b)"],
  ["proved", "forall a b: Bits(64). a * b = b * a"],
  ["proved", "forall a b: Bits(5). (a / b) * b + a % b = a"],
  ["proved", "forall a: Bits(8). if(a < 9, twice(a), a << 1) = a * 2"],
  ["proved", "forall a b: Bits(8). a - b = 0 => f(a) = f(b)"],
  ["proved", "forall a: Bits(32). a * 255 = (a << 8) - a and a * -1 = -a"],
  ["proved", "forall a: Bits(8). g(h(a + 0)) = g(h(a))"],
  ["unknown", "forall a: Bits(8). g(a) = h(a) or g(a) = g(a + 1)"],
  ["proved", "forall a: Bits(8). a < 3 => small(a) = a + 1"],
  ["unknown", "forall a: Bits(8). small(a) <= 3"],
  ["refuted", "forall a: Bits(8). small(a) < 3"],
  ["unknown", "forall a: Bits(8). f(a) = a"],
  ["refuted", "forall a b: Bits(8). good(a) => good(b)"],
  ["proved", "forall p q: Bool. (p = q) or (p = (not q))"],
  ["unknown", "x = y or y = z or x = z"],
  ["unknown", "x = true or x = false"],
  ["proved", "exists a: Bits(32). a * 3 = 1"],
  ["refuted", "exists a: Bits(32). a * 2 = 1"],
  ["proved", "exists a: Bits(8). small(a) = 3"],
  ["unknown", "exists a: Bits(8). small(a) = 9"],
  ["unknown", "exists a: Bits(8). a = f(b) + 1"],
  ["proved", "exists p q: Bool. p and not q"],
])("%s: %s", (status, goal) => expect(statusOf(bits, goal)).toBe(status));

test("a recursive rule under an undecided `if` is left folded", () => {
  expect(bits.prove("forall a: Bits(8). a = 0 => down(a) = 0", { by, maxSteps: 2000 }).status).toBe("proved");
});

test("without `use bits`, + is a symbol like any other", () => {
  expect(statusOf(theory(""), "1u8 + 2u8 = 3u8")).toBe("unknown");
});

test("a multiplier that cannot fit is refused before it is built", () => {
  const verdict = bits.prove("forall a b: Bits(65536). a * b = a", { by });
  expect(verdict.reason).toContain("maxMemoryBytes");
});

describe.each(["wasm", "js"])("the de Bruijn table on %s", (backend) => {
  const constant = (BigInt(DE_BRUIJN_HIGH) << 32n) | BigInt(DE_BRUIJN_LOW);
  const goal = "forall x: Bits(64). x != 0 => count(x) = ctz(x)";
  const withTable = (table) =>
    theory(
      `use bits, lists
fun count(Bits(64)): Bits(64)
rule count(?x) -> lookup([${table}], ((?x & -?x) * ${constant}) >> 58)`,
      { backend },
    );

  test("is right for every input", () => expect(statusOf(withTable(DE_BRUIJN_TABLE), goal)).toBe("proved"));

  test("is refuted by an input that fails, once two entries are swapped", () => {
    const table = DE_BRUIJN_TABLE.with(3, DE_BRUIJN_TABLE[40]).with(40, DE_BRUIJN_TABLE[3]);
    const x = withTable(table).prove(goal).counterexample.get("x").value;
    expect(x).not.toBe(0n);
    expect(table[Number(BigInt.asUintN(64, (x & -x) * constant) >> 58n)]).not.toBe(ctz64(x));
  });
});

test("the checker refuses a certificate that lacks a needed step, or has another version", () => {
  const goal = "forall a b: Bits(3). a + b = (a | b) + (a & b)";
  const { proof } = bits.prove(goal, { by });
  const [version, ...certificate] = proof.steps.find((step) => step.by === by).data;
  const check = (data) =>
    bits.check(goal, { ...proof, steps: proof.steps.map((step) => (step.by === by ? { ...step, data } : step)) });
  const ends = certificate.flatMap((word, i) => (word === 0 ? [i + 1] : [])).filter((_, i) => i % 2 === 1);
  const without = ends.map((end, i) =>
    check([version, ...certificate.toSpliced(ends[i - 1] ?? 0, end - (ends[i - 1] ?? 0))]),
  );
  expect(without.some(({ reason }) => reason?.includes("certificate does not show"))).toBe(true);
  expect(check([version]).ok).toBe(false);
  expect(check([version + 1, ...certificate]).reason).toContain("version");
  expect(check([version, ...certificate]).ok).toBe(true);
});

const logic = theory("");
const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 4, depthSize: "xlarge" },
    fc.constantFrom("?p", "?q", "?r", "?p", "?q", "true", "false"),
    tie("formula").map((p) => `(not ${p})`),
    fc.tuple(tie("formula"), fc.constantFrom("and", "or", "=>"), tie("formula")).map((all) => `(${all.join(" ")})`),
    fc
      .tuple(tie("formula"), fc.constantFrom("and", "or", "=", "!="), tie("formula"))
      .map((all) => `(${all.join(" ")})`),
  ),
}));
const truthTable = (term) =>
  Array.from({ length: 8 }, (_, row) => {
    const [p, q, r] = [1, 2, 4].map((bit) => String(Boolean(row & bit)));
    return String(logic.normalize(substitute(term, { p, q, r })));
  });

test("decide agrees with the truth table", () => {
  const property = fc.property(formula, (text) => {
    const table = truthTable(text);
    const body = `p q r: Bool. ${text.replaceAll("?", "")}`;
    expect(statusOf(logic, `forall ${body}`)).toBe(table.includes("false") ? "refuted" : "proved");
    expect(statusOf(logic, `exists ${body}`)).toBe(table.includes("true") ? "proved" : "refuted");
  });
  fc.assert(property, seeded(200));
});

test("the normal forms are equivalent, and have their shapes", () => {
  const leaves = (term, names) => (names.includes(term.name) ? term.args.flatMap((a) => leaves(a, names)) : [term]);
  const isLiteral = (term) => !["and", "or", "=>", "not"].includes((term.name === "not" ? term.args[0] : term).name);
  const property = fc.property(formula, (text) => {
    const [nnf, cnf] = [toNnf(text), toCnf(text)];
    expect([truthTable(nnf), truthTable(cnf)]).toEqual([truthTable(text), truthTable(text)]);
    expect(leaves(nnf, ["and", "or"]).every(isLiteral)).toBe(true);
    expect(leaves(cnf, ["and"]).every((clause) => leaves(clause, ["or"]).every(isLiteral))).toBe(true);
  });
  fc.assert(property, seeded(200));
});

test("the normal forms take deep formulas, and stop at a limit", () => {
  let deep = parse("p");
  for (let i = 0; i < 20_000; i++) deep = apply("or", [apply("not", [apply("not", [deep])]), apply("q")]);
  expect(String(toCnf(deep))).toBe("p or q");
  const wide = Array.from({ length: 40 }, (_, i) => `(a${i} and b${i})`).join(" or ");
  expect(() => toCnf(wide, { maxSteps: 10_000 })).toThrow(LimitError);
});

test("a goal that is given as a term has its forall at the head, as a text has", () => {
  const rules = theory("use bits");
  const goal = parse("forall x y: Bits(8). x + y = y + x");
  const { proof } = rules.prove(goal, { by: "decide" });
  expect(rules.check(goal, proof)).toEqual({ ok: true });
});
