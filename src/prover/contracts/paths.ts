// Follows a call whose arguments are not known through patterns and conditions, splitting it where they ask.
import type { Logic } from "../../logic/logic.js";
import type { Patterns } from "../../tactics/induction/patterns.js";
import { not } from "../../tactics/shared/fact.js";
import { equals, sameHead } from "../../term/equality.js";
import { printBriefly } from "../../term/print.js";
import { substitute, type Substitution } from "../../term/substitution.js";
import { apply, isApplication, termKey, type Term } from "../../term/term.js";
import { variablesOf } from "../../term/walk.js";

/** Some of a call's values. */
export interface Path {
  /** The constructor that each split variable starts with, on new variables. */
  readonly shapes: Substitution;
  readonly known: readonly Term[];
  /** What the patterns' variables stand for. */
  readonly bindings: Substitution;
}

/** Together these have all the values of the paths that they came from. */
export interface Fork {
  readonly hits: Path[];
  readonly misses: Path[];
}

/** Its message is the reason of an "unknown" verdict. */
export class CannotFollow extends Error {}

const MAX_SPLITS = 2000;

export const knowing = (path: Path, ...formulas: Term[]): Path => ({ ...path, known: [...path.known, ...formulas] });

/** The term with all that the path has found out about its variables. */
export function along({ shapes }: Path, term: Term): Term {
  for (let before; before !== term;) term = substitute((before = term), shapes);
  return term;
}

export class Paths {
  private splits = 0;

  constructor(
    private readonly logic: Logic,
    private readonly patterns: Patterns,
  ) {}

  test(path: Path, formula: Term): Fork {
    this.count();
    return { hits: [knowing(path, formula)], misses: [knowing(path, not(formula))] };
  }

  match(start: Path, pairs: readonly (readonly [pattern: Term, term: Term])[]): Fork {
    const fork: Fork = { hits: [], misses: [] };
    const pending = [{ path: start, pairs }];
    for (let next; (next = pending.pop());) {
      const { path, pairs: all } = next;
      if (all.length === 0) {
        fork.hits.push(path);
        continue;
      }
      const [[pattern, written], ...rest] = all;
      const term = this.shapeOf(path, written);
      const isFree = (each: Term): boolean => this.logic.free.has(termKey(each));
      if (pattern.kind === "variable" && !path.bindings.has(pattern.name)) {
        pending.push({ path: { ...path, bindings: new Map(path.bindings).set(pattern.name, written) }, pairs: rest });
      } else if (isFree(pattern) && isFree(term)) {
        const inner = pattern.args.map((arg, i) => [arg, term.args[i]] as const);
        if (sameHead(pattern, term)) pending.push({ path, pairs: [...inner, ...rest] });
        else fork.misses.push(path);
      } else if (isFree(pattern) && this.patterns.hasDatatype(term) && this.patterns.shapesOf(term).every(isFree)) {
        for (const own of this.split(path, term).reverse()) pending.push({ path: own, pairs: all });
      } else if ([...variablesOf(pattern)].every((name) => path.bindings.has(name))) {
        const { hits, misses } = this.test(path, apply("=", [term, substitute(pattern, path.bindings)]));
        fork.misses.push(...misses);
        pending.push({ path: hits[0], pairs: rest });
      } else {
        throw new CannotFollow(
          `declare datatypes with data, and functions with fun: it is not known what else than ${printBriefly(pattern)} may stand there`,
        );
      }
    }
    return fork;
  }

  private shapeOf(path: Path, written: Term): Term {
    const term = along(path, written);
    const isShape = (formula: Term): boolean =>
      isApplication(formula, "=", 2) &&
      this.logic.free.has(termKey(formula.args[1])) &&
      equals(along(path, formula.args[0]), term);
    return this.logic.free.has(termKey(term)) ? term : (path.known.find(isShape)?.args[1] ?? term);
  }

  private split(path: Path, term: Term): Path[] {
    this.count();
    return this.patterns
      .shapesOf(term)
      .map((shape) =>
        term.kind === "variable"
          ? { ...path, shapes: new Map(path.shapes).set(term.name, shape) }
          : knowing(path, apply("=", [term, shape])),
      );
  }

  private count(): void {
    if (++this.splits > MAX_SPLITS)
      throw new CannotFollow(`write it as several functions: its rules make more than ${MAX_SPLITS} cases`);
  }
}
