import type { Includes } from "../../syntax/includes.js";
import type { Source } from "../../syntax/source.js";
import { TheoryError, type Place } from "../../base/errors.js";
import { TptpCursor } from "./cursor.js";
import { FormulaReader, type Formula } from "./formula.js";

export interface Statement {
  readonly name: string;
  readonly isConjecture: boolean;
  readonly isNegatedConjecture?: boolean;
  readonly formula: Formula;
  readonly place: Place;
}

const LANGUAGES = ["cnf", "fof", "tff", "tcf", "thf", "tpi"];
const ASSERTED = "axiom hypothesis definition assumption lemma theorem corollary negated_conjecture plain".split(" ");
const OTHER_ROLES = "question type interpretation logic fi_domain fi_functors fi_predicates unknown".split(" ");

/** The name of a file in the folder of `holder`, which is undefined for the caller's own text. */
function beside(holder: string | undefined, file: string): string {
  if (holder === undefined || /^([/\\]|[A-Za-z]:)/.test(file)) return file;
  const parts: string[] = [];
  for (const part of [...holder.split("/").slice(0, -1), ...file.split("/")]) {
    if (part === ".." && parts.at(-1) && parts.at(-1) !== "..") parts.pop();
    else if (part !== ".") parts.push(part);
  }
  return parts.join("/");
}

/** Reads annotated formulas, with included ones in their place. */
export class StatementReader {
  /** The names of all symbols read so far. */
  readonly symbols = new Set<string>();
  /** A file may be included again with another selection. */
  private readonly files = new Map<string, Statement[]>();

  constructor(private readonly includes: Includes) {}

  read(source: Source): Statement[] {
    const cursor = new TptpCursor(source);
    const statements = new Set<Statement>();
    while (!cursor.finished) {
      const { place } = cursor;
      if (cursor.acceptWord("include")) for (const included of this.readInclude(cursor)) statements.add(included);
      else statements.add(this.readAnnotated(cursor, place));
      cursor.expect(")");
      cursor.expect(".");
    }
    return [...statements];
  }

  private readAnnotated(cursor: TptpCursor, place: Place): Statement {
    const language = LANGUAGES.find((word) => cursor.acceptWord(word));
    if (language === undefined) throw cursor.unexpected("cnf(...), fof(...) or include(...)");
    const open = cursor.offset;
    cursor.expect("(");
    const name = cursor.expectName("the formula's name");
    cursor.expect(",");
    const roleStart = cursor.offset;
    const role = cursor.expectName("a role, such as axiom");
    const isConjecture = role === "conjecture";
    const unsupported = (reason: string): Statement => {
      cursor.skipToClose(open);
      return { name, isConjecture, formula: { kind: "unsupported", reason, place }, place };
    };
    if (language !== "cnf" && language !== "fof") return unsupported(`${language} is not supported, only cnf and fof`);
    if (OTHER_ROLES.includes(role)) return unsupported(`the role ${role} is not supported`);
    if (!isConjecture && !ASSERTED.includes(role))
      throw cursor.source.error(`unknown role ${role}: expected conjecture, ${ASSERTED.join(", ")}`, roleStart);
    if (cursor.accept("-")) cursor.expectName("a subrole");
    cursor.expect(",");
    const formula = new FormulaReader(cursor, this.symbols).readClosedFormula(language === "fof");
    if (cursor.accept(",")) cursor.skipToClose(open);
    return { name, isConjecture, isNegatedConjecture: role === "negated_conjecture", formula, place };
  }

  private readInclude(cursor: TptpCursor): Statement[] {
    cursor.expect("(");
    const { place } = cursor;
    if (!cursor.at("'")) throw cursor.unexpected("a file's name in single quotes");
    const file = cursor.expectName("a file's name");
    const names = new Set([beside(cursor.source.file, file), file]);
    const found = this.includes.read([...names], place, (source) => this.files.set(source.file!, this.read(source)));
    const statements = this.files.get(found)!;
    if (!cursor.accept(",") || cursor.accept("*")) return statements;
    const offered = new Set(statements.map(({ name }) => name));
    const selected = new Set<string>();
    cursor.expect("[");
    do {
      const at = cursor.place;
      const name = cursor.expectName("a formula's name");
      if (!offered.has(name)) throw new TheoryError(`${file} has no formula named ${name}`, at);
      selected.add(name);
    } while (cursor.accept(","));
    cursor.expect("]", '"," or "]"');
    return statements.filter(({ name }) => selected.has(name));
  }
}
