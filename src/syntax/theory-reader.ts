import {
  BUILT_IN_THEORIES,
  emptyDeclarations,
  NEEDS_FUNCTIONS,
  hasBuiltIn,
  FunctionDeclaration,
  type Constructor,
  type WrittenSort,
} from "../declarations/declarations.js";
import { ParseError, type Place } from "../base/errors.js";
import { INFIX, PREFIX, WILDCARD } from "../term/notation.js";
import { quantifierOf } from "../term/quantifiers.js";
import { apply, isApplication, termKey, TRUE, Variable, type Term } from "../term/term.js";
import { readConditions } from "./condition-reader.js";
import type { Document } from "./document.js";
import { readEquations, readUnknowns } from "./equation-reader.js";
import { parseGoal, readGoalRequest } from "./goal-reader.js";
import type { Includes } from "./includes.js";
import { LISTS } from "./lists.js";
import { bracketed, readLabel, separated } from "./parts.js";
import { Scanner, Token } from "./scanner.js";
import type { Source } from "./source.js";
import { parseTerm, readSort, readTerm } from "./term-reader.js";
import { CONNECTIVES } from "../declarations/builtins.js";
import type { Rule } from "../declarations/rule.js";
import { isSplice } from "../declarations/runs.js";
import { visitSubterms } from "../term/walk.js";

interface Statement {
  readonly scanner: Scanner;
  readonly place: Place;
  readonly document: Document;
  readonly includes: Includes;
}

function readRewrite(scanner: Scanner, place: Place): Rule {
  const name = readLabel(scanner);
  const lhs = readTerm(scanner);
  if (scanner.at(":")) throw scanner.unexpected(`"->" (a rule's name is one word, or is in single quotes)`);
  const sign = ["=>", "="].find((operator) => isApplication(lhs, operator, 2));
  if (sign && !scanner.at("->")) throw scanner.unexpected('"->"', `write -> in place of ${sign}`);
  scanner.expect("->");
  const rhs = readTerm(scanner);
  const conditions = scanner.acceptKeyword("when") ? readConditions(scanner) : [];
  const patterns = [lhs, ...conditions.flatMap((each) => (each.kind === "match" ? each.pattern : []))];
  for (const pattern of scanner.sawRun ? patterns : []) {
    visitSubterms(pattern, (part) => {
      if (isSplice(part) && part.args[0].kind !== "variable")
        throw new ParseError("in a pattern, only a variable may follow ...: write ...?name, or ...?", place);
    });
  }
  return { name, lhs, rhs, conditions, ...place };
}

function readRule({ scanner, place, document }: Statement): void {
  document.declarations.rules.push(readRewrite(scanner, place));
}

function readStep({ scanner, place, document }: Statement): void {
  const step = readRewrite(scanner, place);
  if (step.name === undefined) throw new ParseError("a step needs a name: write step name: lhs -> rhs", place);
  document.declarations.steps.push(step);
}

function readParameters(scanner: Scanner, what: string): string[] {
  return bracketed(scanner, () => {
    const { leaf } = scanner;
    if (scanner.token !== Token.Leaf || leaf.kind !== "variable" || leaf.name.startsWith(WILDCARD))
      throw scanner.unexpected(what);
    scanner.advance();
    return leaf.name;
  });
}

function readStrategy({ scanner, place, document }: Statement): void {
  const name = scanner.expectName("the strategy's name");
  const parameters = readParameters(scanner, "a parameter such as ?s");
  scanner.expect("=");
  document.declarations.strategies.push({ name, parameters, body: readTerm(scanner), ...place });
}

const RELATING = /^(!=|[<>]=?)\/2$/;

/** Any formula but an equation is kept as `formula = true`. */
function readAxiom({ scanner, place, document }: Statement): void {
  const name = readLabel(scanner);
  const { start } = scanner;
  const formula = readTerm(scanner);
  const { axioms, functions, bare } = document.declarations;
  const isDeclared = functions.some(
    (each) => isApplication(formula, each.name, each.parameters.length) && isApplication(each.result, "Bool", 0),
  );
  const isFormula =
    isDeclared || quantifierOf(formula) || CONNECTIVES.has(termKey(formula)) || RELATING.test(termKey(formula));
  const [lhs, rhs] = isApplication(formula, "=", 2) ? formula.args : isFormula && !bare ? [formula, TRUE] : [];
  if (!lhs) {
    const other = bare ? "" : ", or a formula whose symbol is built in or declared above to be a Bool";
    throw scanner.source.error(`an axiom is an equation: write "lhs = rhs"${other}`, start);
  }
  axioms.push({ name, lhs, rhs: rhs!, conditions: [], ...place });
}

