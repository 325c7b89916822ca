import { emptyDeclarations, type Constructor, type Sort } from "../term/declarations.js";
import type { Place } from "../term/errors.js";
import { INFIX } from "../term/notation.js";
import { readConditions } from "./condition-reader.js";
import type { Document } from "./document.js";
import type { Includes } from "./includes.js";
import { Scanner, Token } from "./scanner.js";
import type { Source } from "./source.js";
import { parseTerm, readTerm } from "./term-reader.js";

interface Statement {
  readonly scanner: Scanner;
  readonly place: Place;
  readonly document: Document;
  readonly includes: Includes;
}

const SORT_LEVEL = INFIX.get("^")!.level + 1;

function separated<T>(scanner: Scanner, separator: string, readItem: () => T): T[] {
  const items = [readItem()];
  while (scanner.accept(separator)) items.push(readItem());
  return items;
}

/** Reads `(item, ...)`, if it is there. */
function bracketed<T>(scanner: Scanner, readItem: () => T): T[] {
  if (!scanner.accept("(") || scanner.accept(")")) return [];
  const items = separated(scanner, ",", readItem);
  scanner.expect(")");
  return items;
}

/** Reads `name:`, if it is there. */
function readLabel(scanner: Scanner): string | undefined {
  if (scanner.token !== Token.Name || !scanner.comesNext(":")) return undefined;
  const name = scanner.expectName("a name");
  scanner.advance();
  return name;
}

function readSort(scanner: Scanner): Sort {
  if (scanner.token !== Token.Name && !(scanner.token === Token.Leaf && scanner.leaf.kind === "variable")) {
    throw scanner.unexpected("a sort");
  }
  return readTerm(scanner, SORT_LEVEL);
}

function readRule({ scanner, place, document }: Statement): void {
  const name = readLabel(scanner);
  const lhs = readTerm(scanner);
  if (scanner.at(":")) throw scanner.unexpected(`"->" (a rule's name is one word, or is in single quotes)`);
  scanner.expect("->");
  const rhs = readTerm(scanner);
  const conditions = scanner.acceptKeyword("when") ? readConditions(scanner) : [];
  document.declarations.rules.push({ name, lhs, rhs, conditions, ...place });
}

function readData({ scanner, place, document }: Statement): void {
  const name = scanner.expectName("the datatype's name");
  const parameters = bracketed(scanner, () => {
    const { leaf } = scanner;
    if (scanner.token !== Token.Leaf || leaf.kind !== "variable")
      throw scanner.unexpected("a sort variable such as ?A");
    scanner.advance();
    return leaf.name;
  });
  scanner.expect("=");
  scanner.accept("|");
  const constructors = separated(scanner, "|", (): Constructor => {
    const at = scanner.source.place(scanner.start);
    return { name: scanner.expectName("a constructor"), fields: bracketed(scanner, () => readSort(scanner)), ...at };
  });
  document.declarations.datatypes.push({ name, parameters, constructors, ...place });
}

function readUse({ scanner, document, includes }: Statement): void {
  separated(scanner, ",", () => {
    const place = scanner.source.place(scanner.start);
    const name = scanner.expectName("a theory's name");
    if (name === "bare") document.declarations.bare = true;
    else
      includes.read([`${name}.tw`, name], place, (source) =>
        readStatements(source, { ...document, commands: [] }, includes),
      );
  });
}

function readEval({ scanner, place, document }: Statement): void {
  document.commands.push({ kind: "eval", term: readTerm(scanner), ...place });
}

const STATEMENTS = new Map<string, (statement: Statement) => void>([
  ["rule", readRule],
  ["data", readData],
  ["use", readUse],
  ["eval", readEval],
]);

function readStatements(source: Source, document: Document, includes: Includes): void {
  const scanner = new Scanner(source);
  const readerHere = (): ((statement: Statement) => void) | undefined =>
    scanner.token === Token.Name && !scanner.quoted ? STATEMENTS.get(scanner.text) : undefined;
  while (scanner.startStatement()) {
    const read = readerHere();
    if (read === undefined) throw scanner.unexpected(`a statement (${[...STATEMENTS.keys()].join(", ")})`);
    const place = source.place(scanner.start);
    scanner.advance();
    read({ scanner, place, document, includes });
    if (scanner.token !== Token.End) {
      throw scanner.unexpected(`the end of the statement${readerHere() ? " (a new one starts at the margin)" : ""}`);
    }
  }
}

/** Reads a .tw file. */
export function readTheory(source: Source, includes: Includes): Document {
  const document: Document = {
    declarations: emptyDeclarations(false),
    commands: [],
    warnings: [],
    readTerm: parseTerm,
  };
  readStatements(source, document, includes);
  return document;
}
