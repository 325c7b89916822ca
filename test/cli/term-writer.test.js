import fc from "fast-check";
import { expect, test } from "vitest";
import { Output } from "../../src/cli/output.js";
import { termWriter } from "../../src/cli/term-writer.js";
import { readDocument } from "../../src/formats/index.js";
import { equals } from "../../src/term/equality.js";
import { parseTerm } from "../../src/syntax/term-reader.js";
import { apply } from "../../src/term/term.js";

function written(terms, format, capacity) {
  const chunks = [];
  const output = new Output((bytes) => chunks.push(Buffer.from(bytes)), capacity);
  const writer = termWriter(output, format);
  for (const term of terms) writer.write(term);
  output.flush();
  return Buffer.concat(chunks).toString();
}

const plainly = ({ name, args }) => (args.length === 0 ? name : `${name}(${args.map(plainly).join(",")})`);

/** Lists of terms, each made of earlier ones, so that much is shared. */
const sharingTerms = fc
  .array(fc.tuple(fc.constantFrom("f", "é", "a_longer_name"), fc.array(fc.nat(), { maxLength: 3 })), { maxLength: 12 })
  .map((recipes) => {
    const terms = [apply("c")];
    const earlier = (choice) => terms[choice % terms.length];
    for (const [name, choices] of recipes) terms.push(apply(name, choices.map(earlier)));
    return terms;
  });

test("copying shared subterms changes nothing, wherever the buffer ends", () => {
  const property = fc.property(sharingTerms, fc.integer({ min: 1, max: 400 }), (terms, capacity) => {
    expect(written(terms, "rec", capacity)).toBe(terms.map(plainly).join(""));
  });
  fc.assert(property, { seed: 7, numRuns: 500 });
});

test("writes terms that are deep on the right, on the left, and both by turns", () => {
  const depth = 300_000;
  const leaf = apply("c");
  for (const [wrap, before, after] of [
    [(term) => apply("f", [leaf, term]), "f(c,", ")"],
    [(term) => apply("f", [term, leaf]), "f(", ",c)"],
    [(term) => apply("s", [apply("f", [term, leaf])]), "s(f(", ",c))"],
  ]) {
    let term = leaf;
    for (let i = 0; i < depth; i++) term = wrap(term);
    // Compared as a truth value, since a report of the difference would be megabytes long.
    expect(written([term], "rec") === `${before.repeat(depth)}c${after.repeat(depth)}`).toBe(true);
  }
});

test("ARI reads back what is written for it", () => {
  const { readTerm } = readDocument("(format TRS)(fun |a b| 3)(fun |0| 0)(fun |rule| 0)(fun + 1)", { format: "ari" });
  const text = "(|a b| |0| |rule| (+ |x'|))";
  expect(written([readTerm(text)], "ari")).toBe(text);
  expect(equals(readTerm("|a b|(0, rule, +(x'))"), readTerm(text))).toBe(true);
});

test("what TPTP's terms cannot spell is written as in a .tw file", () => {
  const terms = ["f(a, b)", "g(forall x. p(x, a))", "[a, b]"].map((text) => parseTerm(text));
  expect(terms.map((term) => written([term], "tptp"))).toEqual(["f(a,b)", "g(forall x. p(x, a))", "[a, b]"]);
});
