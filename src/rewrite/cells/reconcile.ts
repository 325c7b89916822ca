// Gives origins to a normal form that was worked out elsewhere, as far as a comparison with the input leaves no doubt.
// A part that equals the one in its place is that one, and so is one that equals just one part of the input. A node with
// the symbol of the one in its place is what became of it, unless it is an item of a list whose length has changed.
import { equals, sameHead } from "../../term/equality.js";
import { TermMap } from "../../term/term-map.js";
import { trampoline, type Recursion } from "../../base/trampoline.js";
import { isApplication, type Term } from "../../term/term.js";
import { settle, Tie, type Cell } from "./cell.js";
import { identityOf, type Cells } from "./cells.js";
import { partsOf, type Trail } from "./trail.js";

/** The input's nodes by their terms; null for a term that several have. */
function nodesIn(cells: Cells, root: Cell): TermMap<Cell | null> {
  const nodes = new TermMap<Cell | null>();
  const seen = new Set<unknown>();
  for (let pending = [root], cell; (cell = pending.pop());) {
    if (seen.size === seen.add(identityOf(cell)).size) continue;
    if (cell.kind) nodes.set(cells.termOf(cell), nodes.get(cells.termOf(cell)) === undefined ? cell : null);
    for (const arg of cells.argsOf(cell)) pending.push(arg);
  }
  return nodes;
}

/** The result's `trail`, where there is one, says where each part came from. */
export function reconcile(cells: Cells, input: Cell, normal: Term, trail?: Trail): Cell {
  const nodes = trail ? undefined : nodesIn(cells, input);
  /** By the old cell in whose place they stand, so that what was shared stays so. */
  const done = new Map<unknown, Map<Term, Cell>>();
  const isEqual = (term: Term, old: Cell | undefined): old is Cell =>
    old !== undefined && equals(term, cells.termOf(old));

  function* listFor(term: Term, old: Cell | undefined, trail?: Trail): Recursion<Cell> {
    const [items, olds]: [Term[], Cell[]] = [[], []];
    for (; isApplication(term, "::", 2); term = term.args[1]) items.push(term.args[0]);
    if (old) cells.readList(old, olds);
    const shift = olds.length - items.length;
    let [front, back] = [0, items.length];
    while (front < back && isEqual(items[front], olds[front])) front++;
    while (back > front && back + shift > front && isEqual(items[back - 1], olds[back + shift - 1])) back--;
    const made: Cell[] = [];
    for (const [i, item] of items.entries()) {
      const place = i < front || shift === 0 ? olds[i] : i >= back ? olds[i + shift] : undefined;
      made.push(yield cellFor(item, place, trail && partsOf(cells, trail)[0]));
      trail &&= partsOf(cells, trail)[1];
    }
    return made.reduceRight(
      (rest, item) => settle(cells.make(cells.heads.cons, [item, rest])),
      yield cellFor(term, undefined),
    );
  }

  function* cellFor(term: Term, old: Cell | undefined, trail?: Trail): Recursion<Cell> {
    if (isEqual(term, trail?.original)) return settle(trail.original);
    if (isEqual(term, old)) return settle(old);
    const moved = nodes?.get(term);
    if (moved) return settle(moved);
    if (term.kind !== "application") return cells.cellOf(term, true);
    const key = old ? identityOf(old) : trail;
    const known = done.get(key)?.get(term);
    if (known) return known;
    let cell: Cell;
    if (isApplication(term, "::", 2)) cell = yield listFor(term, old, trail);
    else {
      const isKin = old !== undefined && sameHead(term, cells.termOf(old));
      const args: Cell[] = [];
      for (const [i, arg] of term.args.entries())
        args.push(yield cellFor(arg, isKin ? cells.argsOf(old)[i] : undefined, trail && partsOf(cells, trail)[i]));
      cell = settle(cells.make(cells.heads.of(term.name, args.length), args, old, isKin ? Tie.Kin : Tie.Place));
    }
    done.set(key, (done.get(key) ?? new Map<Term, Cell>()).set(term, cell));
    return cell;
  }

  return trampoline(cellFor(normal, input, trail));
}
