import fc from "fast-check";
import * as vitest from "vitest";
import { apply, equals, language, match, pack, parse, run, substitute, term, theory, unpack } from "../../src/index.ts";
import { variables } from "../../src/index.ts";
import { termwright } from "../cli/command.js";
import { seeded } from "../support/arbitrary.js";
import { calculusBenchmark, describeWithShared } from "../support/shared-data.js";
import { thrownBy } from "../support/thrown.js";
import { startClock } from "../support/time.js";

const { describe, expect, test } = vitest;
const BACKENDS = ["wasm", "js"];
const SUMS = `axiom swap: add(?a, ?b) = add(?b, ?a)
axiom regroup: add(add(?a, ?b), ?c) = add(?a, add(?b, ?c))
rule zero: add(?a, 0) -> ?a`;
const sumOf = (names) => [...names].reduce((sum, name) => `add(${sum}, ${name})`);

function termOver(leaves, depth) {
  const leaf = fc.constantFrom(...leaves).map((text) => parse(text));
  if (depth === 0) return leaf;
  const inner = termOver(leaves, depth - 1);
  const applied = (name, arity) =>
    fc.array(inner, { minLength: arity, maxLength: arity }).map((args) => apply(name, args));
  return fc.oneof(leaf, applied("f", 2), applied("f", 2), applied("g", 1), applied("h", 3));
}
const pattern = termOver(["?x", "?y", "?x", "a"], 2).filter((side) => side.args.length > 0);
const axiom = pattern.chain((lhs) =>
  termOver([...variables(lhs).map((name) => `?${name}`), "a", "b"], 2).map((rhs) => ({ lhs, rhs })),
);
const problem = fc
  .tuple(fc.array(axiom, { minLength: 1, maxLength: 3 }), termOver(["a", "b", "c"], 2), termOver(["a", "c"], 1))
  .map(([axioms, other, x]) => ({
    axioms,
    source: axioms.map(({ lhs, rhs }) => `axiom ${lhs} = ${rhs}`).join("\n"),
    starts: [other, ...axioms.map(({ lhs }) => term`f(${substitute(lhs, { x, y: other })}, ${x})`)],
  }));

/** Saturation at its plainest: a set of terms, with classes, matched and closed under congruence by brute force. */
class NaiveGraph {
  terms = new Map();
  classes = new Map();

  add(root) {
    root.args.forEach((arg) => this.add(arg));
    if (!this.terms.has(String(root))) this.classes.set(root, this.terms.set(String(root), root).size);
    return this.terms.get(String(root));
  }

  classOf = (root) => this.classes.get(this.terms.get(String(root)));
  nodeOf = (root) => `${root.name}(${root.args.map(this.classOf)})`;

  merge(a, b) {
    const [kept, lost] = [a, b].map(this.classOf);
    this.classes.forEach((own, each) => own === lost && this.classes.set(each, kept));
    return kept !== lost;
  }

  matches(wanted, subject, bindings) {
    if (wanted.kind === "variable") {
      const bound = bindings[wanted.name];
      return bound
        ? this.classOf(bound) === this.classOf(subject)
          ? [bindings]
          : []
        : [{ ...bindings, [wanted.name]: subject }];
    }
    const fitting = [...this.terms.values()].filter(
      (each) => each.name === wanted.name && this.classOf(each) === this.classOf(subject),
    );
    return [...new Map(fitting.map((each) => [this.nodeOf(each), each])).values()].flatMap((node) =>
      wanted.args.reduce((ways, arg, i) => ways.flatMap((way) => this.matches(arg, node.args[i], way)), [bindings]),
    );
  }

  iterate(axioms) {
    const ways = axioms.flatMap(({ lhs, rhs }) => [[lhs, rhs], [rhs, lhs]]); // prettier-ignore
    const usable = ways.filter(
      ([from, to]) => from.kind !== "variable" && variables(to).every((name) => variables(from).includes(name)),
    );
    const roots = [...new Map([...this.terms.values()].map((each) => [this.classOf(each), each])).values()];
    const found = usable.flatMap(([from, to]) =>
      roots.flatMap((root) => this.matches(from, root, {}).map((way) => [root, substitute(to, way)])),
    );
    for (const [root, other] of found) this.merge(root, this.add(other));
    for (let changed = true; changed;) {
      const byNode = new Map();
      changed = false;
      for (const each of this.terms.values()) {
        changed = this.merge(byNode.get(this.nodeOf(each)) ?? each, each) || changed;
        byNode.set(this.nodeOf(each), each);
      }
    }
  }
}

