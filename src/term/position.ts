import { TermwrightError } from "../base/errors.js";
import { withArgs, type Term } from "./term.js";

/** The argument indices, from 0, that lead from the root to a subterm. */
export type Position = readonly number[];

/** The subterms from the root down to the position, or undefined when the term has no such position. */
function pathTo(root: Term, position: Position): Term[] | undefined {
  const path = [root];
  for (const index of position) {
    const next = Number.isInteger(index) ? path[path.length - 1].args[index] : undefined;
    if (next === undefined) return undefined;
    path.push(next);
  }
  return path;
}

export function subtermAt(root: Term, position: Position): Term | undefined {
  return pathTo(root, position)?.pop();
}

export function replaceAt(root: Term, position: Position, replacement: Term): Term {
  const path = pathTo(root, position);
  if (path === undefined) throw new TermwrightError(`the term has no position [${position.join(", ")}]`);
  return position.reduceRight((inner, index, depth) => {
    const args = path[depth].args.slice();
    args[index] = inner;
    return withArgs(path[depth], args);
  }, replacement);
}
