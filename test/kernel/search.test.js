import { describe, expect, test } from "vitest";
import { readDocument } from "../../src/formats/index.ts";
import { LimitError, parse, theory } from "../../src/index.ts";
import { Budget } from "../../src/base/budget.ts";
import { positions } from "../../src/term/all-positions.ts";
import { replaceAt, subtermAt } from "../../src/term/position.ts";
import { match, substitute } from "../../src/term/substitution.ts";
import { apply } from "../../src/term/term.ts";
import { variablesOf } from "../../src/term/walk.ts";
import { ProvingEngine } from "../../src/api/proving-engine.ts";
import { cheapest, reachable } from "../../src/api/explore.ts";
import { LawMoves } from "../../src/tactics/search/moves.ts";
import { thrownBy } from "../support/thrown.js";
import { startClock } from "../support/time.js";

const BACKENDS = ["js", "wasm"];
const contextOf = (source, backend, limits) =>
  new ProvingEngine(readDocument(source, {}), { backend }).prover.context(new Budget(limits));

function randomCase(seed) {
  const pick = (items) => items[((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) >>> 16) % items.length];
  const term = (depth, leaves) => {
    const part = () => term(depth - pick([1, 1, 2]), leaves);
    if (depth <= 0) return pick(leaves);
    return pick([
      () => `f(${part()})`,
      () => `g(${part()}, ${part()})`,
      pick([() => `(${part()} / ${part()})`, part]),
    ])();
  };
  const kinds = pick([["axiom"], ["rule"], ["rule", "axiom"]]);
  const laws = Array.from({ length: 3 }, () => {
    const kind = pick(kinds);
    const lhs = pick([`f(${term(pick([0, 1]), ["?x", "a"])})`, `g(?x, ${term(pick([0, 1]), ["?x", "?y", "2"])})`]);
    const rhs = term(pick([0, 1, 1]), ["a", "2", ...Array.from(variablesOf(parse(lhs)), (name) => `?${name}`)]);
    return { kind, lhs: parse(lhs), rhs: parse(rhs) };
  });
  const source = laws.map(({ kind, lhs, rhs }) => `${kind} ${lhs} ${kind === "rule" ? "->" : "="} ${rhs}`).join("\n");
  return { laws, source, pick, start: parse(term(2, ["a", "2", "3"])) };
}

/** The distance of each term within the depth, by its text. */
function naiveDistances(laws, start, depth) {
  const moves = laws
    .flatMap(({ kind, lhs, rhs }) => [[lhs, rhs], ...(kind === "axiom" ? [[rhs, lhs]] : [])])
    .filter(([from, to]) => [...variablesOf(to)].every((name) => variablesOf(from).has(name)));
  const distances = new Map([[String(start), 0]]);
  for (const [text, distance] of distances) {
    if (distance === depth) break;
    const term = parse(text);
    for (const position of positions(term)) {
      for (const [from, to] of moves) {
        const bindings = match(from, subtermAt(term, position));
        const next = bindings && String(replaceAt(term, position, substitute(to, bindings)));
        if (next && !distances.has(next)) distances.set(next, distance + 1);
      }
    }
  }
  return distances;
}

