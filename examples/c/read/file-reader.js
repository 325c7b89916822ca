// Reads a C file into its functions, its variables and its logical definitions.
import { createRequire } from "node:module";
import { Language, Parser } from "web-tree-sitter";
import { orError, refuse, SourceError } from "../source-error.js";
import { INT, UNSIGNED_INT } from "../types.js";
import { AcslParser } from "./acsl-parser.js";
import { annotationText, CReader, definesEnum, field, isAnnotation, partsOf, placeOf } from "./c-reader.js";
import { expandMacros } from "./macros.js";

await Parser.init();
const parser = new Parser();
parser.setLanguage(await Language.load(createRequire(import.meta.url).resolve("tree-sitter-c/tree-sitter-c.wasm")));

const DEFINITION = /^[\s@]*(predicate|logic|lemma|axiom|axiomatic|inductive|type|ghost|global)\b/;
const wordsOf = (node) => node.text.match(/[a-z_]\w*/gi) ?? [];

function requireSyntax(node) {
  if (!node.hasError) return;
  let bad = node;
  for (let child; !bad.isError && (child = bad.children.find((one) => one.hasError || one.isMissing));) bad = child;
  const excerpt = bad.text
    .split("\n")[0]
    .slice(0, 40)
    .replace(/\p{Cc}/gu, " ");
  const cause = bad.isMissing ? `"${bad.type}" is missing` : `"${excerpt}" cannot be read`;
  throw new SourceError(placeOf(bad), `a syntax error: ${cause}`);
}

/** The functions that a node declares. These are found even where it cannot be read, so that each gets a verdict. */
function functionNames(node) {
  return node.childrenForFieldName("declarator").flatMap((declarator) => {
    const name = declarator.descendantsOfType("function_declarator")[0]?.descendantsOfType("identifier")[0];
    return name ? [name.text] : [];
  });
}

function requireAgreement(name, prototype, definition) {
  const compare = (at, part, declared, defined) => {
    if (declared !== defined)
      throw new SourceError(at, `${part} of ${name} is ${declared} here, but ${defined} on line ${definition.line}`);
  };
  compare(prototype, "the result", prototype.type.name, definition.type.name);
  compare(prototype, "the number of parameters", prototype.parameters.length, definition.parameters.length);
  prototype.parameters.forEach((parameter, i) => {
    const own = definition.parameters[i];
    compare(parameter, `parameter ${i + 1}${own.name ? ` (${own.name})` : ""}`, parameter.type.name, own.type.name);
  });
}

class FileReader extends CReader {
  /** By name. Each has `name` and `isAnnotated`, and an `error` or else `type`, `parameters`, `contract` and `body`. */
  functions = new Map();
  variables = new Map();
  /** Those of the enums, each with a `type` and a `value`. */
  constants = new Map();
  definitions = new Map();
  /** For each word in a declaration that could not be read, why not. */
  refusals = new Map();
  /** The annotations outside functions that could not be read, each with a `name` and an `error`. */
  unread = [];
  /** The words in all the code that could not be read. */
  unreadWords = new Set();
  /** Why nothing in the file can be trusted to mean what it says. */
  obstacle;

  /** `macros` are those that are not covered, each with the words to refuse it by. */
  constructor(macros, evaluate) {
    super();
    Object.assign(this, { macros, evaluate });
  }

  items(nodes) {
    let comments = [];
    for (const node of nodes) {
      if (isAnnotation(node) && DEFINITION.test(annotationText([node]).source)) this.globalAnnotation(node);
      else if (isAnnotation(node)) comments.push(node);
      else if (node.type !== "comment") {
        this.item(node, comments);
        comments = [];
      }
    }
    if (comments.length > 0) throw new SourceError(placeOf(comments[0]), "a function must follow this contract");
  }

