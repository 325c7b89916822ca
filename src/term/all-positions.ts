import type { Position } from "./position.js";
import type { Term } from "./term.js";

/** Every position, from the root down and left to right. Lazy, since sharing can make them very many. */
export function* positions(root: Term): Generator<Position> {
  yield [];
  const parents = [root];
  const position = [-1];
  while (parents.length > 0) {
    const child = parents[parents.length - 1].args[++position[position.length - 1]];
    if (child === undefined) {
      parents.pop();
      position.pop();
    } else {
      yield position.slice();
      parents.push(child);
      position.push(-1);
    }
  }
}
