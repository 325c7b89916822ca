// Runs the solver of assembly/sat in slices, and collects its log.
import type { Budget } from "../../base/budget.js";
import type { Cnf } from "../../base/cnf.js";
import { SatStatus } from "../layout.js";
import { modelAnswer, refutationAnswer, type SatAnswer } from "../sat.js";
import { KeptInstance } from "./instance.js";
import { SOLVERS } from "./solvers.generated.js";

interface SatExports {
  readonly memory: WebAssembly.Memory;
  satOpen(maxBytes: number, variables: number, words: number): number;
  satLoad(input: number, words: number): number;
  satRun(maxConflicts: number): SatStatus;
  satConflicts(): number;
  satLog(): number;
  satModel(): number;
  satBytesUsed(): number;
}

const CONFLICTS_PER_SLICE = 256;

const instance = new KeptInstance<SatExports>(SOLVERS);

function solve(core: SatExports, cnf: Cnf, budget: Budget): SatAnswer {
  const { variables, literals } = cnf;
  const input = core.satOpen(budget.maxMemoryBytes, variables, literals.length);
  new Int32Array(core.memory.buffer).set(literals, input >> 2);
  if (!core.satLoad(input, literals.length)) return { satisfiable: false, certificate: [] };
  const log: Int32Array[] = [];
  for (let logBytes = 0; ;) {
    const status = core.satRun(Math.max(1, Math.min(CONFLICTS_PER_SLICE, budget.stepsLeft + 1)));
    budget.spend(core.satConflicts());
    const { buffer } = core.memory;
    if (status === SatStatus.Satisfiable) {
      return modelAnswer(cnf, new Uint8Array(buffer, core.satModel(), variables + 1).slice());
    }
    const [start, end] = new Int32Array(buffer, core.satLog(), 2);
    log.push(new Int32Array(buffer.slice(start, end)));
    if (status === SatStatus.Unsatisfiable) return refutationAnswer(log, budget);
    logBytes += end - start;
    if (logBytes + core.satBytesUsed() > budget.maxMemoryBytes) throw budget.error("maxMemoryBytes");
    budget.checkTime();
  }
}

export function solveInCore(cnf: Cnf, budget: Budget): SatAnswer {
  return instance.run(budget, (core) => solve(core, cnf, budget));
}
