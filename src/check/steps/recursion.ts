import { Definitions } from "../../logic/definitions.js";
import { sortedCall, withMeasures, type Measures } from "../../logic/recursion/measures.js";
import { allChainsEnd } from "../../logic/recursion/size-change.js";
import { subtermsOf } from "../../term/subterms.js";
import { termKey, TRUE, type Term } from "../../term/term.js";
import { demand, follows, NO_ASSUMPTIONS, type Conclusion, type Step } from "../theorem.js";

function measuresOf({ terms, logic }: Step): Map<string, Measures> {
  demand(terms.length % 2 === 0, "it takes pairs of terms");
  const measures = new Map<string, Measures>();
  for (let i = 0; i < terms.length; i += 2) {
    const [head, measure] = [terms[i], terms[i + 1]];
    const known = measures.get(termKey(head)) ?? { head, terms: [] };
    const names = new Set(head.args.flatMap((arg) => (arg.kind === "variable" ? arg.name : [])));
    demand(names.size === head.args.length, "a measure's symbol is not applied to distinct variables");
    demand(known.head === head, "a symbol's measures have different variables");
    const isAllowed = (part: Term): boolean =>
      part.kind === "variable"
        ? head.args.includes(part)
        : part.kind !== "application" || logic.isBuiltIn(termKey(part));
    demand(subtermsOf([measure]).every(isAllowed), "a measure holds more than built-ins and its symbol's arguments");
    measures.set(termKey(head), { head, terms: [...known.terms, measure] });
  }
  return measures;
}

/**
 * data: the index of a recursive case; terms: a symbol applied to variables, and a measure of those, in turn; from: that
 * measures fall or stay level at the recursive calls, each assuming only what holds where its call is made. Admits the
 * recursion for the steps after this one, so these premises cannot have leaned on it unnoticed. Gives `true`.
 */
export function recursion(step: Step): Conclusion {
  const { data, logic, sorts, budget, ledger } = step;
  const { recursions } = Definitions.of(logic);
  const own = logic.cases.caseOf(logic.rules[data[0]]);
  const cycle = own && recursions.of(own);
  demand(cycle, "it names no recursive case");
  // Calls of two sorts may each end among their own kind, and yet lead to each other for ever.
  demand(!ledger.admitted.has(cycle), "this recursion is already admitted");
  const measures = measuresOf(step);
  const graphs = cycle.calls.map((call) => {
    const sorted = sortedCall(logic, call, measures.get(termKey(call.from.lhs))?.head, sorts);
    const holds = (formula: Term): boolean => follows(step, sorted.context, formula);
    return withMeasures(logic, recursions.graphOf(call), sorted, measures, sorts, holds);
  });
  demand(allChainsEnd(graphs, budget), "the measures do not show that every chain of calls ends");
  ledger.admitted.set(cycle, measures);
  return [TRUE, TRUE, NO_ASSUMPTIONS];
}
