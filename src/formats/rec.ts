// The format of the Rewrite Engines Competition, in its 2017 dialect and in the later one.

import type { Document } from "../syntax/document.js";
import type { Includes } from "../syntax/includes.js";
import { pasteHint } from "../syntax/pasted.js";
import type { Source } from "../syntax/source.js";
import { emptyDeclarations } from "../declarations/declarations.js";
import { TheoryError, type Place } from "../base/errors.js";
import type { Condition } from "../declarations/rule.js";
import type { Term } from "../term/term.js";
import { Cursor, type Lexis } from "./cursor.js";
import { readLoneTerm, readPrefixTerm, type BuildTerm } from "./term-readers.js";
import { Vocabulary } from "./vocabulary.js";

const LEXIS: Lexis = {
  comments: "#%",
  marks: ["-><-", "->/<-", "->", "<>", "(", ")", ",", ";", ":", "="],
  // Only a file's name may follow, so that a comment such as "#include more tests" stays a comment.
  directive: /#include(?:[ \t]*"([^"\r\n]+)"|[ \t]*<([^>\r\n]+)>|[ \t]+([^\s#%]+)(?=[ \t]*(?:[#%]|$)))/my,
};

const SECTIONS = ["SORTS", "CONS", "OPNS", "VARS", "RULES", "EVAL"];
const KEYWORDS = new Set([...SECTIONS, "REC-SPEC", "END-SPEC", "META"]);

/** What a file and those that it includes are read into. */
interface Context {
  readonly document: Document;
  readonly vocabulary: Vocabulary;
  readonly build: BuildTerm;
  readonly includes: Includes;
}

/** The names under which an included specification may be kept, the usual one first. */
function spellings(name: string): string[] {
  const stem = name.replace(/\.rec$/i, "");
  const usual = stem === name ? `${stem.toLowerCase()}.rec` : name;
  return [...new Set([usual, `${stem.toLowerCase()}.rec`, `${stem}.rec`, stem, stem.toLowerCase()])];
}

/** Reads one file. */
class SpecificationReader {
  private readonly cursor: Cursor;

  constructor(
    source: Source,
    private readonly context: Context,
  ) {
    this.cursor = new Cursor(source, LEXIS);
  }

  read(): void {
    const { cursor } = this;
    this.readDirectives();
    this.readHeader();
    for (let section = ""; ;) {
      this.readDirectives();
      const word = cursor.peekName();
      if (cursor.finished || word === "END-SPEC" || word === "REC-SPEC") break;
      if (word === "META") this.skipMeta();
      else if (KEYWORDS.has(word)) section = cursor.expectName("a section");
      else this.readItem(section);
    }
    if (!cursor.acceptWord("END-SPEC")) throw cursor.unexpected("END-SPEC");
    if (cursor.peekName() === "META") this.skipMeta();
    cursor.expectEnd("nothing after END-SPEC");
  }

  private readHeader(): void {
    const { cursor } = this;
    if (!cursor.acceptWord("REC-SPEC")) throw cursor.unexpected("REC-SPEC");
    this.expectName("the specification's name");
    if (!cursor.accept(":")) return;
    while (this.atName()) {
      const { place } = cursor;
      this.include(this.expectName("a specification to include"), place);
      cursor.accept(",");
    }
  }

  private readDirectives(): void {
    const { cursor } = this;
    for (let directive; (directive = cursor.peekDirective());) {
      this.include(directive[1] ?? directive[2] ?? directive[3], cursor.place);
      cursor.accept(directive[0]);
    }
  }

  private include(name: string, place: Place): void {
    const { context } = this;
    const document = { ...context.document, commands: [], warnings: [] };
    context.includes.read(spellings(name), place, (source) => {
      new SpecificationReader(source, { ...context, document }).read();
    });
  }

  private readItem(section: string): void {
    const { cursor } = this;
    switch (section) {
      case "SORTS":
        return void this.expectName("a sort, or the next section");
      case "CONS":
      case "OPNS":
        return this.readSymbol();
      case "VARS":
        return this.readVariables();
      case "RULES":
        return this.readRule();
      case "EVAL": {
        const { line, column } = cursor.place;
        return void this.context.document.commands.push({ kind: "eval", term: this.readTerm(), line, column });
      }
      default:
        throw cursor.unexpected(`a section (${SECTIONS.join(", ")})`);
    }
  }

