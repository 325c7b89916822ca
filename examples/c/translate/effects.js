// What a function's text shows of its effects, where its contract is silent. Each answer errs on the safe side.
import { nodesIn } from "../read/expression-parser.js";

/** The functions that calls lead to from this one. */
export function reachedFrom(file, name) {
  const calledBy = (one) =>
    [...nodesIn(file.functions.get(one)?.body)].filter(({ kind, name }) => kind === "call" && file.functions.has(name));
  const reached = new Set(calledBy(name).map((call) => call.name));
  for (const one of reached) for (const call of calledBy(one)) reached.add(call.name);
  return reached;
}

/** False only where the text shows that a function, with all that it calls, writes nothing but its own variables. */
export function mayWrite(file, name) {
  return [name, ...reachedFrom(file, name)].some((one) => {
    const { body, contract } = file.functions.get(one) ?? {};
    if (!body) return contract?.assigns?.length !== 0;
    const nodes = [...nodesIn(body)];
    const parameters = file.functions.get(one).parameters;
    const isOwnArray = ({ kind, name }) =>
      kind === "name" &&
      !file.variables.has(name) &&
      [...parameters, ...nodes].every((node) => node.kind !== "declare" || node.name !== name || node.isArray);
    return nodes.some(
      ({ target }) =>
        target &&
        (target.kind === "name" ? file.variables.has(target.name) : !(target.base && isOwnArray(target.base))),
    );
  });
}

/** Whether the function uses its pointer parameter only to store through it. */
export function onlyStoresThrough({ body }, { name }) {
  const nodes = [...nodesIn(body)];
  const bases = nodes.filter(({ kind, operator }) => kind === "assign" && !operator).map(({ target }) => target.base);
  return Boolean(body) && nodes.every((node) => node.name !== name || bases.includes(node));
}

/** For such a parameter `p`: whether each run of the statements assigns `*p` before it can leave them. */
export function alwaysStoresThrough(statements, parameter) {
  for (const statement of statements) {
    const { kind, value, yes, no } = statement;
    const { base, index } = (kind === "evaluate" && value?.target) || {};
    if (base?.name === parameter.name && (!index || index.value === 0n)) return true;
    const arms = kind === "if" && no ? [yes, no] : kind === "block" ? [statement] : [];
    if (arms.length > 0 && arms.every((arm) => alwaysStoresThrough(arm.statements, parameter))) return true;
    if ([...nodesIn(statement)].some((node) => node.kind === "return" || node.kind === "jump")) return false;
  }
  return false;
}

/** Whether a contract says nothing of what memory holds before the call. */
export function ignoresFirstContents(file, { requires, ensures }) {
  const mayRead = ({ kind, name }) => kind === "index" || file.definitions.has(name);
  const looksBack = [...nodesIn(ensures)].filter(({ name }) => name === "\\old" || name === "\\at");
  return ![...nodesIn([requires, looksBack])].some(mayRead);
}
