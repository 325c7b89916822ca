import type { Kernel } from "../kernel.js";
import { wasmBits } from "./bits.js";
import { solveByLifting } from "./linear.js";
import { WasmNormalizer } from "./normalizer.js";
import { solveInCore } from "./sat.js";
import { WasmSearchGraph } from "./search.js";

export const wasmKernel: Kernel = {
  name: "wasm",
  normalizer: (program, tuning) => new WasmNormalizer(program, tuning),
  bits: wasmBits,
  searchGraph: (host) => new WasmSearchGraph(host),
  solveLinear: (system, budget) => solveByLifting(system, budget),
  solveSat: (cnf, budget) => solveInCore(cnf, budget),
};