function readData({ scanner, place, document }: Statement): void {
  const name = scanner.expectName("the datatype's name");
  const parameters = readParameters(scanner, "a sort variable such as ?A");
  scanner.expect("=");
  scanner.accept("|");
  const constructors = separated(scanner, "|", (): Constructor => {
    const at = scanner.source.place(scanner.start);
    return { name: scanner.expectName("a constructor"), fields: bracketed(scanner, () => readSort(scanner)), ...at };
  });
  document.declarations.datatypes.push({ name, parameters, constructors, ...place });
}

function readCodata({ scanner, place, document }: Statement): void {
  const name = scanner.expectName("the sort's name");
  const parameters = readParameters(scanner, "a sort variable such as ?A");
  const whole = apply(
    name,
    parameters.map((parameter) => new Variable(parameter)),
  );
  scanner.expect("=");
  const observers = separated(scanner, ",", (): FunctionDeclaration => {
    const at = scanner.source.place(scanner.start);
    const observer = scanner.expectName("an observer, as in first: Num");
    scanner.expect(":");
    return { name: observer, parameters: [whole], result: readSort(scanner), isObserver: true, ...at };
  });
  document.declarations.codata.push({ name, parameters, observers, ...place });
  document.declarations.functions.push(...observers);
}

function readSymbol(scanner: Scanner, what: string, ...operators: ReadonlyMap<string, unknown>[]): string {
  const { token, text } = scanner;
  if (token !== Token.Name && !(token === Token.Mark && operators.some((known) => known.has(text))))
    throw scanner.unexpected(what);
  scanner.advance();
  return text;
}

function readWrittenSort(scanner: Scanner): WrittenSort {
  const name = readLabel(scanner);
  const sort = readSort(scanner);
  const { start } = scanner;
  if (!scanner.acceptKeyword("where")) return { name, sort };
  if (name === undefined) throw scanner.source.error(`name the value: write x: ${sort} where ...`, start);
  return { name, sort, condition: readTerm(scanner) };
}

function readSortDefinition({ scanner, place, document }: Statement): void {
  const name = scanner.expectName("the sort's name");
  const parameters = bracketed(scanner, () => {
    if (scanner.token !== Token.Leaf && !scanner.comesNext(":"))
      throw scanner.unexpected("a parameter such as n: Num or ?A");
    return readWrittenSort(scanner);
  });
  scanner.expect("=");
  document.declarations.sorts.push({ name, parameters, body: readWrittenSort(scanner), ...place });
}

function readVerify({ scanner, place, document }: Statement): void {
  document.commands.push({ kind: "verify", name: readSymbol(scanner, "a function's name", INFIX, PREFIX), ...place });
}

function readFun({ scanner, place, document }: Statement): void {
  const name = readSymbol(scanner, "the function's name", INFIX, PREFIX);
  const written = bracketed(scanner, () => readWrittenSort(scanner));
  const parameters = written.map(({ sort }) => sort);
  scanner.expect(":");
  const result = readWrittenSort(scanner);
  written.push(result);
  document.declarations.functions.push({ name, parameters, result: result.sort, written, ...place });
}

function readPred({ scanner, place, document }: Statement): void {
  const name = scanner.expectName("the relation's name");
  const parameters = bracketed(scanner, () => readSort(scanner));
  if (scanner.at(":")) throw scanner.unexpected("the end of the statement", "a pred has no result");
  document.declarations.functions.push({ name, parameters, result: apply("Bool"), isRelation: true, ...place });
}

function readClause({ scanner, place, document }: Statement): void {
  const name = readLabel(scanner);
  const refuseProlog = (offset: number): void => {
    if (scanner.source.text.startsWith(":-", offset)) throw scanner.source.error("write when in place of :-", offset);
  };
  refuseProlog(scanner.start - 1);
  const lhs = readTerm(scanner);
  refuseProlog(scanner.start);
  if (scanner.at(":") || scanner.at("->") || CONNECTIVES.has(termKey(lhs)))
    throw new ParseError("a clause has one head: write clause head when condition", place);
  const parts = (scanner.acceptKeyword("when") ? readConditions(scanner) : []).map((condition) => {
    const { term } = condition as { term: Term };
    return condition.kind === "match" ? apply("=", [condition.pattern, term]) : term;
  });
  for (const term of scanner.sawRun ? [lhs, ...parts] : []) {
    visitSubterms(term, (part) => {
      if (isSplice(part)) throw new ParseError("in a clause, a run must be the last item of its list", place);
    });
  }
  const term = parts.length > 0 ? parts.reduce((all, part) => apply("and", [all, part])) : undefined;
  document.declarations.clauses.push({
    name,
    lhs,
    rhs: TRUE,
    conditions: term ? [{ kind: "holds", term }] : [],
    ...place,
  });
}

