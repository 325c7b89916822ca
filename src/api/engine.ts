import type { Kernel, Normalizer, Tuning } from "../kernel/kernel.js";
import { translate } from "../kernel/program/program.js";
import type { HostSymbol } from "../kernel/program/system.js";
import { selectKernel } from "../kernel/select.js";
import { Logic } from "../logic/logic.js";
import { validate, type Validated } from "../sorts/validate.js";
import type { Document } from "../syntax/document.js";
import type { Budget } from "../base/budget.js";
import { LimitError } from "../base/errors.js";
import { hostFunctionsOf, type HostFunction } from "../declarations/host.js";
import { ruleTerms } from "../declarations/rule.js";
import { symbolKey, type Term } from "../term/term.js";
import { visitSubterms } from "../term/walk.js";
import { choice, type TheoryOptions } from "./options.js";
import { Prover } from "../prover/prover.js";
import { busiestRules, NAMED_RULES, statsOf, type Stats } from "./stats.js";

const SWITCH = ["auto", true, false] as const;

/** A theory's working parts, each made when it is first needed. */
export class Engine {
  readonly kernel: Kernel;
  readonly validated: Validated;
  private readonly functions: ReadonlyMap<string, HostFunction>;
  /** The host's functions at each arity that has occurred, by the symbol's key. */
  private readonly hostSymbols = new Map<string, HostSymbol>();
  private readonly tuning: Tuning;
  private normalizer: Normalizer | undefined;
  private madeProver: Prover | undefined;

  constructor(
    readonly document: Document,
    readonly options: TheoryOptions,
  ) {
    this.functions = hostFunctionsOf(options.functions);
    this.validated = validate(document.declarations, this.functions);
    this.kernel = selectKernel(choice("backend", options.backend, ["auto", "wasm", "js"]));
    this.tuning = { compile: choice("compile", options.compile, SWITCH), memo: choice("memo", options.memo, SWITCH) };
  }

  get prover(): Prover {
    return (this.madeProver ??= new Prover(
      new Logic(this.document.declarations, this.validated.datatypes, this.functions),
      this.kernel,
      (term, budget) => this.normalize(term, budget),
    ));
  }

  normalize(term: Term, budget: Budget, onStats?: (stats: Stats) => void): Term {
    const { rules } = this.document.declarations;
    const normalizer = this.normalizerFor(term);
    const started = onStats ? performance.now() : 0;
    let outcome: Term | LimitError;
    try {
      outcome = normalizer.normalize(term, budget);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      outcome = new LimitError(
        error.limit,
        error.value,
        busiestRules(rules, normalizer.report(), NAMED_RULES),
        error.detail,
      );
    }
    onStats?.(statsOf(rules, normalizer.report(), this.kernel.name, performance.now() - started));
    if (outcome instanceof LimitError) throw outcome;
    return outcome;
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
        visitSubterms(
          term,
          (part) => void (part.kind === "application" && functions.has(part.name) && add(part.name, part.args.length)),
        );
      }
    }
    if (this.normalizer && hostSymbols.size === known) return this.normalizer;
    const { freeConstructors } = this.validated.datatypes;
    return (this.normalizer = this.kernel.normalizer(
      translate({ ...declarations, freeConstructors, hostSymbols: [...hostSymbols.values()] }),
      this.tuning,
    ));
  }
}
