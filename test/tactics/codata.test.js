import { describe, expect, test } from "vitest";
import { check } from "../../src/check/index.ts";
import { theory } from "../../src/index.ts";

const LIMITS = { timeoutMs: Infinity, maxSteps: 300_000, assume: false };
const FEW_STEPS = { ...LIMITS, maxSteps: 5000 };

/** The rules of producers of streams: each row has a signature, a call, and its two observations. */
const producers = (...rows) =>
  rows
    .map(
      ([fun, call, first, later]) => `fun ${fun}\nrule first(${call}) -> ${first}\nrule later(${call}) -> ${later}\n`,
    )
    .join("");

const STREAMS = `use arithmetic
codata S = first: Num, later: S
${producers(
  ["ones: S", "ones", "1", "ones"],
  ["const(Num): S", "const(?n)", "?n", "const(?n)"],
  ["from(Num): S", "from(?n)", "?n", "from(?n + 1)"],
  ["cap(Num): S", "cap(?n)", "if(?n < 40, ?n, 40)", "cap(?n + 1)"],
  ["plus(S, S): S", "plus(?s, ?t)", "first(?s) + first(?t)", "plus(later(?s), later(?t))"],
  ["zip(S, S): S", "zip(?s, ?t)", "first(?s)", "zip(?t, later(?s))"],
  ["even(S): S", "even(?s)", "first(?s)", "even(later(later(?s)))"],
  ["tick: S", "tick", "0", "tock"],
  ["tock: S", "tock", "1", "tick"],
  ["nats: S", "nats", "0", "plus(nats, ones)"],
  ["fib: S", "fib", "0", "fib1"],
  ["fib1: S", "fib1", "1", "plus(fib, fib1)"],
  ["fibs(Num, Num): S", "fibs(?a, ?b)", "?a", "fibs(?b, ?a + ?b)"],
)}
fun merge(S, S): S
rule first(merge(?s, ?t)) -> first(?s) when first(?s) <= first(?t)
rule first(merge(?s, ?t)) -> first(?t)
rule later(merge(?s, ?t)) -> merge(later(?s), later(?t)) when first(?s) = first(?t)
rule later(merge(?s, ?t)) -> merge(later(?s), ?t) when first(?s) < first(?t)
rule later(merge(?s, ?t)) -> merge(?s, later(?t))
fun same(S, S): Bool
rule same(?s, ?s) -> true
rule same(?s, ?t) -> false
`;

const MAPS = `use functions
use arithmetic
codata S(?A) = first: ?A, later: S(?A)
${producers(
  ["map(Fn(?A, ?B), S(?A)): S(?B)", "map(?f, ?s)", "?f(first(?s))", "map(?f, later(?s))"],
  ["iterate(Fn(?A, ?A), ?A): S(?A)", "iterate(?f, ?x)", "?x", "iterate(?f, ?f(?x))"],
)}`;

const WHOLE = `use integers
codata S = first: Natural, later: S
${producers(
  ["from(Natural): S", "from(?n)", "?n", "from(?n + 1)"],
  ["down(Natural): S", "down(?n)", "?n", "down(?n - 1)"],
  ["inc(S): S", "inc(?s)", "first(?s) + 1", "inc(later(?s))"],
)}`;

const FACTORIALS = `use integers
codata S = first: Int, later: S
fun fact(Natural): Int
rule fact(?n) -> if(?n = 0, 1, ?n * fact(?n - 1))
${producers(
  ["slow(Natural): S", "slow(?n)", "fact(?n)", "slow(?n + 1)"],
  ["fast(Int, Int): S", "fast(?n, ?a)", "?a", "fast(?n + 1, ?a * ?n)"],
  ["turns(Int, Int): S", "turns(?a, ?b)", "?a", "turns(?b, ?a)"],
)}`;

const PREFIXES = `${STREAMS}data Nat = z | up(Nat)
${producers(["cons(Num, S): S", "cons(?x, ?s)", "?x", "?s"])}
fun nth(Nat, S): Num
rule nth(z, ?s) -> first(?s)
rule nth(up(?n), ?s) -> nth(?n, later(?s))
fun rebuilt(Nat, S): S
rule rebuilt(z, ?s) -> ?s
rule rebuilt(up(?n), ?s) -> cons(first(?s), rebuilt(?n, later(?s)))
`;

