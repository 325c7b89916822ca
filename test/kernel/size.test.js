import { describe, expect, test } from "vitest";
import { apply, equals, opaque, parse, print, term, theory } from "../../src/index.ts";
import { ENGINES } from "../support/engines.js";

const nest = (name, depth, inner) => `${`${name}(`.repeat(depth)}${inner}${")".repeat(depth)}`;
const range = (count, item) => Array.from({ length: count }, (_, i) => item(i));

function doubled(depth, leaf, build = (half) => apply("pair", [half, half])) {
  let tree = parse(leaf);
  for (let i = 0; i < depth; i++) tree = build(tree);
  return tree;
}

describe.each(ENGINES.filter(([name]) => !["js, memo", "interpreter, memo", "defaults"].includes(name)))(
  "%s",
  (_, options) => {
    test("a term a million deep is parsed, normalised, compared and printed", () => {
      const peano = theory(
        "rule plus(z, ?n) -> ?n\nrule plus(s(?m), ?n) -> s(plus(?m, ?n))\nrule one -> s(z)",
        options,
      );
      const result = peano.normalize(`plus(${nest("s", 1_000_000, "one")}, k)`);
      const expected = nest("s", 1_000_001, "k");
      expect(equals(result, parse(expected))).toBe(true);
      expect(print(result) === expected).toBe(true);
    });

    test("a shared subterm is normalised once", () => {
      const result = theory("rule wrap(?x) -> ?x", options).normalize(doubled(200, "wrap(b)"), { maxSteps: 1 });
      expect(equals(result, doubled(200, "b"))).toBe(true);
    });

    test("sharing holds under lazy symbols, and in comparisons", () => {
      const logic = theory("data T = a | b | pair(T, T)\nrule yes -> true", options);
      expect(String(logic.normalize(doubled(200, "yes", (half) => term`if(${half}, ${half} and ${half}, no)`)))).toBe(
        "true",
      );
      expect(logic.normalize(term`${doubled(200, "j")} = ${doubled(200, "k")}`).name).toBe("=");
      expect(String(logic.normalize(term`pair(${doubled(200, "j")}, a) = pair(${doubled(200, "k")}, b)`))).toBe(
        "false",
      );
    });

    test("a rule's repeated subterms are computed once", () => {
      const tree = theory("rule tree(z) -> leaf\nrule tree(s(?n)) -> pair(tree(?n), tree(?n))", options);
      expect(equals(tree.normalize(`tree(${nest("s", 100, "z")})`, { maxSteps: 101 }), doubled(100, "leaf"))).toBe(
        true,
      );
    });

    test("so may the arithmetic in a rule", () => {
      const deep = theory(`use bits\nrule flip(?x) -> ${"~".repeat(20_001)}?x`, options);
      expect(String(deep.normalize("flip(1u8)"))).toBe("254u8");
    });

    test("rules may be very deep", () => {
      const deep = theory(
        `rule strip(${nest("s", 20_000, "?x")}) -> ${nest("w", 20_000, "?x")}\nrule w(?x) -> t(?x)`,
        options,
      );
      expect(print(deep.normalize(`strip(${nest("s", 20_001, "z")})`)) === nest("t", 20_000, "s(z)")).toBe(true);
    });

    test("a long chain of ifs works", () => {
      const chain = range(300, (i) => `if(?x = ${i}, id(r${i}), `).join("");
      const table = theory(`rule pick(?x) -> ${chain}none${")".repeat(300)}\nrule id(?x) -> ?x`, options);
      expect(String(table.normalize("[pick(0), pick(150), pick(299), pick(300)]"))).toBe("[r0, r150, r299, none]");
    });

    test.each([254, 255, 256, 3000])("a symbol may have %i arguments", (arity) => {
      const variables = range(arity, (i) => `?x${i}`);
      const wide = theory(
        `rule f(${variables}) -> g(${variables.toReversed()})\nrule h(g(${variables})) -> k(${variables})`,
        options,
      );
      expect(String(wide.normalize(`h(f(${range(arity, String)}))`))).toBe(
        `k(${range(arity, String).toReversed().join(", ")})`,
      );
    });

    test("rules that defeat a decision tree still keep their order", () => {
      const row = (i) => range(24, (column) => (column >> 1 === i % 12 ? `c${i}` : `?x${column}`));
      const sparse = theory(range(600, (i) => `rule f(${row(i)}) -> r${i}`).join("\n"), options);
      expect(String(sparse.normalize(`f(c588, c588, c577, c577, c2, c14, ${range(18, () => "k")})`))).toBe("r577");
    });

    test("many theories take turns", () => {
      const theories = range(30, (i) => theory(`rule f(?x) -> g${i}(?x)`, options));
      for (const round of [0, 1])
        theories.forEach((one, i) => expect(String(one.normalize(`f(${round})`))).toBe(`g${i}(${round})`));
    });

    test("opaque values come back as they went in", () => {
      const value = {};
      const rules = theory("rule same(?x, ?x) -> ?x", options);
      expect(rules.normalize(term`same(${value}, ${value})`).value).toBe(value);
      expect(rules.normalize(term`same(${value}, ${{}})`).name).toBe("same");
      expect(rules.normalize(term`same(${opaque(0)}, ${opaque(-0)})`).name).toBe("same");
      expect(rules.normalize(term`${value} = ${{}}`).name).toBe("=");
    });
  },
);
