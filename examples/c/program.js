// Checks a program's statements, and builds the terms that execute.tw runs.
import { term } from "termwright";
import { condition, definitionOf, expression, literal, pointer, requireType, typed } from "./expressions.js";
import { parseProgram, SourceError, VOID } from "./parser.js";

/** Holds what a call returned. No variable can have this name. */
const RETURNED = "(returned)";

function declare(names, { at, name }, meaning) {
  if (names.has(name)) throw new SourceError(at, `${name} is already declared`);
  names.set(name, meaning);
}

export function variablesOf(parameters) {
  const variables = new Map();
  for (const parameter of parameters) declare(variables, parameter, parameter.type);
  return variables;
}

function call(node, scope) {
  const { parameters, result, code } = definitionOf(node, "function", scope);
  if (node.args.length !== parameters.length)
    throw new SourceError(node.at, `${node.name} takes ${parameters.length} arguments, not ${node.args.length}`);
  const args = parameters.map(({ name, type }, i) => term`argument(${name}, ${typed(node.args[i], type, scope)})`);
  return { result, code: term`call(${RETURNED}, ${code}, ${args})` };
}

/** The statements that work out `node`, and then `use` it. */
function using(node, type, scope, use) {
  if (node.kind !== "call") return [use(typed(node, type, scope))];
  const { result, code } = call(node, scope);
  requireType(node.at, result, type);
  return [code, use(term`local(${RETURNED})`)];
}

const assignment = (name, type, value, scope) => using(value, type, scope, (code) => term`assign(${name}, ${code})`);

const TRANSLATIONS = {
  call: (node, scope) => [call(node, scope).code],
  declare(node, scope) {
    const statements = assignment(node.name, node.type, node.value, scope);
    declare(scope.variables, node, node.type);
    return statements;
  },
  assign({ at, target, value }, scope) {
    if (target.kind === "variable") return assignment(target.name, expression(target, scope).type, value, scope);
    if (target.kind !== "load") throw new SourceError(at, "only a variable or *pointer can be assigned to");
    const { target: type, code: address } = pointer(target.operand, scope);
    return using(value, type, scope, (code) => term`store(${type.width}, ${address}, ${code})`);
  },
  if: (node, scope) => [
    term`branch(${condition(node.condition, scope)}, ${block(node.yes, scope)}, ${block(node.no, scope)})`,
  ],
  return({ at, value }, scope) {
    if (value) return using(value, scope.result, scope, (code) => term`return(${code})`);
    requireType(at, VOID, scope.result);
    return [term`return(constant(nothing))`];
  },
};

function block(statements, outer) {
  const scope = { ...outer, variables: new Map(outer.variables) };
  return term`${statements.flatMap((node) => TRANSLATIONS[node.kind](node, scope))}`;
}

const alwaysReturns = (statements) =>
  statements.some(
    ({ kind, yes, no }) => kind === "return" || (kind === "if" && alwaysReturns(yes) && alwaysReturns(no)),
  );

function functionCode({ at, name, parameters, result, body }, definitions) {
  if (result !== VOID && !alwaysReturns(body)) throw new SourceError(at, `${name} may end without a result`);
  return block(body, { definitions, result, variables: variablesOf(parameters) });
}

/** Tables and functions by name, each with its `code`. Each sees only those above it, so none is recursive. */
export function compile(source) {
  const definitions = new Map();
  for (const node of parseProgram(source)) {
    const code =
      node.kind === "table"
        ? term`${node.items.map((item) => literal(item, node.type))}`
        : functionCode(node, definitions);
    declare(definitions, node, { ...node, code });
  }
  return definitions;
}
