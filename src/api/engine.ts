import type { Backend, Normalizer, ResultReader, Tuning } from "../kernel/kernel.js";
import { translate } from "../kernel/program/program.js";
import type { HostSymbol } from "../kernel/program/system.js";
import { backendInUse } from "../kernel/backend.js";
import { normalizerOn } from "../kernel/jobs/normalize.js";
import { validate, type Validated } from "../sorts/validate.js";
import type { Document } from "../syntax/document.js";
import type { Budget, Limits } from "../base/budget.js";
import { requireRoomToPrepare } from "../base/heap.js";
import { LimitError } from "../base/errors.js";
import { hostFunctionsOf, type HostFunction } from "../declarations/host.js";
import { Rule, ruleTerms } from "../declarations/rule.js";
import { symbolKey, type Term } from "../term/term.js";
import { blameRules } from "./loops.js";
import { backendIn, choice, type TheoryOptions } from "./options.js";
import { busiestRules, NAMED_RULES, statsOf, type Stats } from "./stats.js";
import { toTerm, type TermLike } from "./terms.js";
import type { RuleSystem } from "../rewrite/cells/program.js";
import { strategiesOf } from "../rewrite/strategies/strategies.js";
import { visitWithBodies } from "../term/quantifiers.js";
import { addClosures } from "./closures.js";

/** What translating a rule, and each node in it, costs in the JavaScript heap, roughly. */
const RULE_BYTES = 1200;
const NODE_BYTES = 400;
const MAX_INPUT_LAMBDAS = 100;
const SWITCH = ["auto", true, false] as const;

/** What it takes to normalise by a theory. The rules are translated when they are first needed. */
export class Engine {
  readonly backend: Backend;
  readonly validated: Validated;
  protected readonly functions: ReadonlyMap<string, HostFunction>;
  /** The host's functions at each arity that has occurred, by the symbol's key. */
  private readonly hostSymbols = new Map<string, HostSymbol>();
  /** The rules that apply lambdas: first the theory's own, and then those of inputs. */
  private readonly closures = new Map<string, Rule>();
  private readonly ownClosures: number;
  /** The declared rules, and then those. */
  private rules: Rule[];
  private readonly tuning: Tuning;
  private normalizer: Normalizer | undefined;
  /** What rewriting on cells needs. */
  system: RuleSystem;

  constructor(
    readonly document: Document,
    readonly options: TheoryOptions,
  ) {
    this.functions = hostFunctionsOf(options.functions);
    this.validated = validate(document.declarations, this.functions);
    this.backend = backendIn(options);
    if (this.backend === "wasm") backendInUse(this.backend);
    this.tuning = { compile: choice("compile", options.compile, SWITCH), memo: choice("memo", options.memo, SWITCH) };
    const { declarations } = document;
    const { functions: hasLambdas } = this.validated.datatypes;
    if (hasLambdas) addClosures([...declarations.rules, ...declarations.steps].flatMap(ruleTerms), this.closures);
    this.ownClosures = this.closures.size;
    this.rules = hasLambdas ? [...declarations.rules, ...this.closures.values()] : declarations.rules;
    this.system = {
      declarations: hasLambdas ? { ...declarations, rules: this.rules } : declarations,
      functions: this.functions,
      free: this.validated.datatypes.freeConstructors,
      normalize: (term, budget, onStats) => this.normalize(term, budget, onStats),
    };
    if (declarations.steps.length + declarations.strategies.length > 0) strategiesOf(declarations);
  }

  parse(term: TermLike, limits?: Limits): Term {
    const read = toTerm(term, (text) => this.document.readTerm(text), limits);
    return this.validated.checkTerm(read, { line: 1, column: 1 });
  }

  normalize(term: Term, budget: Budget, onStats?: (stats: Stats) => void, read?: ResultReader): Term {
    const normalizer = this.normalizerFor(term);
    const { rules } = this;
    const started = onStats ? performance.now() : 0;
    let outcome: Term | LimitError;
    try {
      outcome = normalizer.normalize(term, budget, read);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      outcome = blameRules(error, busiestRules(rules, normalizer.report(), NAMED_RULES), this.document.declarations);
    }
    onStats?.(statsOf(rules, normalizer.report(), performance.now() - started));
    if (outcome instanceof LimitError) throw outcome;
    return outcome;
  }

  /** An input with a new lambda needs a new program. Only so many are kept. */
  meetLambdas(input: Term): void {
    if (!this.validated.datatypes.functions) return;
    const { closures, ownClosures } = this;
    const before = closures.size;
    if (addClosures([input], closures).size === before) return;
    if (closures.size > ownClosures + MAX_INPUT_LAMBDAS) {
      for (const key of [...closures.keys()].slice(ownClosures)) closures.delete(key);
      addClosures([input], closures);
    }
    this.rules = [...this.document.declarations.rules, ...closures.values()];
    this.system = { ...this.system, declarations: { ...this.document.declarations, rules: this.rules } };
    this.normalizer = undefined;
  }

  /** A host function may have any number of arguments, so an input that gives it a new number needs a new program. */
  private normalizerFor(input: Term): Normalizer {
    const { functions, hostSymbols } = this;
    const { declarations } = this.document;
    const known = hostSymbols.size;
    const add = (name: string, arity: number): unknown =>
      hostSymbols.set(symbolKey(name, arity), { name, arity, call: functions.get(name)! });
    if (functions.size > 0) {
      if (known === 0) functions.forEach((call, name) => add(name, call.length));
      for (const term of known === 0 ? [input, ...declarations.rules.flatMap(ruleTerms)] : [input]) {
        visitWithBodies(
          [term],
          (part) => void (part.kind === "application" && functions.has(part.name) && add(part.name, part.args.length)),
        );
      }
    }
    this.meetLambdas(input);
    if (this.normalizer && hostSymbols.size === known) return this.normalizer;
    const nodes = declarations.rules.flatMap(ruleTerms).reduce((sum, { size }) => sum + size, 0);
    requireRoomToPrepare(nodes * NODE_BYTES + declarations.rules.length * RULE_BYTES, "translate so many rules");
    const { freeConstructors } = this.validated.datatypes;
    return (this.normalizer = normalizerOn(
      this.backend,
      translate({ ...declarations, rules: this.rules, freeConstructors, hostSymbols: [...hostSymbols.values()] }),
      this.tuning,
    ));
  }
}

/** Under this key a language tells `optimize` that the term is one of its trees, and which symbols it has. */
export const OWN_SYMBOLS = Symbol.for("termwright.symbols.1");

/** Under this key a theory has its engine. It is registered, so that a language from one entry takes a theory from another. */
export const ENGINE = Symbol.for("termwright.engine.1");
