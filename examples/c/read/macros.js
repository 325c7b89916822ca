// Replaces object-like macros by their tokens, in code and in annotations. Every line keeps its number.
import { SourceError } from "../source-error.js";
import { ACSL_TOKEN, C_TOKEN } from "./expression-parser.js";

const MAX_DEPTH = 100;
const MAX_TOKENS = 1_000_000;

// A backslash at the end of a line continues a `//` comment too.
const SOURCE_TOKEN = new RegExp(String.raw`\\[ \t]*\n|//(?:.*\\[ \t]*\n)*.*|\n|[^\S\n]+|${C_TOKEN.source}`, "g");
const SPLICE = /\\[ \t]*\n/g;
const isBlank = (token) => /^(\s|\\\s|\/[/*])/.test(token);
const isAnnotation = (token) => /^\/[/*]@/.test(token);

/** The tokens of each line, which a comment or a backslash may continue. */
function* linesOf(source) {
  const tokens = [];
  for (const [token] of source.matchAll(SOURCE_TOKEN)) {
    tokens.push(token);
    if (token === "\n") yield tokens.splice(0);
  }
  yield tokens;
}

/** Whether two pieces of text might be read as one token, with no space between them. */
const mayJoin = (a, b) => /^([\w.\\][\w.'"]|[-+*/%&|^<>=!.:#]{2})$/.test(a.slice(-1) + b.slice(0, 1));

class Expander {
  line = 1;
  count = 0;
  openConditions = 0;
  bodies = new Map();
  /** The macros that are left as they stand, each with the words to refuse it by. */
  refused = new Map();
  named = new Set();
  headers = new Set();

  /** `active` are the macros that the tokens came from, which are not replaced again. */
  replaced(tokens, active = []) {
    const pieces = [];
    let isSeam = false;
    for (const token of tokens) {
      const isMacro = this.bodies.has(token) && !active.includes(token);
      if (active.length > MAX_DEPTH || (active.length > 0 && ++this.count > MAX_TOKENS))
        throw new SourceError(this, `the macro ${active[0]} grows too large`);
      const text = isMacro ? this.replaced(this.bodies.get(token), [...active, token]) : this.inside(token);
      isSeam ||= isMacro;
      if (!text) continue;
      pieces.push(isSeam && mayJoin(pieces.at(-1) ?? "", text) ? ` ${text}` : text);
      isSeam = isMacro;
    }
    return pieces.join("");
  }

  /** ACSL has tokens of its own, such as the `..` in `0..N`. */
  inside(token) {
    if (!isAnnotation(token)) return token;
    const end = token[1] === "*" ? "*/" : "";
    const tokens = token.slice(3, token.length - end.length).match(ACSL_TOKEN) ?? [];
    return token.slice(0, 3) + this.replaced(tokens.map((one) => (isAnnotation(one) ? " " : one))) + end;
  }

  refuse(name, what) {
    this.bodies.delete(name);
    this.refused.set(name, what);
  }

  /** Whether the directive has now done all its work. */
  obeys(text) {
    const [, keyword, name, rest] = /^\s*#\s*(define|undef)\s+([a-z_]\w*)([^]*)/i.exec(text) ?? [];
    if (keyword && this.openConditions > 0) {
      this.named.add(name);
      this.refuse(name, `the macro ${name}, which depends on an #if,`);
      return true;
    }
    if (keyword === "undef") return this.bodies.delete(name) || this.named.has(name);
    if (keyword === "define") {
      this.named.add(name);
      if (rest.startsWith("(")) this.refuse(name, `the macro ${name}, which takes arguments,`);
      else if (/^\S|##|%:|@/.test(rest)) this.refuse(name, `the macro ${name}`);
      else this.bodies.set(name, rest.trim().match(C_TOKEN) ?? []);
      return true;
    }
    const [, word, header] = /^\s*#\s*(\w*)\s*(?:<(.*?)>)?/.exec(text);
    if (word.startsWith("if")) this.openConditions++;
    if (word === "endif") this.openConditions--;
    if (header) this.headers.add(header);
    if (word.startsWith("include") || /\bpop_macro\b/.test(text))
      for (const one of this.bodies.keys()) this.refuse(one, `the macro ${one}, which a later #${word} may redefine,`);
    return false;
  }

  textOf(tokens) {
    if (tokens.find((token) => !isBlank(token)) !== "#") return this.replaced(tokens);
    if (tokens.some(isAnnotation)) throw new SourceError(this, "an annotation cannot share a line with a directive");
    const text = tokens.map((token) => (/^\/[/*]/.test(token) ? " " : token.replace(SPLICE, ""))).join("");
    return this.obeys(text) ? tokens.join("").replace(/[^\n]/g, "") : tokens.join("");
  }
}

/** The `text` with no `#define` left, the macros that are `refused` or `named` at all, and the `headers` included. */
export function expandMacros(source) {
  const expander = new Expander();
  let text = "";
  for (const tokens of linesOf(source)) {
    text += expander.textOf(tokens);
    expander.line += tokens.join("").split("\n").length - 1;
  }
  const { refused, named, headers } = expander;
  return { text, refused, named, headers };
}