const LANGUAGES = `use functions
data Letter = a | b
codata Language = accepts: Bool, next: Fn(Letter, Language)
fun parity(Bool): Language
fun co(Language): Language
rule accepts(parity(?e)) -> ?e
rule next(parity(?e)) -> fn x. if(x = a, parity(not ?e), parity(?e))
rule accepts(co(?l)) -> not accepts(?l)
rule next(co(?l)) -> fn x. co(next(?l)(x))
fun nothing: Language
fun either(Language, Language): Language
fun then(Language, Language): Language
fun star(Language): Language
fun has(Word, Language): Bool
data Word = end | put(Letter, Word)
rule accepts(nothing) -> false
rule next(nothing) -> fn x. nothing
rule accepts(either(?k, ?l)) -> accepts(?k) or accepts(?l)
rule next(either(?k, ?l)) -> fn x. either(next(?k)(x), next(?l)(x))
rule accepts(then(?k, ?l)) -> accepts(?k) and accepts(?l)
rule next(then(?k, ?l)) -> fn x. either(then(next(?k)(x), ?l), if(accepts(?k), next(?l)(x), nothing))
rule accepts(star(?l)) -> true
rule next(star(?l)) -> fn x. then(next(?l)(x), star(?l))
rule has(end, ?l) -> accepts(?l)
rule has(put(?x, ?w), ?l) -> has(?w, next(?l)(?x))
`;

const NESTED = `codata Ping = bit: Bool, pong: Pong
codata Pong = ping: Ping, point: Point
codata Point = left: Bool, right: Bool
fun copy(Ping): Ping
fun echo(Pong): Pong
fun swap(Point): Point
rule bit(copy(?p)) -> bit(?p)
rule pong(copy(?p)) -> echo(pong(?p))
rule ping(echo(?p)) -> copy(ping(?p))
rule point(echo(?p)) -> swap(swap(point(?p)))
rule left(swap(?p)) -> right(?p)
rule right(swap(?p)) -> left(?p)
`;

const COLISTS = `use integers
data Maybe(?A) = none | some(?A)
data Pair(?A, ?B) = pair(?A, ?B)
codata Co = out: Maybe(Pair(Natural, Co))
fun empty: Co
fun always(Natural): Co
fun app(Co, Co): Co
rule out(empty) -> none
rule out(always(?n)) -> some(pair(?n, always(?n)))
rule out(app(?a, ?b)) -> some(pair(?x, app(?r, ?b))) when some(pair(?x, ?r)) := out(?a)
rule out(app(?a, ?b)) -> out(?b)
fun inc(Co): Co
rule out(inc(?a)) -> none when out(?a) = none
rule out(inc(?a)) -> some(pair(?x + 1, inc(?r))) when some(pair(?x, ?r)) := out(?a)
`;

const COTREES = `data Node = tip | fork(Tree, Bool, Tree)
codata Tree = root: Node
fun flip(Tree): Tree
fun full(Bool): Tree
rule root(flip(?t)) -> fork(flip(?r), ?b, flip(?l)) when fork(?l, ?b, ?r) := root(?t)
rule root(flip(?t)) -> tip
rule root(full(?b)) -> fork(full(?b), ?b, full(?b))
`;

describe("coinduction", () => {
  test.each([
    ["ones = const(1)", STREAMS],
    ["zip(const(0), ones) = tick", STREAMS],
    ["forall s t: S. plus(s, t) = plus(t, s)", STREAMS],
    ["forall s: S. zip(even(s), even(later(s))) = s", STREAMS],
    ["forall s t: S. even(zip(s, t)) = s and even(later(zip(s, t))) = t", STREAMS],
    ["forall s t: S. merge(s, t) = merge(t, s)", STREAMS],
    ["forall n: Num. n >= 40 => cap(n) = const(40)", STREAMS],
    ["forall s: S. first(s) = 1 and later(s) = s => s = ones", STREAMS],
    ["forall m n: Num. from(m) = from(n) => m = n", STREAMS],
    ["tick != tock", STREAMS],
    ["plus(from(0), ones) = from(1)", STREAMS],
    ["nats = from(0)", STREAMS],
    ["fib = fibs(0, 1)", STREAMS],
    ["forall f: Fn(?A, ?A), x: ?A. map(f, iterate(f, x)) = iterate(f, f(x))", MAPS],
    ["forall s: S(?A). map(fn x. x, s) = s", MAPS],
    ["forall n: Natural. inc(from(n)) = from(n + 1)", WHOLE],
    ["co(parity(true)) = parity(false)", LANGUAGES],
    ["forall l: Language. co(co(l)) = l", LANGUAGES],
    ["forall l: Language. has(put(a, end), star(l)) = has(put(a, end), l)", LANGUAGES],
    ["forall k l: Language. (forall w: Word. has(w, k) = has(w, l)) => k = l", LANGUAGES],
    ["forall s t: S. (forall n: Nat. nth(n, s) = nth(n, t)) => s = t", PREFIXES],
    ["forall s: S. s = cons(1, s) => s = ones", PREFIXES],
    ["forall s: S, n: Nat. rebuilt(n, s) = s", PREFIXES],
    ["forall s t: S. plus(s, t) = s => t = const(0)", STREAMS],
    ["forall n: Natural. fast(n + 1, fact(n)) = slow(n)", FACTORIALS],
    ["forall a b: Co. inc(app(a, b)) = app(inc(a), inc(b))", COLISTS],
    ["forall p: Ping. copy(p) = p", NESTED],
    ["forall a: Co. app(a, empty) = a", COLISTS],
    ["forall a: Co, n: Natural. app(always(n), a) = always(n)", COLISTS],
    ["forall a b c: Co. app(app(a, b), c) = app(a, app(b, c))", COLISTS],
    ["forall t: Tree. flip(flip(t)) = t", COTREES],
    ["forall b: Bool. flip(full(b)) = full(b)", COTREES],
  ])("proves %s", (goal, text) => {
    const verdict = theory(text).prove(`${goal} by coinduction`, LIMITS);
    expect(verdict).toMatchObject({ status: "proved" });
    expect(check(text, goal, verdict.proof, LIMITS)).toEqual({ ok: true });
  });

  test("does not use the goal before any observer, and says which observation is left", () =>
    expect(theory(STREAMS).prove("forall s: S. plus(s, ones) = s by coinduction", LIMITS)).toEqual({
      status: "unknown",
      reason: "coinduction is stuck on first(s) + 1 = first(s)",
    }));

  test("yields its name to a strategy", () => {
    const rules = theory("rule r: f(?x) -> ?x\nstrategy coinduction = r");
    expect(rules.prove("f(g(a)) = g(a) by coinduction", LIMITS).proof.steps.map(({ by }) => by)).toContain("rule");
    expect(rules.prove("g(f(a)) = g(a) by coinduction", LIMITS).status).toBe("unknown");
  });
});

