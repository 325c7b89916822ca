// Reads school notation by recursive descent, on the trampoline's stack: `yield` stands for a call.
import type { ParseError } from "../../base/errors.js";
import { trampoline, type Recursion } from "../../base/trampoline.js";
import { INFIX, PREFIX, rightLevel } from "../../term/notation.js";
import { apply, NumberTerm, type Term } from "../../term/term.js";
import { requireRoomToRead } from "../reading-cost.js";
import { Source } from "../source.js";
import { ambiguity } from "./ambiguity.js";
import { mayReachOver, strayNumber, unclearReach, type Phrase, type Reach, type Tail } from "./joins.js";
import { END, RAISED, tokenize, type Token } from "./tokens.js";

type Reading = Recursion<Phrase>;

const CLOSERS: Readonly<Record<string, string | undefined>> = { "(": ")", "[": "]", "{": "}", "|": "|" };
const COMPARISONS = ["=", "!=", "<", "<=", ">", ">="];
/** The most that a character costs in the heap, which is when it opens a bracket. */
const CHARACTER_BYTES = 1000;
const COMMA_ADVICE = `; join statements with "and" or "or", and put a function's name in quotes, as in 'p'(x, y)`;

class SchoolReader {
  private readonly tokens: Token[];
  private index = 0;
  /** Whether the innermost bracket is a bar, so that a bar after a factor closes it. */
  private inBars = false;
  /** Where an absolute value starts whose closing bar might be opening another: the second bar of |a|b|c|. */
  private doubtfulBars?: number;

  constructor(private readonly source: Source) {
    this.tokens = tokenize(source);
  }

  read(): Term {
    const { term } = trampoline(this.formula(0));
    if (!this.at(END)) throw this.unexpected("an operator or the end of the text");
    return term;
  }

  private get token(): Token {
    return this.tokens[this.index];
  }

  private get previous(): Token {
    return this.tokens[this.index - 1];
  }

  /** The current token's text, if it is a mark. */
  private get mark(): string | undefined {
    return this.token.kind === "mark" ? this.token.text : undefined;
  }

  private at(...marks: string[]): boolean {
    return marks.includes(this.mark!);
  }

  private accept(...marks: string[]): string | undefined {
    return this.at(...marks) ? this.tokens[this.index++].text : undefined;
  }

  private text(start: number, end: number): string {
    return this.source.text.slice(start, end);
  }

  private unexpected(wanted: string): ParseError {
    const { start, end } = this.token;
    const found = this.at(END) ? "the end of the text" : `"${this.text(start, Math.max(end, start + 1)).slice(0, 40)}"`;
    return this.source.error(`expected ${wanted}, but found ${found}${this.at(",") ? COMMA_ADVICE : ""}`, start);
  }

  /** A phrase that ends with the last token read. */
  private phrase(start: number, term: Term, tail?: Tail): Phrase {
    return { term, start, end: this.previous.end, tail };
  }

  /** Sums, comparisons and logic, with the operators from `level` up. */
  private *formula(level: number): Reading {
    const { start } = this.token;
    let term = this.accept("not")
      ? apply("not", [(yield this.formula(PREFIX.get("not")!.level)).term])
      : (yield this.product(false)).term;
    while (this.at(...COMPARISONS, "+", "-", "and", "or", "=>")) {
      const op = INFIX.get(this.token.text)!;
      if (op.level < level) break;
      if (op.grouping === "none") {
        term = (yield this.comparisons(this.phrase(start, term))).term;
      } else {
        this.index++;
        term = apply(op.name, [term, (yield this.formula(rightLevel(op))).term]);
      }
    }
    return this.phrase(start, term);
  }

  /** `a < b ≤ c` is `a < b and b <= c`. */
  private *comparisons(first: Phrase): Reading {
    let chain: Term | undefined;
    let hasUnequal = false;
    for (let left = first.term; this.at(...COMPARISONS);) {
      const op = INFIX.get(this.token.text)!;
      hasUnequal ||= op.name === "!=";
      if (chain && hasUnequal)
        throw this.source.error('a chain with ≠ is ambiguous: join the comparisons with "and"', this.token.start);
      this.index++;
      const right: Term = (yield this.formula(rightLevel(op))).term;
      const link = apply(op.name, [left, right]);
      chain = chain ? apply("and", [chain, link]) : link;
      left = right;
    }
    return this.phrase(first.start, chain!);
  }

