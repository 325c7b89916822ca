import { Header } from "../../src/kernel/layout";
import { tick } from "../clock";
import { spendTime } from "../fuel";
import { allocate } from "../store/heap";
import { makeInTable } from "../store/make";
import { argsOf, arityOf, headerOf, isNumber } from "../store/node";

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
  for (let pending = push(0, whole, 0), visits: u32 = 0; pending; visits++) {
    const node = load<u32>(pending);
    pending = load<u32>(pending, 8);
    if (node == part) return true;
    // A node is younger than all that it contains.
    if (node < part || isNumber(node) || (visits >= UNRECORDED_PAIRS && wasVisited(node, 0, walk))) continue;
    for (let i = arityOf(node); i--;) pending = push(pending, load<u32>(argsOf(node) + (i << 2)), 0);
    tick(16);
  }
  return false;
}

/** Whether two terms are known to differ: they have different values at a place with only free constructors above it. */
export function apart(a: u32, b: u32): bool {
  let pending: u32 = 0;
  let walk: u32 = 0;
  for (let pairs: u32 = 0; ; pairs++) {
    const numberAndWord = (~(headerOf(a) | headerOf(b)) & (Header.Number | Header.Word)) == 0;
    if (a != b && headerOf(a) & headerOf(b) & Header.Value && !numberAndWord) {
      if (headerOf(a) != headerOf(b) || isNumber(a)) return true;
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
