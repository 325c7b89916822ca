import type { Kernel } from "../kernel.js";
import { jsBits } from "./bits.js";
import { solveByElimination } from "./linear.js";
import { JsNormalizer } from "./normalizer.js";
import { solveByLearning } from "./sat.js";
import { JsSearchGraph } from "./search.js";

export const jsKernel: Kernel = {
  name: "js",
  normalizer: (program, tuning) => new JsNormalizer(program, tuning),
  bits: jsBits,
  searchGraph: (host) => new JsSearchGraph(host),
  solveLinear: solveByElimination,
  solveSat: (cnf, budget) => solveByLearning(cnf, budget),
};
