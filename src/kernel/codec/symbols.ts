import { opaqueKey } from "../../term/equality.js";
import { TermwrightError } from "../../base/errors.js";
import { compareHeads } from "../../term/order.js";
import { apply, symbolKey, TRUE, type Term } from "../../term/term.js";
import { literalHeader, readLiteral } from "./literals.js";
import { Header, Own } from "../layout.js";

/** What a decoded node costs in the JavaScript heap, roughly. */
export const TERM_BYTES = 136;
const NAME_BYTES = 400;

function leafKey(leaf: Exclude<Term, { kind: "application" | "opaque" | "string" }>): string {
  switch (leaf.kind) {
    case "variable":
      return leaf.sort ? `:${JSON.stringify(leaf.name)}${leaf.sort}` : `?${leaf.name}`;
    case "number":
      return `#${leaf.numerator.toString(16)}/${leaf.denominator.toString(16)}`;
    case "word":
      return `u${leaf.width}:${leaf.value.toString(16)}`;
  }
}

/** Gives each symbol and each leaf a header, and turns headers back into terms. */
export class Symbols {
  /** Roughly what the literals take. */
  literalBytes = 0;
  /** By name, then by arity. */
  private readonly applications = new Map<string, number[]>();
  private readonly leaves = new Map<string, number>();
  private readonly strings = new Map<string, number>();
  private readonly opaques = new Map<unknown, number>();
  /** By id, counted from `firstId`: a term with that root. */
  private readonly meanings: Term[] = [];
  private readonly firstId: number;

  /** `base` has the symbols of a program, and no longer grows; this table then adds those that inputs bring. */
  constructor(
    private readonly freeConstructors: ReadonlySet<string>,
    private readonly base?: Symbols,
  ) {
    this.firstId = base?.count ?? Own.Ids;
  }

  get count(): number {
    return this.firstId + this.meanings.length;
  }

  /** Roughly what the whole table takes. */
  get bytes(): number {
    return this.literalBytes + NAME_BYTES * this.applications.size;
  }

  /** Whether the table should not outlive the call: it has grown large, or it keeps the host's values alive. */
  get spent(): boolean {
    return this.meanings.length > 4096 || this.literalBytes > 2 ** 16 || this.opaques.size > 0;
  }

  extend(): Symbols {
    return new Symbols(this.freeConstructors, this);
  }

  symbol(name: string, arity: number): number {
    let headers = this.applications.get(name);
    if (headers === undefined) this.applications.set(name, (headers = []));
    return (headers[arity] ??=
      this.base?.applications.get(name)?.[arity] ??
      this.add(
        apply(name, new Array<Term>(arity).fill(TRUE)),
        Math.min(arity, Header.Wide) | (this.freeConstructors.has(symbolKey(name, arity)) ? Header.Value : 0),
      ));
  }

  headerOf(term: Term): number {
    if (term.kind === "application") return this.symbol(term.name, term.args.length);
    if (term.kind === "opaque") {
      const key = opaqueKey(term);
      let header = this.opaques.get(key);
      if (header === undefined) {
        this.literalBytes += 200;
        this.opaques.set(key, (header = this.add(term, 0)));
      }
      return header;
    }
    // A string is its own key, whose hash the engine has kept.
    const table = term.kind === "string" ? "strings" : "leaves";
    const key = term.kind === "string" ? term.value : leafKey(term);
    let header = this[table].get(key) ?? this.base?.[table].get(key);
    if (header === undefined) {
      const flags =
        term.kind === "variable"
          ? 0
          : Header.Value | (term.kind === "number" ? Header.Number : term.kind === "word" ? Header.Word : 0);
      this.literalBytes += 200 + 2 * key.length;
      this[table].set(key, (header = this.add(term, flags)));
    }
    return header;
  }

  /** The header of a term's node in the normaliser. Search, unlike that, takes every literal for a symbol. */
  nodeHeader(term: Term): number {
    return literalHeader(term) || this.headerOf(term);
  }

  build(header: number, args: readonly Term[]): Term {
    const meaning = this.meaningOf(header);
    return meaning.kind === "application" && args.length > 0 ? apply(meaning.name, args) : meaning;
  }

  /** Orders two symbols as src/term/order.ts does. */
  compare(a: number, b: number): number {
    return compareHeads(this.meaningOf(a), this.meaningOf(b));
  }

  /** A term with that root. */
  meaningOf(header: number): Term {
    const id = header >> Header.IdShift;
    // For a literal's header, any value of its kind will do.
    if (id < Own.Ids) return readLiteral(header === Own.Large ? Own.Long : header, [0, 0], 0, 2);
    return id < this.firstId ? this.base!.meaningOf(header) : this.meanings[id - this.firstId];
  }

  private add(meaning: Term, flags: number): number {
    const id = this.count;
    if (id > Header.MaxId)
      throw new TermwrightError(`one call may use at most ${Header.MaxId} different symbols and literals`);
    this.meanings.push(meaning);
    return (id << Header.IdShift) | flags;
  }
}
