// Derivatives of MathJSON, in which an expression is a nested array: node examples/mathjson.js
import { fileURLToPath } from "node:url";
import { language, theory } from "termwright";

const unary = (symbol) => ({ symbol, items: ["node"] });
const binary = (symbol) => ({ symbol, items: ["node", "node"] });

const mathJson = language({
  leaves: ["number", "string"],
  cases: {
    Add: binary("+"),
    Subtract: binary("-"),
    Multiply: binary("*"),
    Divide: binary("/"),
    Power: binary("^"),
    Negate: unary("-"),
    Sin: unary("sin"),
    Cos: unary("cos"),
    Exp: unary("exp"),
    Ln: unary("ln"),
    D: binary("d"),
  },
});

// No rule takes an undescribed expression for a constant: the variable may be inside it, where rules do not see.
const rules = `
use arithmetic, guards
rule d(?x, ?x) -> 1
rule d(?u, ?x) -> 0 when isNumber(?u) or isSymbol(?u)
rule d(?u + ?v, ?x) -> d(?u, ?x) + d(?v, ?x)
rule d(?u - ?v, ?x) -> d(?u, ?x) - d(?v, ?x)
rule d(-?u, ?x) -> -d(?u, ?x)
rule d(?u * ?v, ?x) -> d(?u, ?x) * ?v + ?u * d(?v, ?x)
rule d(?u / ?v, ?x) -> (d(?u, ?x) * ?v - ?u * d(?v, ?x)) / ?v^2
rule d(?u^?n, ?x) -> ?n * ?u^(?n - 1) * d(?u, ?x) when isNumber(?n)
rule d(sin(?u), ?x) -> cos(?u) * d(?u, ?x)
rule d(cos(?u), ?x) -> -sin(?u) * d(?u, ?x)
rule d(exp(?u), ?x) -> exp(?u) * d(?u, ?x)
rule d(ln(?u), ?x) -> d(?u, ?x) / ?u
rule 0 + ?u -> ?u
rule ?u + 0 -> ?u
rule ?u - 0 -> ?u
rule 0 * ?u -> 0
rule ?u * 0 -> 0
rule 1 * ?u -> ?u
rule ?u * 1 -> ?u
rule ?u^1 -> ?u
`;
const calculus = theory(rules, { functions: { isSymbol: (part) => part.kind === "string" } });

export const simplify = (expression) => mathJson.rewrite(expression, calculus);

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log(JSON.stringify(simplify(["D", ["Add", ["Power", "x", 3], ["Sin", "x"]], "x"])));
}
