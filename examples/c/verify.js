// Verifies functions of a small C-like language against specifications: node examples/c/verify.js
//
// It differs from C in these ways. There are no loops, and no conversions but casts. Arithmetic wraps at its type's width,
// signed too, and a shift by the width or more shifts every bit out. Pointers are always valid, and two of them are equal
// or point to cells apart. Nothing is known of an entry past a table's end.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { apply, print, term, theory } from "termwright";
import { condition, definitionOf } from "./expressions.js";
import { parseSpecification, SourceError, VOID } from "./parser.js";
import { compile, variablesOf } from "./program.js";

const POINTER_WIDTH = 64;

const read = (name) => readFileSync(new URL(name, import.meta.url), "utf8");
export const execution = theory(read("execute.tw"));
export const PROGRAMS = read("programs.c");

function requireSameSignature({ at, name, parameters, result }, actual) {
  const compare = (where, what, specified, own) => {
    if (specified !== own)
      throw new SourceError(where, `${what} of ${name} is ${own}, but the specification says ${specified}`);
  };
  compare(at, "the result", result.name, actual.result.name);
  compare(at, "the number of parameters", parameters.length, actual.parameters.length);
  parameters.forEach((parameter, i) => {
    const own = actual.parameters[i];
    compare(
      parameter.at,
      `parameter ${i + 1}`,
      `${parameter.type.name} ${parameter.name}`,
      `${own.type.name} ${own.name}`,
    );
  });
}

/** A state with an unknown for each parameter, and for what each pointer points to. */
function firstState(parameters) {
  const inputs = [];
  const input = (label, width) => {
    const name = `input${inputs.length}`;
    inputs.push({ name, label, width });
    return apply(name, []);
  };
  let [env, memory] = [term`empty`, term`empty`];
  const facts = [];
  for (const { name, type } of parameters) {
    const value = input(name, type.width ?? POINTER_WIDTH);
    env = term`bind(${name}, ${value}, ${env})`;
    if (!type.target) continue;
    const { width } = type.target;
    const content = input(`*${name}`, width);
    memory = term`write(${memory}, ${width}, ${value}, ${content})`;
    // So that a counterexample shows one content for equal pointers.
    facts.push(term`binary("==", unsigned, load(${width}, local(${name})), constant(${content}))`);
  }
  return { inputs, env, memory, facts };
}

const all = (conditions) => conditions.reduce((a, b) => term`binary("&&", unsigned, ${a}, ${b})`, term`constant(true)`);

/** The `formula` that says the function meets its specification, its `inputs`, and the `goal` that binds them. */
export function obligation(source, specificationText) {
  const definitions = compile(source);
  const specification = parseSpecification(specificationText);
  const actual = definitionOf(specification, "function", { definitions, variables: new Map() });
  requireSameSignature(specification, actual);
  const { inputs, env, memory, facts } = firstState(actual.parameters);
  const scope = { definitions, variables: variablesOf(actual.parameters), before: memory };
  const requires = all([...facts, ...specification.requires.map((node) => condition(node, scope))]);
  if (actual.result !== VOID) scope.variables.set("result", actual.result);
  const ensures = all(specification.ensures.map((node) => condition(node, scope)));
  const formula = term`meets(${actual.code}, ${requires}, ${ensures}, ${env}, ${memory})`;
  // The binders are our own names. The program's are strings in the formula, which `print` escapes.
  const binders = inputs.map(({ name, width }) => `${name}: Bits(${width})`).join(", ");
  return { formula, inputs, goal: binders ? `forall ${binders}. ${print(formula)}` : print(formula) };
}

/** The verdict of `prove`, with a counterexample in the program's own names. */
export function verify(source, specificationText, limits) {
  const { goal, inputs } = obligation(source, specificationText);
  const verdict = execution.prove(goal, { ...limits, by: "decide" });
  if (verdict.status !== "refuted") return verdict;
  const values = inputs.map(({ name, label }) => [label, verdict.counterexample.get(name).value]);
  return { status: "refuted", counterexample: new Map(values) };
}

const SWAPS = "ensures *a == old(*b) && *b == old(*a);";
export const SPECIFICATIONS = {
  "de Bruijn ctz": "uint8_t ctz64(uint64_t x) requires x != 0; ensures (uint64_t) result == ctz(x);",
  "swap, different pointers": `void swap(uint32_t *a, uint32_t *b) requires a != b; ${SWAPS}`,
  "zero from both branches": "uint32_t zero(uint32_t a) ensures result == 0;",
  "swap, the same pointer": `void swap(uint32_t *a, uint32_t *b) requires a == b; ${SWAPS}`,
  "zero, with a signed result": "int32_t zero(uint32_t a) ensures result == 0;",
};

function report(specification) {
  try {
    const { status, counterexample, reason } = verify(PROGRAMS, specification);
    if (status !== "refuted") return reason ? `${status}: ${reason}` : status;
    return `refuted by ${Array.from(counterexample, ([name, value]) => `${name} = 0x${value.toString(16)}`).join(", ")}`;
  } catch (error) {
    if (error instanceof SourceError) return `error at ${error.message}`;
    throw error;
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  for (const [title, specification] of Object.entries(SPECIFICATIONS))
    console.log(`${title}: ${report(specification)}`);
