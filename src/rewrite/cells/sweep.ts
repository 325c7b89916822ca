// Applies local edits to a long list in linear time. A local edit is a rule such as
// `Block([...?a, Log(?x), ...?b]) -> Block([...?a, ...?b])`, which changes a few neighbouring items and passes all else on.
//
// Starting again after each edit would be quadratic. So the items are kept in a gap buffer, and each rule has the range of
// places at which it has not yet failed. An edit adds only its own surroundings to those. The result is the same: the
// first rule that fits anywhere is used, at the leftmost place.
import { ruleTerms, type Rule } from "../../declarations/rule.js";
import { isSplice } from "../../declarations/runs.js";
import { equals } from "../../term/equality.js";
import { apply, EMPTY_LIST, isApplication, withArgs, type Term } from "../../term/term.js";
import { occursIn } from "../../term/walk.js";
import { attempt, type Setting, type Work } from "./attempt.js";
import { CELL_BYTES, type Cell, type Head } from "./cell.js";
import type { Heads } from "./cells.js";
import type { CellRule } from "./rule.js";

/** Shorter lists are not worth it. */
const SHORT = 16;

export interface Sweep {
  /** Which argument is the list. */
  readonly argument: number;
  /** Each edit as a rule for a list of just the items that it changes, with the symbols that those must have. */
  readonly edits: readonly {
    readonly rule: CellRule;
    readonly width: number;
    readonly heads: readonly (Head | undefined)[];
  }[];
  /** How many of the symbol's rules it stands for. The others among those are for lists of at most `short` items. */
  readonly covers: number;
  readonly short: number;
}

/** A list's links, and its end. */
function split(list: Term): [Term[], Term] {
  const links: Term[] = [];
  for (; isApplication(list, "::", 2) || isSplice(list); list = list.args[1]) links.push(list);
  return [links, list];
}

const joined = (links: readonly Term[]): Term =>
  links.reduceRight((rest, link) => apply((link as { name: string }).name, [link.args[0], rest]), EMPTY_LIST);

function asEdit(rule: Rule, argument: number): [Rule, width: number] | undefined {
  const { lhs, rhs } = rule;
  const around = (side: Term, list: Term): Term =>
    withArgs(
      side,
      side.args.map((arg, i) => (i === argument ? list : arg)),
    );
  if (!equals(around(lhs, EMPTY_LIST), around(rhs, EMPTY_LIST))) return undefined;
  const [[[before, ...old], after], [[kept, ...fresh], end]] = [lhs, rhs].map((side) => split(side.args[argument]));
  if (!before || !kept || !isSplice(before) || !isSplice(kept) || !equals(before.args[0], kept.args[0]))
    return undefined;
  if (after.kind !== "variable" || !equals(after, end) || old.length === 0 || old.some(isSplice)) return undefined;
  const edit = { ...rule, lhs: around(lhs, joined(old)), rhs: around(rhs, joined(fresh)) };
  const isLocal = ruleTerms(edit).every((term) => !occursIn(before.args[0], term) && !occursIn(after, term));
  return isLocal && !equals(before.args[0], after) ? [edit, old.length] : undefined;
}

/** For the rules of one symbol, if they start with local edits. */
export function sweepFor(
  rules: readonly Rule[],
  table: Heads,
  compile: (edit: Rule, source: Rule) => CellRule,
): Sweep | undefined {
  const argument = rules.find(({ lhs }) => lhs.args.some(isSplice))?.lhs.args.findIndex(isSplice);
  if (argument === undefined) return undefined;
  const edits: Sweep["edits"][number][] = [];
  let [covers, short] = [0, SHORT];
  for (const rule of rules) {
    const edit = asEdit(rule, argument);
    const [links, end] = split(rule.lhs.args[argument]);
    const headOf = ({ args: [item] }: Term): Head | undefined =>
      item.kind === "application" && !isSplice(item) ? table.of(item.name, item.args.length) : undefined;
    if (edit) edits.push({ rule: compile(edit[0], rule), width: edit[1], heads: links.slice(1).map(headOf) });
    else if (equals(end, EMPTY_LIST) && !links.some(isSplice)) short = Math.max(short, links.length);
    else break;
    covers++;
  }
  return edits.length > 0 ? { argument, edits, covers, short } : undefined;
}

/** The cell after the edits, and whether none is left to make. Its arguments must be normal. */
export function* sweep({ argument, edits, short }: Sweep, cell: Cell, setting: Setting): Work<[Cell, boolean]> {
  const { cells } = setting;
  const args = cells.argsOf(cell);
  const withList = (list: Cell): Cell =>
    cells.make(
      cell.head,
      args.map((arg, i) => (i === argument ? list : arg)),
      cell,
    );
  const left: Cell[] = [];
  if (cells.readList(args[argument], left).head !== cells.heads.empty) return [cell, false];
  /** The items after the gap, the last first. */
  const right: Cell[] = [];
  const moveGap = (place: number): void => {
    while (left.length > place) right.push(left.pop()!);
    while (left.length < place) left.push(right.pop()!);
  };
  // A rule's range runs from a place, up to a distance from the list's end.
  const starts = edits.map(() => 0);
  const margins = edits.map(() => 0);
  let changed = false;
  const firstLength = left.length;
  let index = 0;
  for (let length; index < edits.length && (length = left.length + right.length) > short;) {
    const { rule, width, heads } = edits[index];
    const place = starts[index]++;
    if (place + width > length || place >= length - margins[index]) {
      starts[index] = margins[index] = Infinity;
      index++;
      continue;
    }
    setting.tick();
    moveGap(place);
    if (heads.some((head, i) => head && head !== right[right.length - 1 - i].head)) continue;
    const edited = yield* attempt(rule, withList(cells.listOf(right.slice(-width).reverse())), setting);
    if (edited === undefined) continue;
    const middle = cells.argsOf(edited)[argument];
    yield middle;
    right.length -= width;
    const end = cells.readList(middle.result!, left);
    changed = true;
    setting.budget.requireHeap((length - firstLength) * CELL_BYTES);
    if (end.head !== cells.heads.empty) {
      const rest = cells.make(cells.heads.splice, [end, cells.listOf(right.reverse())]);
      return [withList(cells.listOf(left, rest)), false];
    }
    edits.forEach((other, i) => {
      starts[i] = Math.min(starts[i], Math.max(0, place - other.width + 1));
      margins[i] = Math.min(margins[i], right.length);
    });
    index = 0;
  }
  return [changed ? withList(cells.listOf(left.concat(right.reverse()))) : cell, index === edits.length];
}