/** Before it was built in, such a name meant a file. Where there is one that does not use the name itself, it still does. */
function useUnlessFile(
  theory: "integers" | "functions",
  { place, document, includes }: Statement,
  readIncluded: (source: Source) => void,
): void {
  const names = [`${theory}.tw`, theory];
  const usesBuiltIn = (source: Source, others: Includes): boolean =>
    readTheory(source, others).declarations.uses.has(theory);
  if (includes.peek(names, usesBuiltIn) === false) return void includes.read(names, place, readIncluded);
  if (theory === "integers") document.declarations.uses.add("arithmetic");
  document.declarations.uses.add(theory);
}

function readUse({ scanner, document, includes }: Statement): void {
  const readIncluded = (source: Source): void => readStatements(source, { ...document, commands: [] }, includes);
  separated(scanner, ",", () => {
    const place = scanner.source.place(scanner.start);
    const name = scanner.expectName("a theory's name");
    const builtIn = BUILT_IN_THEORIES.find((theory) => theory === name);
    if (name === "bare") document.declarations.bare = true;
    else if (name === "integers" || name === "functions")
      useUnlessFile(name, { scanner, place, document, includes }, readIncluded);
    else if (builtIn) document.declarations.uses.add(builtIn);
    else if (name === "lists") includes.readBuiltIn(name, LISTS, readIncluded);
    else {
      const meant = [...BUILT_IN_THEORIES, "bare", "lists"].find(
        (known) => known === name.toLowerCase() || known === `${name}s`,
      );
      includes.read([`${name}.tw`, name], place, readIncluded, meant && `; write ${meant} in place of ${name}`);
    }
  });
}

const readCommutations =
  (kind: "ac" | "comm") =>
  ({ scanner, place, document }: Statement): void => {
    const { commutations } = document.declarations;
    separated(scanner, ",", () => {
      const text = readSymbol(scanner, "a name or a binary operator", INFIX);
      if (commutations.get(text) !== "ac") commutations.set(text, kind);
      document.declarations.commutationPlaces.set(text, place);
    });
  };

function readEval({ scanner, place, document }: Statement): void {
  const term = readTerm(scanner);
  const by = scanner.acceptKeyword("by")
    ? { ...scanner.source.place(scanner.start), call: readTerm(scanner) }
    : undefined;
  document.commands.push({ kind: "eval", term, ...(by && { by }), ...place });
}

function readOptimize({ scanner, place, document }: Statement): void {
  document.commands.push({ kind: "optimize", term: readTerm(scanner), ...place });
}

const readGoal =
  (kind: "prove" | "disprove") =>
  ({ scanner, place, document }: Statement): void => {
    document.commands.push({ kind, request: readGoalRequest(scanner), ...place });
  };

const readLinear =
  (kind: "sum" | "solve") =>
  ({ scanner, place, document }: Statement): void => {
    const equations = readEquations(scanner);
    const unknowns = kind === "solve" && scanner.acceptKeyword("for") ? readUnknowns(scanner) : undefined;
    document.commands.push({ kind, equations, unknowns, ...place });
  };

const STATEMENTS = new Map<string, (statement: Statement) => void>([
  ["rule", readRule],
  ["axiom", readAxiom],
  ["data", readData],
  ["fun", readFun],
  ["use", readUse],
  ["ac", readCommutations("ac")],
  ["comm", readCommutations("comm")],
  ["eval", readEval],
  ["optimize", readOptimize],
  ["prove", readGoal("prove")],
  ["disprove", readGoal("disprove")],
  ["sum", readLinear("sum")],
  ["solve", readLinear("solve")],
  ["step", readStep],
  ["strategy", readStrategy],
  ["codata", readCodata],
  ["pred", readPred],
  ["clause", readClause],
  ["sort", readSortDefinition],
  ["verify", readVerify],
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
  if (scanner.functionAt !== undefined) document.declarations.firstFunction ??= source.place(scanner.functionAt);
  document.declarations.hasRuns ||= scanner.sawRun;
  document.declarations.hasQuantifiers ||= scanner.sawQuantifier;
}

/** Reads a .tw file. */
export function readTheory(source: Source, includes: Includes): Document {
  const document: Document = {
    declarations: emptyDeclarations(false),
    commands: [],
    warnings: [],
    readTerm: (text) => parseTerm(text, undefined, hasBuiltIn(document.declarations, "functions")),
    readGoal: parseGoal,
  };
  readStatements(source, document, includes);
  const { firstFunction } = document.declarations;
  if (firstFunction && !hasBuiltIn(document.declarations, "functions"))
    throw new ParseError(NEEDS_FUNCTIONS, firstFunction);
  return document;
}