  private startsFactor(): boolean {
    return this.mark === undefined || this.at("(", "[", "{") || (this.at("|") && !this.inBars);
  }

  /** Factors with `*`, `/` or nothing between them. A function's bare argument takes only letters that touch, as in sin 2x. */
  private *product(isArgument: boolean): Reading {
    let left = yield this.factor();
    let { term } = left;
    const { start } = left;
    /** The error waits for the end of the factors side by side, so that it can show them all. */
    let unclear: Reach | undefined;
    for (;;) {
      const goesOn = isArgument ? this.token.kind === "name" && this.token.start === left.end : this.startsFactor();
      if (unclear && !goesOn) throw unclearReach(this.source, unclear, left.end);
      const sign = isArgument ? undefined : this.accept("*", "/");
      if (!sign && !goesOn) return this.phrase(start, term);
      if (!sign) this.checkSideBySide(left);
      if (mayReachOver({ left, sign, next: this.token })) unclear ??= left.tail;
      left = yield sign === "/" ? this.divisor(start) : this.factor();
      term = apply(sign ?? "*", [term, left.term]);
      if (sign === "/" && this.startsFactor()) unclear ??= { from: start, part: left };
    }
  }

  /** In `2/3 ÷ 4/5` it is the whole fraction. In `2/3 / 4/5`, only the spaces say so. `from` is where the dividend starts. */
  private *divisor(from: number): Reading {
    const isObelus = this.text(this.previous.start, this.previous.end) === "÷";
    const isSpaced = this.previous.end < this.token.start;
    const above = yield this.factor();
    const { start, end } = this.token;
    const isFraction = this.at("/") && this.text(start, end) !== "÷" && (isObelus || (isSpaced && start === above.end));
    if (!isFraction) return above;
    const join = { left: above, sign: this.accept("/"), next: this.token };
    const below = yield this.factor();
    if (mayReachOver(join)) throw unclearReach(this.source, above.tail!, below.end);
    if (!isObelus || start > above.end) throw unclearReach(this.source, { from, part: above }, below.end);
    return this.phrase(above.start, apply("/", [above.term, below.term]), below.tail);
  }

  private checkSideBySide(left: Phrase): void {
    const { source, token, previous, index } = this;
    if (/[\n\r]/.test(this.text(previous.end, token.start))) throw this.unexpected("an operator between the lines");
    if (token.kind === "number") throw strayNumber(source, left, previous, this.tokens.slice(index, index + 3));
    if (!this.at("|")) {
      if (previous.kind === "mark" && previous.text === "|") this.doubtfulBars = left.start;
    } else if (this.doubtfulBars !== undefined) {
      throw ambiguity(source, this.doubtfulBars, token.end, ["abs(a) b abs(c)", "abs(a abs(b) c) for |a|b|c|"]);
    }
  }

  /** Signs, and then a base with its factorial and its exponent. */
  private *factor(): Reading {
    const { start } = this.token;
    const sign = this.accept("-", "+");
    if (sign) {
      const operand = yield this.factor();
      return { ...operand, start, term: sign === "-" ? apply("-", [operand.term]) : operand.term };
    }
    let base = yield this.primary();
    const baseEnd = base.end;
    if (this.accept("!")) base = { ...this.phrase(start, apply("factorial", [base.term])), baseEnd };
    const caret = this.accept("^", RAISED);
    if (!caret) return base;
    const part = yield caret === RAISED ? this.primary() : this.factor();
    if (caret === RAISED && this.at("^", RAISED, "!"))
      throw this.source.error("what follows a small exponent is ambiguous: write (x²)^3 or x^(2^3)", this.token.start);
    const tail = this.tailOf({ role: "exponent", from: start, part, base: base.term });
    return { ...this.phrase(start, apply("^", [base.term, part.term]), tail), baseEnd };
  }

