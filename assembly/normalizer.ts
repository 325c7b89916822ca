// The part of the core that normalises. It is a module of its own, so that a bundle which only rewrites carries no solver.
export { openCombs } from "./ac/comb";
export { fuelLeft } from "./fuel";
export { setNativeWindow } from "./rewrite/compiled";
export { loadAnswer, loadInput, reserveAnswer, reserveInput } from "./rewrite/input";
export { run } from "./rewrite/interpreter";
export { allowSmallNumbers } from "./rewrite/literals";
export { memoHits, resetMemo, reviewMemo } from "./rewrite/memo";
export { collections, heapBytes, openWorkspace, peakMemory, reserveImage } from "./rewrite/workspace";

// For compiled rules: see src/kernel/wasm/compiler/core-calls.ts.
export { applyBuiltin } from "./rewrite/builtins";
export { calculate } from "./rewrite/calculate";
export { apart } from "./rewrite/compare";
export { callMemoized } from "./rewrite/compiled";
export { overdraw } from "./store/heap";
export { make, makeBinaryInTable, makeUnaryInTable } from "./store/make";
