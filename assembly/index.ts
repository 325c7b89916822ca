export * from "./bits";
export { openCombs } from "./ac/comb";
export { fuelLeft } from "./fuel";
export { loadAnswer, loadInput, reserveAnswer, reserveInput } from "./rewrite/input";
export { run } from "./rewrite/interpreter";
export { allowSmallNumbers } from "./rewrite/literals";
export { setNativeWindow } from "./rewrite/compiled";
export { memoHits, resetMemo, reviewMemo } from "./rewrite/memo";
export { collections, heapBytes, openWorkspace, peakMemory, reserveImage } from "./rewrite/workspace";
export * from "./linear/index";
export * from "./sat/index";
export * from "./search/index";

// For compiled rules: see src/kernel/wasm/compiler/core-calls.ts.
export { apart } from "./rewrite/compare";
export { applyBuiltin } from "./rewrite/builtins";
export { calculate } from "./rewrite/calculate";
export { callMemoized } from "./rewrite/compiled";
export { overdraw } from "./store/heap";
export { make, makeBinaryInTable, makeUnaryInTable } from "./store/make";
