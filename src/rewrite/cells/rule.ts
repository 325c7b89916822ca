// Compiles a rule into closures on cells. A pattern becomes a test, which fills numbered slots, and a right side becomes a
// builder, which reads them. What can match in several ways, a run or an `ac` symbol, waits in a clause, as conditions do.
import { ruleTerms, type Rule } from "../../declarations/rule.js";
import { holdsSplice, isSplice } from "../../declarations/runs.js";
import { commutationOf, type Commutations } from "../../term/ac.js";
import { sameHead } from "../../term/equality.js";
import { numberValue } from "../../term/to-number.js";
import type { Term } from "../../term/term.js";
import { foldTerm, occursIn, variablesOf, visitSubterms } from "../../term/walk.js";
import { Cell, LITERAL, NO_CELLS, settle, Tie, type Head } from "./cell.js";
import type { Cells, Heads } from "./cells.js";
import { kinship, type Source } from "./kinship.js";

export type Slots = Cell[];
export type Test = (cell: Cell, slots: Slots, cells: Cells) => boolean;
export type Builder = (slots: Slots, cells: Cells) => Cell;

export type Clause =
  /** The list in `slot` is some items, which fit `run`, and then a list that fits `test`. */
  | { readonly kind: "run"; readonly slot: number; readonly run: Test; readonly test: Test }
  /** The cell in `slot` matches the pattern in some order. `known` have their slots filled already, and `found` get theirs. */
  | {
      readonly kind: "commuting";
      readonly slot: number;
      readonly pattern: Term;
      readonly known: ReadonlyMap<string, number>;
      readonly found: ReadonlyMap<string, number>;
    }
  /** The left side has matched. */
  | { readonly kind: "step" }
  | { readonly kind: "holds"; readonly term: Builder }
  | { readonly kind: "match"; readonly term: Builder; readonly test: Test }
  | { readonly kind: "same" | "different"; readonly term: Builder; readonly other: Builder };

/** Compiling, testing and building recurse on a rule's depth, and `kinship` is quadratic in its size. */
export const MAX_RULE_DEPTH = 400;
const MAX_KINSHIP_SIZE = 600;

/** Holds the cell that a rule is tried on. */
export const ROOT = 0;
/** Holds the operands that a left side with an `ac` root leaves over, if any. */
export const LEFT_OVER = 1;

export function isTooDeep(rule: Rule): boolean {
  const depthOf = (root: Term): number =>
    foldTerm<number>(root, (_, args) => 1 + args.reduce((a, b) => Math.max(a, b), 0));
  return ruleTerms(rule).some((term) => term.size > MAX_RULE_DEPTH && depthOf(term) > MAX_RULE_DEPTH);
}

export const patternsOf = ({ lhs, conditions }: Rule): Term[] => [
  lhs,
  ...conditions.flatMap((condition) => (condition.kind === "match" ? condition.pattern : [])),
];

export function hasRunAmongOperands(rule: Rule, commutations: Commutations): boolean {
  let found = false;
  for (const pattern of commutations.size > 0 ? patternsOf(rule) : [])
    visitSubterms(pattern, (part) => !(found ||= commutationOf(part, commutations) !== undefined && holdsSplice(part)));
  return found;
}

export class CellRule {
  readonly lhs: Term;
  /** The symbol that a cell must have, if the left side asks for one. */
  readonly head: Head | undefined;
  test!: Test;
  readonly clauses: Clause[] = [];
  readonly build: Builder;
  /** Whether it applies wherever its test passes. */
  readonly isSimple: boolean;
  /** Whether its left side is a run that nothing tests, and then more. If that fails on a list, it fails on each tail. */
  readonly failsOnTails: boolean;
  /** The slot of each variable, by its name. */
  readonly variables = new Map<string, number>();
  private readonly nodes = new Map<Term, number>();
  private readonly sources: ReadonlyMap<Term, Source>;
  private readonly wanted: ReadonlySet<Term>;
  private slotCount = LEFT_OVER + 1;

