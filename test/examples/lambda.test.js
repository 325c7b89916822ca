import fc from "fast-check";
import { expect, test } from "vitest";
import { interpret, lambda, reduce, typeOf } from "../../examples/lambda.js";
import { seeded } from "../support/arbitrary.js";
import { outputOf } from "./run.js";

const INT = { kind: "Int" };
const arrow = (from, to) => ({ kind: "Arrow", from, to });
const TYPES = [INT, arrow(INT, INT), arrow(INT, arrow(INT, INT)), arrow(arrow(INT, INT), INT)];
const SCOPE = [INT, arrow(INT, INT), INT];
const ENVIRONMENT = [1000n, (n) => 3n * n + 1n, 1_000_000n];

/** `choose(n)` gives a number below n. */
function termOf(type, scope, depth, choose) {
  if (depth > 0 && choose(2) === 0) {
    const from = TYPES[choose(TYPES.length)];
    const [callee, argument] = [arrow(from, type), from].map((each) => termOf(each, scope, depth - 1, choose));
    return { kind: "App", callee, argument };
  }
  const indices = [...scope.keys()].filter((index) => JSON.stringify(scope[index]) === JSON.stringify(type));
  if (indices.length > 0 && choose(4) < (depth > 0 ? 1 : 3))
    return { kind: "Var", index: indices[choose(indices.length)] };
  if (type.kind === "Arrow")
    return { kind: "Lam", type: type.from, body: termOf(type.to, [type.from, ...scope], depth - 1, choose) };
  if (depth <= 0) return { kind: "Num", value: BigInt(choose(10)) };
  return { kind: "Add", left: termOf(INT, scope, depth - 1, choose), right: termOf(INT, scope, depth - 1, choose) };
}

test("reduction keeps a term's type and its meaning, and leaves no redex", () => {
  const type = arrow(INT, INT);
  let reduced = 0;
  fc.assert(
    fc.property(fc.infiniteStream(fc.noBias(fc.nat(59))), (choices) => {
      const expression = termOf(type, SCOPE, 6, (count) => choices.next().value % count);
      const normal = reduce(expression);
      if (normal !== expression) reduced++;
      expect([typeOf(expression, SCOPE), typeOf(normal, SCOPE)]).toEqual([type, type]);
      expect(interpret(normal, ENVIRONMENT)(77n)).toBe(interpret(expression, ENVIRONMENT)(77n));
      expect(lambda.print(normal)).not.toMatch(/App\(Lam/);
    }),
    seeded(300),
  );
  expect(reduced).toBeGreaterThan(150);
});

test.each(["App(Num(1), Num(2))", "Lam(Int, Var(1))", "Add(Num(1), Lam(Int, Var(0)))"])("%s has no type", (text) => {
  expect(typeOf(lambda.denote(text))).toBeUndefined();
});

test("the example runs", () => {
  expect(outputOf("lambda.js")).toBe("Lam(Int, Add(Add(Var(0), Var(0)), Add(Var(0), Var(0))))\nAt 5 it gives 20.");
});
