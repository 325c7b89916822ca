import { canonical, type Commutations } from "../../term/ac.js";
import { symbolKey, termKey, type Term } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import { Symbols } from "../codec/symbols.js";
import { Constants } from "./constants.js";
import {
  definitionsOf,
  hostSymbolsOf,
  IF,
  SHORT_CIRCUITS,
  type Definition,
  type HostSymbol,
  type RewriteSystem,
} from "./system.js";

/** The index that calls the core's own procedure for normalising any node. */
export const EVALUATE = -1;

/** What the translation of each procedure needs to know of the whole system. */
export class Context {
  readonly symbols: Symbols;
  readonly constants: Constants;
  readonly hostSymbols: readonly HostSymbol[];
  readonly commutations: Commutations;
  readonly definitions: ReadonlyMap<string, Definition>;
  private readonly indices = new Map<string, number>();
  private readonly ruleHeads: ReadonlySet<string>;
  private readonly inert = new Map<Term, boolean>();

  constructor(private readonly system: RewriteSystem) {
    this.symbols = new Symbols(system.freeConstructors);
    this.constants = new Constants(this.symbols);
    this.hostSymbols = hostSymbolsOf(system);
    this.commutations = system.commutations;
    this.definitions = definitionsOf(system);
    for (const key of this.definitions.keys()) this.indices.set(key, this.indices.size);
    this.ruleHeads = new Set(system.rules.map(({ lhs }) => termKey(lhs)));
  }

  procedureOf(key: string): number | undefined {
    return this.indices.get(key);
  }

  /** Whether only the first argument is normalised before the symbol is applied. */
  isLazy(key: string): boolean {
    return !this.system.bare && (key === IF || SHORT_CIRCUITS.has(key));
  }

  /** Whether an argument of a normal form may be unnormalised: so are the branches of an undecided `if`. */
  isLeftAlone(key: string, index: number): boolean {
    return index > 0 && key === IF && !this.system.bare;
  }

  get rewritesTruthValues(): boolean {
    return this.ruleHeads.has(symbolKey("true", 0)) || this.ruleHeads.has(symbolKey("false", 0));
  }

  /** Whether a logical symbol has its built-in meaning and no other. */
  isPlainLogic(key: string): boolean {
    return !this.system.bare && !this.ruleHeads.has(key) && !this.rewritesTruthValues;
  }

  /** A ground pattern as a normal form would have it. */
  canonical(ground: Term): Term {
    return canonical(ground, this.commutations);
  }

  /** Whether a term is ground, and holds no symbol that could rewrite. */
  isInert(root: Term): boolean {
    if (!root.ground) return false;
    return foldTerm<boolean>(
      root,
      (term, args) => {
        const inert = !this.indices.has(termKey(term)) && !args.includes(false);
        this.inert.set(term, inert);
        return inert;
      },
      (term) => this.inert.get(term),
    );
  }
}
