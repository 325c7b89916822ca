// Groups tokens into the expressions of C, which ACSL extends. Each node has a `kind`, its `line` and its `text`.
// tree-sitter's own grouping cannot be used: it does not know typedefs, so it takes `(u64) -1` for a difference and
// `(a) & b` for a cast, and it reads `-x++` as `(-x)++`.
import { refuse, SourceError } from "../source-error.js";
import { characterConstant, integerConstant, pointerTo, TYPE_WORDS, typeOfWords } from "../types.js";

const OPERAND = /\/\/.*|\/\*[^]*?\*\/|\s+|'(?:\\.|[^'\n])+'|"(?:\\.|[^"\n])*"|\.?\d(?:[eEpP][-+]|\.(?!\.)|\w)*|\\?\w+/;
const OPERATOR = /->|\+\+|--|&&|\|\||(?:<<|>>|[-+*/%&|^<>=!])=?|[^]/;
export const C_TOKEN = new RegExp(`${OPERAND.source}|${OPERATOR.source}`, "g");
export const ACSL_TOKEN = new RegExp(`\\.\\.|<==>|==>|\\^\\^|${C_TOKEN.source}`, "g");

const LEVELS = ["||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %"].map((row) => row.split(" "));
const ASSIGNMENT = /^(<<|>>|[-+*/%&|^])?=$/;
const OTHER_TYPE_WORDS = ["const", "volatile", "float", "double", "struct", "union", "enum", "__int128"];
const MAX_DEPTH = 200;

export class ExpressionParser {
  position = 0;
  depth = 0;
  levels = LEVELS;

