import { addTo } from "../../base/multimap.js";
import { obligationsOf, readingsOf } from "../../logic/promises.js";
import type { Signature } from "../../sorts/sort.js";
import { printSymbol } from "../../term/print.js";
import { nameInKey, symbolKey, TRUE } from "../../term/term.js";
import { demand, follows, NO_ASSUMPTIONS, type Conclusion, type Step } from "../theorem.js";

/**
 * data: the index of a `fun`, and that of one of its readings, in turn; from: that its results have their sorts, each
 * assuming only its context. The steps after this one may rely on those signatures. Gives `true`.
 */
export function signature(step: Step): Conclusion {
  const { data, logic, sorts, budget, ledger } = step;
  const promises = new Map<string, Signature[]>();
  for (let i = 0; i < data.length; i += 2) {
    const declared = logic.integers ? logic.declarations.functions[data[i]] : undefined;
    const key = declared ? symbolKey(declared.name, declared.parameters.length) : "";
    const reading = declared && readingsOf(sorts.signatureFor(key)!)[data[i + 1]];
    demand(reading, "it names no signature of a theory that uses integers");
    addTo(promises, key, reading);
  }
  const after = sorts.promising(promises);
  for (const [key, readings] of promises) {
    for (const reading of readings) {
      budget.checkTime();
      const obligations = obligationsOf(logic, key, reading, sorts, after);
      demand(
        obligations?.every(({ context, formulas }) => formulas.every((formula) => follows(step, context, formula))),
        () => `a result of ${printSymbol(nameInKey(key))} is not shown to have its sort`,
      );
    }
  }
  ledger.promise(promises);
  return [TRUE, TRUE, NO_ASSUMPTIONS];
}
