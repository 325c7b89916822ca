import { clausesFor } from "../../logic/circuit/clauses.js";
import { Encoding, ENCODING_VERSION } from "../../logic/circuit/encode.js";
import { TRUE } from "../../term/term.js";
import { confirmsUnsatisfiable } from "../rup.js";
import { demand, demandCounts, type Conclusion, type Step } from "../theorem.js";

/** terms: p; data: the encoding's version, then a certificate that the clauses for "p fails" have no model. Gives p. */
export function decide(step: Step): Conclusion {
  const { terms, data, sorts, budget } = step;
  demandCounts(step, 0, 1);
  demand(data[0] === ENCODING_VERSION, `its certificate is not for version ${ENCODING_VERSION} of the encoding`);
  const encoding = new Encoding(terms[0], sorts, budget);
  const { cnf } = clausesFor(encoding.circuit, encoding.fails);
  demand(confirmsUnsatisfiable(cnf, data.slice(1), budget), "the certificate does not show that the formula holds");
  return [terms[0], TRUE];
}
