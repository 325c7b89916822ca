import { INFIX } from "../term/notation.js";
import type { Condition } from "../declarations/rule.js";
import { apply, type Term } from "../term/term.js";
import { Token, type Scanner } from "./scanner.js";
import { IFF, readTerm } from "./term-reader.js";

const CONJUNCT_LEVEL = INFIX.get("and")!.level + 1;

/** Reads what follows `when`: a formula whose top-level conjuncts may be `pattern := term`. */
export function readConditions(scanner: Scanner): Condition[] {
  const rewind = scanner.bookmark();
  const conditions: Condition[] = [];
  let tests: Term | undefined;
  const endTests = (): void => {
    if (tests) conditions.push({ kind: "holds", term: tests });
    tests = undefined;
  };
  do {
    const term = readTerm(scanner, CONJUNCT_LEVEL);
    if (scanner.accept(":=")) {
      endTests();
      conditions.push({ kind: "match", pattern: term, term: readTerm(scanner, CONJUNCT_LEVEL) });
    } else {
      tests = tests ? apply("and", [tests, term]) : term;
    }
  } while (scanner.accept("and"));
  endTests();
  if (scanner.token !== Token.Mark || !(INFIX.has(scanner.text) || scanner.at(IFF.name))) return conditions;

  // An "or" or "=>" is on top, so those were no top-level conjuncts.
  const operatorStart = scanner.start;
  if (conditions.every(({ kind }) => kind === "holds")) {
    rewind();
    const term = readTerm(scanner);
    if (!scanner.at(":=")) return [{ kind: "holds", term }];
  }
  throw scanner.source.error(
    'a binding with ":=" can only be joined to other conditions by "and"; add brackets',
    operatorStart,
  );
}
