// Infers types by running the typing rules of types.tw backwards and forwards, and proves those rules sound.
// node examples/types.js ["lam(var(z))" ...]
import { readFileSync } from "node:fs";
import { apply, run, theory, variable } from "termwright";

const source = readFileSync(new URL("types.tw", import.meta.url), "utf8");
const language = theory(source);
const NOTHING = language.parse("[]");

const SAMPLES = [
  "app(lam(plus(var(z), var(z))), num(21))",
  "lam(var(z))",
  "lam(lam(app(var(s(z)), app(var(s(z)), var(z)))))",
  "lam(app(var(z), var(z)))",
  "plus(num(1), lam(var(z)))",
];

/** The last argument of the relation, for a closed program. A type with variables in it is the most general one. */
function resultOf(relation, program) {
  const [first] = language.query(apply(relation, [NOTHING, program, variable("result")]));
  return first?.get("result");
}

const given = process.argv.slice(2);
for (const text of given.length > 0 ? given : SAMPLES) {
  const program = language.parse(text);
  const type = resultOf("typed", program);
  const value = String(type) === "number" ? `, and gives ${resultOf("gives", program)}` : "";
  console.log(type ? `${program} has the type ${type}${value}` : `${program} has no type`);
}

if (given.length === 0) {
  const lines = source.split("\n");
  for (const { line, verdict, ok } of run(source, { assume: false })) {
    const values = Array.from(verdict.counterexample ?? [], ([name, value]) => ` by ${name} = ${value}`).join("");
    console.log(`${/^prove (\w+):/.exec(lines[line - 1])?.[1] ?? "safety without types"}: ${verdict.status}${values}`);
    if (!ok) process.exitCode = 1;
  }
}
