// DIMACS CNF as it is found: clauses may share a line or run over several, and the header's counts may be off.
import { pasteHint } from "../syntax/pasted.js";
import type { Source } from "../syntax/source.js";
import type { Cnf } from "../base/cnf.js";
import type { Place } from "../base/errors.js";

export interface Dimacs extends Cnf {
  readonly warnings: readonly (Place & { readonly message: string })[];
}

const MAX_VARIABLE = 2 ** 30 - 1;
const HEADER = /^p\s+cnf\s+(\d+)\s+(\d+)\s*$/i;

export function readDimacs(source: Source): Dimacs {
  const { text } = source;
  const literals: number[] = [];
  const warnings: Dimacs["warnings"][number][] = [];
  const warn = (message: string, offset: number): number => warnings.push({ ...source.place(offset), message });
  const checkedVariable = (variable: number, offset: number): number => {
    if (variable > MAX_VARIABLE) throw source.error(`there may be at most ${MAX_VARIABLE} variables`, offset);
    return variable;
  };
  let header: { variables: number; clauses: number; offset: number } | undefined;
  let [variables, clauses, lastOffset] = [0, 0, 0];
  // A literal; a comment or header, to the end of its line; or anything else, such as a mistyped "c2".
  const tokens = /([-+]?\d+)(?!\S)|(^c|c(?!\d)|[p%])[^\r\n]*|\S+/gim;
  for (let token; (token = tokens.exec(text));) {
    const { 0: whole, 1: number, 2: letter, index } = token;
    if (number !== undefined) {
      const literal = Number(number);
      variables = Math.max(variables, checkedVariable(Math.abs(literal), index));
      literals.push(literal | 0);
      if (literal === 0) clauses++;
      lastOffset = index;
    } else if (letter === "%") {
      // SATLIB's files end in "%" and "0". Anything more would be dropped unseen.
      if (/^%\s*(0\s*)?$/.test(text.slice(index))) break;
      throw source.error('"%" ends the clauses, but more follows it: a comment starts with "c"', index);
    } else if (letter === undefined) {
      throw source.error(
        `expected a literal, which is a whole number, not "${whole.slice(0, 40)}"${pasteHint(whole)}`,
        index,
      );
    } else if (letter.toLowerCase() === "p") {
      const counts = HEADER.exec(whole);
      if (!counts)
        throw source.error(
          `expected the header "p cnf VARIABLES CLAUSES"${pasteHint(whole.replace(/\s/g, " "))}`,
          index,
        );
      if (header || literals.length > 0) throw source.error("the header must come once, before the clauses", index);
      header = { variables: checkedVariable(Number(counts[1]), index), clauses: Number(counts[2]), offset: index };
    }
  }
  if (!header && literals.length === 0) throw source.error('expected the header "p cnf VARIABLES CLAUSES"', 0);
  if (literals.length > 0 && literals.at(-1) !== 0) {
    warn("the last clause is not ended by 0", lastOffset);
    literals.push(0);
    clauses++;
  }
  if (header && header.clauses !== clauses) {
    warn(`the header says ${header.clauses} clauses, but the file has ${clauses}`, header.offset);
  }
  if (header && header.variables < variables) {
    warn(`the header says ${header.variables} variables, but the file uses variable ${variables}`, header.offset);
  }
  return { variables: Math.max(variables, header?.variables ?? 0), literals, warnings };
}
