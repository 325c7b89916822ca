import type { Budget } from "../../base/budget.js";
import type { Term } from "../../term/term.js";
import { runOn } from "../backend.js";
import { JsNormalizer } from "../js/normalizer.js";
import type { Backend, Normalizer, ResultReader, Tuning } from "../kernel.js";
import type { Program } from "../program/program.js";
import { WasmNormalizer } from "../wasm/normalizer.js";

export function normalizerOn(backend: Backend, program: Program, tuning: Tuning): Normalizer {
  let inWasm: Normalizer | undefined;
  let inJs: Normalizer | undefined;
  /** A host function may start a call within a call, so this is set as each one ends. */
  let latest: Normalizer;
  const run = (chosen: Normalizer, term: Term, budget: Budget, read?: ResultReader): Term => {
    try {
      return chosen.normalize(term, budget, read);
    } finally {
      latest = chosen;
    }
  };
  return {
    normalize: (term, budget, read) =>
      runOn(
        backend,
        () => run((inWasm ??= new WasmNormalizer(program, tuning)), term, budget, read),
        () => run((inJs ??= new JsNormalizer(program, tuning)), term, budget),
      ),
    report: () => latest.report(),
  };
}