test("the classes are those of a naive closure, iteration by iteration", () => {
  let merged = 0;
  const property = fc.property(problem, ({ axioms, source, starts }) => {
    const naive = new NaiveGraph();
    starts.forEach((start) => naive.add(start));
    for (let iterations = 1; iterations <= 3 && naive.terms.size < 60; iterations++) {
      naive.iterate(axioms);
      const all = [...naive.terms.values()];
      const counts = [naive.nodeOf, naive.classOf].map((key) => new Set(all.map(key)).size);
      for (const backend of BACKENDS) {
        const graph = theory(source, { backend }).saturate(starts, { schedule: "all", iterations });
        expect([graph.nodes, graph.classes]).toEqual(counts);
        for (const a of all.slice(0, 12))
          for (const b of all.slice(-6)) expect(graph.equal(a, b)).toBe(naive.classOf(a) === naive.classOf(b));
      }
      if (counts[1] < counts[0]) merged++;
    }
  });
  fc.assert(property, seeded(150));
  expect(merged).toBeGreaterThan(200);
});

test("the backends build the same graph, and every explanation checks", () => {
  let explained = 0;
  const property = fc.property(problem, fc.constantFrom("backoff", "all"), ({ source, starts }, schedule) => {
    const rules = theory(source);
    const [graph, twin] = BACKENDS.map((backend) =>
      theory(source, { backend }).saturate(starts, { schedule, maxNodes: 1500, iterations: 8 }),
    );
    expect([graph.stop, graph.list()]).toEqual([twin.stop, twin.list()]);
    for (const start of starts) {
      const { result, cost } = graph.extract(start, { weights: { f: 3, a: 2 } });
      expect(cost).toBeLessThanOrEqual(theory("").optimize(start, { weights: { f: 3, a: 2 } }).cost);
      for (const other of [result, ...starts].filter((each) => !equals(each, start) && graph.equal(start, each))) {
        const { steps, proof } = graph.explain(start, other);
        expect(rules.check(term`${start} = ${other}`, proof)).toEqual({ ok: true });
        const ends = [start, ...steps.flatMap(({ before, after }) => [before, after]), other].map(String);
        expect(ends.filter((_, i) => i % 2 === 0)).toEqual(ends.filter((_, i) => i % 2 === 1));
        explained++;
      }
    }
  });
  fc.assert(property, seeded(200));
  expect(explained).toBeGreaterThan(200);
});

test("with numbers, conditions and cases, the result has the input's value, and a proof that checks", () => {
  const source = `use arithmetic\nac +, *
axiom ?a * (?b + ?c) = ?a * ?b + ?a * ?c
rule ?a * 1 -> ?a
rule ?a + 0 -> ?a
rule ?a + -?a -> 0
rule ?a * ?n / ?n -> ?a when ?n != 0
fun sign(Num): Num
rule sign(0) -> 0
rule sign(?n) -> if(?n < 0, -1, 1)`;
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("x", "y", "0", "1", "2", "-3"),
      fc.tuple(tie("expression"), fc.constantFrom("+", "*"), tie("expression")).map((parts) => `(${parts.join(" ")})`),
      fc
        .tuple(tie("expression"), fc.constantFrom("-(@)", "sign(@)", "(@ * 2 / 2)"))
        .map(([inner, outer]) => outer.replace("@", inner)),
    ),
  }));
  const theories = BACKENDS.map((backend) => theory(source, { backend }));
  let cheaper = 0;
  const property = fc.property(expression, (text) => {
    const [found, twin] = theories.map((rules) => rules.optimize(text, { maxNodes: 600 }));
    expect([String(found.result), found.stop]).toEqual([String(twin.result), twin.stop]);
    expect(found.contradiction).toBeUndefined();
    for (const [x, y] of [
      ["0", "5"],
      ["(-2)", "7"],
    ]) {
      // prettier-ignore
      const valueOf = (written) => String(theories[0].normalize(written.replaceAll("x", x).replaceAll("y", y)));
      expect(valueOf(String(found.result))).toBe(valueOf(text));
    }
    expect(theories[0].check(`${text} = ${found.result}`, found.proof).ok).toBe(true);
    if (found.cost < parse(text).size) cheaper++;
  });
  fc.assert(property, seeded(200));
  expect(cheaper).toBeGreaterThan(80);
});

