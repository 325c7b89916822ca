// The unit-equality part of the TPTP language.

import type { Document } from "../../syntax/document.js";
import type { Includes } from "../../syntax/includes.js";
import { Source } from "../../syntax/source.js";
import { emptyDeclarations } from "../../declarations/declarations.js";
import { apply, isApplication, type Term } from "../../term/term.js";
import { variablesOf } from "../../term/walk.js";
import { TptpCursor } from "./cursor.js";
import { FormulaReader, Inappropriate } from "./formula.js";
import { GoalBuilder } from "./goal-builder.js";
import { StatementReader, type Statement } from "./statements.js";

const START = { line: 1, column: 1 };

function requireUnits(disjuncts: Term[], { name, isConjecture, place }: Statement): Term[] {
  if (!disjuncts.some((part) => isApplication(part, "and", 2))) return disjuncts;
  throw new Inappropriate(`${isConjecture ? "the negation of " : ""}${name} has a clause of several literals`, place);
}

function addConjecture(builder: GoalBuilder, conjecture: Statement): void {
  for (const part of requireUnits(builder.addConjecture(conjecture.formula), conjecture)) {
    if (isApplication(part, "!=", 2) && [...variablesOf(part)].some((name) => builder.isExistential(name))) {
      const reason = `${conjecture.name} assumes an equation for all values, which is supported only as an axiom`;
      throw new Inappropriate(reason, conjecture.place);
    }
  }
}

function readWhole<T>(text: string, symbols: Set<string>, what: string, read: (reader: FormulaReader) => T): T {
  const cursor = new TptpCursor(new Source(text));
  const result = read(new FormulaReader(cursor, symbols));
  cursor.expectEnd(`the end of the ${what}`);
  return result;
}

export function readTptp(source: Source, includes: Includes): Document {
  const reader = new StatementReader(includes);
  const statements = reader.read(source);
  const { symbols } = reader;
  const builder = new GoalBuilder(symbols);
  const declarations = emptyDeclarations(true);
  const [conjecture, another] = statements.filter(({ isConjecture }) => isConjecture);
  if (another) throw new Inappropriate("a problem with several conjectures is not supported", another.place);
  let goalPlace = conjecture?.place;
  for (const statement of statements) {
    if (statement.isConjecture) continue;
    const { name, formula, place } = statement;
    for (const part of requireUnits(builder.negate(formula), statement)) {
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
    readTerm: (text) => readWhole(text, new Set(), "term", (term) => term.readTerm()),
    readGoal(text) {
      const known = new Set(symbols);
      const own = new GoalBuilder(known);
      own.addConjecture(readWhole(text, known, "goal", (goal) => goal.readClosedFormula()));
      return { goal: own.finish(START) };
    },
  };
}