  item(node, comments) {
    if (node.isError) requireSyntax(node);
    const names = functionNames(node);
    if (comments.length > 0 && names.length !== 1) {
      requireSyntax(node);
      throw new SourceError(placeOf(comments[0]), "one function must follow this contract");
    }
    if (node.type.startsWith("preproc_")) return this.directive(node);
    const isAnnotated = node.descendantsOfType("comment").some(isAnnotation);
    if (names.length === 0 && isAnnotated) {
      requireSyntax(node);
      refuse(placeOf(node), `an annotation inside a ${node.type.replaceAll("_", " ")}`);
    }
    for (const name of names) {
      if (!this.functions.has(name)) this.functions.set(name, { name, declarations: [] });
      this.functions.get(name).isAnnotated ||= isAnnotated || comments.length > 0;
    }
    const error = this.attempt(node, () => this.declaration(node, comments));
    for (const name of names) this.functions.get(name).error ??= error;
    // A file's own `bool` is not the standard one.
    if (error && node.type === "type_definition")
      for (const word of node.childrenForFieldName("declarator").flatMap(wordsOf)) this.types.delete(word);
  }

  attempt(node, read) {
    const { error } = orError(read) ?? {};
    for (const word of error ? wordsOf(node) : []) {
      this.unreadWords.add(word);
      if (node.type !== "function_definition") this.refusals.set(word, error);
    }
    return error;
  }

