import { parse as parseJs } from "acorn";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { language, LimitError, term, TermwrightError, theory } from "../../src/index.ts";

const calc = language({
  keep: ["at"],
  cases: {
    Num: { fields: { value: "number" } },
    Var: { fields: { name: "string" } },
    Add: { symbol: "+", fields: { left: "node", right: "node" } },
    Wrap: { fields: { inner: "node" } },
    Block: { fields: { body: "node?[]" } },
  },
});
const num = (value, extra) => ({ type: "Num", value, ...extra });
const name = (name, extra) => ({ type: "Var", name, ...extra });
const add = (left, right, extra) => ({ type: "Add", left, right, ...extra });
const wrap = (inner, extra) => ({ type: "Wrap", inner, ...extra });
const block = (...body) => ({ type: "Block", body });
const DROP_ZERO = "rule ?a + Num(0) -> ?a";

const mathJson = language({
  leaves: ["number", "string", "bigint", "boolean"],
  cases: {
    Add: { items: ["...node"] },
    Negate: { symbol: "-", items: ["node"] },
    Divide: { symbol: "/", items: ["node", "node"] },
    Root: { items: ["node", "node?"] },
  },
});

const anyNumber = fc.oneof(fc.double(), fc.integer(), fc.constantFrom(-0, 0, NaN, Infinity, -Infinity, 5e-324, 1e21));
const anyString = fc.oneof(fc.string(), fc.constantFrom("\ud800", "a\udc00", "__proto__", "null", "+"));
const anyLeaf = fc.oneof(anyNumber, anyString, fc.bigInt(), fc.boolean());
const anyScalar = fc.oneof(anyLeaf, fc.constantFrom(null, undefined));

/** Tells apart all that must survive: holes, own keys, prototypes, and -0. */
function spelled(value) {
  if (typeof value !== "object" || value === null) return [typeof value, value];
  const keys = Reflect.ownKeys(value).sort();
  return [Object.getPrototypeOf(value) === Object.prototype, keys.map((key) => [key, spelled(value[key])])];
}

function expectRoundTrips(described, values) {
  const theories = ["wasm", "js"].map((backend) => theory("", { backend }));
  const property = fc.property(values, (value) => {
    const reified = described.reify(value);
    expect(spelled(described.denote(reified))).toEqual(spelled(value));
    for (const none of theories) {
      expect(spelled(described.denote(none.normalize(reified)))).toEqual(spelled(value));
      expect(described.rewrite(value, none)).toBe(value);
    }
  });
  fc.assert(property, { seed: 6, numRuns: 300 });
}

describe("denote undoes reify", () => {
  test.each(["kind", "toString"])("for objects tagged by %s", (tag) => {
    const odd = language({
      tag,
      cases: {
        ["__proto__"]: { fields: { ["__proto__"]: "node?", constructor: "scalar?" } },
        constructor: { fields: { n: "number", big: "bigint", texts: "string?[]?", any: "opaque" } },
        Seven: { tag: 7, symbolFrom: { op: ["+"] }, fields: { op: "string", items: "node?[]", last: "node" } },
      },
    });
    const record = (tagValue, fields, requiredKeys) =>
      fc.tuple(...fields.map(([, field]) => fc.tuple(field, fc.boolean()))).map((drawn) => {
        const entries = fields.map(([key], i) => [key, drawn[i][0]]);
        return Object.fromEntries([
          [tag, tagValue],
          ...entries.filter(([key], i) => drawn[i][1] || requiredKeys.includes(key)),
        ]);
      });
    const maybe = (some) => fc.oneof(fc.constantFrom(null, undefined), some);
    const sparse = (some) => fc.sparseArray(maybe(some), { maxLength: 3 });
    const { node } = fc.letrec((tie) => ({
      node: fc.oneof(
        { maxDepth: 4 },
        anyScalar,
        record(
          "constructor",
          [
            ["n", anyScalar],
            ["big", anyScalar],
            ["texts", maybe(sparse(anyString))],
            ["any", anyScalar],
          ],
          ["n", "big", "any"],
        ),
        record(
          "__proto__",
          [
            ["__proto__", maybe(tie("node"))],
            ["constructor", anyScalar],
          ],
          [],
        ),
        record(
          7,
          [
            ["op", anyString],
            ["items", sparse(tie("node"))],
            ["last", tie("node")],
          ],
          ["op", "items", "last"],
        ),
      ),
    }));
    expectRoundTrips(odd, node);
  });

  test("for arrays", () => {
    const { node } = fc.letrec((tie) => ({
      node: fc.oneof(
        { maxDepth: 4 },
        anyScalar,
        fc
          .tuple(fc.constantFrom("Add", "Negate", "Divide", "Root", "Other"), fc.array(tie("node"), { maxLength: 3 }))
          .map(([head, items]) => [head, ...items]),
      ),
    }));
    expectRoundTrips(mathJson, node);
    expect(mathJson.print(["Divide", ["Negate", 4], ["Divide", 6, 3]])).toBe("Negate(4) / Divide(6, 3)");
  });

  test("for instances", () => {
    class Pair {
      #first;
      constructor(first, second) {
        this.#first = first;
        this.second = second;
      }
      get first() {
        return this.#first;
      }
    }
    const pairs = (more) => language({ leaves: ["number"], cases: { Pair: { class: Pair, ...more } } });
    const inOrder = pairs({ fields: { first: "node", second: "node" } });
    const made = inOrder.rewrite(
      Object.assign(new Pair(1, 2), { note: "n" }),
      theory("rule Pair(1, ?b) -> Pair(?b, 1)"),
    );
    expect([made instanceof Pair, made.first, made.second, made.note]).toEqual([true, 2, 1, "n"]);
    const fields = { second: "node", first: "node" };
    expect(() => pairs({ fields }).denote("Pair(1, 2)")).toThrow("needs a create function");
    expect(pairs({ fields, create: ({ first, second }) => new Pair(first, second) }).denote("Pair(1, 2)").first).toBe(
      2,
    );
  });
});

