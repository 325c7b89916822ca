// Forged uses of lambdas, and of the equality of functions.
import { expect, test } from "vitest";
import { compute, judge, step, testRefusals } from "./forge.js";

const theory = "use functions, integers\ndata Nat = z | s(Nat)\ndata Box = box(Any)";
const extensionality = (f, g) => step("extensionality", [f, g]);
const closed = (proof, reason) => ({ theory, goal: "true", proof, reason });

test("functions on one sort are equal if they agree on it", () => {
  const [f, g] = ["(fn n: Nat. n)", "(fn n: Nat. z)"];
  expect(judge(closed(extensionality(f, g))).reason).toContain(
    "(forall x: Nat. (fn n: Nat. n)(x) = (fn n: Nat. z)(x)) =>",
  );
});

const NO_RESULT = "no built-in applies";
const SPELLED = "spell";
testRefusals({
  "functions on two sorts": closed(extensionality("fn n: Nat. z", "fn n: Bool. z"), "made for one sort"),
  "functions on a sort and a wider one": closed(
    extensionality("fn n: Natural. abs(n)", "fn n: Int. n"),
    "made for one sort",
  ),
  "things that are no functions": closed(extensionality("z", "s(z)"), "made for one sort"),
  "extensionality of one term": closed(step("extensionality", ["z"]), "it takes 0 premises and 2 terms"),
  "a lambda outside its domain": closed(compute("(fn n: Nat. n)(1)"), SPELLED),
  "a lambda applied to itself": closed(compute("(fn x. not x(x))(fn x. not x(x))"), SPELLED),
  "the same, with Any for its sort": closed(compute("(fn x: Any. not x(x))(fn x: Any. not x(x))"), SPELLED),
  "the same, in a box": closed(compute("(fn b: Box. b)(box(fn b: Box. b))"), SPELLED),
  "a lambda in a theory with no functions": { ...closed(compute("(fn n. n)(1)"), NO_RESULT), theory: "" },
});
