// Forged uses of coinduction, and of the rules of producers.
import { describe, expect, test } from "vitest";
import { assume, connective, evaluate, holds, implies, judge, rule, step, testRefusals } from "./forge.js";

const coinduction = (relation, premise, ends = ["?x", "?y"]) => step("coinduction", [...ends, relation], [premise]);

describe("coinduction", () => {
  const STREAM = "codata Stream = first: Bool, later: Stream";
  const ofStreams = (relation, premise) => ({
    theory: STREAM,
    goal: `forall x y: Stream. ${relation.replaceAll("?", "")} => x = y`,
    sorts: { x: "Stream", y: "Stream" },
    proof: coinduction(relation, premise),
  });
  const AGAIN = "next(?x) = next(?y) or true";
  const always = implies("true", AGAIN, connective(AGAIN, AGAIN));
  const ofLoops = (change) => ({
    theory: `codata Loop = next: Loop\n${STREAM}\ndata Bit = low | high`,
    goal: "forall x y: Loop. true => x = y",
    sorts: { x: "Loop", y: "Loop" },
    proof: coinduction("true", always),
    ...change,
  });
  const TWO_VARIABLES = "it takes two variables of one codata's sort";

  test("equates values that nothing tells apart", () => expect(judge(ofLoops())).toEqual({ ok: true }));
  testRefusals({
    "a fourth term": ofLoops({
      proof: step("coinduction", ["?x", "?y", "true", "true"], [always]),
      reason: "it takes 1 premises and 3 terms",
    }),
    "one variable twice": ofLoops({ proof: coinduction("true", always, ["?x", "?x"]), reason: TWO_VARIABLES }),
    "a first end that is no variable": ofLoops({
      proof: coinduction("true", always, ["next(?x)", "?y"]),
      reason: TWO_VARIABLES,
    }),
    "a second end that is no variable": ofLoops({
      proof: coinduction("true", always, ["?x", "next(?y)"]),
      reason: TWO_VARIABLES,
    }),
    "variables of a datatype": ofLoops({ sorts: { x: "Bit", y: "Bit" }, reason: TWO_VARIABLES }),
    "variables of two sorts": ofLoops({ sorts: { x: "Loop", y: "Stream" }, reason: TWO_VARIABLES }),
    "the relation used before any observer": {
      ...ofStreams("true", connective("true => true", "true => true")),
      reason: "expected true => first(?x) = first(?y) and",
    },
    "a datatype's value taken for alike, whatever its constructor": ofLoops({
      theory: "data Step = stop | go(Bool, Loop)\ncodata Loop = next: Step",
      reason: "expected true => next(?x) = next(?y) or (exists",
    }),
    "an observer left out": {
      ...ofStreams("first(?x) = first(?y)", implies("first(?x) = first(?y)", "true", connective("true", "true"))),
      reason: "first(?x) = first(?y) and (later(?x) = later(?y) or",
    },
    "a premise that holds only of the two at hand": {
      ...ofStreams("true", assume("true => first(?x) = first(?y) and (later(?x) = later(?y) or true)")),
      reason: "an assumption fixes one of the two variables",
    },
  });
});

describe("a producer's rule", () => {
  const citing = (rules, goal, declared = "fun p: Stream") => ({
    theory: `use arithmetic\ncodata Stream = first: Num, later: Stream\n${declared}\n${rules}`,
    goal,
    proof: holds(goal, rule(0)),
    reason: "may never end, so its rules prove nothing",
  });
  const UP = "fun up(Stream): Stream\nrule first(up(?s)) -> first(?s) + 1\nrule later(up(?s)) -> up(later(?s))";
  const SKIP =
    "fun skip(Stream): Stream\nrule first(skip(?s)) -> first(later(?s))\nrule later(skip(?s)) -> later(later(?s))";
  const recurring = (rhs, others) => citing(`rule later(p) -> ${rhs}\n${others}`, `later(p) = ${rhs}`);

  test("holds where the producer comes back under a friendly one", () =>
    expect(judge(recurring("up(p)", UP))).toEqual({ ok: true }));
  test("holds where it hands an observation on to a producer that answers it", () =>
    expect(judge(recurring("later(q)", "fun q: Stream\nrule later(q) -> p"))).toEqual({ ok: true }));
  testRefusals({
    "an observation that is handed round": recurring("later(q)", "fun q: Stream\nrule later(q) -> later(p)"),
    "the same through an ordinary function": recurring("later(q)", "fun q: Stream\nrule q -> p"),
    "an ordinary function that observes the producer": recurring("q", "fun q: Stream\nrule q -> later(p)"),
    "an observation that needs itself": citing("rule first(p) -> first(p) + 1", "first(p) = first(p) + 1"),
    "the same with no fun": citing("rule first(p) -> first(p) + 1", "first(p) = first(p) + 1", ""),
    "a call that is observed": recurring("up(later(p))", UP),
    "a call under a producer that looks ahead": recurring("up(skip(p))", `${UP}\n${SKIP}`),
    "a call under an ordinary function": recurring(
      "up(rest(p))",
      `${UP}\nfun rest(Stream): Stream\nrule rest(?s) -> later(?s)`,
    ),
    "a circle through a number": citing("rule first(p) -> k + 1\nfun k: Num\nrule k -> first(p)", "first(p) = k + 1"),
    "a call that is looked at inside a constructor": {
      ...citing("", "out(p) = more(1 + size(out(p)), p)"),
      theory: `use arithmetic\ndata Out = more(Num, Co)\ncodata Co = out: Out\nfun p: Co\nfun size(Out): Num
rule out(p) -> more(1 + size(out(p)), p)\nrule size(more(?n, ?c)) -> ?n`,
    },
    "an evaluation by such a definition": {
      ...citing("rule first(p) -> 1\nrule later(p) -> later(p)", "first(p) = 1"),
      proof: evaluate("first(p) = 1"),
      reason: "the cases do not settle",
    },
    "a signature that an observation breaks": {
      theory: `use integers\ncodata Stream(?A) = first: ?A\nfun p(Natural): Stream(Natural)\nrule first(p(?n)) -> ?n - 1`,
      goal: "true",
      proof: step("signature", [], [], [1, 1]),
      reason: "a result of p is not shown to have its sort",
    },
  });
});
