// Every way that the kernel can run a rule set.
import { Budget } from "../../src/kernel/budget.ts";
import { translate } from "../../src/kernel/program/program.ts";
import { selectKernel } from "../../src/kernel/select.ts";
import { readDocument } from "../../src/formats/index.ts";
import { Datatypes } from "../../src/signature/datatypes.ts";

/** Options for `theory`, by name. */
export const ENGINES = [
  ["js", { backend: "js" }],
  ["wasm", { backend: "wasm" }],
];

/** A normalising function for each engine, with the collector forced to run often. */
export function stressedEngines(source) {
  const { declarations } = readDocument(source, {});
  const program = translate({ ...declarations, freeConstructors: new Datatypes(declarations).freeConstructors });
  return ENGINES.map(([name, { backend, ...tuning }]) => {
    const normalizer = selectKernel(backend).normalizer(program, { ...tuning, collectOften: true });
    return [name, (input, limits) => normalizer.normalize(input, new Budget(limits))];
  });
}
