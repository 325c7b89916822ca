// Every way that the kernel can run a rule set.
import { Budget } from "../../src/base/budget.ts";
import { translate } from "../../src/kernel/program/program.ts";
import { normalizerOn } from "../../src/kernel/jobs/normalize.ts";
import { readDocument } from "../../src/formats/index.ts";
import { Datatypes } from "../../src/sorts/datatypes.ts";

/** Options for `theory`, by name. */
export const ENGINES = [
  ["js", { backend: "js", compile: false, memo: false }],
  ["js, memo", { backend: "js", compile: false, memo: true }],
  ["interpreter", { backend: "wasm", compile: false, memo: false }],
  ["interpreter, memo", { backend: "wasm", compile: false, memo: true }],
  ["compiled", { backend: "wasm", compile: true, memo: false }],
  ["compiled, memo", { backend: "wasm", compile: true, memo: true }],
  ["defaults", { backend: "wasm", compile: "auto", memo: "auto" }],
];

/** A normalising function for each engine, with the collector forced to run often. Every other one keeps even short sums in trees. */
export function stressedEngines(source) {
  const { declarations } = readDocument(source, {});
  const program = translate({ ...declarations, freeConstructors: new Datatypes(declarations).freeConstructors });
  return ENGINES.map(([name, { backend, ...tuning }], index) => {
    const normalizer = normalizerOn(backend, program, {
      ...tuning,
      collectOften: true,
      shortComb: index % 2 ? undefined : 2,
    });
    const normalize = (input, limits) => {
      const result = normalizer.normalize(input, new Budget(limits));
      // A module that the engine refuses leaves the work to the interpreter, which would hide a fault in the compiler.
      if (tuning.compile === true && normalizer.report().tier !== "compiled") throw new Error("it was not compiled");
      return result;
    };
    return { name, tuning, normalize, report: () => normalizer.report() };
  });
}