describe.each(["wasm", "js"])("rewrite on %s", (backend) => {
  const rewrite = (value, rules, limits) => calc.rewrite(value, theory(rules, { backend }), limits);

  test("keeps what is in place, and finds the nearest of what moved", () => {
    const [a, b, c, foreign] = [name("x"), name("x"), name("x"), new Date(0)];
    const { body } = rewrite(block(a, add(b, num(0)), null, c, add(foreign, num(0))), DROP_ZERO);
    [a, b, null, c, foreign].forEach((expected, i) => expect(body[i]).toBe(expected));
  });

  test("follows a list's elements when some are removed", () => {
    const kept = [name("x"), name("x"), name("x")];
    const changed = wrap(add(name("y"), num(0)), { comment: "c" });
    const { body } = rewrite(
      block(num(1), kept[0], num(1), changed, kept[1], num(1), kept[2]),
      `${DROP_ZERO}\nrule Num(1) :: ?rest -> ?rest`,
    );
    expect(body[1]).toEqual(wrap(name("y"), { comment: "c" }));
    [0, 2, 3].forEach((at, i) => expect(body[at]).toBe(kept[i]));
  });

  test("keeps all extra properties when only children change, and else the listed ones", () => {
    const value = wrap(num(1, { at: 2, raw: "1" }), { at: 1, comment: "c" });
    const before = structuredClone(value);
    const expected = wrap(num(2, { at: 2 }), { at: 1, comment: "c" });
    expect(rewrite(value, "rule Num(1) -> Num(2)")).toEqual(expected);
    expect(rewrite(add(value, num(0), { at: 0 }), `rule Num(1) -> Num(2)\n${DROP_ZERO}`)).toEqual(expected);
    expect(value).toEqual(before);
  });

  test("keeps sharing", () => {
    let value = add(name("x"), num(0));
    for (let i = 0; i < 200; i++) value = add(value, value);
    expect(calc.size(value)).toBeGreaterThan(2 ** 200);
    let result = rewrite(value, DROP_ZERO);
    for (let i = 0; i < 200; i++, result = result.left) expect(result.left === result.right).toBe(true);
    expect(result).toEqual(name("x"));
  });

  test("passes the limits on", () => {
    expect(() => rewrite(num(1), "rule Num(?n) -> Num(s(?n))", { maxSteps: 50 })).toThrow(LimitError);
  });
});

test("a tree of acorn's keeps its prototypes and positions", () => {
  const js = language({
    cases: {
      Program: { fields: { body: "node[]" } },
      ExpressionStatement: { fields: { expression: "node" } },
      Literal: { fields: { value: "scalar" } },
      BinaryExpression: {
        symbolFrom: { operator: { "*": "times" } },
        fields: { operator: "string", left: "node", right: "node" },
      },
    },
  });
  const tree = parseJs("f(x) * 1; g(y) * 1n;", { ecmaVersion: 2022 });
  const { body } = js.rewrite(tree, theory("rule times(?a, Literal(1)) -> ?a"));
  expect(body[0]).toStrictEqual(
    Object.assign(Object.create(Object.getPrototypeOf(tree)), tree.body[0], {
      expression: tree.body[0].expression.left,
    }),
  );
  expect(body[1]).toBe(tree.body[1]);
});

test("nothing recurses, and many opaque leaves are no slower", () => {
  const depth = 100_000;
  let value = add(name("x"), num(0));
  for (let i = 0; i < depth; i++) value = wrap(value);
  expect(calc.size(calc.rewrite(value, theory(DROP_ZERO), { timeoutMs: Infinity }))).toBe(depth + 1);
  const wide = { type: "Block", body: Array.from({ length: depth / 2 }, () => wrap({})) };
  expect(calc.rewrite(wide, theory("")) === wide).toBe(true);
});

