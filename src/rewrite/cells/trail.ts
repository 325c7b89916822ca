// Follows the parts of an input through a list of rewrites, to tell which of several equal parts a result has.
import { isSplice } from "../../declarations/runs.js";
import { equals } from "../../term/equality.js";
import type { Position } from "../../term/position.js";
import type { Term } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import type { Cell } from "./cell.js";
import type { Cells } from "./cells.js";

/** A part of the input, or else the trails of a new term's arguments. */
export interface Trail {
  readonly term: Term;
  readonly original?: Cell;
  args?: readonly Trail[];
}

export interface Rewrite {
  readonly position: Position;
  readonly after: Term;
}

/** A rule moves only what lies near its root, so just this many parts are looked through. */
const NEARBY = 64;
/** The most levels that all the rewrites may lie down. Beyond that, following them would cost more than finding them did. */
const MAX_LEVELS = 2_000_000;

const startAt = (cells: Cells, original: Cell): Trail => ({ term: cells.termOf(original), original });

export function partsOf(cells: Cells, trail: Trail): readonly Trail[] {
  return (trail.args ??= cells.argsOf(trail.original!).map((arg) => startAt(cells, arg)));
}

export function trailOf(cells: Cells, input: Cell, rewrites: readonly Rewrite[]): Trail | undefined {
  const argsOf = (trail: Trail): readonly Trail[] => partsOf(cells, trail);
  let root = startAt(cells, input);
  let levels = 0;
  let hasRuns = false;
  for (const { position, after } of rewrites) {
    if ((levels += position.length) > MAX_LEVELS) return undefined;
    const [path, terms] = [[root], [after]];
    for (const [i, index] of position.entries()) {
      path.push(argsOf(path[i])[index]);
      terms.push(terms[i].args[index]);
    }
    // A quotient may have folded to a number on the way.
    if (!path.at(-1) || !terms.at(-1)) return undefined;
    const nearby = [path.pop()!];
    for (let i = 0; i < nearby.length && nearby.length < NEARBY; i++)
      nearby.push(...argsOf(nearby[i]).slice(0, NEARBY));
    // Of equal parts, the shallowest is the one that a variable stood for. Each is taken once before any is copied.
    const taken = new Set<Trail>();
    root = foldTerm<Trail>(
      terms[position.length],
      (term, args) => {
        hasRuns ||= isSplice(term);
        return { term, args };
      },
      (term) => {
        const alike = nearby.filter((part) => equals(part.term, term));
        const chosen = alike.find((part) => !taken.has(part)) ?? alike[0];
        taken.add(chosen);
        return chosen;
      },
    );
    // A run is a new list of items from anywhere in the old one, which likeness cannot tell apart.
    if (hasRuns) return undefined;
    for (let i = position.length - 1; i >= 0; i--)
      root = { term: terms[i], args: argsOf(path[i]).map((arg, k) => (k === position[i] ? root : arg)) };
  }
  return root;
}
