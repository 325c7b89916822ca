// The ARI format of the termination and confluence competitions: plain and conditional systems.

import type { Document } from "../syntax/document.js";
import { pasteHint } from "../syntax/pasted.js";
import type { Source } from "../syntax/source.js";
import { emptyDeclarations } from "../declarations/declarations.js";
import { TheoryError } from "../base/errors.js";
import type { Condition } from "../declarations/rule.js";
import { Variable, type Term } from "../term/term.js";
import { toCondition, toConditionType, type ConditionType } from "./condition-types.js";
import { Cursor, type Lexis } from "./cursor.js";
import { readLoneTerm, readPrefixTerm, readSExpression, type BuildTerm } from "./term-readers.js";
import { Vocabulary } from "./vocabulary.js";

const LEXIS: Lexis = { comments: ";", marks: ["(", ")", ","], quote: "|" };

/** What each of the other formats would need. */
const UNSUPPORTED = new Map([
  ["CSTRS", "context-sensitive rewriting"],
  ["CSCTRS", "context-sensitive rewriting"],
  ["MSTRS", "many-sorted rewriting"],
  ["LCTRS", "rewriting under logical constraints"],
  ["PTRS", "probabilistic rewriting"],
  ["HIGHER-ORDER", "higher-order rewriting"],
]);

class SystemReader {
  private readonly document: Document = {
    declarations: emptyDeclarations(true),
    commands: [],
    warnings: [],
    readTerm: (text) =>
      readLoneTerm(text, LEXIS, (cursor) => (cursor.at("(") ? readSExpression : readPrefixTerm)(cursor, this.build)),
  };
  private readonly vocabulary = new Vocabulary();
  private readonly cursor: Cursor;
  /** Absent in a plain system. */
  private conditionType?: ConditionType;

  constructor(private readonly source: Source) {
    this.cursor = new Cursor(source, LEXIS);
  }

  read(): Document {
    const { cursor } = this;
    let hasFormat = false;
    while (!hasFormat || !cursor.finished) {
      const open = cursor.offset;
      cursor.expect("(", hasFormat ? "(fun ...) or (rule ...)" : "(format ...)");
      if (cursor.acceptWord("meta-info")) cursor.skipBracketed(open);
      else if (!hasFormat) {
        this.readFormat();
        hasFormat = true;
      } else if (cursor.acceptWord("fun")) this.readSymbol();
      else if (cursor.acceptWord("rule")) this.readRule(open);
      else throw cursor.unexpected('"fun" or "rule"');
    }
    return this.document;
  }

  private readFormat(): void {
    const { cursor } = this;
    if (!cursor.acceptWord("format")) throw cursor.unexpected('"format", as in (format TRS)');
    const start = cursor.offset;
    const name = cursor.expectName("TRS, CTRS or ETRS");
    const format = name.toUpperCase();
    if (format === "CTRS") {
      const { place } = cursor;
      this.conditionType = toConditionType(cursor.expectName('"oriented" or "join"'), place);
    } else if (format !== "TRS" && format !== "ETRS") {
      const need = UNSUPPORTED.get(format);
      const reason = need ? `the format ${name} needs ${need}, which is not supported` : `unknown format ${name}`;
      throw this.refusal(`${reason}; TRS, CTRS and ETRS can be read`, start);
    }
    if (cursor.acceptWord(":number") && !cursor.acceptWord("1")) {
      throw this.refusal("a file that holds several systems (:number) is not supported", cursor.offset);
    }
    cursor.expect(")");
  }

  private readSymbol(): void {
    const { cursor, vocabulary } = this;
    const start = cursor.offset;
    const name = cursor.expectName("a function symbol");
    if (vocabulary.isVariable(name)) {
      throw this.refusal(`${name} is declared after a rule that uses it: put every fun before the rules`, start);
    }
    const arityStart = cursor.offset;
    const arity = this.readNumber(`the number of arguments of ${name}`);
    cursor.source.checkArity(arity, arityStart);
    vocabulary.declareSymbol(name, arity);
    if (cursor.acceptWord(":theory")) this.readEquations(name, arity);
    cursor.expect(")");
  }

  private readEquations(name: string, arity: number): void {
    const { offset, place } = this.cursor;
    const theory = this.cursor.expectName("AC or C");
    if (theory !== "AC" && theory !== "C")
      throw this.refusal(`:theory ${theory} is not supported; AC and C are`, offset);
    if (arity !== 2)
      throw this.refusal(`:theory ${theory} needs a symbol with two arguments, and ${name} has ${arity}`, offset);
    this.document.declarations.commutations.set(name, theory === "AC" ? "ac" : "comm");
    this.document.declarations.commutationPlaces.set(name, place);
  }

  private readRule(open: number): void {
    const { cursor } = this;
    const lhs = this.readTerm();
    const rhs = this.readTerm();
    const conditions: Condition[] = [];
    while (cursor.at("(")) conditions.push(this.readCondition());
    const attribute = cursor.offset;
    if (cursor.acceptWord(":cost") && this.readNumber("the rule's cost") === 0) {
      throw this.refusal("relative rules (:cost 0) are not supported", attribute);
    }
    cursor.expect(")", '")" to end the rule');
    this.document.declarations.rules.push({ lhs, rhs, conditions, ...this.source.place(open) });
  }

  private readCondition(): Condition {
    const { cursor, conditionType } = this;
    const open = cursor.offset;
    cursor.expect("(");
    if (!cursor.acceptWord("=")) {
      cursor.moveTo(open);
      throw cursor.unexpected(`${conditionType ? "a condition (= ...) or " : ""}")" to end the rule`);
    }
    if (conditionType === undefined) {
      throw this.refusal("a rule with conditions needs (format CTRS oriented) or (format CTRS join)", open);
    }
    const condition = toCondition(conditionType, this.readTerm(), this.readTerm());
    cursor.expect(")", '")" to end the condition');
    return condition;
  }

  private readNumber(wanted: string): number {
    if (!/^\d+$/.test(this.cursor.peekName())) throw this.cursor.unexpected(wanted);
    return Number(this.cursor.expectName(wanted));
  }

  private readTerm(): Term {
    return readSExpression(this.cursor, this.buildInRule);
  }

  /** Whatever no `fun` declares is a variable. */
  private readonly build: BuildTerm = (name, args, source, start) => {
    const { vocabulary } = this;
    const term = vocabulary.build(name, args);
    if (term !== undefined) return term;
    const declared = vocabulary.has(name) && !vocabulary.isVariable(name);
    if (!declared && args.length === 0) return new Variable(name);
    const reason = declared
      ? vocabulary.mismatch(name, args.length)
      : `unknown symbol ${name}: no fun declares it${pasteHint(name)}`;
    throw new TheoryError(reason, source.place(start));
  };

  private readonly buildInRule: BuildTerm = (name, args, source, start) => {
    if (args.length === 0 && !this.vocabulary.has(name)) this.vocabulary.declareVariable(name);
    return this.build(name, args, source, start);
  };

  private refusal(reason: string, offset: number): TheoryError {
    return new TheoryError(reason, this.source.place(offset));
  }
}

export function readAri(source: Source): Document {
  return new SystemReader(source).read();
}
