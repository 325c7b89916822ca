// See SearchGraph in src/kernel/search/graph.ts.
import { Address } from "../../src/kernel/layout";
import { requireMemory, setCeiling } from "../memory";
import { heapTop, setRoom } from "../store/heap";
import { resetTable } from "../store/table";
import { resetFrontier } from "./frontier";
import { resetMoves } from "./moves";
import { resetNodes } from "./nodes";

export { searchExpand, searchFirstVisit, searchLevels, searchMeeting, searchMove, searchShortest } from "./frontier";
export { searchStart, searchTrace, searchVisitOf, searchVisits } from "./frontier";
export { searchAddMove } from "./moves";
export { searchMake, searchReserve } from "./nodes";

/** Forgets the last search. The store's collector never runs here: a search keeps all that it has seen. */
export function searchOpen(maxBytes: f64, negate: u32, divide: u32): void {
  setCeiling(Address.Image, maxBytes);
  requireMemory(Address.Image);
  store<u32>(Address.HeapTop, Address.Image);
  setRoom(0);
  resetTable(0);
  resetNodes(negate, divide);
  resetMoves();
  resetFrontier();
}

export function searchBytes(): u32 {
  return heapTop() - Address.Image;
}