  /** `types` has the typedefs by name, and `line` is where the text starts. */
  constructor(source, line, types, pattern = C_TOKEN) {
    Object.assign(this, { source, types, tokens: [] });
    for (const { 0: text, index } of source.matchAll(pattern)) {
      if (!/^(\s|\/[/*])/.test(text)) this.tokens.push({ text, line, index });
      line += text.split("\n").length - 1;
    }
    this.tokens.push({ text: "", line, index: source.length });
  }

  get at() {
    return this.tokens[this.position];
  }

  get following() {
    return this.tokens[this.position + 1]?.text;
  }

  fail(wanted) {
    throw new SourceError(this.at, `expected ${wanted}, not ${this.at.text ? `"${this.at.text}"` : "the end"}`);
  }

  next() {
    return this.tokens[this.position++].text;
  }

  accept(text) {
    return this.at.text === text && this.next() === text;
  }

  expect(text) {
    if (!this.accept(text)) this.fail(text ? `"${text}"` : "the end");
  }

  /** Gives `node`, once `end` has followed it. */
  closed(node, end) {
    this.expect(end);
    return node;
  }

  commaSeparated(read) {
    const items = [read()];
    while (this.accept(",")) items.push(read());
    return items;
  }

  bracketedList(read) {
    this.expect("(");
    return this.accept(")") ? [] : this.closed(this.commaSeparated(read), ")");
  }

  name() {
    if (!/^[a-z_]/i.test(this.at.text)) this.fail("a name");
    return this.next();
  }

  /** A node for the tokens from `start` up to here. */
  node(start, kind, fields) {
    const height =
      1 +
      Object.values(fields)
        .flat()
        .reduce((most, field) => Math.max(most, field?.height ?? 0), 0);
    if (height > MAX_DEPTH) throw new SourceError(start, "this expression is too long");
    const text = this.source.slice(start.index, this.at.index).trim().replace(/\s+/g, " ");
    return { kind, line: start.line, text, height, ...fields };
  }

  nested(read) {
    if (++this.depth > MAX_DEPTH) throw new SourceError(this.at, "this expression is nested too deeply");
    const node = read();
    this.depth--;
    return node;
  }

  startsType(text) {
    return TYPE_WORDS.includes(text) || OTHER_TYPE_WORDS.includes(text) || this.types.has(text);
  }

  baseType() {
    const { at } = this;
    const words = [];
    while (this.startsType(this.at.text) || words.at(-1) === "enum")
      words.push(words.at(-1) === "enum" ? this.name() : this.next());
    if (words.length === 0) refuse(at, `the type ${at.text}`);
    const unqualified = words.filter((word) => word !== "const");
    return { type: typeOfWords(at, unqualified, this.types), readOnly: words.includes("const") };
  }

  withStar({ type, readOnly }) {
    if (!this.accept("*")) return type;
    if (!type.bits || this.at.text === "*") refuse(this.at, `a pointer to ${type.bits ? "a pointer" : type.name}`);
    return pointerTo(type, readOnly);
  }

  bracketedType() {
    if (this.at.text !== "(" || !this.startsType(this.following)) return undefined;
    this.next();
    return this.closed(this.withStar(this.baseType()), ")");
  }

  expression() {
    const { at } = this;
    let left = this.assignment();
    while (this.accept(",")) left = this.node(at, "comma", { left, right: this.assignment() });
    return left;
  }

  assignment() {
    const { at } = this;
    const target = this.conditional();
    if (!ASSIGNMENT.test(this.at.text)) return target;
    const operator = this.next().slice(0, -1);
    return this.node(at, "assign", { operator, target, value: this.nested(() => this.assignment()) });
  }

  conditional() {
    const { at } = this;
    const condition = this.binary(0);
    if (!this.accept("?")) return condition;
    return this.nested(() => {
      const yes = this.closed(this.expression(), ":");
      return this.node(at, "conditional", { condition, yes, no: this.conditional() });
    });
  }

  binary(level) {
    if (level === this.levels.length) return this.nested(() => this.unary());
    const { at } = this;
    let left = this.binary(level + 1);
    while (this.levels[level].includes(this.at.text))
      left = this.node(at, "binary", { operator: this.next(), left, right: this.binary(level + 1) });
    return left;
  }

  unary() {
    const { at } = this;
    const operand = () => this.nested(() => this.unary());
    if (["-", "+", "~", "!"].includes(at.text))
      return this.node(at, "unary", { operator: this.next(), operand: operand() });
    if (["++", "--"].includes(at.text)) return this.node(at, "update", { operator: this.next()[0], target: operand() });
    if (this.accept("*")) return this.node(at, "index", { base: operand() });
    if (this.accept("&")) return this.node(at, "address", { operand: operand() });
    const isSize = this.accept("sizeof");
    const type = this.bracketedType();
    if (isSize) return this.node(at, "sizeof", type ? { type } : { operand: operand() });
    return type ? this.node(at, "cast", { type, operand: operand() }) : this.postfix();
  }

  postfix() {
    const { at } = this;
    for (let node = this.primary(); ;) {
      if (this.accept("[")) node = this.node(at, "index", { base: node, index: this.closed(this.subscript(), "]") });
      else if (["++", "--"].includes(this.at.text))
        node = this.node(at, "update", { operator: this.next()[0], target: node, givesOld: true });
      else if ([".", "->"].includes(this.at.text)) refuse(this.at, "a member of a struct or union");
      else if (this.at.text === "(") refuse(this.at, "a call through an expression");
      else return node;
    }
  }

  subscript() {
    return this.expression();
  }

  primary() {
    const { at } = this;
    if (this.accept("(")) return this.closed(this.subscript(), ")");
    if (/^\.?\d/.test(at.text)) return this.node(at, "number", integerConstant(at, this.next()));
    if (at.text[0] === "'") return this.node(at, "number", characterConstant(at, this.next()));
    if (at.text[0] === '"') refuse(at, "a string");
    if (at.text === "{") refuse(at, "a compound literal or a statement inside an expression");
    if (!/^\\?[a-z_]/i.test(at.text)) this.fail("an expression");
    const name = this.next();
    if (this.at.text !== "(") return this.node(at, "name", { name });
    const [, unsigned, bits] = /^(U?)INT(8|16|32|64)_C$/.exec(name) ?? [];
    if (!bits) return this.node(at, "call", { name, args: this.bracketedList(() => this.assignment()) });
    this.next();
    if (!/^\d/.test(this.at.text)) this.fail("a number");
    const digits = this.closed(this.next(), ")");
    return this.node(at, "number", integerConstant(at, digits + ({ 32: unsigned, 64: `${unsigned}L` }[bits] ?? "")));
  }
}

/** Every node of a tree of expressions or statements. */
export function* nodesIn(tree) {
  if (Array.isArray(tree)) for (const item of tree) yield* nodesIn(item);
  else if (tree?.kind) {
    yield tree;
    yield* nodesIn(Object.values(tree));
  }
}
