// Reads the declarations and statements of C from tree-sitter's trees.
import { refuse, SourceError } from "../source-error.js";
import { charactersOf, INT, pointerTo, STANDARD_TYPES, typeOfWords, VOID } from "../types.js";
import { AcslParser } from "./acsl-parser.js";
import { ExpressionParser } from "./expression-parser.js";

const MAX_NESTING = 100;
const SPECIFIERS = ["const", "static", "extern", "inline", "register"];
const LOOPS = ["for_statement", "while_statement", "do_statement"];

export const placeOf = (node) => ({ line: node.startPosition.row + 1 });
export const isAnnotation = (node) => node.type === "comment" && /^\/[/*]@/.test(node.text);
export const partsOf = (node) => node.namedChildren.filter(({ type }) => type !== "comment");
export const field = (node, name) => node.childForFieldName(name) ?? undefined;

export const definesEnum = (node) => node.type === "enum_specifier" && Boolean(field(node, "body"));

const NAMES = { goto_statement: "goto", labeled_statement: "a label for goto", type_definition: "a local typedef" };
const refuseNode = (node) => refuse(placeOf(node), NAMES[node.type] ?? `the ${node.type.replaceAll("_", " ")} here`);

/** The insides of some annotations as one text, each on its own line. */
export function annotationText(comments) {
  const { line } = placeOf(comments[0]);
  let source = "";
  for (const comment of comments) {
    source += "\n".repeat(Math.max(0, placeOf(comment).line - line - source.split("\n").length + 1));
    source += ` ${comment.text.slice(3, comment.text[1] === "*" ? -2 : undefined).replace(/\/\/.*/g, "")}`;
  }
  return { source, line };
}

export class CReader {
  types = new Map(STANDARD_TYPES);
  /** The annotations that have been given a meaning, by their ids. */
  understood = new Set();
  nesting = 0;

  expression(node) {
    if (!node) return undefined;
    const parser = new ExpressionParser(node.text, placeOf(node).line, this.types);
    return parser.closed(parser.expression(), "");
  }

  /** The words such as `const` and `static` that stand directly in a node. */
  specifiers(node) {
    const fields = [field(node, "type"), field(node, "body"), field(node, "size")];
    const taken = new Set([...fields, ...node.childrenForFieldName("declarator")].map((part) => part?.id));
    const words = partsOf(node).filter(({ id }) => !taken.has(id));
    for (const word of words) if (!SPECIFIERS.includes(word.text)) refuse(placeOf(word), word.text.split(/\W/)[0]);
    return words.map(({ text }) => text);
  }

  /** The type of an enum that is defined at this place. */
  enumeration(node) {
    return refuse(placeOf(node), "an enum inside a function");
  }

  /** What a declaration declares: each with a `name` and a `type`, and perhaps `parameters`, `isArray` or a `value`. */
  declared(node) {
    const words = field(node, "type").text.split("{")[0].trim().split(/\s+/);
    const specifiers = [...this.specifiers(node), ...words];
    const at = placeOf(node);
    const base = {
      ...at,
      kind: "declare",
      type: definesEnum(field(node, "type"))
        ? this.enumeration(field(node, "type"))
        : typeOfWords(
            at,
            words.filter((word) => word !== "const"),
            this.types,
          ),
      readOnly: specifiers.includes("const"),
      isStatic: specifiers.includes("static"),
      isExtern: specifiers.includes("extern"),
    };
    const declarators = node.childrenForFieldName("declarator");
    return declarators.length > 0 ? declarators.map((declarator) => this.declarator(declarator, base)) : [base];
  }

  declarator(node, outer) {
    if (!node) return outer;
    const at = placeOf(node);
    const inner = (fields) => this.declarator(field(node, "declarator"), { ...outer, ...fields });
    const kind = node.type.replace("abstract_", "");
    if (["identifier", "type_identifier", "primitive_type"].includes(kind)) {
      if (this.types.has(node.text) && node.parent.type !== "type_definition")
        refuse(at, `using the type's name ${node.text} for something else`);
      return { ...outer, ...at, name: node.text };
    }
    if (kind === "init_declarator") {
      const [declared, value] = [inner({}), field(node, "value")];
      const isText = declared.isArray && declared.type.bits === 8 && value.type === "string_literal";
      return { ...declared, ...(isText ? this.text(value, declared) : this.initializer(value)) };
    }
    if (outer.parameters) refuse(at, "a pointer to a function");
    if (outer.isArray) refuse(at, "an array of arrays, or a pointer to an array,");
    if (kind === "function_declarator") {
      if (partsOf(node).length > 2) refuseNode(partsOf(node)[2]);
      return inner({ parameters: this.parameters(field(node, "parameters")) });
    }
    if (kind !== "pointer_declarator" && kind !== "array_declarator") refuseNode(node);
    if (!outer.type.bits)
      refuse(at, `${kind === "array_declarator" ? "an array of" : "a pointer to"} ${outer.type.name}`);
    const readOnly = this.specifiers(node).includes("const");
    if (kind === "array_declarator") return inner({ isArray: true, size: this.expression(field(node, "size")) });
    return inner({ type: pointerTo(outer.type, outer.readOnly), readOnly });
  }

  /** A string as the items of an array. Where that has a length, the zero is among the cells that are left, if any are. */
  text(node, { size }) {
    const at = placeOf(node);
    const constants = [...charactersOf(at, node.text), ...(size ? [] : [{ type: INT, value: 0n }])];
    return { items: constants.map((constant) => ({ kind: "number", ...at, text: node.text, ...constant })) };
  }

  initializer(node) {
    if (node.type !== "initializer_list") return { value: this.expression(node) };
    for (const item of partsOf(node)) if (item.type.startsWith("initializer_")) refuseNode(item);
    return { items: partsOf(node).map((item) => this.expression(item)) };
  }

  parameters(list) {
    const parameters = partsOf(list).map((node) => {
      if (node.type !== "parameter_declaration") refuseNode(node);
      const [parameter] = this.declared(node);
      if (parameter.parameters) refuse(parameter, "a pointer to a function");
      if (!parameter.isArray) return parameter;
      const { size, type, readOnly, line, name } = parameter;
      if (size && !["number", "name"].includes(size.kind)) refuse(size, `the parameter's length ${size.text}`);
      if (/\bstatic\b/.test(node.text)) refuse(parameter, "static in a parameter's length");
      return { kind: "declare", line, name, type: pointerTo(type, readOnly) };
    });
    if (parameters.length === 1 && parameters[0].type === VOID && !parameters[0].name) return [];
    for (const one of parameters) if (one.type === VOID) throw new SourceError(one, "a parameter cannot be void");
    return parameters;
  }

  /** Statements, with the annotations between them. */
  statements(nodes) {
    const statements = [];
    let comments = [];
    for (const node of [...nodes, undefined]) {
      if (node?.type === "comment") {
        if (isAnnotation(node)) comments.push(node);
        continue;
      }
      const parser = comments.length > 0 ? new AcslParser(annotationText(comments), this.types) : undefined;
      const { assertions = [], loop } = parser?.statementClauses() ?? {};
      if (loop && !LOOPS.includes(node?.type))
        throw new SourceError(placeOf(comments.at(-1)), "a loop must follow these clauses");
      for (const { id } of comments) this.understood.add(id);
      comments = [];
      statements.push(...assertions, ...(node ? this.statement(node, loop) : []));
    }
    return statements;
  }

  /** The statement that another governs, as a block. */
  body(node) {
    const nodes = [node];
    while (nodes[0].previousSibling?.type === "comment") nodes.unshift(nodes[0].previousSibling);
    return { kind: "block", ...placeOf(node), statements: this.statements(nodes) };
  }

  statement(node, clauses) {
    if (++this.nesting > MAX_NESTING) throw new SourceError(placeOf(node), "statements are nested too deeply");
    try {
      return node.type === "declaration"
        ? this.declared(node)
        : [{ ...placeOf(node), ...this.fieldsOf(node, clauses) }];
    } finally {
      this.nesting--;
    }
  }

  fieldsOf(node, clauses = { invariants: [] }) {
    const expression = (name) => this.expression(field(node, name));
    if (LOOPS.includes(node.type)) {
      const start = field(node, "initializer");
      const starts =
        start?.type === "declaration" ? this.declared(start) : [{ kind: "evaluate", value: this.expression(start) }];
      const parts = {
        condition: expression("condition"),
        step: expression("update"),
        body: this.body(field(node, "body")),
      };
      const loop = { kind: "loop", ...placeOf(node), ...parts, clauses, testsLast: node.type === "do_statement" };
      return { kind: "block", statements: [...starts, loop] };
    }
    switch (node.type) {
      case "compound_statement":
        return { kind: "block", statements: this.statements(node.namedChildren), endLine: node.endPosition.row + 1 };
      case "expression_statement":
        return { kind: "evaluate", value: this.expression(partsOf(node)[0]) };
      case "return_statement":
        return { kind: "return", value: this.expression(partsOf(node)[0]) };
      case "break_statement":
      case "continue_statement":
        return { kind: "jump", keyword: node.firstChild.text };
      case "if_statement": {
        const [yes, otherwise] = [this.body(field(node, "consequence")), field(node, "alternative")];
        return {
          kind: "if",
          condition: expression("condition"),
          yes,
          no: otherwise && this.body(partsOf(otherwise)[0]),
        };
      }
      case "switch_statement":
        return {
          kind: "switch",
          value: expression("condition"),
          cases: partsOf(field(node, "body")).map(this.case, this),
        };
      default:
        return refuseNode(node);
    }
  }

  case(node) {
    if (node.type !== "case_statement") refuseNode(node);
    const value = field(node, "value");
    const nodes = node.namedChildren.filter(({ id }) => id !== value?.id);
    // tree-sitter puts the comments that end a case after it.
    for (let next = node.nextSibling; next?.type === "comment"; next = next.nextSibling) nodes.push(next);
    const statements = this.statements(nodes);
    for (const one of statements) if (one.kind === "declare") refuse(one, "a declaration directly in a switch");
    return { kind: "block", ...placeOf(node), value: this.expression(value), statements };
  }
}