  private readSymbol(): void {
    const { cursor } = this;
    const name = this.expectName("a symbol's declaration");
    cursor.expect(":", `":" and the sorts of ${name}`);
    let arity = 0;
    for (; !cursor.accept("->"); arity++) this.expectName(`a sort or "->" in the declaration of ${name}`);
    this.expectName(`the result sort of ${name}`);
    this.context.vocabulary.declareSymbol(name, arity);
  }

  private readVariables(): void {
    do this.context.vocabulary.declareVariable(this.expectName('a variable, or ":" and a sort'));
    while (this.cursor.accept(",") || !this.cursor.accept(":"));
    this.expectName("the variables' sort");
  }

  private readRule(): void {
    const { cursor } = this;
    const { place } = cursor;
    const lhs = this.readTerm();
    cursor.expect("->");
    const rhs = this.readTerm();
    const conditions: Condition[] = [];
    if (this.acceptIf()) {
      do conditions.push(this.readCondition());
      while (cursor.acceptWord("and-if"));
    }
    this.context.document.declarations.rules.push({ lhs, rhs, conditions, ...place });
  }

  /** `if` may also be a symbol that heads the next rule; then "(" or "->" follows, which start no condition. */
  private acceptIf(): boolean {
    const { cursor } = this;
    const start = cursor.offset;
    if (!cursor.acceptWord("if")) return false;
    const headsRule = this.context.vocabulary.has("if") && (cursor.at("(") || cursor.at("->"));
    if (headsRule) cursor.moveTo(start);
    return !headsRule;
  }

  private readCondition(): Condition {
    const { cursor } = this;
    const left = this.readTerm();
    if (cursor.accept("=") || cursor.accept("-><-")) return { kind: "same", left, right: this.readTerm() };
    if (cursor.accept("<>") || cursor.accept("->/<-")) return { kind: "different", left, right: this.readTerm() };
    throw cursor.unexpected('"=" or "<>" in the condition');
  }

  private skipMeta(): void {
    const { cursor } = this;
    const end = /^[^\S\r\n]*END-META\b/gm;
    end.lastIndex = cursor.offset;
    if (!end.test(cursor.source.text)) throw cursor.source.error("this META block has no END-META", cursor.offset);
    const message = "the META block was skipped: its program is not run, so only the listed EVAL terms are evaluated";
    this.context.document.warnings.push({ code: "skipped", message, ...cursor.place });
    cursor.moveTo(end.lastIndex);
  }

  private readTerm(): Term {
    return readPrefixTerm(this.cursor, this.context.build);
  }

  private atName(): boolean {
    const name = this.cursor.peekName();
    return name !== "" && !KEYWORDS.has(name);
  }

  private expectName(wanted: string): string {
    if (!this.atName()) throw this.cursor.unexpected(wanted);
    return this.cursor.expectName(wanted);
  }
}

export function readRec(source: Source, includes: Includes): Document {
  const vocabulary = new Vocabulary();
  const build: BuildTerm = (name, args, from, start) => {
    const term = vocabulary.build(name, args);
    if (term !== undefined) return term;
    if (vocabulary.has(name)) throw new TheoryError(vocabulary.mismatch(name, args.length), from.place(start));
    if (KEYWORDS.has(name)) throw from.error(`expected a term, but found "${name}"`, start);
    throw new TheoryError(
      `unknown symbol ${name}: it is not declared under CONS, OPNS or VARS${pasteHint(name)}`,
      from.place(start),
    );
  };
  const document: Document = {
    declarations: emptyDeclarations(true),
    commands: [],
    warnings: [],
    readTerm: (text) => readLoneTerm(text, LEXIS, (cursor) => readPrefixTerm(cursor, build)),
  };
  new SpecificationReader(source, { document, vocabulary, build, includes }).read();
  return document;
}
