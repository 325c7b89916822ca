// What the check of a text needs to know of sorts. Only proofs need the rest, which is in sorts.ts. The checker trusts this file.
import { bitsSort } from "../algebra/words.js";
import type { Sort } from "../declarations/declarations.js";
import { isQuantifierKind, isReserved, templateOf } from "../term/template.js";
import { nameInKey, termKey, type Term } from "../term/term.js";
import type { Datatypes } from "./datatypes.js";
import { ANY, BOOL, NUM, STRING, type Signature } from "./sort.js";

export function sortOfLiteral(term: Term): Sort | undefined {
  if (term.kind === "word") return bitsSort(term.width);
  return term.kind === "number" ? NUM : term.kind === "string" ? STRING : undefined;
}

export class DeclaredSorts {
  constructor(
    protected readonly signatures: ReadonlyMap<string, Signature>,
    protected readonly bare: boolean,
    /** Whether `use bits` is in force. */
    readonly words: boolean,
    readonly datatypes: Datatypes,
  ) {}

  signatureOf(term: Term): Signature | undefined {
    return this.signatureFor(termKey(term));
  }

  signatureFor(key: string): Signature | undefined {
    const declared = this.signatures.get(key);
    if (declared || this.bare || !isReserved(key)) return declared;
    const name = nameInKey(key);
    return this.signatureOfReserved(name, new Array<Sort>(Number(key.slice(name.length + 1))).fill(ANY));
  }

  /** Here only a leaf's is known. */
  sortOf(term: Term): Sort {
    return (term.kind === "variable" ? term.sort : sortOfLiteral(term)) ?? ANY;
  }

  protected signatureOfReserved(name: string, parameters: readonly Sort[]): Signature | undefined {
    return isQuantifierKind(templateOf(name, parameters.length)?.kind) ? { parameters, result: BOOL } : undefined;
  }
}
