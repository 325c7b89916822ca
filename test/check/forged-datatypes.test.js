// Forged uses of what datatypes give: induction, and that no value holds itself.
import { assume, induction, reflexivity, step, testRefusals } from "./forge.js";

const theory = "data Nat = z | s(Nat)\nfun f(Nat): Nat";
const forged = (proof, reason) => ({ theory, goal: "true", sorts: { x: "Nat", n: "Nat" }, proof, reason });

testRefusals({
  "a value that is its own argument, under a function": forged(
    step("acyclicity", [], [step("equation", [], [assume("z = f(z)")])], [0]),
    "does not lie under free constructors",
  ),
  "an induction on a value": forged(
    induction("?x = z", ["z"], ["z", reflexivity("true")]),
    "it takes distinct variables",
  ),
  "an induction with no cases": forged(induction("?x = z", ["?x"]), "their patterns for each premise"),
  "an induction whose cases show something else": forged(
    induction("?x = z", ["?x"], ["z", reflexivity("true")], ["s(?n)", reflexivity("true")]),
    "expected z = z",
  ),
});