  /** `source` is the rule that messages name for this one. */
  constructor(
    rule: Rule,
    private readonly heads: Heads,
    private readonly commutations: Commutations,
    readonly source = rule,
  ) {
    const isSmall = ruleTerms(rule).every(({ size }) => size <= MAX_KINSHIP_SIZE);
    this.sources = isSmall
      ? kinship(patternsOf(rule), rule.rhs, (part) => !commutationOf(part, commutations))
      : new Map([[rule.rhs, { from: rule.lhs, tie: Tie.Place }]]);
    this.wanted = new Set(Array.from(this.sources.values(), ({ from }) => from));
    this.nodes.set(rule.lhs, ROOT);
    const lhs = (this.lhs = rule.lhs);
    this.head = lhs.kind === "application" && !isSplice(lhs) ? heads.of(lhs.name, lhs.args.length) : undefined;
    this.addPattern(lhs, (test) => (this.test = test));
    this.clauses.push({ kind: "step" });
    for (const condition of rule.conditions) {
      if (condition.kind === "match") {
        const term = this.builder(condition.term);
        this.addPattern(condition.pattern, (test) => this.clauses.push({ kind: "match", term, test }));
      } else if (condition.kind === "holds") this.clauses.push({ kind: "holds", term: this.builder(condition.term) });
      else
        this.clauses.push({
          kind: condition.kind,
          term: this.builder(condition.left),
          other: this.builder(condition.right),
        });
    }
    this.build = this.builder(rule.rhs);
    const tested = [...lhs.args.slice(1), ...ruleTerms(rule).slice(1, -1)];
    this.failsOnTails = isSplice(lhs) && !tested.some((term) => occursIn(lhs.args[0], term));
    this.isSimple = this.clauses.length === 1;
  }

  /** Hands the pattern's test to `place`, and then adds a clause for each part that has choices, from left to right. */
  private addPattern(pattern: Term, place: (test: Test) => void): void {
    const choices: [Term, number][] = [];
    place(this.tester(pattern, choices));
    for (const [part, slot] of choices) {
      if (isSplice(part)) {
        const run = this.tester(part.args[0], []);
        this.addPattern(part.args[1], (test) => this.clauses.push({ kind: "run", slot, run, test }));
        continue;
      }
      const [known, found] = [new Map<string, number>(), new Map<string, number>()];
      for (const name of variablesOf(part)) {
        if (this.variables.has(name)) known.set(name, this.variables.get(name)!);
        else found.set(name, this.variables.set(name, this.slotCount++).get(name)!);
      }
      this.clauses.push({ kind: "commuting", slot, pattern: part, known, found });
    }
  }

  private slotOf(node: Term): number {
    if (!this.nodes.has(node)) this.nodes.set(node, this.slotCount++);
    return this.nodes.get(node)!;
  }

  private tester(pattern: Term, choices: [Term, number][]): Test {
    if (pattern.kind === "variable") {
      const bound = this.variables.get(pattern.name);
      if (bound !== undefined) return (cell, slots, cells) => cells.equal(slots[bound], cell);
      const own = this.slotCount++;
      this.variables.set(pattern.name, own);
      return (cell, slots) => ((slots[own] = cell), true);
    }
    if (pattern.kind !== "application") {
      const value =
        pattern.kind === "string" ? pattern.value : pattern.kind === "number" ? numberValue(pattern) : undefined;
      return ({ head, term, origin }) => head === LITERAL && (term ? sameHead(term, pattern) : origin === value);
    }
    const head = this.heads.of(pattern.name, pattern.args.length);
    if (isSplice(pattern) || commutationOf(pattern, this.commutations)) {
      const slot = this.slotOf(pattern);
      const isRun = choices.push([pattern, slot]) > 0 && isSplice(pattern);
      return (cell, slots) => ((slots[slot] = cell), isRun || cell.head === head);
    }
    const slot = this.wanted.has(pattern) ? this.slotOf(pattern) : -1;
    const tests = pattern.args.map((arg) => this.tester(arg, choices));
    return (cell, slots, cells) => {
      if (cell.head !== head) return false;
      if (slot >= 0) slots[slot] = cell;
      const args = cells.argsOf(cell);
      for (let i = 0; i < tests.length; i++) if (!tests[i](args[i], slots, cells)) return false;
      return true;
    };
  }

  /** Builds the term as it stands: the normaliser does the rest. */
  private builder(term: Term): Builder {
    const source = this.sources.get(term);
    const slotFor = (part: Term): number | undefined =>
      part.kind === "variable" ? this.variables.get(part.name) : this.nodes.get(part);
    const slot = term.kind === "variable" ? slotFor(term) : source && slotFor(source.from);
    if (term.kind === "variable" || (source?.tie === Tie.Same && slot !== undefined)) return (slots) => slots[slot!];
    if (term.kind !== "application") {
      const value = term.kind === "string" ? term.value : term.kind === "number" ? numberValue(term) : undefined;
      return () => {
        const cell = new Cell(LITERAL, NO_CELLS, Tie.None, value, undefined);
        cell.term = term;
        return settle(cell);
      };
    }
    const head = this.heads.of(term.name, term.args.length);
    const parts = term.args.map((arg) => this.builder(arg));
    return (slots, cells) => {
      const args = new Array<Cell>(parts.length);
      for (let i = 0; i < parts.length; i++) args[i] = parts[i](slots, cells);
      return slot === undefined ? cells.make(head, args) : cells.make(head, args, slots[slot], source!.tie);
    };
  }
}