  /** A function's bare argument reaches furthest, and a closing bracket ends all others. */
  private tailOf(own: Tail): Tail | undefined {
    if (own.part.tail?.role === "argument") return own.part.tail;
    return this.previous.kind === "mark" && own.part.baseEnd === undefined ? undefined : own;
  }

  private *primary(): Reading {
    const { token } = this;
    if (token.kind === "mark" && !CLOSERS[token.text]) throw this.unexpected("a number, a letter or a bracket");
    if (token.kind === "mark") return yield this.bracket(token.start, token.text === "|" ? "abs" : undefined);
    this.index++;
    if (token.kind === "number") return this.phrase(token.start, new NumberTerm(token.value));
    if (token.kind === "name") return this.phrase(token.start, apply(token.text));
    if (token.kind === "function") return yield this.namedFunction(token);
    if (token.kind === "root" && (token.end - token.start === 1 || !this.at("("))) return yield this.root(token);
    if (!this.at("(")) throw this.unexpected(`"(" after ${token.text}`);
    return yield this.bracket(token.start, token.text, token.kind === "call");
  }

  /** What stands in a bracket, as the arguments of `name` if there is one. */
  private *bracket(start: number, name?: string, takesMany = false): Reading {
    const opener = this.tokens[this.index++];
    const closer = CLOSERS[opener.text]!;
    const wasInBars = this.inBars;
    this.inBars = closer === "|";
    const items: Term[] = [];
    do items.push((yield this.formula(0)).term);
    while (takesMany && this.accept(","));
    this.inBars = wasInBars;
    const isSmall = ({ start, end }: Token): boolean => start === end;
    // A superscript ends where its small characters do, whatever brackets it holds.
    if (isSmall(opener) !== isSmall(this.token) || !this.accept(closer)) {
      const { line, column } = this.source.place(opener.start);
      throw this.unexpected(`"${closer}" to close the bracket at ${line}:${column}`);
    }
    this.source.checkArity(items.length, start);
    return this.phrase(start, name === undefined ? items[0] : apply(name, items));
  }

  private *root({ start, text }: Token): Reading {
    const part = yield this.factor();
    if (part.baseEnd !== undefined)
      throw unclearReach(this.source, { from: start, part: { ...part, end: part.baseEnd } }, part.end);
    return this.phrase(start, apply(text, [part.term]), this.tailOf({ role: "radicand", from: start, part }));
  }

  /** `sin x`, `sin(x)`, `sin²x` and `log₂ x`. */
  private *namedFunction({ start, text: name }: Token): Reading {
    const base = this.accept("_") ? [(yield this.primary()).term] : [];
    const power = this.accept("^", RAISED) ? yield this.functionPower(start, name) : undefined;
    const isBracketed = this.at("(", "[", "{");
    const part = yield isBracketed ? this.primary() : this.product(true);
    const call = apply(name, [part.term, ...base]);
    if (isBracketed && this.at("^", RAISED, "!") && part.term.args.length > 0) {
      if (!this.accept("!")) {
        this.index++;
        yield this.factor();
      }
      throw unclearReach(this.source, { from: start, part }, this.previous.end);
    }
    const tail: Tail | undefined = isBracketed ? undefined : { role: "argument", from: start, part };
    return this.phrase(start, power ? apply("^", [call, power.term]) : call, tail);
  }

  /** The 2 of sin²x. Only a positive whole number means a power there to all readers. */
  private *functionPower(start: number, name: string): Reading {
    const isNegated = this.accept("-");
    const power = yield this.primary();
    const term = isNegated ? apply("-", [power.term]) : power.term;
    if (term.kind === "number" && term.denominator === 1n && term.numerator > 0n) return power;
    const isInverse = /^(?:sin|cos|tan)$/.test(name) && term.kind === "number" && term.numerator === -term.denominator;
    if (isInverse) throw ambiguity(this.source, start, power.end, [`arc${name} x`, `1/${name} x`]);
    throw this.source.error(`a power on ${name} must be a positive whole number; write (${name} x)^n`, power.start);
  }
}

/** Reads a text that is one term in school notation. */
export function parseSchool(text: string): Term {
  requireRoomToRead(text, undefined, CHARACTER_BYTES, () => text.length);
  return new SchoolReader(new Source(text)).read();
}
