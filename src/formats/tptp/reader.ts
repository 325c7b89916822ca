// The cnf and fof parts of the TPTP language. A problem in unit equality becomes a bare theory, for completion.

import type { Document } from "../../syntax/document.js";
import type { Includes } from "../../syntax/includes.js";
import { Source } from "../../syntax/source.js";
import { emptyDeclarations } from "../../declarations/declarations.js";
import { apply, isApplication, type Term } from "../../term/term.js";
import { variablesOf } from "../../term/walk.js";
import { TptpCursor } from "./cursor.js";
import { FirstOrderProblem } from "./first-order.js";
import { FormulaReader, Inappropriate, type Formula } from "./formula.js";
import { GoalBuilder, NotUnitEquality } from "./goal-builder.js";
import { StatementReader, type Statement } from "./statements.js";

const START = { line: 1, column: 1 };

function requireUnits(disjuncts: Term[]): Term[] {
  if (disjuncts.some((part) => isApplication(part, "and", 2))) throw new NotUnitEquality();
  return disjuncts;
}

function addConjecture(builder: GoalBuilder, conjecture: Statement): void {
  for (const part of requireUnits(builder.addConjecture(conjecture.formula))) {
    // Completion takes an equation for all values only as an axiom.
    if (isApplication(part, "!=", 2) && [...variablesOf(part)].some((name) => builder.isExistential(name)))
      throw new NotUnitEquality();
  }
}

function ifUnitEquality<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof NotUnitEquality) return undefined;
    throw error;
  }
}

function readWhole<T>(text: string, symbols: Set<string>, what: string, read: (reader: FormulaReader) => T): T {
  const cursor = new TptpCursor(new Source(text));
  const result = read(new FormulaReader(cursor, symbols));
  cursor.expectEnd(`the end of the ${what}`);
  return result;
}

const readTerm = (text: string): Term => readWhole(text, new Set(), "term", (term) => term.readTerm());
const readFormula = (text: string, symbols = new Set<string>()): Formula =>
  readWhole(text, symbols, "goal", (goal) => goal.readClosedFormula());

function unitEqualityProblem(statements: readonly Statement[], symbols: Set<string>): Document {
  const builder = new GoalBuilder(symbols);
  const declarations = emptyDeclarations(true);
  const [conjecture, another] = statements.filter(({ isConjecture }) => isConjecture);
  if (another) throw new NotUnitEquality();
  let goalPlace = conjecture?.place;
  for (const statement of statements) {
    if (statement.isConjecture) continue;
    const { name, formula, place } = statement;
    for (const part of requireUnits(builder.negate(formula))) {
      if (isApplication(part, "!=", 2)) {
        declarations.axioms.push({ name, lhs: part.args[0], rhs: part.args[1], conditions: [], ...place });
      } else {
        builder.addAlternative(part);
        goalPlace ??= place;
      }
    }
  }
  if (conjecture) addConjecture(builder, conjecture);
  goalPlace ??= START;
  const request = { goal: builder.finish(goalPlace), by: { call: apply("completion"), ...goalPlace } };
  return {
    declarations,
    commands: [{ kind: "prove", request, problem: conjecture ? "conjecture" : "satisfiability", ...goalPlace }],
    warnings: statements.length === 0 ? [{ code: "skipped", message: "the file has no formulas", ...START }] : [],
    readTerm,
    readGoal(text) {
      const known = new Set(symbols);
      const own = new GoalBuilder(known);
      if (!ifUnitEquality(() => own.addConjecture(readFormula(text, known))))
        throw new Inappropriate("a goal in a theory of unit equality is made of equations, with no <=>", START);
      return { goal: own.finish(START) };
    },
  };
}

function firstOrderProblem(statements: readonly Statement[]): Document {
  const problem = new FirstOrderProblem(statements);
  const conjectures = statements.filter(({ isConjecture }) => isConjecture);
  const { place } = conjectures[0] ?? statements[0];
  const goal = problem.goalFor(conjectures, place);
  return {
    declarations: problem.declarations,
    commands: [
      { kind: "prove", request: { goal }, problem: conjectures[0] ? "conjecture" : "satisfiability", ...place },
    ],
    warnings: [],
    readTerm,
    readGoal: (text) => ({ goal: problem.goalFor([{ formula: readFormula(text), place: START }], START) }),
  };
}

export function readTptp(source: Source, includes: Includes): Document {
  const reader = new StatementReader(includes);
  const statements = reader.read(source);
  return ifUnitEquality(() => unitEqualityProblem(statements, reader.symbols)) ?? firstOrderProblem(statements);
}
