// Facts about arithmetic's operations.
import { NUMBER_LAWS } from "../../algebra/number-laws.js";
import { TRUE, type Term } from "../../term/term.js";
import { derive, type Fact } from "./fact.js";

/** That one of the checker's laws of arithmetic holds of these operands. */
export function numberLaw(name: keyof typeof NUMBER_LAWS, ...operands: Term[]): Fact {
  const formula = NUMBER_LAWS[name].formula(operands[0], operands[1]);
  return derive("arithmetic", formula, TRUE, [], operands, [Object.keys(NUMBER_LAWS).indexOf(name)]);
}