describe("a counterexample", () => {
  const counterexampleOf = (goal, text = STREAMS) => {
    const verdict = theory(text).prove(goal, LIMITS);
    expect(verdict.status).toBe("refuted");
    return Object.fromEntries(Array.from(verdict.counterexample, ([name, value]) => [name, String(value)]));
  };

  test("shows the shortest chain of observers", () =>
    expect(counterexampleOf("fib = nats")).toEqual({
      "first(later(later(fib)))": "1",
      "first(later(later(nats)))": "2",
    }));

  test("may lie deep", () => expect(Object.values(counterexampleOf("cap(0) = from(0)"))).toEqual(["40", "41"]));

  test("gives what is observed of a variable", () => {
    const values = counterexampleOf("forall s: S. first(s) = 77 => first(later(s)) = 77");
    expect(values).toEqual({ "first(s)": "77", "first(later(s))": expect.not.stringMatching(/^77$/) });
  });

  test("is a producer where a hypothesis equates two streams", () =>
    expect(counterexampleOf("forall s: S. later(s) = s => s = ones").s).toMatch(/^const\(/));

  test("goes through constructors", () => {
    expect(
      counterexampleOf("forall a b: Co. app(a, b) = app(b, a)", COLISTS.replaceAll("Natural", "Num")),
    ).toMatchObject({
      a: expect.stringMatching(/^always/),
      b: expect.stringMatching(/^always/),
    });
    expect(theory(COTREES).prove("forall t: Tree. flip(t) = t by coinduction", FEW_STEPS).status).toBe("unknown");
  });

  test("goes through functions", () => {
    const values = counterexampleOf("forall l m: Language. accepts(l) = accepts(m) => l = m", LANGUAGES);
    expect(Object.keys(values).join()).toContain("accepts(next(l)(");
  });

  test("keeps to an observer's whole numbers", () => {
    expect(theory(WHOLE).prove("forall s: S. first(s) >= 0", LIMITS).status).toBe("proved");
    expect(counterexampleOf("forall n: Natural. first(later(down(n))) >= 0", WHOLE)).toEqual({ n: "0" });
  });

  test("a producer's fun alone does not make its observations whole", () => {
    const [text, goal] = [`${WHOLE}\nfun p: S\n`, "first(p) >= 0"];
    const { proof } = theory(text).prove(goal, LIMITS);
    const withRule = (rule) => check(text + rule, goal, proof, LIMITS).ok;
    expect([withRule(""), withRule("rule first(p) -> -1")]).toEqual([true, false]);
  });

  test("induction on an index follows a producer's arguments", () => {
    const text = `${WHOLE}\nfun nth(S, Natural): Natural\nrule nth(?s, 0) -> first(?s)\nrule nth(?s, ?n) -> nth(later(?s), ?n - 1)`;
    expect(theory(text).prove("forall n k: Natural. nth(from(k), n) = n + k by induction", LIMITS).status).toBe(
      "proved",
    );
  });

  test("gives no answer that a law forbids", () => {
    const rules = theory(`${STREAMS}fun low(Num): Bool\naxiom low(first(?s))\naxiom not low(0)`);
    expect(rules.prove("forall s: S. first(s) != 0", FEW_STEPS).status).not.toBe("refuted");
  });
});

describe("traps", () => {
  test("two streams are not told apart by their text", () => {
    const rules = theory(STREAMS);
    expect(rules.prove("ones != const(1)", LIMITS).status).toBe("refuted");
    expect(rules.prove("not same(ones, const(1))", FEW_STEPS).status).toBe("unknown");
  });

  test.each(["fun bad: S", ""])("a definition that never yields proves nothing, with %j", (declaration) => {
    const rules = theory(`${STREAMS}${declaration}\nrule first(bad) -> first(bad) + 1`);
    expect(rules.prove("first(bad) = first(bad) + 1", FEW_STEPS).status).not.toBe("proved");
    expect(rules.prove("first(bad) = 7", FEW_STEPS).reason).toMatch(/^let bad come back .* may never end/);
    expect(rules.prove("ones = const(1)", LIMITS).status).toBe("proved");
    expect(rules.prove("ones = tick by coinduction", FEW_STEPS).reason).not.toContain("bad");
  });
});

test.each([
  "co(next(bad)(x))",
  "either(co(next(bad)(a)), nothing)",
  "if(accepts(next(bad)(x)), nothing, star(nothing))",
  "skip(co(bad))",
])("a state that needs itself, as in %s, proves nothing", (state) => {
  const rules = theory(`${LANGUAGES}fun bad: Language
fun skip(Language): Language
rule accepts(skip(?l)) -> accepts(next(?l)(a))
rule next(skip(?l)) -> fn x. next(next(?l)(a))(x)
rule accepts(bad) -> true
rule next(bad) -> fn x. ${state}`);
  expect(rules.prove("accepts(next(bad)(a))", FEW_STEPS).reason).toMatch(/^let bad come back/);
});

test("a counterexample may call a producer that the goal does not lead to", () => {
  const { counterexample } = theory(FACTORIALS).prove("forall s: S. later(later(s)) = s => later(s) = s", LIMITS);
  expect(String(counterexample.get("s"))).toBe("turns(0, 1)");
});

describe("rules with several observers", () => {
  const withP = (...rules) => `${STREAMS}fun p: S\nfun q(Num): S\n${rules.map((rule) => `rule ${rule}\n`).join("")}`;
  const START = ["first(p) -> 0", "first(later(p)) -> 1"];

  test.each([
    ["p = tick", [...START, "later(later(p)) -> p"]],
    ["p = fibs(0, 1)", [...START, "later(later(p)) -> plus(p, later(p))"]],
    ["first(later(p)) = 1", ["first(p) -> 0", "first(later(p)) -> first(p) + 1"]],
    ["forall n: Num. n != 0 => first(later(q(n))) = 2", ["first(later(q(0))) -> 1", "first(later(q(?n))) -> 2"]],
  ])("are cases, which prove %s", (goal, rules) => {
    const verdict = theory(withP(...rules)).prove(goal, LIMITS);
    expect(check(withP(...rules), goal, verdict.proof, LIMITS)).toEqual({ ok: true });
  });

  test("keep their order", () => {
    const rules = theory(withP("first(later(q(0))) -> 1", "first(later(q(?n))) -> 2"));
    expect(rules.prove("forall n: Num. first(later(q(n))) = 2", LIMITS).status).toBe("refuted");
  });

  test.each([
    ["first(later(p)) = first(later(p)) + 1", ["first(later(p)) -> first(later(p)) + 1"]],
    [
      "first(later(p)) = first(later(p)) + 1",
      ["first(later(p)) -> first(q(0))", "first(q(?n)) -> first(later(p)) + 1"],
    ],
    ["later(later(p)) = plus(ones, later(later(p)))", ["later(later(p)) -> plus(ones, later(later(p)))"]],
    ["later(later(p)) = plus(ones, even(later(p)))", ["later(later(p)) -> plus(ones, even(later(p)))"]],
  ])("that never yield do not prove %s", (goal, rules) =>
    expect(theory(withP(...rules)).prove(goal, FEW_STEPS).status).not.toBe("proved"),
  );
});

test("a producer may come back under a constructor", () => {
  const rules = theory(
    "use arithmetic\ndata Out = done | more(Num, Co)\ncodata Co = out: Out\nfun up(Num): Co\nrule out(up(?n)) -> more(?n, up(?n + 1))",
  );
  expect(rules.prove("out(up(0)) = more(0, up(1))", LIMITS).status).toBe("proved");
});

test("no warning is raised", () =>
  expect([STREAMS, MAPS, WHOLE, LANGUAGES, NESTED].flatMap((text) => theory(text).warnings)).toEqual([]));
