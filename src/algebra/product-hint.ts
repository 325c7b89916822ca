import { printBriefly } from "../term/print.js";
import type { Term } from "../term/term.js";

/** The end of a message about a call. One letter before a bracket may be a product, as it is written on paper. */
export function productHint(call: Term): string {
  if (call.kind !== "application" || call.args.length !== 1 || !/^\p{L}\d*$/u.test(call.name)) return "";
  return `; for a product, write ${call.name} * (${printBriefly(call.args[0])})`;
}
