// Rules over mathjs's nodes, which are instances of its classes: node examples/mathjs.js [EXPRESSION]
import { fileURLToPath } from "node:url";
import { ConstantNode, FunctionNode, OperatorNode, ParenthesisNode, parse, SymbolNode } from "mathjs";
import { language, theory } from "termwright";

const nodes = language({
  cases: {
    Constant: { class: ConstantNode, fields: { value: "scalar" } },
    Symbol: { class: SymbolNode, fields: { name: "string" } },
    Brackets: { class: ParenthesisNode, fields: { content: "node" } },
    Call: { class: FunctionNode, fields: { fn: "node", args: "node[]" } },
    Operator: { class: OperatorNode, fields: { op: "string", fn: "string", args: "node[]" } },
  },
});

// These hold where every name stands for a real number.
const identities = theory(`
rule Brackets(?a) -> ?a
rule Operator("+", "add", [?a, Constant(0)]) -> ?a
rule Operator("+", "add", [Constant(0), ?a]) -> ?a
rule Operator("*", "multiply", [?a, Constant(1)]) -> ?a
rule Operator("*", "multiply", [Constant(1), ?a]) -> ?a
rule Operator("-", "unaryMinus", [Operator("-", "unaryMinus", [?a])]) -> ?a
rule Operator("*", "multiply", [Symbol(?x), Symbol(?x)]) -> Operator("^", "pow", [Symbol(?x), Constant(2)])
rule Call(Symbol("log"), [Call(Symbol("exp"), [?a])]) -> ?a
rule Operator("+", "add", [
    Operator("^", "pow", [Call(Symbol("sin"), [?a]), Constant(2)]),
    Operator("^", "pow", [Call(Symbol("cos"), [?a]), Constant(2)])]) -> Constant(1)
`);

// Once the brackets are gone, mathjs would print (2 * 3) / (2x) as 2 * 3 / 2 x, which reads back as another value.
const withSign = (node) => (node.implicit ? new OperatorNode(node.op, node.fn, node.args) : node);

export const simplify = (node) => nodes.rewrite(nodes.map(node, withSign), identities);

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log(String(simplify(parse(process.argv[2] ?? "(sin(t)^2 + cos(t)^2) * log(exp(x * x + 0))"))));
}
