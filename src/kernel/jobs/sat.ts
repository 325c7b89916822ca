import type { Budget } from "../../base/budget.js";
import type { Cnf } from "../../base/cnf.js";
import { runOn } from "../backend.js";
import { solveByLearning } from "../js/sat.js";
import type { Backend } from "../kernel.js";
import type { SatAnswer } from "../sat.js";
import { solveInCore } from "../wasm/sat.js";

/** A step is a conflict. A model has been evaluated; a certificate is still to be checked. */
export function solveSat(backend: Backend, cnf: Cnf, budget: Budget): SatAnswer {
  return runOn(
    backend,
    () => solveInCore(cnf, budget),
    () => solveByLearning(cnf, budget),
  );
}
