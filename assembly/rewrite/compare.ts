import { Header, Own } from "../../src/kernel/layout";
import { lastOf, startsWith } from "../ac/comb";
import { tick } from "../clock";
import { spendTime } from "../fuel";
import { allocate } from "../store/heap";
import { makeInTable } from "../store/make";
import { argsOf, arityOf, headerOf, isLiteral, rootOf } from "../store/node";

/** No symbol has this header: its id is past the last. */
const VISITED: u32 = ((Header.MaxId + 1) << Header.IdShift) | 3;
/** Short walks are not worth a record of their pairs. */
const UNRECORDED_PAIRS: u32 = 32;
const KEY = <u32>memory.data(12);

/** Records a pair, as a node that nothing reaches, and says whether this walk had met it before. */
function wasVisited(a: u32, b: u32, walk: u32): bool {
  store<u32>(KEY, a);
  store<u32>(KEY, b, 4);
  store<u32>(KEY, walk, 8);
  const fresh = allocate(0);
  return makeInTable(VISITED, KEY, 3) < fresh;
}

/** Adds a pair to a list, in the heap, of those still to come. */
function push(pending: u32, a: u32, b: u32): u32 {
  const pair = allocate(12);
  store<u32>(pair, a);
  store<u32>(pair, b, 4);
  store<u32>(pair, pending, 8);
  return pair;
}

export function contains(whole: u32, part: u32): bool {
  const walk = allocate(4);
  // A node is younger than all that it contains, but for the start of a long comb, which needs no node of its own.
  const mayBeComb = !isLiteral(rootOf(part)) && arityOf(part) == 2;
  const oldest = mayBeComb ? max(0, <i32>lastOf(part)) : max(0, <i32>part);
  for (let pending = push(0, whole, 0), visits: u32 = 0; pending; visits++) {
    const node = load<u32>(pending);
    pending = load<u32>(pending, 8);
    if (node == part) return true;
    if (<i32>node <= oldest || isLiteral(headerOf(node))) continue;
    if (visits >= UNRECORDED_PAIRS && wasVisited(node, 0, walk)) continue;
    if (startsWith(node, part)) return true;
    for (let i: u32 = headerOf(node) == Own.Branch ? 3 : arityOf(node); i--;)
      pending = push(pending, load<u32>(argsOf(node) + (i << 2)), 0);
    tick(16);
  }
  return false;
}

/** Whether two terms are known to differ: they have different values at a place with only free constructors above it. */
export function apart(a: u32, b: u32): bool {
  let pending: u32 = 0;
  let walk: u32 = 0;
  for (let pairs: u32 = 0; ; pairs++) {
    const header = rootOf(a);
    const other = rootOf(b);
    const numberAndWord = (~(header | other) & (Header.Number | Header.Word)) == 0;
    if (a != b && header & other & Header.Value && !numberAndWord) {
      if (header != other || isLiteral(header)) return true;
      const arity = arityOf(a);
      spendTime(1);
      // An address is handed out once between collections, so it can name this walk.
      if (pairs >= UNRECORDED_PAIRS && !walk) walk = allocate(4);
      if (arity == 1 && pending == 0) {
        a = load<u32>(argsOf(a));
        b = load<u32>(argsOf(b));
        continue;
      }
      if (!walk || !wasVisited(a, b, walk)) {
        for (let i = arity; i > 0; i--) {
          const offset = (i - 1) << 2;
          pending = push(pending, load<u32>(argsOf(a) + offset), load<u32>(argsOf(b) + offset));
        }
      }
    }
    if (!pending) break;
    a = load<u32>(pending);
    b = load<u32>(pending, 4);
    pending = load<u32>(pending, 8);
  }
  return false;
}
