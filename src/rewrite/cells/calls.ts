// Remembers the calls of recursive functions on the host's nodes, so that one which walks a tree does not walk a part twice.
// A call is known by its arguments' identity, since equal nodes of different origins must give different results.
import { LITERAL, type Cell } from "./cell.js";
import { identityOf, type Cells } from "./cells.js";

export interface Call {
  readonly cell: Cell;
  result?: Cell;
}

const MAX_KEYS = 1 << 18;
const CALLS_PER_KEY = 4;

export class Calls {
  hits = 0;
  /** By the first argument that has parts. */
  private readonly byArgument = new Map<unknown, Call[]>();

  constructor(private readonly cells: Cells) {}

  /** That of the same call, if it has ended before. */
  resultOf(cell: Cell): Cell | undefined {
    const args = cell.args!;
    const isSame = (a: Cell, i: number): boolean =>
      identityOf(a) === identityOf(args[i]) ||
      (a.head.arity === 0 && (a.head === LITERAL || (!a.kind && !args[i].kind)) && this.cells.equal(a, args[i]));
    const known = this.byArgument
      .get(keyOf(cell))
      ?.find(
        ({ cell: other, result }) =>
          result && other.head === cell.head && other.origin === cell.origin && other.args!.every(isSame),
      );
    if (known) this.hits++;
    return known?.result;
  }

  /** A new entry, which the caller gives its result. */
  add(cell: Cell): Call | undefined {
    const { byArgument } = this;
    const key = keyOf(cell);
    if (key === undefined) return undefined;
    if (byArgument.size === MAX_KEYS) byArgument.clear();
    const call = { cell };
    byArgument.set(key, [call, ...(byArgument.get(key)?.slice(0, CALLS_PER_KEY - 1) ?? [])]);
    return call;
  }
}

function keyOf({ args }: Cell): unknown {
  const first = args!.find(({ head }) => head.arity > 0);
  return first && identityOf(first);
}
