// Tries one rule on one cell, by backtracking through its clauses.
import type { Budget } from "../../base/budget.js";
import { canonical, combOf, type Commutations } from "../../term/ac.js";
import { isTrue } from "../../declarations/builtins.js";
import { Matcher } from "../matcher.js";
import { Cell, Tie } from "./cell.js";
import type { Cells } from "./cells.js";
import { LEFT_OVER, ROOT, type CellRule, type Clause, type Slots } from "./rule.js";
import type { Term } from "../../term/term.js";

/** Work that yields each cell whose `result` it needs. */
export type Work<T> = Generator<Cell, T, void>;

export interface Setting {
  readonly cells: Cells;
  readonly budget: Budget;
  readonly commutations: Commutations;
  /** Counts a step by the rule, whose left side has matched this cell. */
  step(rule: CellRule, redex: Cell): void;
  /** How many rules have fired. */
  rewrites: number;
  /** The lists on which the rule is known to fail. A traversal tries it at every tail. */
  failuresOf?(rule: CellRule): Set<Cell>;
  /** Counts work that is no step. */
  tick(): void;
}

/** The list of a list's first items. It is made only if it is looked at, since most that are tried are not wanted. */
function prefixOf(cells: Cells, list: Cell, count: number): Cell {
  if (count === 0) return cells.listOf([]);
  const expand = (): readonly Cell[] => {
    const items: Cell[] = [];
    cells.readList(list, items, count);
    return cells.linked(items).args!;
  };
  return new Cell(cells.heads.cons, undefined, Tie.None, expand, undefined);
}

function* meet(rule: CellRule, index: number, slots: Slots, setting: Setting): Work<boolean> {
  const { cells } = setting;
  for (; index < rule.clauses.length; index++) {
    const clause = rule.clauses[index];
    if (clause.kind === "step") setting.step(rule, slots[ROOT]);
    else if (clause.kind === "run" || clause.kind === "commuting") {
      const hopeless = index === 0 && rule.failsOnTails ? setting.failuresOf?.(rule) : undefined;
      for (const each = ways(clause, slots, setting, hopeless); !each.next().done;)
        if (yield* meet(rule, index + 1, slots, setting)) return true;
      return false;
    } else {
      const term = clause.term(slots, cells);
      yield term;
      const value = term.result!;
      if (clause.kind === "holds") {
        if (value.head.arity > 0 || !isTrue(cells.termOf(value))) return false;
      } else if (clause.kind === "match") {
        if (!clause.test(value, slots, cells)) return false;
      } else {
        const other = clause.other(slots, cells);
        yield other;
        if (cells.equal(value, other.result!) !== (clause.kind === "same")) return false;
      }
    }
  }
  return true;
}

/** Fills the slots in each way that the clause allows. A run is shortest first. */
function* ways(
  clause: Extract<Clause, { slot: number }>,
  slots: Slots,
  setting: Setting,
  hopeless?: Set<Cell>,
): Generator<void> {
  const { cells, commutations, budget } = setting;
  const whole = slots[clause.slot];
  if (clause.kind === "run") {
    const tails: Cell[] = [];
    for (let rest = whole, count = 0; !hopeless?.has(rest); rest = cells.argsOf(rest)[1], count++) {
      setting.tick();
      if (clause.run(prefixOf(cells, whole, count), slots, cells) && clause.test(rest, slots, cells)) yield;
      if (rest.head !== cells.heads.cons) break;
      if (hopeless) tails.push(rest);
    }
    for (const tail of tails) hopeless!.add(tail);
    return;
  }
  const { pattern, known, found } = clause;
  const inLine = (cell: Cell): Term => canonical(cells.termOf(cell), commutations, budget);
  const matcher = new Matcher(commutations, { has: () => true }, budget);
  const given = new Map(Array.from(known, ([name, slot]) => [name, inLine(slots[slot])]));
  const matches =
    clause.slot === ROOT ? matcher.matchPart(pattern, inLine(whole)) : matcher.match(pattern, inLine(whole), given);
  for (const match of matches) {
    const { bindings, rest } = "rest" in match ? match : { bindings: match, rest: undefined };
    for (const [name, slot] of found) slots[slot] = cells.cellOf(bindings.get(name)!);
    if (rest?.length) slots[LEFT_OVER] = cells.cellOf(combOf(whole.head.name, rest));
    else if (rest) delete slots[LEFT_OVER];
    yield;
  }
}

/** The slots of the first way in which the rule applies to the cell, if there is one. */
export function* bind(rule: CellRule, cell: Cell, setting: Setting): Work<Slots | undefined> {
  const slots = [cell];
  return rule.test(cell, slots, setting.cells) && (yield* meet(rule, 0, slots, setting)) ? slots : undefined;
}

/** What the rule makes of the cell, not yet normalised; undefined if it does not apply. */
export function* attempt(rule: CellRule, cell: Cell, setting: Setting): Work<Cell | undefined> {
  const slots = yield* bind(rule, cell, setting);
  if (slots) setting.rewrites++;
  const result = slots && rule.build(slots, setting.cells);
  return result && slots[LEFT_OVER] ? setting.cells.make(cell.head, [result, slots[LEFT_OVER]]) : result;
}