describeWithShared(vitest, "egg's calculus rules", () => {
  test.each([
    ["wasm", 11],
    ["js", 10],
  ])("give egg's counts on %s, for %i iterations", (backend, most) => {
    const { source, terms, counts } = calculusBenchmark();
    const rules = theory(source, { backend });
    for (let iterations = 0; iterations <= most; iterations++)
      expect(rules.saturate(terms, { schedule: "all", iterations })).toMatchObject({
        ...counts[iterations],
        stop: "iterations",
      });
  });
});

describe.each(BACKENDS)("on %s", (backend) => {
  const load = (source, options) => theory(source, { backend, ...options });

  test.each([
    ["axiom ?a * 1 = ?a\nrule ?a * 0 -> 0", "p * 0", "0"],
    ["use arithmetic", `f(${Array.from({ length: 200 }, (_, i) => i).join(" + ")})`, "f(19900)"],
    ["use arithmetic", "if(1 < 2 and x = x, a, b) :: 1 / 0 :: 9^9^9", "a :: 1 / 0 :: 9^387420489"],
    ["use bits\nac xor\nrule ?x xor ?x -> 0u8", "lookup([1u8, 200u8], 1u1) + 100u8 xor 44u8", "0u8"],
    ["rule half -> 2", "-(6 / half)", "-3"],
    ["comm g\nrule g(?x, one) -> ?x", "g(one, g(one, a))", "a"],
    ["rule f(0) -> zero\nrule f(?n) -> other", "[f(0), f(1), f(x)]", "[zero, other, f(x)]"],
    ["rule f(?n) -> a\nrule f(0) -> b\naxiom a = g(a, a)", "f(0)", "a"],
    ["rule r(?x) -> ?x when ?x != 0\naxiom later = step(1)\naxiom step(?n) = ?n", "[r(later), r(0)]", "[later, r(0)]"],
    ["rule r(?x) -> ?y when pair(?y, ?) := ?x", "r(pair(a, b))", "a"],
    ["rule clean([...?a, 0, ...?b]) -> clean([...?a, ...?b])", "clean([1, 0, 2, 0])", "clean([1, 2])"],
    [
      "data A = a | p(A)\ndata B = b | q(B)\nfun same(?t): ?t\naxiom same(p(?x)) = ?x",
      "[same(p(a)), same(b)]",
      "[a, same(b)]",
    ],
    ['use arithmetic\nrule ?a * 0 -> 0\nrule s -> "text"', "[x * 0, id(s) * 0]", "[0, 0]"],
  ])("under %j, %s becomes %s, with a proof", (source, input, expected) => {
    const rules = load(source);
    const { result, proof } = rules.optimize(input);
    expect(String(result)).toBe(expected);
    expect(rules.check(term`${parse(input)} = ${result}`, proof).ok).toBe(true);
  });

  test.each([
    ["step fast: slow(?x) -> ?x", "slow(a)", "a", "fast"],
    ["step drop: l([...?a, 0, ...?b]) -> l([...?a, ...?b])", "l([1, 0, 2])", "l([1, 2])", "drop"],
    ["use guards\naxiom d(?x) = d(?x)\nrule const: d(?u) -> 0 when freeOf(?u, x)", "d(f(y))", "0", "const"],
    ["rule known: look(?x) -> ?x when isShort(?x)", "look(f(y))", "f(y)", "known"],
  ])("under %j, %s becomes %s, with steps and no proof", (source, input, expected, rule) => {
    const { result, steps, proof } = load(source, { functions: { isShort: ({ size }) => size < 3 } }).optimize(input);
    expect([String(result), steps[0].rule, proof]).toEqual([expected, rule, undefined]);
  });

  const HOSTS = {
    price: ({ value }) => (value === "tea" ? 3 : undefined),
    inverse: ({ numerator }) => 12n / numerator,
  };
  test.each([
    ['rule price(?x) -> base\nrule drink -> "tea"', '[price("cake"), price(drink)]'],
    [
      "use arithmetic, guards\nrule dec(?x) -> ?x - 1\nrule kind(0) -> zero(a)\nrule kind(?x) -> n when isNumber(?x)",
      "kind(dec(1))",
    ],
    ["rule m(?a) -> -?a\nrule neg(-?x) -> ?x\nrule neg(?x) -> no(a)", "neg(m(3))"],
    ["use arithmetic\nrule d(?a + ?b) -> d(?a) + d(?b)\nrule d(?a) -> 1", "d(x + 5 + x)"],
    ["use arithmetic\nrule f(?n) -> if(?n = 0, 0, inverse(?n))", "[f(0), f(4)]"],
  ])("under %j, %s comes to what normalize gives", (source, input) => {
    const rules = load(source, { functions: HOSTS });
    expect(rules.optimize(input, { weights: { price: 9, neg: 9, kind: 9 } })).toMatchObject({
      result: rules.normalize(input),
      stop: "saturated",
    });
  });

  test.each([undefined, "saturate", "search(3)", "normalize"])(
    "a host function's fallback proves nothing false by %s",
    (by) => {
      for (const goal of ['price("tea") = price("cake")', 'price("tea") = base', 'x = "tea" => price(x) = base'])
        expect(load("rule price(?x) -> base", { functions: HOSTS }).prove(goal, { by }).status).not.toBe("proved");
    },
  );

  test("the cost is that of the result as it is built", () => {
    const { result, cost } = load("use arithmetic").optimize("-(-1 + -1)", { weights: { 2: 9 } });
    expect([String(result), cost]).toEqual(["-(-1 + -1)", 4]);
  });

  test("a condition that never ends only fails", () => {
    const rules = load("rule spin(?x) -> spin(?x)\nrule f(?x) -> a when spin(?x)\nrule g(?x) -> ?x");
    expect(rules.optimize("g(f(b))")).toMatchObject({ result: parse("f(b)"), stop: "saturated" });
  });

  test.each([
    [{ iterations: 1 }, "iterations"],
    [{ maxNodes: 200 }, "maxNodes"],
    [{ maxSteps: 300 }, "maxSteps"],
    [{ maxMemoryBytes: 2 ** 19, maxNodes: Infinity, iterations: Infinity }, "maxMemoryBytes"],
    [{ timeoutMs: 200, maxNodes: Infinity, iterations: Infinity }, "timeoutMs"],
  ])("at %j the best term so far comes back", (limits, expected) => {
    const rules = load(SUMS);
    const input = `f(add(k, 0), ${sumOf("abcdefghijklmnop")})`;
    if (limits.timeoutMs) startClock(1);
    const { result, stop } = rules.optimize(input, limits);
    expect([stop, String(result.args[0]), result.size]).toEqual([expected, "k", 33]);
  });

  test("with no room even for the input, that comes back", () => {
    const input = parse(sumOf("abcdefghijklmnop".repeat(400)));
    expect(load(SUMS).optimize(input, { maxMemoryBytes: 100 })).toMatchObject({
      result: input,
      stop: "maxMemoryBytes",
    });
  });

  test("backoff lets a rare law through, where applying every match fills the graph first", () => {
    const rules = load(`${SUMS}\naxiom down(s(?n)) = down(?n)`);
    const input = `f(${sumOf("abcdefghijklmnop")}, down(${"s(".repeat(12)}z${")".repeat(12)}))`;
    const ends = ["backoff", "all"].map((schedule) => String(rules.optimize(input, { schedule }).result.args[1]));
    expect([ends[0], ends[1] === ends[0]]).toEqual(["down(z)", false]);
  });

  test.each([
    ["axiom one: f(a) = 1\naxiom two: f(b) = 2\naxiom same: a = b\naxiom idle: g(c) = c", ["one", "same", "two"]],
    ["data N = z | s(N)\nfun f(N): N\naxiom one: f(z) = s(z)\naxiom two: f(?x) = s(s(z))", ["one", "two"]],
  ])("two values in one class stop the run: %j", (source, names) => {
    const input = source.startsWith("data") ? "f(z)" : "k(f(a), g(c))";
    const { result, stop, contradiction } = load(source).optimize(input);
    expect([String(result), stop, contradiction.rules.toSorted()]).toEqual([input, "contradiction", names]);
  });

  test("a cost function may reward anything, and still no term holds itself", () => {
    const rules = load("axiom wrap(g(?x)) = g(?x)");
    const { result, cost } = rules.optimize("g(a)", {
      cost: (name, [inner = 0]) => inner + (name === "wrap" ? -1 : 1),
    });
    expect([String(result), cost]).toEqual(["g(a)", 2]);
    expect(rules.optimize("wrap(g(a))", { weights: { wrap: 0 } }).result).toEqual(parse("wrap(g(a))"));
  });

  test("deep, wide and shared terms", () => {
    const rules = load("rule f(?x) -> ?x\nrule slow(?x) -> fast(?x)");
    const nest = (opening, depth) => `${opening.repeat(depth)}a${")".repeat(depth * (opening.split("(").length - 1))}`;
    const deep = rules.optimize(nest("slow(k(", 30_000), { weights: { slow: 2 } });
    expect(equals(deep.result, nest("fast(k(", 30_000))).toBe(true);
    expect(rules.check(term`${parse(nest("slow(k(", 30_000))} = ${deep.result}`, deep.proof).ok).toBe(true);
    const doubled = (leaf) => Array.from({ length: 100 }).reduce((half) => term`p(${half}, ${half})`, parse(leaf));
    expect(equals(rules.optimize(doubled("f(a)")).result, doubled("a"))).toBe(true);
    const wide = (item) =>
      apply(
        "w",
        Array.from({ length: 1000 }, (_, i) => parse(item(i))),
      );
    expect(rules.saturate([wide((i) => `f(${i})`), wide(String)]).classes).toBe(1001);
  });

  test("graphs outlive later runs, and a host function may start one", () => {
    const inner = load(SUMS);
    const graphs = ["ab", "abc", "abcd"].map((names) => inner.saturate(sumOf(names)));
    expect(graphs.map((graph) => graph.equal(sumOf("abc"), sumOf("cba")))).toEqual([false, true, true]);
    const outer = load("rule f(?x) -> yes when isUnit(?x)", {
      functions: { isUnit: (x) => inner.optimize(x).cost === 1 },
    });
    expect(String(outer.optimize("f(add(0, a))").result)).toBe("yes");
  });

  test.each([
    [SUMS, `${sumOf("abcdef")} = ${sumOf("fedcba")}`, "proved"],
    [SUMS, "u = add(v, 0) and p(v) => p(u)", "proved"],
    [SUMS, "add(a, 0) = 1 and a = 2 => q", "proved"],
    ["rule over(mul(?a, ?n), ?n) -> ?a when ?n != 0", "n != 0 => over(mul(a, n), n) = a", "proved"],
    ["rule over(mul(?a, ?n), ?n) -> ?a when ?n != 0", "over(mul(a, n), n) = a", "unknown"],
    [SUMS, "add(a, b) = add(a, c)", "unknown"],
    ["rule f(0) -> 1\nrule f(?n) -> 2", "f(x) = 2", "unknown"],
    ["step s: f(?x) -> ?x", "f(a) = a", "unknown"],
    ["axiom f(a) = 1\naxiom f(?x) = 2", "g(f(a)) = b", "unknown"],
  ])("under %j, %s is %s by the tactic", (source, goal, status) => {
    expect(load(source).prove(goal, { by: "saturate" }).status).toBe(status);
  });

  test("the option rules, and the tactic's arguments, choose the laws", () => {
    const rules = load(SUMS);
    expect(String(rules.optimize("add(0, a)", { rules: ["zero"] }).result)).toBe("add(0, a)");
    const verdicts = ["saturate(zero)", "saturate(swap, zero)"].map(
      (by) => rules.prove("add(0, a) = a", { by }).status,
    );
    expect(verdicts).toEqual(["unknown", "proved"]);
  });

  test("a limit in cheapest carries the best term so far, to a Worker too", () => {
    const error = thrownBy(() => load("rule ?a * 0 -> 0\naxiom ?a * 1 = ?a").cheapest("p * 0", { maxSteps: 5000 }));
    expect([error.limit, String(error.best), String(unpack(pack(error)).best)]).toEqual(["maxSteps", "0", "0"]);
  });
});

