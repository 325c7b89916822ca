import { expect, test } from "vitest";
import { equals, match, parse, subtermAt, theory } from "../../src/index.ts";

const PLUS = `data Nat = z | s(Nat)
fun plus(Nat, Nat): Nat
rule plus(z, ?n) -> ?n
rule plus(s(?m), ?n) -> s(plus(?m, ?n))`;
const GROUP = { assoc: "(?a * ?b) * ?c = ?a * (?b * ?c)", unit: "?a * e = ?a", inverse: "?a * i(?a) = e" };

test("an induction has a section for each case, and one for each lemma that it cites", () => {
  const rules = theory(PLUS);
  expect(rules.prove("zero: plus(n, z) = n")).not.toHaveProperty("outline");
  const { outline } = rules.prove("plus(a, b) = plus(b, a)", { outline: true });
  const titles = outline.map(({ depth, title }) => `${depth} ${title.replace(/([a-z])\d+/g, "$1")}`);
  expect(titles.slice(0, 3)).toEqual([
    "0 Goal: plus(a, b) = plus(b, a)",
    "1 Case a = z: plus(z, b) = plus(b, z)",
    "1 Case a = s(a): plus(s(a), b) = plus(b, s(a))",
  ]);
  expect(titles.slice(-3)).toEqual([
    "0 Lemma 1: plus(n, z) = n",
    "1 Case n = z: plus(z, z) = z",
    "1 Case n = s(n): plus(s(n), z) = s(n)",
  ]);
});

test("in a proof by completion, each step is an instance of what it names, in the direction that it says", () => {
  const source = Object.entries(GROUP).map(([name, text]) => `axiom ${name}: ${text}`);
  const { outline } = theory(source.join("\n")).prove("i(a * b) = i(b) * i(a) by completion", { outline: true });
  const statements = new Map(Object.entries(GROUP));
  for (const { title } of outline.slice(1)) {
    const [, number, text] = /^Lemma (\d+): (.*)$/.exec(title);
    statements.set(`lemma ${number}`, text);
  }
  expect(statements.size).toBeGreaterThan(6);
  for (const { title, chains } of outline) {
    const [steps] = chains;
    expect(title.replace(/^.*?: /, "")).toBe(`${steps[0].before} = ${steps.at(-1).after}`);
    steps.forEach(({ rule, reversed, position, before, after }, i) => {
      const sides = (reversed ? [after, before] : [before, after]).map((side) => subtermAt(side, position));
      expect(match(statements.get(rule), parse(`(${sides[0]}) = (${sides[1]})`)), `${title}, ${rule}`).toBeDefined();
      expect(i === 0 || equals(steps[i - 1].after, before)).toBe(true);
    });
  }
});
