import { Budget } from "../base/budget.js";
import type { Rule } from "../declarations/rule.js";
import { requireRunnable } from "../declarations/runnable.js";
import { readOwnFormat } from "../formats/index.js";
import { backendInUse } from "../kernel/backend.js";
import type { BackendName } from "../kernel/kernel.js";
import { printTheory } from "../syntax/theory-printer.js";
import type { Term } from "../term/term.js";
import { ENGINE, Engine } from "./engine.js";
import { optional, type NormalizeOptions, type TheoryOptions } from "./options.js";
import type { TermLike } from "./terms.js";
import { writtenRules } from "../declarations/runs.js";
import { strategyIn, transformTerm } from "./transform.js";

/** A set of rules that has been loaded, and can normalise terms. */
export class CoreTheory {
  /** The rules in order, included ones too. */
  readonly rules: readonly Rule[];
  /** The backend in use. Under "auto" it turns to "js" if WebAssembly stops being available. */
  declare readonly backend: BackendName;
  readonly #engine: Engine;

  /** @internal */
  constructor(engine: Engine) {
    this.rules = Object.freeze(writtenRules(engine.document.declarations.rules));
    this.rules.forEach(requireRunnable);
    Object.defineProperty(this, "backend", { enumerable: true, get: () => backendInUse(engine.backend) });
    Object.defineProperty(this, ENGINE, { value: engine });
    this.#engine = engine;
  }

  /**
   * Reads a term in the theory's format, and checks its sorts.
   *
   * @throws ParseError for text that does not read, and TheoryError for an argument of the wrong sort.
   */
  parse(term: TermLike): Term {
    return this.#engine.parse(term);
  }

  /**
   * Rewrites a term until no rule applies. Arguments go first, from left to right, and the first rule that fits is used.
   *
   * @example
   * String(theory("rule ?x + 0 -> ?x").normalize("f(a + 0)")); // "f(a)"
   * @throws LimitError when a limit is reached, and what `parse` throws.
   */
  normalize(term: TermLike, options?: NormalizeOptions): Term {
    return this.#engine.normalize(
      this.#engine.parse(term, options),
      new Budget(options),
      optional("onStats", "function", options?.onStats),
    );
  }

  /**
   * Applies a strategy to a term, which is not normalised first. Gives undefined where the strategy fails.
   *
   * @example
   * String(theory("step up: n(?x) -> m(?x)").transform("f(n(1), n(2))", "once(up)")); // "f(m(1), n(2))"
   * @throws TheoryError for a name that is no strategy, LimitError when a limit is reached, and what `parse` throws.
   */
  transform(term: TermLike, strategy: TermLike, options?: NormalizeOptions): Term | undefined {
    const engine = this.#engine;
    const budget = new Budget(options);
    const onStats = optional("onStats", "function", options?.onStats);
    return transformTerm(engine, engine.parse(term, options), strategyIn(engine, strategy), budget, { onStats })
      ?.result;
  }

  /** The declarations as .tw text. */
  toString(): string {
    return printTheory(this.#engine.document.declarations);
  }
}

/**
 * Loads rules from .tw text. The theory has no provers and no warnings, and no other format is read, which keeps a bundle small.
 *
 * @example
 * String(theory("rule double(?x) -> ?x + ?x").normalize("double(a)")); // "a + a"
 * @throws ParseError for text that does not read, and TheoryError for a rule that cannot run. Both say where.
 */
export function theory(source: string, options: TheoryOptions = {}): CoreTheory {
  return new CoreTheory(new Engine(readOwnFormat(source, options), options));
}
