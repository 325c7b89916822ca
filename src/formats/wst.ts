// The format of the Workshop on Termination, with the conditional rules of the Confluence Problems database.

import type { Document } from "../syntax/document.js";
import { pasteHint } from "../syntax/pasted.js";
import type { Source } from "../syntax/source.js";
import { emptyDeclarations } from "../declarations/declarations.js";
import { TheoryError } from "../base/errors.js";
import type { Condition } from "../declarations/rule.js";
import { Application, type Term } from "../term/term.js";
import { toCondition, toConditionType, type ConditionType } from "./condition-types.js";
import { Cursor, type Lexis } from "./cursor.js";
import { readLoneTerm, readPrefixTerm, type BuildTerm } from "./term-readers.js";
import { Vocabulary } from "./vocabulary.js";

const LEXIS: Lexis = { comments: "", marks: ["-><-", "->=", "->", "==", "(", ")", ",", "|"] };

/** What holds for all rules, wherever in the file it is said. */
interface Settings {
  readonly variables: Set<string>;
  conditionType?: ConditionType;
}

class SystemReader {
  readonly document: Document = {
    declarations: emptyDeclarations(true),
    commands: [],
    warnings: [],
    readTerm: (text) => readLoneTerm(text, LEXIS, (cursor) => readPrefixTerm(cursor, this.buildInQuery)),
  };
  /** Whether a setting came after rules that were read without it. */
  settingCameLate = false;
  private warnedOfConditions = false;
  private hasRules = false;
  private readonly vocabulary = new Vocabulary();
  private readonly cursor: Cursor;

  constructor(
    private readonly source: Source,
    private readonly settings: Settings,
  ) {
    this.cursor = new Cursor(source, LEXIS);
    for (const name of settings.variables) this.vocabulary.declareVariable(name);
  }

  read(): this {
    while (!this.cursor.finished) this.readSection();
    if (!this.hasRules) throw this.cursor.unexpected("a (RULES ...) section");
    return this;
  }

  private readSection(): void {
    const { cursor } = this;
    const open = cursor.offset;
    cursor.expect("(", "a section such as (VAR ...) or (RULES ...)");
    const start = cursor.offset;
    const name = cursor.expectName("a section's name");
    switch (name.toUpperCase()) {
      case "VAR":
        return this.readVariables();
      case "RULES":
        this.hasRules = true;
        while (!cursor.accept(")")) this.readRule();
        return;
      case "CONDITIONTYPE": {
        const { place } = cursor;
        this.settings.conditionType = toConditionType(cursor.expectName("ORIENTED or JOIN"), place);
        this.settingCameLate ||= this.hasRules;
        return cursor.expect(")");
      }
      case "STRATEGY": {
        const strategy = cursor.expectName("a strategy");
        if (strategy.toUpperCase() === "INNERMOST") return cursor.expect(")");
        throw this.refusal(`the strategy ${strategy} is not supported: termwright rewrites innermost`, start);
      }
      case "THEORY":
      case "EQUATIONS":
        throw this.refusal(`the ${name} section asks for rewriting modulo equations, which is not supported`, start);
      case "COMMENT":
      case "SIG":
        return cursor.skipBracketed(open);
      default:
        // The format lets any other section stand as a comment, but it could be a slip of the pen.
        this.warn(`the unknown section ${name} was skipped`, start);
        return cursor.skipBracketed(open);
    }
  }

  private readVariables(): void {
    const { cursor } = this;
    this.settingCameLate ||= this.hasRules;
    while (!cursor.accept(")")) {
      const name = cursor.expectName('a variable or ")"');
      this.settings.variables.add(name);
      this.vocabulary.declareVariable(name);
      cursor.accept(",");
    }
  }

  private readRule(): void {
    const { cursor } = this;
    if (cursor.peekName() === "") throw cursor.unexpected('a rule, or ")" to end the RULES section');
    const { place } = cursor;
    const lhs = this.readTerm();
    if (cursor.at("->=")) throw this.refusal("relative rules (->=) are not supported", cursor.offset);
    cursor.expect("->");
    const rhs = this.readTerm();
    const conditions: Condition[] = [];
    if (cursor.accept("|")) {
      do conditions.push(this.readCondition());
      while (cursor.accept(","));
    }
    this.document.declarations.rules.push({ lhs, rhs, conditions, ...place });
  }

  private readCondition(): Condition {
    const { cursor, settings } = this;
    const left = this.readTerm();
    if (cursor.accept("-><-")) return toCondition("join", left, this.readTerm());
    if (cursor.accept("->")) return toCondition("oriented", left, this.readTerm());
    if (settings.conditionType === undefined && !this.warnedOfConditions) {
      this.warn("there is no CONDITIONTYPE section, so conditions are read as ORIENTED", cursor.offset);
      this.warnedOfConditions = true;
    }
    cursor.expect("==", '"==" in the condition');
    return toCondition(settings.conditionType ?? "oriented", left, this.readTerm());
  }

  private readTerm(): Term {
    return readPrefixTerm(this.cursor, this.buildInRule);
  }

  /** The format has no signature: a symbol is declared by its use in a rule. */
  private readonly buildInRule: BuildTerm = (name, args, _source, start) => {
    const { vocabulary } = this;
    const term = vocabulary.build(name, args);
    if (term !== undefined) return term;
    if (vocabulary.has(name)) {
      const mismatch = vocabulary.mismatch(name, args.length);
      if (vocabulary.isVariable(name)) throw this.refusal(mismatch, start);
      this.warn(`${mismatch}; the two are read as different symbols`, start);
    }
    // The format allows any name, so only a warning can tell − from -.
    const hint = pasteHint(name);
    if (hint) this.warn(`${name} is read as a symbol of its own${hint} if that is meant`, start);
    vocabulary.declareSymbol(name, args.length);
    return vocabulary.build(name, args)!;
  };

  /** A term to evaluate may bring new symbols, which leave no trace in the vocabulary. */
  private readonly buildInQuery: BuildTerm = (name, args, source, start) => {
    const { vocabulary } = this;
    if (!vocabulary.has(name)) return new Application(name, args);
    const term = vocabulary.build(name, args);
    if (term === undefined) throw new TheoryError(vocabulary.mismatch(name, args.length), source.place(start));
    return term;
  };

  private warn(message: string, offset: number): void {
    this.document.warnings.push({ code: "skipped", message, ...this.source.place(offset) });
  }

  private refusal(reason: string, offset: number): TheoryError {
    return new TheoryError(reason, this.source.place(offset));
  }
}

export function readWst(source: Source): Document {
  const settings: Settings = { variables: new Set() };
  const first = new SystemReader(source, settings).read();
  return (first.settingCameLate ? new SystemReader(source, settings).read() : first).document;
}