test.each([
  [{ schedule: "fair" }, 'schedule must be "backoff" or "all"'],
  [{ iterations: -1 }, "iterations must be a whole number"],
  [{ maxNodes: "many" }, "maxNodes must be a whole number"],
  [{ rules: ["missing"] }, 'named "missing"'],
  [{ cost: () => NaN }, 'cost must give a number, but for "a" it gave NaN'],
  [{ cost: () => ({}) }, "cost must give a number"],
  [{ cost: () => 1, weights: {} }, "either weights or cost"],
  [null, "must be an object"],
])("the options %j are refused", (options, reason) => {
  expect(() => theory(SUMS).optimize("a", options)).toThrow(reason);
});

test("the host's trees keep the objects that are left", () => {
  const node = (...fields) => ({ fields: Object.fromEntries(fields.map((field) => [field, "node"])) });
  const tree = language({
    cases: { Var: { fields: { name: "string" } }, Add: node("left", "right"), Neg: node("of"), Call: node("of") },
  });
  const rules = theory("ac Add\nrule Add(?a, Add(?b, Neg(?b))) -> ?a");
  const name = (text) => ({ type: "Var", name: text, comment: text });
  const kept = name("y");
  const sum = {
    type: "Add",
    left: { type: "Add", left: name("x"), right: kept },
    right: { type: "Neg", of: name("x") },
  };
  const result = tree.optimize({ type: "Call", of: sum, line: 7 }, rules);
  expect([result.line, result.of === kept]).toEqual([7, true]);
  expect(tree.optimize(result, rules)).toBe(result);
  expect(() => tree.optimize(kept, {})).toThrow("needs a theory");
});

