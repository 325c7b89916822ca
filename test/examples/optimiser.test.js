import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import { generate } from "astring";
import { theory } from "termwright";
import { expect, test } from "vitest";
import { estree } from "../../examples/estree.js";
import { optimise, parseJavaScript } from "../../examples/optimiser.js";
import { outputOf } from "./run.js";

const lodash = readFileSync(createRequire(import.meta.url).resolve("lodash/lodash.js"), "utf8");
const reprint = (source) => generate(parseJavaScript(source));

const CALLS = `JSON.stringify([
  _.chunk([1, 2, 3, 4, 5], 2), _.flattenDeep([1, [2, [3, [4]]]]), _.uniqBy([2.1, 1.2, 2.3], Math.floor),
  _.orderBy([{ a: 2, b: "x" }, { a: 1 }, { a: 2, b: "y" }, {}], ["a", "b"], ["asc", "desc"]),
  _.merge({ a: [{ b: 2 }] }, { a: [{ c: 3 }], d: null }), _.cloneDeep({ a: [new Date(0), { b: [] }] }),
  _.isEqual({ a: [NaN, new Set([1])] }, { a: [NaN, new Set([1])] }), _.isEqual([1], ["1"]),
  _.camelCase("Déjà vu-again"), _.truncate("one two three four", { length: 12, separator: " " }),
  _.template("<%- a %> and <%= b %>")({ a: "<", b: 2 }), _.set({}, "a[0].b", 1), _.get({ a: [7] }, "a[0]"),
  _.curry((a, b, c) => [a, b, c])(1)(_, 3)(2), _.range(0, -10, -3), _.round(4.006, 2), _.toNumber("0b11"),
  _(_.range(500)).map((n) => n * n).filter((n) => n % 2).takeRight(3).value(), _.sortedIndex([1, 3, 5], 4),
  _.xor([1, 2], [2, 3]), _.groupBy(["a", "bb", "c"], "length"), _.omit({ a: 1, b: { c: 2 } }, "b.c"),
  Object.keys(_).filter((name) => /^(is|to)[A-Z]/.test(name) && name !== "isMatchWith").map((name) =>
    [0, -1.5, "", "a b", null, undefined, [], [1], { a: 1 }, /x/].map((value) => _[name](value))),
])`;

test("with no rules, lodash comes back identical", () => {
  const tree = parseJavaScript(lodash);
  expect(estree.rewrite(tree, theory("")) === tree).toBe(true);
});

test("lodash, rebuilt from its term alone, gives the same answers", () => {
  const rebuilt = generate(estree.denote(estree.reify(parseJavaScript(lodash))));
  expect(runInNewContext(`${rebuilt};${CALLS}`)).toBe(runInNewContext(`${lodash};${CALLS}`));
});

test("optimised lodash is shorter, loads, and gives the same answers", () => {
  const optimised = optimise(lodash);
  expect(optimised.length).toBeLessThan(reprint(lodash).length);
  expect(runInNewContext(`${optimised};${CALLS}`)).toBe(runInNewContext(`${lodash};${CALLS}`));
});

test.each([
  ["x = 0.1 + 0.2", "x = 0.30000000000000004"],
  ['x = "a" + 1 + 2', 'x = "a12"'],
  ['o?.["key"]["not a name"]', 'o?.key["not a name"]'],
  ["x = !!!(a === b)", "x = a !== b"],
  ["x = !a && !b ? f(/a/, 1n) : 0x10", "x = a || b ? 0x10 : f(/a/, 1n)"],
  ["x = a ? true : false", "x = !!a"],
  ['x = typeof a === "string"', 'x = typeof a == "string"'],
  ["while (!!a) if (!!b) c()", "while (a) if (b) c()"],
  [
    "class A { f(x = 2 * 3) { if (!x) { return 1 } else { return `${1 + 1}` } } }",
    "class A { f(x = 6) { return x ? `${2}` : 1 } }",
  ],
  ['"use " + "strict"', '0, "use strict"'],
])("%s becomes %s", (source, expected) => {
  expect(optimise(source)).toBe(reprint(expected));
});

test.each([
  "x = [1 - 2, 1 / 0, 0 / 0, 1n + 2n, y + 0, !(a < b), typeof a === null]",
  '"use strict"; (true ? o.f : g)(); if (false) { var v }',
  "if (!a) b(); else if (c) d()",
  "function f() { if (a) { return } else { return 1 } }",
])("%s stays", (source) => {
  expect(optimise(source)).toBe(reprint(source));
});

test("the example runs", () => {
  expect(outputOf("optimiser.js")).toBe('wait(unit !== "day" ? limits.short : 86400);');
});
