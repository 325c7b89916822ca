// Derivatives of MathJSON, in which an expression is a nested array: node examples/mathjson.js
import { fileURLToPath } from "node:url";
import { language, theory } from "termwright";

const unary = { items: ["node"] };
const binary = { items: ["node", "node"] };

const mathJson = language({
  leaves: ["number", "string"],
  cases: {
    Add: binary,
    Subtract: binary,
    Multiply: binary,
    Divide: binary,
    Power: binary,
    Negate: unary,
    Sin: unary,
    Cos: unary,
    Exp: unary,
    Ln: unary,
    D: binary,
  },
});

// No rule takes an undescribed expression for a constant: the variable may be inside it, where rules do not see.
const rules = `
use arithmetic, guards
rule D(?x, ?x) -> 1
rule D(?u, ?x) -> 0 when isNumber(?u) or isSymbol(?u)
rule D(Add(?u, ?v), ?x) -> Add(D(?u, ?x), D(?v, ?x))
rule D(Subtract(?u, ?v), ?x) -> Subtract(D(?u, ?x), D(?v, ?x))
rule D(Negate(?u), ?x) -> Negate(D(?u, ?x))
rule D(Multiply(?u, ?v), ?x) -> Add(Multiply(D(?u, ?x), ?v), Multiply(?u, D(?v, ?x)))
rule D(Divide(?u, ?v), ?x) -> Divide(Subtract(Multiply(D(?u, ?x), ?v), Multiply(?u, D(?v, ?x))), Power(?v, 2))
rule D(Power(?u, ?n), ?x) -> Multiply(Multiply(?n, Power(?u, Subtract(?n, 1))), D(?u, ?x)) when isNumber(?n)
rule D(Sin(?u), ?x) -> Multiply(Cos(?u), D(?u, ?x))
rule D(Cos(?u), ?x) -> Negate(Multiply(Sin(?u), D(?u, ?x)))
rule D(Exp(?u), ?x) -> Multiply(Exp(?u), D(?u, ?x))
rule D(Ln(?u), ?x) -> Divide(D(?u, ?x), ?u)
rule Add(0, ?u) -> ?u
rule Add(?u, 0) -> ?u
rule Subtract(?u, 0) -> ?u
rule Subtract(?m, ?n) -> ?m - ?n when isInteger(?m) and isInteger(?n)
rule Multiply(0, ?u) -> 0
rule Multiply(?u, 0) -> 0
rule Multiply(1, ?u) -> ?u
rule Multiply(?u, 1) -> ?u
rule Power(?u, 1) -> ?u
`;
const calculus = theory(rules, { functions: { isSymbol: (part) => part.kind === "string" } });

export const simplify = (expression) => mathJson.rewrite(expression, calculus);

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log(JSON.stringify(simplify(["D", ["Add", ["Power", "x", 3], ["Sin", "x"]], "x"])));
}