test("of several equal nodes, a result has the one that the laws moved there", () => {
  const pair = { fields: { left: "node", right: "node" } };
  const tree = language({
    cases: {
      Var: { fields: { name: "string" } },
      One: { fields: {} },
      Mul: pair,
      Add: pair,
      List: { fields: { items: "node[]" } },
    },
  });
  const rules = theory(
    "comm Mul, Add\nrule Mul(?a, One) -> ?a\nrule Add(Mul(?a, ?b), Mul(?a, ?c)) -> Mul(?a, Add(?b, ?c))",
  );
  const name = (text, id) => ({ type: "Var", name: text, id });
  const [mul, add] = ["Mul", "Add"].map((type) => (left, right) => ({ type, left, right }));
  const one = () => ({ type: "One" });
  const items = [
    mul(one(), name("x", 1)),
    mul(one(), name("x", 2)),
    add(mul(name("x", 3), name("y", 4)), mul(name("x", 5), name("z", 6))),
    mul(mul(one(), name("y", 7)), mul(name("x", 8), one())),
  ];
  const idsIn = (node) => node.id ?? [idsIn(node.left), idsIn(node.right)].flat().sort();
  expect(tree.optimize({ type: "List", items }, rules).items.map(idsIn)).toEqual([1, 2, [3, 4, 6], [7, 8]]);
});

