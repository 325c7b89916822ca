export { egraphIndex, egraphMatch, egraphReserveRule } from "./match";
export { egraphAdd, egraphClassCount, egraphKey, egraphLiveCount, egraphMerge } from "./nodes";
export { egraphOpen, egraphRepair, egraphSetSorts } from "./nodes";
export { egraphMoves, egraphStart, egraphUsed } from "./regions";
