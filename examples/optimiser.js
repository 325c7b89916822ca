// A peephole optimiser for JavaScript: node examples/optimiser.js [FILE]
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parse } from "acorn";
import { generate } from "astring";
import { term, theory } from "termwright";
import { estree } from "./estree.js";

const OPERATIONS = new Map([
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["/", (a, b) => a / b],
  ["<<", (a, b) => a << b],
  ["|", (a, b) => a | b],
  ["&", (a, b) => a & b],
  ["<", (a, b) => a < b],
  ["===", (a, b) => a === b],
]);

const isText = (value) => value.kind === "string";
const isName = (key) => isText(key) && /^[a-z_$][\w$]*$/i.test(key.value);

/** A list of the result, or an empty one. JavaScript does the sum, since a theory's exact 0.1 + 0.2 would differ. */
function fold(operator, ...operands) {
  const operation = OPERATIONS.get(operator.value);
  if (!operation || !operands.every((operand) => operand.kind === "number" || isText(operand))) return [];
  const result = operation(...operands.map((operand) => estree.denote(term`Literal(${operand}, missing)`).value));
  // No literal is negative, infinite or NaN.
  const isLiteral = typeof result !== "number" || Object.is(result, 0) || (result > 0 && result < Infinity);
  return isLiteral ? [result] : [];
}

const rules = readFileSync(new URL("peephole.tw", import.meta.url), "utf8");
export const peephole = theory(rules, { functions: { fold, isName, isText } });

export const parseJavaScript = (source, sourceType = "script") => parse(source, { ecmaVersion: "latest", sourceType });

export const optimise = (source, sourceType) => generate(estree.rewrite(parseJavaScript(source, sourceType), peephole));

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [file] = process.argv.slice(2);
  const source = file ? readFileSync(file, "utf8") : 'wait(!(unit === "day") ? limits["short"] : 24 * 60 * 60);';
  process.stdout.write(optimise(source, file?.endsWith(".mjs") ? "module" : "script"));
}
