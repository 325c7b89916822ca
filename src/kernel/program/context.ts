import { hasBuiltIn, type BuiltInTheory } from "../../declarations/declarations.js";
import { canonical, commutationOf, type Commutations } from "../../term/ac.js";
import { symbolKey, termKey, type Term } from "../../term/term.js";
import { foldTerm, variablesOf, visitSubterms } from "../../term/walk.js";
import { Symbols } from "../codec/symbols.js";
import { Path } from "../layout.js";
import { Constants } from "./constants.js";
import {
  definitionsOf,
  hostSymbolsOf,
  IF,
  SHORT_CIRCUITS,
  type Clause,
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
  private readonly pathIds = new Map<string, number>();
  private readonly soleClauses = new Map<string, Clause | undefined>();
  private readonly inert = new Map<Term, boolean>();

  constructor(private readonly system: RewriteSystem) {
    this.symbols = new Symbols(system.freeConstructors);
    this.constants = new Constants(this.symbols, system.commutations, this.hasSmallNumbers);
    this.hostSymbols = hostSymbolsOf(system);
    this.commutations = system.commutations;
    this.definitions = definitionsOf(system);
    for (const key of this.definitions.keys()) this.indices.set(key, this.indices.size);
    this.ruleHeads = new Set(system.rules.map(({ lhs }) => termKey(lhs)));
  }

  has(theory: BuiltInTheory): boolean {
    return hasBuiltIn(this.system, theory);
  }

  /** See Small. */
  get hasSmallNumbers(): boolean {
    return this.has("arithmetic") || this.has("bits");
  }

  hostSymbolOf(key: string): HostSymbol | undefined {
    return this.hostSymbols[this.definitions.get(key)?.host ?? -1];
  }

  /** Whether a symbol has a meaning of the user's: by a rule, a host function, or `ac` or `comm`. */
  isUsersOwn(term: Term): boolean {
    const key = termKey(term);
    const hasHost = this.hostSymbolOf(key) && !this.hostSymbolOf(key)!.onWords;
    return Boolean(hasHost || this.ruleHeads.has(key) || commutationOf(term, this.commutations));
  }

  /** The rule that applies to every call of a term's symbol, if there is one, and it does not call that symbol again. */
  soleClause(call: Term): Clause | undefined {
    const key = termKey(call);
    if (this.soleClauses.has(key)) return this.soleClauses.get(key);
    const { builtin, host, clauses } = this.definitions.get(key)!;
    const clause = clauses.at(0);
    const isPlain =
      builtin === undefined && host === undefined && !commutationOf(call, this.commutations) && !this.isLazy(key);
    let always = isPlain && clause?.rule !== undefined && clause.conditions.length === 0;
    always &&= clause!.lhs.size === call.args.length + 1 && variablesOf(clause!.lhs).size === call.args.length;
    if (always) visitSubterms(clause!.rhs, (part) => (always &&= termKey(part) !== key));
    this.soleClauses.set(key, always ? clause : undefined);
    return always ? clause : undefined;
  }

  /** The id of a Path in the operands of a symbol. Undefined where there are too many. */
  pathId(description: string): number | undefined {
    if (!this.pathIds.has(description) && this.pathIds.size < Path.MaxIds)
      this.pathIds.set(description, this.pathIds.size);
    return this.pathIds.get(description);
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
