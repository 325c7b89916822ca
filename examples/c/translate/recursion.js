// Translates the uses of logical definitions that call themselves. One that does not end could prove anything, so each
// comes with a check that some measure falls at each of its calls.
import { nodesIn } from "../read/expression-parser.js";
import { refuse } from "../source-error.js";
import { all, any, asNumber, atMost, below, between, converted, not, op } from "./code.js";

export const isRecursive = ({ name, parameters, body }) =>
  [...nodesIn(body)].some((node) => node.name === name && (node.kind === "call" || parameters.length === 0));

const numberIn = (value) => value.code ?? value.offset;
const fits = (type, number) => (type?.bits ? between(type.min, number, type.max) : true);

/** The body as a number, for the parameters' `values`. `call` gives the value of a call of itself. */
function bodyOf(specification, definition, values, call) {
  const { parameters, type, body } = definition;
  const doubts = [];
  const bound = parameters.map(({ name }, i) => [name, values[i]]);
  const inside = specification.inside(definition, bound).with({ doubts, itself: { definition, values, call } });
  const number = type ? inside.number(body) : asNumber(inside.predicate(body));
  return { number, isDefined: all(not(any(...doubts)), fits(type, number)) };
}

/** A pointer keeps its block through the recursion, so only its offset varies. */
function variablesFor({ name, parameters }, blocks) {
  return parameters.map(({ type }, i) => {
    const variable = op("bound", `parameter ${i} of ${name}`);
    return type.target ? { type, block: blocks[i], offset: variable } : { code: variable };
  });
}

/** The measures that are tried: each parameter, and each difference of two, as functions of all of them. */
function measuresFor({ parameters }) {
  const places = [...parameters.keys()];
  return places.flatMap((i) => places.map((j) => (numbers) => op("-", numbers[i], i === j ? 0 : numbers[j])));
}

/** That the definition has a value for all arguments and in any memory, whatever its own calls give. */
function requireEnd(specification, definition) {
  const { frame } = specification;
  const { name, parameters, type } = definition;
  const blocks = parameters.map(({ type }) => type.target && frame.arbitrary(type).block);
  const values = variablesFor(definition, blocks);
  const numbers = values.map(numberIn);
  const endsBy = (measure) => {
    const results = [];
    const { isDefined } = bodyOf(specification, definition, values, (args, doubts) => {
      doubts.push(not(all(atMost(0, measure(numbers)), below(measure(args), measure(numbers)))));
      results.push(op("bound", `result ${results.length} of ${name}`));
      return results.at(-1);
    });
    const inRange = all(
      ...parameters.map((one, i) => fits(one.type, numbers[i])),
      ...results.map((one) => fits(type, one)),
    );
    return op("forall", any(not(inRange), isDefined), ...numbers, ...results);
  };
  const fault = `the recursive ${name} is not covered, since it is not shown to end with a value for all arguments`;
  frame.check(definition, any(...measuresFor(definition).map(endsBy)), fault, { kind: "definition" });
}

/** The number that a recursive definition gives for the `values`. For a predicate it is 0 or 1. */
export function recursiveValue(node, specification, definition, values) {
  const { frame, itself, doubts } = specification;
  const args = values.map(numberIn);
  doubts.push(...values.flatMap((value) => value.doubts));
  if (itself?.definition === definition) {
    if (values.some(({ block }, i) => block !== itself.values[i].block))
      refuse(node, `passing a pointer into another array, in ${node.text},`);
    return itself.call(args, doubts);
  }
  if (!frame.recursions.has(definition)) {
    frame.recursions.add(definition);
    frame.definitionChecks.push(...frame.collect(() => requireEnd(specification, definition)));
  }
  const variables = variablesFor(
    definition,
    values.map(({ block }) => block),
  );
  // The solver unfolds calls on paths that are not taken too, where an argument may lie outside its type.
  const inRange = definition.parameters.map(({ type }, i) =>
    type.bits ? { code: converted(variables[i].code, type) } : variables[i],
  );
  const { number } = bodyOf(specification, definition, inRange, (inner) => op("itself", ...inner));
  return op("recursion", number, ...variables.map(numberIn), ...args);
}