  directive(node) {
    if (node.childForFieldName("path")?.type === "system_lib_string" || /^#\s*pragma\s+once\b/.test(node.text)) return;
    this.obstacle ??= orError(() => refuse(placeOf(node), `the directive ${node.text.split("\n")[0].trim()}`)).error;
    this.items(
      node.namedChildren.filter(({ type }) => /^(comment|declaration|function_def|preproc_(if|el))/.test(type)),
    );
  }

  requireNoMacro(node) {
    for (const leaf of node.descendantsOfType(["identifier", "type_identifier", "primitive_type", "comment"])) {
      const macro =
        (leaf.type !== "comment" || isAnnotation(leaf)) && wordsOf(leaf).find((word) => this.macros.has(word));
      if (macro) refuse(placeOf(leaf), this.macros.get(macro));
    }
    if (/\\[ \t]*\n/.test(node.text)) refuse(placeOf(node), "a line that is continued by a backslash");
    // A macro may also have the name of a keyword.
    const hidden = node.text
      .replace(/\/\/.*|\/\*[^]*?\*\//g, " ")
      .match(/\w+/g)
      ?.find((word) => this.macros.has(word));
    if (hidden) refuse(placeOf(node), this.macros.get(hidden));
  }

  globalAnnotation(node) {
    const error = this.attempt(node, () => this.logic(node));
    if (error)
      this.unread.push({
        name: /\w[\w\s]*/
          .exec(annotationText([node]).source)[0]
          .trim()
          .replace(/\s+/g, " "),
        error,
      });
  }

  logic(node) {
    this.requireNoMacro(node);
    for (const definition of new AcslParser(annotationText([node]), this.types).definitions()) {
      const isRepeated = this.definitions.has(definition.name);
      this.definitions.set(definition.name, { ...definition, isRepeated });
    }
  }

  declaration(node, comments) {
    [...comments, node].forEach(this.requireNoMacro, this);
    requireSyntax(node);
    if (definesEnum(node)) return void this.enumeration(node);
    if (!node.childForFieldName("type")) {
      if (node.text === ";" || /^(struct|union)_specifier$/.test(node.type)) return;
      refuse(placeOf(node), `the ${node.type.replaceAll("_", " ")} here`);
    }
    for (const declared of this.declared(node)) {
      if (node.type === "type_definition") this.typedef(declared);
      else if (declared.parameters) this.function(declared, node, comments);
      else if (this.variables.delete(declared.name)) refuse(declared, `a second declaration of ${declared.name}`);
      else if (!this.refusals.has(declared.name)) this.variables.set(declared.name, declared);
    }
  }

  /** As in gcc, the constants are ints, and the type is unsigned unless one of them is negative. */
  enumeration(node) {
    if ([node, node.parent].every(({ parent }) => parent?.type !== "translation_unit")) return super.enumeration(node);
    const [tag, body] = [field(node, "name"), field(node, "body")];
    const items = partsOf(body);
    const extra = [
      ...partsOf(node).filter(({ id }) => id !== tag?.id && id !== body.id),
      ...items.filter(({ type }) => type !== "enumerator"),
    ];
    if (extra.length > 0) refuse(placeOf(extra[0]), `${extra[0].text.split("\n")[0]} in an enum`);
    let [value, type] = [-1n, UNSIGNED_INT];
    const constants = new Map(this.constants);
    for (const item of items) {
      const [name, given] = [field(item, "name").text, this.expression(field(item, "value"))];
      if (constants.has(name)) throw new SourceError(placeOf(item), `${name} is already declared`);
      value = given ? this.evaluate(given, constants) : value + 1n;
      if (value < INT.min || value > INT.max) refuse(placeOf(item), `the enum constant ${name}, which is no int,`);
      if (value < 0n) type = INT;
      constants.set(name, { type: INT, value });
    }
    this.constants = constants;
    if (tag) this.types.set(`enum ${tag.text}`, type);
    return type;
  }

  typedef({ name, type, line, isArray, parameters, readOnly }) {
    if (isArray || parameters || readOnly) refuse({ line }, "a typedef of an array, a function or a const type");
    this.types.set(name, type);
  }

  function(declared, node, comments) {
    const known = this.functions.get(declared.name);
    known.declarations.push(declared);
    if (comments.length > 0) {
      const text = annotationText(comments);
      const names = declared.parameters.map(({ name }) => name);
      const spelling = `${names} ${text.source.replace(/\s+/g, " ").trim()}`;
      if (known.contract && known.contract.spelling !== spelling)
        throw new SourceError(text, `${declared.name} has another contract, on line ${known.contract.line}`);
      known.contract = { ...new AcslParser(text, this.types).contract(), names, spelling, line: text.line };
    }
    if (known.body && node.type === "function_definition")
      throw new SourceError(declared, `${declared.name} is already defined, on line ${known.line}`);
    if (!known.body)
      Object.assign(known, { type: declared.type, parameters: declared.parameters, line: declared.line });
    if (node.type === "function_definition") [known.body] = this.statement(node.childForFieldName("body"));
    const stray = node.descendantsOfType("comment").find((one) => isAnnotation(one) && !this.understood.has(one.id));
    if (stray) refuse(placeOf(stray), "an annotation at this place");
    for (const other of known.declarations) requireAgreement(declared.name, other, known);
  }
}

/**
 * Throws a SourceError only where the fault lies outside every function. `evaluate` gives the value of a constant
 * expression, from the constants so far.
 */
export function readFile(source, evaluate) {
  const macros = expandMacros(source.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n"));
  const tree = parser.parse(macros.text);
  try {
    const reader = new FileReader(macros.refused, evaluate);
    if (tree.rootNode.isError) requireSyntax(tree.rootNode);
    reader.items(tree.rootNode.namedChildren);
    const { functions, variables, constants, definitions, refusals, unread, unreadWords, obstacle } = reader;
    if (obstacle) for (const one of functions.values()) one.error = obstacle;
    const hasAssert = macros.headers.has("assert.h") && !macros.named.has("NDEBUG");
    // A macro that is not replaced may stand for any name.
    const hasHiddenWords = [...macros.refused.keys()].some((name) => unreadWords.has(name));
    const isReadWherever = (name) => !hasHiddenWords && !unreadWords.has(name);
    return { functions, variables, constants, definitions, refusals, unread, hasAssert, isReadWherever };
  } finally {
    tree.delete();
  }
}
