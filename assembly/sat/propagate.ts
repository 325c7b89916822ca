// Unit propagation with two watched literals. A clause is looked at only when one of its first two becomes false. Each
// watch also holds another of the clause's literals: if that is true, the clause's memory is not touched.
import { tick } from "../clock";
import { addWatch, BINARY, endOf, HEADER, WATCH_BYTES, watchesOf } from "./clauses";
import { assign, nextAssigned, values } from "./trail";

/** Assigns all that is implied. Gives a clause that has become false, or 0. */
export function propagate(): u32 {
  const value = values;
  for (let literal = nextAssigned(); literal; literal = nextAssigned()) {
    const falsified = literal ^ 1;
    const list = watchesOf(falsified);
    const end = list.end;
    let from = list.start;
    let to = from;
    tick(((end - from) >> 1) + 16);
    while (from < end) {
      const watch = load<u64>(from);
      from += WATCH_BYTES;
      store<u64>(to, watch);
      to += WATCH_BYTES;
      let other = <u32>(watch >> 32);
      if (load<i8>(value + other) > 0) continue;
      const clause = (<u32>watch) & ~BINARY;
      if (!((<u32>watch) & BINARY)) {
        other = load<u32>(clause, HEADER) ^ load<u32>(clause, HEADER + 4) ^ falsified;
        store<u32>(to - 4, other);
        if (load<i8>(value + other) > 0) continue;
        const last = endOf(clause);
        let at = clause + HEADER + 8;
        while (at < last && load<i8>(value + load<u32>(at)) < 0) at += 4;
        if (at < last) {
          const replacement = load<u32>(at);
          store<u32>(clause, other, HEADER);
          store<u32>(clause, replacement, HEADER + 4);
          store<u32>(at, falsified);
          addWatch(replacement, clause, other);
          to -= WATCH_BYTES;
          continue;
        }
      }
      if (load<i8>(value + other) < 0) {
        memory.copy(to, from, end - from);
        list.end = to + (end - from);
        return clause;
      }
      assign(other, clause);
    }
    list.end = to;
  }
  return 0;
}
