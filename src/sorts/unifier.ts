// Sorts with unknown parts, for inference.
import type { Sort } from "../declarations/declarations.js";
import { sameHead } from "../term/equality.js";
import { isApplication, Variable, withArgs } from "../term/term.js";
import { isAny, isFn, isWhole, NUM } from "./sort.js";

/** With no head and no link, it is unknown. */
export interface Cell {
  /** Only its root counts. A variable here is rigid: it stands for every sort, so it equals no other. */
  head?: Sort;
  args: readonly Cell[];
  link?: Cell;
  /** While it is unknown: whether it can only be Num or a word's sort. */
  readonly numeric?: boolean;
  /** What to call it while it is unknown. */
  readonly hint?: Sort;
  /** Within a function's domain: the sort of whole numbers that it was written as. */
  whole?: Sort;
}

export const unknownCell = (hint?: Sort): Cell => ({ args: [], hint });

export const numericCell = (): Cell => ({ args: [], hint: NUM, numeric: true });

const isNumeric = ({ head }: Cell): boolean => !head || sameHead(head, NUM) || isApplication(head, "Bits", 1);

const setLink = (from: Cell, to: Cell): unknown => (from.link = to);

/** Shortens the path on the way, since a name that is used many times gains a link each time. */
export function resolve(cell: Cell, link = setLink): Cell {
  let root = cell;
  while (root.link) root = root.link;
  for (let next; (next = cell.link) && next !== root; cell = next) link(cell, root);
  return root;
}

/** A sort's variables become the cells in `variables`, where new ones are added. Any agrees with everything. */
export function cellOf(sort: Sort, variables = new Map<string, Cell>(), isDomain?: boolean): Cell {
  if (isAny(sort)) return unknownCell(sort);
  // Whether a number is whole may take a proof, so here all numbers are alike.
  if (isWhole(sort)) return { head: NUM, args: [], whole: isDomain ? sort : undefined };
  const cellAt = (arg: Sort, i: number): Cell => cellOf(arg, variables, isDomain || (i === 0 && isFn(sort)));
  if (sort.kind !== "variable") return { head: sort, args: sort.args.map(cellAt) };
  if (!variables.has(sort.name)) variables.set(sort.name, unknownCell(sort));
  return variables.get(sort.name)!;
}

/** Makes two sorts equal, or changes nothing and gives false. */
export function unifyCells(found: Cell, expected: Cell): boolean {
  const trail: [cell: Cell, before: Cell | undefined][] = [];
  const link = (from: Cell, to: Cell): void => {
    trail.push([from, from.link]);
    from.link = to;
  };
  for (const pending = [found, expected]; pending.length > 0;) {
    const b = resolve(pending.pop()!, link);
    const a = resolve(pending.pop()!, link);
    if (a === b) continue;
    const clash = a.head && b.head && (a.head.kind === "variable" || !sameHead(a.head, b.head));
    if (clash || (a.numeric && !isNumeric(b)) || (b.numeric && !isNumeric(a))) {
      for (const [cell, before] of trail.reverse()) cell.link = before;
      return false;
    }
    // Linking before the arguments also ends the walk on a sort that holds itself.
    const [from, to] = !a.head && (b.head || b.numeric) ? [a, b] : [b, a];
    link(from, to);
    to.whole ??= from.whole;
    if (a.head && b.head) a.args.forEach((arg, i) => pending.push(arg, b.args[i]));
  }
  return true;
}

const UNNAMED = new Variable("_");

/** For messages. */
export function sortIn(cell: Cell, depth = 0): Sort {
  const { head, args, hint } = resolve(cell);
  if (head === undefined || depth > 5) return hint ?? UNNAMED;
  return withArgs(
    head,
    args.map((arg) => sortIn(arg, depth + 1)),
  );
}
