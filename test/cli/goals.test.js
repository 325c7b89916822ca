import { theory } from "termwright";
import { describe, expect, test } from "vitest";
import { termwright } from "./command.js";

const run = (input, ...flags) => termwright(["run", "-", ...flags], { input });

describe("goals", () => {
  const NAT = "data Nat = z | s(Nat)\nrule one: f(?x) -> s(?x)\n";

  test.each([
    ["prove f(z) = s(z)", "proved", 0],
    ["disprove f(z) = z", "refuted", 0],
    ["prove f(z) = z", "refuted", 1],
    ["disprove f(z) = s(z)", "proved", 1],
    ["prove g(z) = z by normalize", "unknown: ", 1],
  ])("%s", (goal, start, status) => {
    const result = run(NAT + goal);
    expect(result).toMatchObject({ status, stdout: expect.stringMatching(new RegExp(`^${start}.*\n$`)) });
    expect(result.stderr).toMatch(status === 0 ? /^$/ : /^<stdin>:3:1: /);
  });

  test("--json gives a proof that checks", () => {
    const { proof, status } = JSON.parse(run(`${NAT}prove f(z) = s(z)`, "--json").stdout);
    expect([status, theory(NAT).check("f(z) = s(z)", proof)]).toEqual(["proved", { ok: true }]);
  });

  describe("a proof that assumes something", () => {
    const TEXT = "use arithmetic\nrule f(0) -> 1\nrule f(?n) -> 2 * f(?n - 1)\nprove n > 0 => f(n) = 2 * f(n - 1)";

    test("is proved, and standard error says what", () => {
      expect(run(TEXT)).toEqual({
        status: 0,
        stdout: "proved\n",
        stderr: expect.stringMatching(/^<stdin>:4:1: this assumes .*cases of f,/),
      });
    });

    test("has the list under --json", () => {
      expect(JSON.parse(run(TEXT, "--json").stdout).assumes).toEqual([{ kind: "recursion", name: "f" }]);
    });

    test("is unknown under --no-assume", () => {
      expect(run(TEXT, "--no-assume")).toMatchObject({
        status: 1,
        stdout: expect.stringMatching(/^unknown: give f a base case/),
      });
    });
  });

  test("--steps uses the file's spelling", () => {
    const args = ["(format TRS)(fun f 1)(fun a 0)(rule (f x) x)", "--format=ari", "-e", "(f a)", "--steps"];
    expect(run(...args).stdout).toMatch(/^a\n {4}\(f a\)\n {2}= a {4}# by .*\n$/);
    expect(JSON.parse(run(...args, "--json").stdout).steps).toMatchObject([
      { before: "(f a)", after: "a", position: [] },
    ]);
  });

  test("steps that are too large to print are cut short, and stay JSON", () => {
    const text = `rule d(?x) -> p(?x, ?x)\nrule k(?x) -> a\neval k(${"d(".repeat(50)}a${")".repeat(51)}`;
    const { status, stdout } = run(text, "--steps", "--json", "--timeout=0.05");
    expect([status, JSON.parse(stdout).status]).toEqual([1, "truncated"]);
  });
});

describe("TPTP", () => {
  const AXIOM = "cnf(twice, axiom, f(f(X)) = X).\n";
  const solve = (text, ...flags) => termwright(["run", "T-1.p", ...flags], { files: { "T-1.p": text } });

  test.each([
    ["cnf(g, negated_conjecture, f(X) != a).", "Unsatisfiable", 0],
    ["cnf(g, negated_conjecture, f(a) != a).", "Satisfiable", 0],
    ["", "Satisfiable", 0],
    ["cnf(g, axiom, $false).", "Unsatisfiable", 0],
    ["fof(g, conjecture, ! [X] : ? [Y] : f(Y) = X).", "Theorem", 0],
    ["fof(g, conjecture, ? [Y] : ! [X] : f(Y) = X).", "CounterSatisfiable", 0],
    ["fof(g, conjecture, ! [X, Y] : (f(X) = f(Y) => X = Y)).", "Theorem", 0],
    ["cnf(g, axiom, p(a)). cnf(h, negated_conjecture, ~ p(f(X))).", "Unsatisfiable", 0],
    ["fof(g, conjecture, (! [X] : p(f(X))) <=> ! [X] : p(X)).", "Theorem", 0],
    ["tff(g, axiom, p(a)).", "Inappropriate", 1],
  ])("%s is %s", (text, szs, status) => {
    expect(solve(AXIOM + text)).toMatchObject({ status, stdout: `% SZS status ${szs} for T-1\n` });
  });

  test("names the limit", () => {
    const endless = "cnf(a, axiom, f(g(f(X))) = g(f(g(X)))). cnf(g, axiom, f(a) != g(a)).";
    expect(solve(endless, "--timeout=0.2")).toMatchObject({ status: 1, stdout: "% SZS status Timeout for T-1\n" });
    expect(solve(endless, "--max-steps=5").stdout).toContain("ResourceOut");
  });

  test("a syntax error is bad input", () => {
    expect(solve("cnf(a, axiom, a = ).")).toMatchObject({
      status: 2,
      stdout: "% SZS status SyntaxError for T-1\n",
      stderr: expect.stringMatching(/^T-1.p:1:19: /),
    });
  });

  test("the library checks the proof that --json gives", () => {
    const text = `${AXIOM}cnf(g, negated_conjecture, f(X) != a).`;
    const { proof } = JSON.parse(solve(text, "--json").stdout);
    expect(theory(text, { format: "tptp" }).check("? [X] : f(X) = a", proof)).toEqual({ ok: true });
  });

  test("includes from $TPTP, and prints terms as TPTP", () => {
    const files = { "a.p": "include('Axioms/x.ax').", "library/Axioms/x.ax": AXIOM };
    const term = String.raw`g(X,'X','it\'s')`;
    expect(termwright(["run", "a.p", "-e", term], { files, env: { TPTP: "library" } }).stdout).toBe(`${term}\n`);
  });
});

describe("complete", () => {
  const complete = (input, ...flags) => termwright(["complete", "-", ...flags], { input });

  test.each([[[]], [["--order=kbo"]], [["--order=lpo"]]])("the group laws give ten rules %j", (flags) => {
    const laws = "(VAR x y z)(RULES x -> *(1,x)  *(i(x),x) -> 1  *(*(x,y),z) -> *(x,*(y,z)))";
    const { status, stdout } = complete(laws, "--format=trs", ...flags);
    expect([status, stdout.split("\n")[0]]).toEqual([0, "use bare"]);
    const group = theory(stdout);
    expect(group.rules).toHaveLength(10);
    expect(String(group.normalize("i(i(a)) * (b * i(a * b))"))).toBe("'1'");
  });

  test.each([
    ["axiom ?x * ?y = ?y * ?x", 1, /^termwright: /],
    ["axiom f(g(f(?x))) = g(f(g(?x)))", 1, /limit reached/],
    ["rule a -> b\nrule f(?x) -> a when p(?x)", 2, /^<stdin>:2:1: .*condition/],
  ])("prints nothing for %s", (text, status, reason) => {
    expect(complete(text, "--timeout=0.3")).toEqual({ status, stdout: "", stderr: expect.stringMatching(reason) });
  });
});
