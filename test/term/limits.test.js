import { inspect } from "node:util";
import { expect, test } from "vitest";
import { MAX_SOURCE_LENGTH } from "../../src/syntax/source.js";
import { parseTerm } from "../../src/syntax/term-reader.js";
import { TermwrightError } from "../../src/base/errors.js";
import { printBriefly, printChunks } from "../../src/term/print.js";
import { apply, EMPTY_LIST, MAX_ARITY, StringTerm } from "../../src/term/term.js";
import * as builders from "../../src/api/builders.js";
import { refusalOf } from "../formats/reading.js";

function doubled(name, leaf, times) {
  let term = leaf;
  for (let i = 0; i < times; i++) term = apply(name, [term, term]);
  return term;
}

test("a text that is too long is refused", () => {
  expect(refusalOf(" ".repeat(MAX_SOURCE_LENGTH + 1))).toBe("1:1: a text may have at most 67108864 characters");
});

test("too many arguments are refused", () => {
  const refusal = "a symbol may have at most 1000000 arguments";
  const wide = (arity) => `f(${"a,".repeat(arity - 1)}a)`;
  expect(parseTerm(wide(MAX_ARITY)).args).toHaveLength(MAX_ARITY);
  expect(() => parseTerm(wide(MAX_ARITY + 1))).toThrow(refusal);
  expect(refusalOf(`(RULES ${wide(MAX_ARITY + 1)} -> a)`, { format: "trs" })).toContain(refusal);
  expect(refusalOf("(format TRS) (fun f 1000001)", { format: "ari" })).toBe(`1:21: ${refusal}`);
  expect(() => builders.apply("f", new Array(MAX_ARITY + 1))).toThrow(refusal);
});

test.each([
  ["a tree", () => doubled("f", apply("a"), 40), "f(f("],
  ["lists that share their tails", () => doubled("::", EMPTY_LIST, 200_000), "[[[["],
])("%s of astronomic length is refused as a string, and streams", (_name, make, start) => {
  const term = make();
  expect(() => String(term)).toThrow(TermwrightError);
  expect(() => JSON.stringify({ term })).toThrow("stream it with printChunks");
  expect(printBriefly(term, 5)).toBe(`${start}…`);
  expect(printChunks(term).next().value.slice(0, 4)).toBe(start);
});

test("so is a small term with long leaves", () => {
  for (const leaf of [new StringTerm("a".repeat(200_000)), parseTerm("1e200000")]) {
    const term = doubled("f", leaf, 12);
    expect(() => String(term)).toThrow("too long for one string");
    expect(inspect(term).length).toBeLessThan(200_000);
  }
});

test("long lists with one tail print in full", () => {
  const items = Array.from({ length: 200 }, (_, i) => i);
  for (const [text, withHead] of [
    [`[${items.join(", ")}]`, (list) => `[a, ${list.slice(1)}`],
    [`${items.join(" :: ")} :: t`, (list) => `a :: ${list}`],
  ]) {
    const tail = parseTerm(text);
    expect(String(apply("f", [tail, apply("::", [apply("a"), tail])]))).toBe(`f(${text}, ${withHead(text)})`);
  }
});

test("the levels of a term too large to count have different hashes, so tables of them stay fast", () => {
  const levels = [apply("leaf")];
  for (let i = 0; i < 60_000; i++) levels.push(apply("node", [levels[i], levels[i]]));
  const hashes = levels.slice(100).map(({ hash }) => hash);
  expect(new Set(hashes).size).toBe(hashes.length);
});

test("a short text cannot ask for ever more huge numbers", () => {
  expect(() => parseTerm(`[${"1e50000, ".repeat(1000)}1e50000]`)).toThrow("1:9002: the large exponents");
  expect(parseTerm(`[${"1e308, ".repeat(1000)}0]`).size).toBe(2003);
});
