import { readDocument } from "../formats/index.js";
import { Budget } from "../kernel/budget.js";
import type { BackendName, Kernel, Normalizer, Tuning } from "../kernel/kernel.js";
import { translate } from "../kernel/program/program.js";
import type { RewriteSystem } from "../kernel/program/system.js";
import { selectKernel } from "../kernel/select.js";
import { Datatypes } from "../signature/datatypes.js";
import type { Document, Warning } from "../syntax/document.js";
import { describeValue, LimitError, requireOptions, TermwrightError } from "../term/errors.js";
import { requireRunnable, type Rule } from "../term/rule.js";
import type { Term } from "../term/term.js";
import { choice, optionalFunction, type NormalizeOptions, type TheoryOptions } from "./options.js";
import { busiestRules, statsOf } from "./stats.js";
import { toTerm, type TermLike } from "./terms.js";

const SWITCH = ["auto", true, false] as const;
/** How many rules a LimitError names. */
const NAMED_RULES = 5;

export class Theory {
  /** In order, included ones too. */
  readonly rules: readonly Rule[];
  /** The backend in use. */
  readonly backend: BackendName;
  /** What the reader passed over. */
  readonly warnings: readonly Warning[];
  readonly #readTerm: (text: string) => Term;
  readonly #kernel: Kernel;
  readonly #system: RewriteSystem;
  readonly #tuning: Tuning;
  #normalizer: Normalizer | undefined;

  /** @internal */
  constructor(document: Document, options: TheoryOptions = {}) {
    const { declarations } = document;
    declarations.rules.forEach(requireRunnable);
    this.rules = Object.freeze([...declarations.rules]);
    this.warnings = document.warnings;
    this.#readTerm = (text) => document.readTerm(text);
    this.#system = {
      rules: this.rules,
      bare: declarations.bare,
      freeConstructors: new Datatypes(declarations).freeConstructors,
    };
    this.#kernel = selectKernel(choice("backend", options.backend, ["auto", "wasm", "js"]));
    this.#tuning = { compile: choice("compile", options.compile, SWITCH), memo: choice("memo", options.memo, SWITCH) };
    this.backend = this.#kernel.name;
  }

  /** Reads a term in the theory's format. */
  parse(term: TermLike): Term {
    return toTerm(term, this.#readTerm);
  }

  /** The leftmost-innermost normal form. Throws a LimitError when a limit is reached. */
  normalize(term: TermLike, options?: NormalizeOptions): Term {
    const input = this.parse(term);
    const normalizer = (this.#normalizer ??= this.#kernel.normalizer(translate(this.#system), this.#tuning));
    const budget = new Budget(options);
    const onStats = optionalFunction("onStats", options?.onStats);
    const started = onStats ? performance.now() : 0;
    let outcome: Term | LimitError;
    try {
      outcome = normalizer.normalize(input, budget);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      outcome = budget.error(error.limit, busiestRules(this.rules, normalizer.report(), NAMED_RULES));
    }
    onStats?.(statsOf(this.rules, normalizer.report(), this.backend, performance.now() - started));
    if (outcome instanceof LimitError) throw outcome;
    return outcome;
  }
}

/** Loads a file's declarations, and runs none of its goals. */
export function theory(source: string, options: TheoryOptions = {}): Theory {
  if (typeof source !== "string")
    throw new TermwrightError(`a theory's source must be a string, not ${describeValue(source)}`);
  requireOptions("the options", options);
  return new Theory(readDocument(source, options), options);
}
