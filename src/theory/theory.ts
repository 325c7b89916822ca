import { readDocument } from "../formats/index.js";
import { Budget, type Limits } from "../kernel/budget.js";
import type { BackendName, Kernel, Normalizer } from "../kernel/kernel.js";
import { translate } from "../kernel/program/program.js";
import type { RewriteSystem } from "../kernel/program/system.js";
import { selectKernel } from "../kernel/select.js";
import { Datatypes } from "../signature/datatypes.js";
import type { Document, Warning } from "../syntax/document.js";
import { describeValue, LimitError, requireOptions, TermwrightError } from "../term/errors.js";
import { requireRunnable, type Rule } from "../term/rule.js";
import type { Term } from "../term/term.js";
import { busiestRules } from "./busiest.js";
import { choice, type TheoryOptions } from "./options.js";
import { toTerm, type TermLike } from "./terms.js";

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
    this.backend = this.#kernel.name;
  }

  /** Reads a term in the theory's format. */
  parse(term: TermLike): Term {
    return toTerm(term, this.#readTerm);
  }

  /** The leftmost-innermost normal form. Throws a LimitError when a limit is reached. */
  normalize(term: TermLike, limits?: Limits): Term {
    const input = this.parse(term);
    const normalizer = (this.#normalizer ??= this.#kernel.normalizer(translate(this.#system), {}));
    const budget = new Budget(limits);
    try {
      return normalizer.normalize(input, budget);
    } catch (error) {
      throw error instanceof LimitError
        ? budget.error(error.limit, busiestRules(this.rules, normalizer.counters()))
        : error;
    }
  }
}

/** Loads a file's declarations, and runs none of its goals. */
export function theory(source: string, options: TheoryOptions = {}): Theory {
  if (typeof source !== "string")
    throw new TermwrightError(`a theory's source must be a string, not ${describeValue(source)}`);
  requireOptions("the options", options);
  return new Theory(readDocument(source, options), options);
}