test("a large normal form shares the input's unchanged subterms, and only those", () => {
  const parts = Array.from({ length: 1500 }, (_, i) => wrap(i % 2 ? num(i) : { i }));
  const input = calc.reify(block(add(name("x"), num(0)), ...parts));
  const result = theory(DROP_ZERO, { backend: "wasm" }).normalize(input);
  expect(calc.denote(result)).toEqual(block(name("x"), ...parts));
  expect(result.args[0].args[1].args[1].args[0] === input.args[0].args[1].args[1].args[0]).toBe(true);
});

test("a cycle is named by its path", () => {
  const inner = block(num(1));
  inner.body.push(wrap(inner));
  expect(() => calc.reify(add(num(0), inner))).toThrow(
    "a cycle: root.right.body[1].inner is the same object as root.right",
  );
});

test.each([
  ["Wrap(Block([Num(1), f(a)]))", "at root.inner.body[1]: expected a node, but found f(a): no case has the symbol f"],
  ["Wrap(Num(1/3))", "at root.inner.value: no JavaScript number is exactly 1/3"],
  ["Num(9007199254740993)", "no JavaScript number is exactly 9007199254740993"],
  ["Num(1e400)", "no JavaScript number is exactly"],
  ["Var(1)", "at root.name: expected a string, but found 1"],
  ["Wrap(null)", "at root.inner: expected a node, but found null"],
  ["Wrap(a, b)", "the number of arguments of Wrap is 1, not 2"],
  ["Block(Num(1) :: ?rest)", "at root.body: expected a list, but found ?rest"],
])("%s denotes nothing", (text, message) => {
  expect(() => calc.denote(text)).toThrow(message);
});

test("a fraction is a division where the language has one", () => {
  expect(mathJson.denote(term`Add(-1/3, 1/4)`)).toEqual(["Add", ["Divide", -1, 3], 0.25]);
});

test.each([
  [{ cases: { A: { fields: { x: "nod" } } } }, 'cases.A.x: "nod" is no kind of field'],
  [{ cases: { A: { x: "node" } } }, 'cases.A: "x" is not one of'],
  [{ cases: { A: {}, B: { symbol: "A" } } }, "cases.B: A already has the symbol A"],
  [{ cases: { A: { items: ["...node", "node"] } } }, "only the last field may be spread"],
  [{ cases: { A: { symbolFrom: { op: ["+"] } } } }, "A has no string field of that name"],
  [{ cases: { null: {} } }, "stands for a scalar"],
  [undefined, "the description must be an object"],
])("a bad description is refused: %j", (description, message) => {
  expect(() => language(description)).toThrow(TermwrightError);
  expect(() => language(description)).toThrow(message);
});

test("fold, map and size", () => {
  const value = block(add(num(1), name("x")), null, wrap(num(2)));
  const handlers = {
    Num: ({ value }) => value,
    Var: () => 10,
    Add: ({ left, right }) => left + right,
    Wrap: ({ inner }) => -inner,
    Block: ({ body }) => body,
  };
  expect(calc.fold(value, handlers)).toEqual([11, null, -2]);
  expect(calc.fold(wrap("?"), handlers, () => 5)).toBe(-5);
  expect(() => calc.fold(wrap("?"), handlers)).toThrow("at root.inner");
  expect(() => calc.fold(value, { ...handlers, Var: undefined })).toThrow("the handler for Var");
  expect(() => calc.size(wrap({ type: "Num" }))).toThrow('at root.inner: this Num has no "value"');
  expect(calc.size(value)).toBe(6);
  const mapped = calc.map(value, (node) => (node.type === "Var" ? num(7) : node));
  expect(calc.print(mapped)).toBe("Block([Num(1) + Num(7), null, Wrap(Num(2))])");
  expect(mapped.body[2]).toBe(value.body[2]);
});

test("enumeration gives each value once, smallest first", () => {
  const countsOf = (cases, maxSize) => {
    const trees = language({ cases });
    const values = [...trees.enumerate(maxSize)];
    const sizes = values.map(trees.size);
    expect(new Set(values.map(trees.print)).size).toBe(values.length);
    expect(sizes).toEqual([...sizes].sort((a, b) => a - b));
    return [...new Set(sizes)].map((size) => sizes.filter((other) => other === size).length);
  };
  // Catalan's numbers, in three ways.
  expect(countsOf({ Leaf: {}, Fork: { fields: { a: "node", b: "node" } } }, 9)).toEqual([1, 1, 2, 5, 14]);
  expect(countsOf({ Rose: { items: ["...node"] } }, 5)).toEqual([1, 1, 2, 5, 14]);
  expect(countsOf({ Fork: { fields: { a: "node?", b: "node?" } } }, 4)).toEqual([1, 2, 5, 14]);
  expect(countsOf({ Flag: { fields: { on: "boolean", kind: ["a", "b", "c"] } } })).toEqual([6]);
});
