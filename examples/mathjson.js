// Derivatives of MathJSON, in which an expression is a nested array: node examples/mathjson.js
import { fileURLToPath } from "node:url";
import { theory } from "termwright";
import { mathJson, shorthand } from "termwright/mathjson";

// No rule takes an operator that it does not know for a constant, since the variable may be inside it.
const rules = `
use arithmetic, guards
rule D(?x, ?x) -> 1
rule D(?u, ?x) -> 0 when isSymbol(?x) and (isNumber(?u) or isSymbol(?u))
rule D(Num(?), ?x) -> 0
rule D(Add([?u, ...?rest]), ?x) -> Add([D(?u, ?x), D(Add(?rest), ?x)])
rule D(Subtract(?u, ?v), ?x) -> Subtract(D(?u, ?x), D(?v, ?x))
rule D(Negate(?u), ?x) -> Negate(D(?u, ?x))
rule D(Multiply([?u, ...?rest]), ?x) ->
  Add([Multiply([D(?u, ?x), ...?rest]), Multiply([?u, D(Multiply(?rest), ?x)])])
rule D(Divide(?u, ?v), ?x) -> Divide(Subtract(Multiply([D(?u, ?x), ?v]), Multiply([?u, D(?v, ?x)])), Power(?v, 2))
rule D(Power(?u, ?n), ?x) -> Multiply([?n, Power(?u, Subtract(?n, 1)), D(?u, ?x)]) when isNumber(?n)
rule D(Sin(?u), ?x) -> Multiply([Cos(?u), D(?u, ?x)])
rule D(Cos(?u), ?x) -> Negate(Multiply([Sin(?u), D(?u, ?x)]))
rule D(Exp(?u), ?x) -> Multiply([Exp(?u), D(?u, ?x)])
rule D(Ln(?u), ?x) -> Divide(D(?u, ?x), ?u)

rule Add([]) -> 0
rule Add([?u]) -> ?u
rule Add([...?a, 0, ...?b]) -> Add([...?a, ...?b])
rule Add([...?a, Add(?inner), ...?b]) -> Add([...?a, ...?inner, ...?b])
rule Multiply([]) -> 1
rule Multiply([?u]) -> ?u
rule Multiply([...?a, 1, ...?b]) -> Multiply([...?a, ...?b])
rule Multiply([...?, 0, ...?]) -> 0
rule Subtract(?u, 0) -> ?u
rule Subtract(?m, ?n) -> ?m - ?n when isInteger(?m) and isInteger(?n)
rule Power(?u, 1) -> ?u
`;
export const calculus = theory(rules, { functions: { isSymbol: (part) => part.kind === "string" } });

export const simplify = (expression) => mathJson.rewrite(shorthand(expression), calculus);

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log(JSON.stringify(simplify(["D", ["Add", ["Power", "x", 3], ["Sin", "x"]], "x"])));
}
