// Reads programs and specifications into trees. Every node has `at`, its first token or its operator.

const TOKEN = /(\s+|\/\/.*)|\w+|<<|>>|[<>=!]=|&&|\|\||[^]/g;
const LEVELS = ["||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "*"].map((level) => level.split(" "));
const KEYWORDS = ["const", "if", "else", "return", "requires", "ensures", "result"];
const MAX_TOKENS_IN_EXPRESSION = 400;
const MAX_NESTING = 100;

export class SourceError extends Error {
  name = "SourceError";
  constructor(at, reason) {
    super(`${at.file}:${at.line}:${at.column}: ${reason}`);
  }
}

export const VOID = { name: "void" };

function typeNamed(name) {
  const [, unsigned, width] = /^(u?)int(8|16|32|64)_t$/.exec(name) ?? [];
  if (width) return { name, width: Number(width), signed: !unsigned };
  return name === "void" ? VOID : undefined;
}

function tokenize(source, file) {
  const lines = source.split("\n");
  const tokens = lines.flatMap((text, index) =>
    Array.from(text.matchAll(TOKEN))
      .filter(([, blank]) => !blank)
      .map((found) => ({ text: found[0], file, line: index + 1, column: found.index + 1 })),
  );
  return [...tokens, { text: "", file, line: lines.length, column: lines.at(-1).length + 1 }];
}

class Parser {
  position = 0;
  nesting = 0;

  constructor(source, file) {
    this.tokens = tokenize(source, file);
  }

  get at() {
    return this.tokens[this.position];
  }

  fail(wanted) {
    throw new SourceError(
      this.at,
      `expected ${wanted}, not ${this.at.text ? JSON.stringify(this.at.text) : "the end"}`,
    );
  }

  next() {
    return this.tokens[this.position++].text;
  }

  accept(text) {
    return this.at.text === text && this.next() === text;
  }

  expect(text) {
    if (!this.accept(text)) this.fail(`"${text}"`);
  }

  /** What `read` reads, and then `end`. */
  before(end, read) {
    const node = read();
    this.expect(end);
    return node;
  }

  list(end, read) {
    const items = [];
    while (!this.accept(end)) {
      if (items.length > 0) this.expect(",");
      items.push(read());
    }
    return items;
  }

  name() {
    const { text } = this.at;
    if (!/^[a-z_]\w*$/i.test(text) || KEYWORDS.includes(text) || typeNamed(text)) this.fail("a name");
    return this.next();
  }

  number() {
    // C reads a leading zero as octal, so that is refused.
    if (!/^(0x[\da-f]+|0|[1-9]\d*)$/i.test(this.at.text)) this.fail("a decimal or hexadecimal number");
    return BigInt(this.next());
  }

  integerType() {
    if (!typeNamed(this.at.text)?.width) this.fail("an integer type");
    return typeNamed(this.next());
  }

  declared() {
    const { at } = this;
    const target = this.integerType();
    const type = this.accept("*") ? { name: `${target.name} *`, target } : target;
    return { at, type, name: this.name() };
  }

  expression() {
    this.expressionStart = this.position;
    return this.binary();
  }

  binary(level = 0) {
    if (level === LEVELS.length) return this.operand();
    let left = this.binary(level + 1);
    while (LEVELS[level].includes(this.at.text))
      left = { kind: "binary", at: this.at, operator: this.next(), left, right: this.binary(level + 1) };
    return left;
  }

  operand() {
    const { at } = this;
    if (this.position - this.expressionStart > MAX_TOKENS_IN_EXPRESSION)
      throw new SourceError(at, "this expression is too long");
    if (this.accept("*")) return { kind: "load", at, operand: this.operand() };
    if (["-", "~", "!"].includes(at.text)) return { kind: "unary", at, operator: this.next(), operand: this.operand() };
    if (this.accept("(")) {
      if (!typeNamed(this.at.text)) return this.before(")", () => this.binary());
      return { kind: "cast", at, type: this.before(")", () => this.integerType()), operand: this.operand() };
    }
    if (/^\d/.test(at.text)) return { kind: "number", at, value: this.number() };
    const name = this.accept("result") ? "result" : this.name();
    if (this.accept("(")) return { kind: "call", at, name, args: this.list(")", () => this.binary()) };
    if (this.accept("[")) return { kind: "entry", at, name, index: this.before("]", () => this.binary()) };
    return { kind: "variable", at, name };
  }

  terminated() {
    return this.before(";", () => this.expression());
  }

  block() {
    if (++this.nesting > MAX_NESTING) throw new SourceError(this.at, "blocks are nested too deeply");
    const statements = [];
    if (this.accept("{")) while (!this.accept("}")) statements.push(this.statement());
    else statements.push(this.statement());
    this.nesting--;
    return statements;
  }

  statement() {
    const { at } = this;
    if (this.accept("return")) return { kind: "return", at, value: this.accept(";") ? undefined : this.terminated() };
    if (this.accept("if")) {
      this.expect("(");
      const condition = this.before(")", () => this.expression());
      return { kind: "if", at, condition, yes: this.block(), no: this.accept("else") ? this.block() : [] };
    }
    if (typeNamed(at.text))
      return { kind: "declare", ...this.before("=", () => this.declared()), value: this.terminated() };
    const target = this.expression();
    if (target.kind === "call" && this.accept(";")) return target;
    this.expect("=");
    return { kind: "assign", at, target, value: this.terminated() };
  }

  signature() {
    const { at } = this;
    const result = this.accept("void") ? VOID : this.integerType();
    const name = this.before("(", () => this.name());
    return { at, result, name, parameters: this.list(")", () => this.declared()) };
  }

  definition() {
    const { at } = this;
    if (!this.accept("const")) return { kind: "function", ...this.signature(), body: this.block() };
    const type = this.integerType();
    const name = this.before("[", () => this.name());
    const length = this.before("]", () => this.number());
    this.expect("=");
    this.expect("{");
    const items = this.before(";", () => this.list("}", () => this.expression()));
    if (length === 0n || BigInt(items.length) !== length)
      throw new SourceError(at, `${name} has ${items.length} entries, and needs ${length || "at least one"}`);
    return { kind: "table", at, type, name, items };
  }
}

export function parseProgram(source) {
  const parser = new Parser(source, "program");
  const definitions = [];
  while (parser.at.text) definitions.push(parser.definition());
  return definitions;
}

/** A signature, any number of `requires condition;`, and one or more of `ensures condition;`. */
export function parseSpecification(source) {
  const parser = new Parser(source, "specification");
  const specification = { ...parser.signature(), requires: [], ensures: [] };
  while (parser.accept("requires")) specification.requires.push(parser.terminated());
  do {
    parser.expect("ensures");
    specification.ensures.push(parser.terminated());
  } while (parser.at.text);
  return specification;
}
