import { sameHead } from "../../term/equality.js";
import type { Term } from "../../term/term.js";

/** Gives an equal term that exists already, or else the one given. */
export type Reuse = (decoded: Term) => Term;

/** Below this size, a copy of the input dies too young to trouble the collector. */
export const WORTH_REUSING = 4096;
/** Terms that differ only in opaque values have one hash, so the search must be cut short. A miss costs only a copy. */
const MAX_PROBES = 8;

function isSame(a: Term, b: Term): boolean {
  if (!sameHead(a, b)) return false;
  for (let i = 0; i < a.args.length; i++)
    if (a.args[i] !== b.args[i] && (a.args[i].args.length > 0 || !sameHead(a.args[i], b.args[i]))) return false;
  return true;
}

/** Lets a result share what it has in common with a large input, whose applications these are. */
export function reuseOf(inputs: readonly Term[]): Reuse {
  const mask = 2 ** (34 - Math.clz32(inputs.length)) - 1;
  /** Indices of inputs, counted from 1. */
  const table = new Int32Array(mask + 1);
  for (let i = 0; i < inputs.length; i++) {
    const { hash } = inputs[i];
    let probe = 0;
    while (probe < MAX_PROBES - 1 && table[(hash + probe) & mask] !== 0) probe++;
    table[(hash + probe) & mask] ||= i + 1;
  }
  return (decoded) => {
    const { hash } = decoded;
    for (let probe = 0, entry; probe < MAX_PROBES && (entry = table[(hash + probe) & mask]) !== 0; probe++) {
      const input = inputs[entry - 1];
      if (input.hash === hash && isSame(input, decoded)) return input;
    }
    return decoded;
  };
}
