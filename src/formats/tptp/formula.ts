import { TheoryError, type Place } from "../../base/errors.js";
import { rational } from "../../base/rational.js";
import { Application, NumberTerm, StringTerm, Variable, type Term } from "../../term/term.js";
import { readPrefixTerm, type BuildTerm } from "../term-readers.js";
import type { TptpCursor } from "./cursor.js";

/** The text is good TPTP, but asks for more than the reader at hand supports. */
export class Inappropriate extends TheoryError {}

export type Formula =
  | { readonly kind: "equation"; readonly sides: readonly Term[] }
  | { readonly kind: "predicate"; readonly atom: Term }
  | { readonly kind: "iff"; readonly parts: readonly Formula[] }
  | { readonly kind: "not"; readonly body: Formula }
  /** With no parts, these are `$true` and `$false`. */
  | { readonly kind: "and" | "or"; readonly parts: readonly Formula[] }
  | { readonly kind: "forall" | "exists"; readonly names: readonly string[]; readonly body: Formula }
  /** It is refused only where it is used: an include may leave it out. */
  | { readonly kind: "unsupported"; readonly reason: string; readonly place: Place };

/** Bounds the recursion on connectives and quantifiers. Terms may have any depth. */
const MAX_NESTING = 500;

export const not = (body: Formula): Formula => ({ kind: "not", body });

/** Reads one cnf or fof formula, or one term. A distinct object is read as a string, and an integer as a number. */
export class FormulaReader {
  private readonly variables = new Map<string, Variable>();
  private readonly bound: string[] = [];
  /** Each with the offset where it first stands. */
  private readonly free = new Map<string, number>();
  private readsLiterals = true;
  private unsupported: (Formula & { kind: "unsupported" }) | undefined;

  constructor(
    private readonly cursor: TptpCursor,
    /** Gains the name of each symbol that is read. */
    private readonly symbols: Set<string>,
  ) {}

  /** Free variables are universal, unless they `mustBeBound`, as in fof. */
  readClosedFormula(mustBeBound = false): Formula {
    const body = this.readFormula(0);
    for (const [name, offset] of mustBeBound ? this.free : []) {
      const reason = `the variable ${name} is not bound: write ! [${name}] : (...) around the formula, or ? [${name}] : (...)`;
      throw this.cursor.source.error(reason, offset);
    }
    return this.unsupported ?? { kind: "forall", names: [...this.free.keys()], body };
  }

  readTerm(): Term {
    this.readsLiterals = false;
    const term = readPrefixTerm(this.cursor, this.build);
    if (this.unsupported) throw new Inappropriate(this.unsupported.reason, this.unsupported.place);
    return term;
  }

  private readFormula(depth: number): Formula {
    const { cursor } = this;
    const first = this.readUnit(depth);
    if (cursor.accept("<=>")) return { kind: "iff", parts: [first, this.readUnit(depth)] };
    if (cursor.accept("<~>")) return not({ kind: "iff", parts: [first, this.readUnit(depth)] });
    if (cursor.accept("=>")) return { kind: "or", parts: [not(first), this.readUnit(depth)] };
    if (cursor.accept("<=")) return { kind: "or", parts: [first, not(this.readUnit(depth))] };
    if (cursor.accept("~|")) return not({ kind: "or", parts: [first, this.readUnit(depth)] });
    if (cursor.accept("~&")) return not({ kind: "and", parts: [first, this.readUnit(depth)] });
    const mark = cursor.at("&") ? "&" : "|";
    const parts = [first];
    while (cursor.accept(mark)) parts.push(this.readUnit(depth));
    return parts.length === 1 ? first : { kind: mark === "&" ? "and" : "or", parts };
  }

  private readUnit(depth: number): Formula {
    const { cursor, bound } = this;
    if (depth > MAX_NESTING) throw cursor.source.error(`formulas nest more than ${MAX_NESTING} deep`, cursor.offset);
    if (cursor.accept("~")) return not(this.readUnit(depth + 1));
    if (cursor.accept("(")) {
      const formula = this.readFormula(depth + 1);
      cursor.expect(")");
      return formula;
    }
    const kind = cursor.accept("!") ? "forall" : cursor.accept("?") ? "exists" : undefined;
    if (kind === undefined) return this.readAtom();
    const outer = bound.length;
    cursor.expect("[");
    do {
      if (!/^[A-Z]/.test(cursor.peekName())) throw cursor.unexpected("a variable, which starts with a capital");
      bound.push(cursor.expectName("a variable"));
    } while (cursor.accept(","));
    cursor.expect("]", '"," or "]"');
    cursor.expect(":");
    const body = this.readUnit(depth + 1);
    return { kind, names: bound.splice(outer), body };
  }

  private readAtom(): Formula {
    const { cursor } = this;
    if (cursor.acceptWord("$true")) return { kind: "and", parts: [] };
    if (cursor.acceptWord("$false")) return { kind: "or", parts: [] };
    const left = readPrefixTerm(cursor, this.build);
    const negated = cursor.accept("!=");
    if (negated || (!cursor.at("=>") && cursor.accept("="))) {
      const equation: Formula = { kind: "equation", sides: [left, readPrefixTerm(cursor, this.build)] };
      return negated ? not(equation) : equation;
    }
    if (left.kind !== "application")
      throw cursor.unexpected(`"=" or "!=" after ${left.kind === "variable" ? "a variable" : String(left)}`);
    return { kind: "predicate", atom: left };
  }

  private readonly build: BuildTerm = (name, args, source, start) => {
    const initial = source.text[start];
    if (initial >= "A" && initial <= "Z") {
      if (args.length > 0) throw source.error(`${name} is a variable, so it takes no arguments`, start);
      if (!this.bound.includes(name) && !this.free.has(name)) this.free.set(name, start);
      if (!this.variables.has(name)) this.variables.set(name, new Variable(name));
      return this.variables.get(name)!;
    }
    if (initial === "$") this.refuse(`the interpreted symbol ${name} is not supported`, start);
    else if (initial !== "'" && (initial < "a" || initial > "z")) {
      if (args.length > 0) throw source.error(`${name} takes no arguments`, start);
      if (!this.readsLiterals)
        this.refuse(`${name} has a meaning beyond equality: put a plain constant in single quotes`, start);
      if (initial === '"') return new StringTerm(name.slice(1, -1));
      if (/^[+-]?\d+$/.test(name)) return new NumberTerm(rational(BigInt(name)));
      this.refuse(`the number ${name} is not an integer: put a plain constant in single quotes`, start);
    }
    this.symbols.add(name);
    return new Application(name, args);
  };

  private refuse(reason: string, offset: number): void {
    this.unsupported ??= { kind: "unsupported", reason, place: this.cursor.source.place(offset) };
  }
}
