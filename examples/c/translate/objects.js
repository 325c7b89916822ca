// Finds what a name stands for, and makes the objects that declarations describe.
import { term } from "termwright";
import { nodesIn } from "../read/expression-parser.js";
import { refuse, SourceError } from "../source-error.js";
import { arrayOf, longestArrayOf, STANDARD_CONSTANTS } from "../types.js";
import { cellType } from "./code.js";

/** Whether the tree only reads the name, or the items of the array with that name. */
function onlyReads(tree, { name, isArray }) {
  const nodes = [...nodesIn(tree)];
  const changed = new Set(nodes.map((node) => (node.kind === "address" ? node.operand : node.target)));
  const reads = nodes.flatMap((node) => {
    if (changed.has(node)) return [];
    if (node.kind === "sizeof") return [node.operand];
    return !isArray ? [node] : node.kind === "index" ? [node.base] : [];
  });
  return nodes.every((node) => node.kind !== "name" || node.name !== name || reads.includes(node));
}

/** A declaration's type, with an array's length worked out. */
export function declaredType(declaration, translator) {
  const { name, type, isArray, size, items, value } = declaration;
  if (!type.bits && !type.target) throw new SourceError(declaration, `${name} cannot be ${type.name}`);
  if (!isArray) return items ? refuse(declaration, `a list in braces for the single value ${name}`) : type;
  if (value || (!size && !items)) refuse(declaration, `the array ${name}, with no length or no list of items,`);
  const length = size ? translator.constant(size) : BigInt(items.length);
  if (length < 1n || length > longestArrayOf(type) || length < (items?.length ?? 0))
    throw new SourceError(declaration, `${name} cannot have the length ${length}`);
  return arrayOf(type, length);
}

/** An object that outlives the call. Its `items` are known if nothing in `users`, the code that sees it, changes them. */
export function staticObject(declaration, users, translator) {
  const { name, readOnly, isStatic, isExtern, items, value } = declaration;
  const type = declaredType(declaration, translator);
  if (type.target) refuse(declaration, `the static pointer ${name}`);
  const object = translator.frame.newObject({ name, type, readOnly }, true);
  const isFixed = readOnly || (isStatic && users && onlyReads(users, declaration));
  if (!isFixed || (isExtern && !items && !value)) {
    // A parameter may point into it, whether or not this function takes its address.
    translator.frame.introduce(object);
    return object;
  }
  object.items = (items ?? (value ? [value] : [])).map((item) => translator.constant(item, object.element));
  object.introduction.push(term`fill(${cellType(object.element)}, ${object.block}, ${object.items})`);
  return object;
}

/** A variable of the file, or a `constant`. */
export function globalNamed(node, translator) {
  const { name } = node;
  const { file, globals } = translator.frame;
  if (file.variables.has(name)) {
    if (!globals.has(name)) {
      globals.set(name, undefined);
      const functions = [...file.functions.values()];
      const users = [...functions.map(({ body }) => body), ...file.variables.values()];
      globals.set(
        name,
        translator.atFileScope(() =>
          staticObject(file.variables.get(name), file.isReadWherever(name) && users, translator),
        ),
      );
    }
    return globals.get(name) ?? refuse(node, `the use of ${name} in its own declaration`);
  }
  const constant = file.constants.get(name) ?? STANDARD_CONSTANTS.get(name);
  if (constant) return { constant };
  if (file.functions.has(name)) refuse(node, "a pointer to a function");
  throw file.refusals.get(name) ?? new SourceError(node, `${name} is not declared, or is a macro that is not covered`);
}
