// What an "unknown" says, and how the time is shared out.
import { describe, expect, test, vi } from "vitest";
import { theory } from "../../src/index.ts";
import { Budget } from "../../src/base/budget.ts";
import { takeTurns } from "../../src/prover/schedule.ts";
import { startClock } from "../support/time.js";

const LIMITS = { maxSteps: 50_000, timeoutMs: Infinity };
const NAT = "data Nat = z | s(Nat)\n";
const DOUBLE = `${NAT}fun double(Nat): Nat\nrule double(z) -> z\nrule double(s(?n)) -> s(s(double(?n)))\n`;
const ORDER = `${DOUBLE}fun le(Nat, Nat): Bool\nrule le(z, ?n) -> true\nrule le(s(?m), z) -> false\nrule le(s(?m), s(?n)) -> le(?m, ?n)`;

test.each([
  ["use arithmetic", "s > 0 => 2^s > 1", "add an axiom about 2^s"],
  ["use integers\nfun f(Natural): Int\nrule f(?n) -> ?n", "f(-1) = -1", "give f a wider sort: -1 is no Natural"],
  [`${NAT}fun before(Nat): Nat\nrule before(s(?n)) -> ?n`, "before(z) = z", "add a case that covers before(z)"],
  [`${NAT}rule same(z) -> z\nrule same(s(?n)) -> s(same(?n))`, "same(n) = n", "give n a sort, as in forall n: Nat"],
  ["use arithmetic\nrule mx(?a, ?b) -> ?a when ?a > ?b\nrule mx(?a, ?b) -> ?b", "mx(a, b) = mx(b, a)", "give "],
  ["rule ship(?t) -> 0 when ?t >= 50\nrule ship(?t) -> 5", "ship(60) = 0", "add `use arithmetic`"],
  ["use lists", "forall a b c: List(Num). a ++ c = b ++ c => a = b", "prove a lemma first: "],
  ["rule f(a) -> b\nrule f(?x) -> c", "b = c", "add a rule or an axiom"],
  ["data P = p(Num)\naxiom wish: f(?x) = p(?x)\naxiom f(?y) = p(0)", "f(1) = p(1)", "correct or remove a law"],
])("in %j, the reason for %s starts with what to do", (source, goal, advice) => {
  const { reason } = theory(source).prove(goal, LIMITS);
  expect(reason.slice(0, advice.length)).toBe(advice);
  expect(reason).not.toMatch(/\0|inner|outer|leaf \d|part \d|small values/);
  expect(reason.length).toBeLessThan(200);
});

test("tactics that cannot apply give way, whatever the time allowed", () => {
  let steps = 0;
  const spend = vi.spyOn(Budget.prototype, "spend");
  const verdict = theory("use arithmetic").prove("s > 0 => 2^s > 1", { timeoutMs: 1e9 });
  spend.mock.calls.forEach(([count], i) => (steps += spend.mock.contexts[i].timeoutMs === 1e9 ? count : 0));
  spend.mockRestore();
  expect(verdict.status).toBe("unknown");
  expect(steps).toBeGreaterThan(0);
  expect(steps).toBeLessThan(30_000);
});

describe("on a clock that moves only when it is read", () => {
  /** Runs the work with a millisecond for each reading. */
  function onSlowClock(work) {
    startClock();
    const start = Date.now();
    return work(() => Date.now() - start);
  }

  test.each([undefined, "induction"])("a goal that runs out of time by %s says so, and is not called stuck", (by) => {
    const { reason } = onSlowClock(() =>
      theory(ORDER, { backend: "js" }).prove("le(n, double(n))", { timeoutMs: 400, by }),
    );
    expect(reason).toBe("allow more time: it ran out of time (time limit reached (timeoutMs = 400))");
  });

  test("under maxSteps with no time limit, the clock's speed changes nothing", () => {
    const verdicts = [0, 5000].map((tick) => {
      startClock(tick);
      return ["le(n, n)", "le(double(n), n)", "le(n, double(n))"].map((goal) => theory(ORDER).prove(goal, LIMITS));
    });
    expect(verdicts[0].map(({ status }) => status)).toEqual(["proved", "refuted", "proved"]);
    expect(verdicts[1]).toEqual(verdicts[0]);
  });

  test("a longer time limit does not put a counterexample off", () => {
    const foundAt = (timeoutMs, needed) =>
      onSlowClock((now) => {
        let searched = 0;
        const turns = [{ role: "search", timeShare: 0.05 }, { timeShare: 0.6 }, { timeShare: 0.7 }];
        const attempt = (turn, own) => {
          for (; turn.role !== "search" || ++searched < needed;) own.checkTime();
          return { status: "refuted" };
        };
        return takeTurns(turns, new Budget({ timeoutMs }), attempt, new Map()) && now();
      });
    for (const needed of [20, 300, 2000]) {
      const times = [30_000, 300_000, 3_000_000].map((timeoutMs) => foundAt(timeoutMs, needed));
      expect(times[0]).toBeLessThan(10 * needed);
      // Sharing the time out reads the clock a few times itself.
      for (const time of times) expect(Math.abs(time - times[0])).toBeLessThan(10);
    }
    expect(foundAt(30_000, 300)).toBeLessThanOrEqual(foundAt(3000, 300));
  });
});