test("both backends agree with naive breadth-first search on random laws", () => {
  const lengths = new Set();
  for (let seed = 1; seed <= 120; seed++) {
    const { laws, source, start, pick } = randomCase(seed * 7919);
    const near = naiveDistances(laws, start, 3);
    if (near.size > 1500) continue;
    const [js, wasm] = BACKENDS.map((backend) =>
      reachable(start, { depth: 3 }, contextOf(source, backend)).map(String),
    );
    expect(wasm, source).toEqual(js);
    expect([...js].sort(), source).toEqual([...near.keys()].sort());
    expect(js.map((text) => near.get(text))).toEqual([...near.values()]);

    const [left, right] = [pick([String(start), pick(js)]), pick(js)].map((text) => parse(text));
    if (left.size + right.size > 16) continue;
    const [fromLeft, fromRight] = [left, right].map((term) => naiveDistances(laws, term, 3));
    let shortest = Infinity;
    for (const [text, steps] of fromLeft) shortest = Math.min(shortest, steps + (fromRight.get(text) ?? Infinity));
    for (const backend of BACKENDS) {
      const context = contextOf(source, backend);
      const unordered = context.laws.map((law) => ({ ...law, case: undefined }));
      const moves = new LawMoves({ ...context, laws: unordered }, { sorts: context.logic.sorts });
      const paths = moves.search((space) => space.connect(left, right, 3));
      expect(paths?.flat().length, source).toBe(shortest <= 3 ? shortest : undefined);
      lengths.add(paths?.flat().length);
      if (paths) expect(String(moves.replay(left, paths[0]).rhs)).toBe(String(moves.replay(right, paths[1]).rhs));
    }
  }
  expect([...lengths]).toEqual(expect.arrayContaining([0, 1, 2, 3]));
});

describe.each(BACKENDS)("%s", (backend) => {
  const reach = (source, term, options = {}) =>
    reachable(typeof term === "string" ? parse(term) : term, options, contextOf(source, backend, options));
  const nested = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, apply("a"));

  test.each([{ maxSteps: 500 }, { maxMemoryBytes: 2 ** 20 }, { timeoutMs: 20 }])("stops at %o", (limits) => {
    if (limits.timeoutMs) startClock();
    const error = thrownBy(() => reach("axiom ?x = ?x * e", "a", limits));
    expect(error).toBeInstanceOf(LimitError);
    expect(error.limit).toBe(Object.keys(limits)[0]);
    expect(reach("rule a -> b", "f(a)").map(String)).toEqual(["f(a)", "f(b)"]);
  });

  test("takes deep, shared and wide terms", () => {
    const deep = nested(100_000, (term) => apply("s", [term]));
    expect(reach("rule a -> b", deep)).toHaveLength(2);
    const shared = nested(200, (term) => apply("p", [term, term]));
    expect(reach("rule f(?x) -> g(?x)\naxiom p(?x, ?y) = p(?y, ?x)", apply("f", [shared]))).toHaveLength(2);
    expect(thrownBy(() => reach("rule a -> b", shared, { maxSteps: 100 })).limit).toBe("maxSteps");
    expect(reach("rule a -> b", apply("w", Array(300).fill(apply("a"))), { depth: 1 })).toHaveLength(301);
  });

  test("folds numbers, and takes built-in steps", () => {
    expect(reach("rule a -> 2", "-(1 / a) = 3").map(String)).toEqual([
      "-(1 / a) = 3",
      String(parse("-0.5 = 3")),
      "false",
    ]);
  });

  test("finds the cheapest term, with a proof", () => {
    const source = "axiom double: ?x * 2 = ?x + ?x\nrule one: ?x * 1 -> ?x";
    const find = (options) => cheapest(parse("a * 2 * 1"), options, contextOf(source, backend));
    const { result, cost, steps, proof } = find({ weights: { "*": 5 } });
    expect([String(result), cost, steps.length]).toEqual(["a + a", 3, 2]);
    expect(theory(source).check("a * 2 * 1 = a + a", proof)).toEqual({ ok: true });
    expect(String(find({}).result)).toBe("a * 2");
    expect(String(find({ rules: ["double"], weights: new Map([["2", 9]]) }).result)).toBe("(a + a) * 1");
    expect(() => find({ depth: -1 })).toThrow("depth must be a whole number");
    expect(() => find({ rules: ["two"] })).toThrow('no rule, axiom or lemma is named "two"');
    expect(() => find({ weights: { a: NaN } })).toThrow('the weight of "a"');
  });

  test("gives a bare theory's symbols no built-in meaning", () => {
    expect(reach("use bare\nrule a -> true", "if(a, b, c)").map(String)).toEqual(["if(a, b, c)", "if(true, b, c)"]);
  });
});