test("a tree is data to the cases, its result has no helper, and runs put no node in another's place", () => {
  const pair = { fields: { left: "node", right: "node" } };
  const tree = language({
    cases: {
      Var: { fields: { name: "string" } },
      Num: { fields: { value: "number" } },
      Mul: pair,
      Add: pair,
      Block: { fields: { body: "node[]" } },
    },
  });
  const optimized = (source, text, options) => tree.print(tree.optimize(tree.denote(text), theory(source), options));
  expect(optimized("rule Mul(?a, Num(1)) -> ?a\nrule Mul(Num(0), ?a) -> Num(0)", 'Mul(Num(0), Var("x"))')).toBe(
    "Num(0)",
  );
  const doubling = "rule Mul(?a, Num(2)) -> twice(?a)\nrule twice(?a) -> Add(?a, ?a)";
  expect(optimized(doubling, 'Mul(Var("x"), Num(2))', { weights: { Mul: 3 } })).toBe('Add(Var("x"), Var("x"))');
  const body = [1, 0, 1, 0, 1].map((value, id) => ({ type: "Num", value, id }));
  const rules = theory("step drop: Block([...?a, Num(0), ...?b]) -> Block([...?a, ...?b])");
  const ids = tree.optimize({ type: "Block", body }, rules).body.map(({ id }) => id);
  expect([ids.length, ids[0], ids[1] ?? 2, ids[2]]).toEqual([3, 0, 2, 4]);
});

test("the statement gives its cost and its stop, a small graph's classes, and a contradiction's laws", () => {
  const [answer] = run(`${SUMS}\noptimize add(0, a)`, { steps: true, outline: true });
  expect(answer).toMatchObject({ kind: "optimize", ok: true, cost: 1, stop: "saturated", result: parse("a") });
  expect([answer.steps.length, answer.classes.length, match("add(?, ?)", answer.steps[0].after) !== undefined]).toEqual(
    [2, 2, true],
  );
  const input = "axiom one: f(a) = 1\naxiom two: f(?x) = 2\noptimize f(a)\noptimize b";
  expect(termwright(["run", "-"], { input })).toMatchObject({
    status: 1,
    stdout: "f(a)\nb\n",
    stderr: expect.stringContaining("3:1: the laws make"),
  });
  expect(JSON.parse(termwright(["run", "-", "--json"], { input: "optimize f(b)" }).stdout)).toMatchObject({
    result: "f(b)",
    cost: 2,
    stop: "saturated",
  });
});
