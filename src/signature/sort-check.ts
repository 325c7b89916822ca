// Refuses terms that use a declared symbol against its signature. Other symbols need no declaration, and fit anywhere.
// This is for the user's sake: what proofs may take for granted of sorts is in sorts.ts, and does not rest on it.
import { TheoryError, type Place } from "../term/errors.js";
import type { Goal } from "../term/goal.js";
import { printBriefly, printSymbol } from "../term/print.js";
import type { Rule } from "../term/rule.js";
import { isApplication, termKey, type Application, type Term } from "../term/term.js";
import { foldTerm, visitSubterms } from "../term/walk.js";
import { LOGIC_KEYS } from "./builtins.js";
import { BOOL } from "./sort.js";
import type { Sorts } from "./sorts.js";
import { cellOf, resolve, sortIn, unifyCells, unknownCell, type Cell } from "./unifier.js";

/** A term's sort. An `if` whose branches differ has one for each, and is wrong only in a place that asks for a sort. */
type Found = readonly { readonly term: Term; readonly cell: Cell }[];

/** Infers sorts from the leaves up, so that a fault is blamed on the innermost place that cannot take what it is given. */
class Inference {
  private readonly names = new Map<string, Cell>();

  /** `isOpen` says which constants stand for one thing of one sort, as variables do. */
  constructor(
    private readonly sorts: Sorts,
    private readonly place: Place,
    private readonly isOpen: (name: string) => boolean = () => false,
  ) {}

  named(name: string): Cell {
    if (!this.names.has(name)) this.names.set(name, unknownCell());
    return this.names.get(name)!;
  }

  /** `variables` takes the cells of the sort variables in the root symbol's signature. */
  infer(root: Term, variables?: Map<string, Cell>): Found {
    return foldTerm<Found>(root, (term, args) => this.combine(term, args, term === root ? variables : undefined));
  }

  require(found: Found, expected: Cell, what: string): void {
    for (const { term, cell } of found) {
      if (unifyCells(cell, expected)) continue;
      const sorts = `expected ${printBriefly(sortIn(expected))}, but found ${printBriefly(sortIn(cell))}`;
      throw new TheoryError(`${what} has the wrong sort: ${sorts} (in ${printBriefly(term)})`, this.place);
    }
  }

  /** The built-in logic takes anything, so only what the user has declared to be something else is wrong there. */
  requireFormula(found: Found, what: string): void {
    const isDeclared = ({ term }: Found[number]): boolean => this.sorts.signatureOf(term) !== undefined;
    this.require(found.filter(isDeclared), cellOf(BOOL), what);
  }

  /** Shares what is known between two sides, where they agree. */
  relate(left: Found, right: Found): boolean {
    return left.length === 1 && right.length === 1 && unifyCells(left[0].cell, right[0].cell);
  }

  private combine(term: Term, args: readonly Found[], variables = new Map<string, Cell>()): Found {
    if (term.kind === "variable" || (term.kind === "application" && args.length === 0 && this.isOpen(term.name))) {
      return [{ term, cell: this.named(term.name) }];
    }
    if (term.kind !== "application") return [{ term, cell: cellOf(this.sorts.sortOf(term)) }];
    const signature = this.sorts.signatureOf(term);
    if (signature === undefined) return [{ term, cell: unknownCell() }];
    const place = (i: number): string => `argument ${i + 1} of ${printSymbol(term.name)}`;
    if (isApplication(term, "if", 3)) {
      this.requireFormula(args[0], place(0));
      return this.relate(args[1], args[2]) ? args[1] : [...args[1], ...args[2]].slice(0, 8);
    }
    if (isApplication(term, "=", 2) || isApplication(term, "!=", 2)) this.relate(args[0], args[1]);
    else if (LOGIC_KEYS.has(termKey(term))) args.forEach((arg, i) => this.requireFormula(arg, place(i)));
    else args.forEach((arg, i) => this.require(arg, cellOf(signature.parameters[i], variables), place(i)));
    return [{ term, cell: cellOf(signature.result, variables) }];
  }
}

const isTyped = (sorts: Sorts, side: Term): side is Application =>
  sorts.signatureOf(side) !== undefined && !LOGIC_KEYS.has(termKey(side));

/** Only an argument of a declared symbol can be wrong, and looking for one is much cheaper than inference. */
function appliesDeclaredSymbol(sorts: Sorts, root: Term): boolean {
  /** By name, the arities that have been looked up. */
  const seen = new Map<string, boolean[]>();
  let found = false;
  visitSubterms(root, (term) => {
    if (found || term.kind !== "application" || term.args.length === 0) return false;
    let arities = seen.get(term.name);
    if (!arities) seen.set(term.name, (arities = []));
    found = arities[term.args.length] ??= sorts.signatureOf(term) !== undefined;
    return !found;
  });
  return found;
}

export function checkTermSorts(sorts: Sorts, term: Term, place: Place): void {
  if (appliesDeclaredSymbol(sorts, term)) new Inference(sorts, place).infer(term);
}

export function checkRuleSorts(sorts: Sorts, rule: Rule): void {
  const inference = new Inference(sorts, rule);
  const variables = new Map<string, Cell>();
  const left = inference.infer(rule.lhs, variables);
  // What the patterns leave open, the rule must do for every sort.
  const isRigid = (cell: Cell): boolean =>
    resolve(cell).head === undefined && sorts.signatureOf(rule.lhs)?.isFunction === true;
  for (const cell of variables.values()) if (isRigid(cell)) resolve(cell).head = cell.hint;
  for (const condition of rule.conditions) {
    if (condition.kind === "holds") inference.requireFormula(inference.infer(condition.term), "the condition");
    else if (condition.kind === "match")
      inference.relate(inference.infer(condition.term), inference.infer(condition.pattern));
  }
  const right = inference.infer(rule.rhs);
  if (isTyped(sorts, rule.lhs))
    inference.require(right, left[0].cell, `the result of ${printSymbol((rule.lhs as Application).name)}`);
}

export function checkAxiomSorts(sorts: Sorts, axiom: Rule): void {
  const inference = new Inference(sorts, axiom);
  const sides = [axiom.lhs, axiom.rhs];
  const found = sides.map((side) => inference.infer(side));
  const typed = sides.findIndex((side) => isTyped(sorts, side));
  if (typed >= 0)
    inference.require(
      found[1 - typed],
      found[typed][0].cell,
      `the result of ${printSymbol((sides[typed] as Application).name)}`,
    );
}

/** `isFree` says whether a constant stands for anything. */
export function checkGoalSorts(sorts: Sorts, goal: Goal, isFree: (name: string) => boolean): void {
  const bound = new Set(goal.binders.map(({ name }) => name));
  const inference = new Inference(sorts, goal, (name) => bound.has(name) || isFree(name));
  const variables = new Map<string, Cell>();
  for (const { name, sort } of goal.binders) if (sort) unifyCells(inference.named(name), cellOf(sort, variables));
  for (const cell of variables.values()) resolve(cell).head = cell.hint;
  inference.requireFormula(inference.infer(goal.formula), "the goal");
}
