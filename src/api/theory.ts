import { checkWithin, mayAssumeUnder, type CheckOptions } from "../check/options.js";
import type { CheckResult } from "../check/proof.js";
import { toGoal } from "../formats/goal.js";
import { readDocument } from "../formats/index.js";
import type { BackendName } from "../kernel/kernel.js";
import { claimOf } from "../logic/claim.js";
import type { Warning } from "../syntax/document.js";
import { parseTerm } from "../syntax/term-reader.js";
import { printTheory } from "../syntax/theory-printer.js";
import { Budget, type Limits } from "../base/budget.js";
import { requireRunnable, type Rule } from "../declarations/rule.js";
import type { Term } from "../term/term.js";
import { completeDeclarations, type CompleteOptions } from "./complete.js";
import { Engine } from "./engine.js";
import { explain, type Explanation } from "./explain.js";
import { cheapest, reachable, type Cheapest, type CheapestOptions, type ExploreOptions } from "./explore.js";
import { optional, type NormalizeOptions, type ProveOptions, type TheoryOptions } from "./options.js";
import type { Verdict } from "../prover/verdict.js";
import { toTerm, type TermLike } from "./terms.js";

export class Theory {
  /** In order, included ones too. */
  readonly rules: readonly Rule[];
  /** The backend in use. */
  readonly backend: BackendName;
  /** What the reader passed over. */
  readonly warnings: readonly Warning[];
  readonly #engine: Engine;

  /** @internal */
  constructor(engine: Engine) {
    const { declarations, warnings } = engine.document;
    declarations.rules.forEach(requireRunnable);
    this.rules = Object.freeze([...declarations.rules]);
    this.backend = engine.kernel.name;
    this.warnings = warnings;
    this.#engine = engine;
  }

  /** Reads a term in the theory's format, and checks its sorts. */
  parse(term: TermLike): Term {
    const read = toTerm(term, (text) => this.#engine.document.readTerm(text));
    return this.#engine.validated.checkTerm(read, { line: 1, column: 1 });
  }

  /** The leftmost-innermost normal form. Throws a LimitError when a limit is reached. */
  normalize(term: TermLike, options?: NormalizeOptions): Term {
    return this.#engine.normalize(
      this.parse(term),
      new Budget(options),
      optional("onStats", "function", options?.onStats),
    );
  }

  /** The normal form, with each step to it and a proof. Throws a LimitError when a limit is reached. */
  explain(term: TermLike, limits?: Limits): Explanation {
    return explain(this.parse(term), this.#engine.prover.context(new Budget(limits)));
  }

  /** Says "proved" only of what the checker has accepted. A limit gives "unknown". */
  prove(goal: TermLike, options: ProveOptions = {}): Verdict {
    const budget = new Budget(options);
    const written = toGoal(this.#engine.document, goal);
    const by = optional("by", "string", options.by);
    const request = {
      goal: written.goal,
      name: optional("name", "string", options.name) ?? written.name,
      by: by === undefined ? written.by : { call: parseTerm(by), line: 1, column: 1 },
    };
    return this.#engine.prover.prove(request, budget, {
      chains: options.chains === true,
      assume: mayAssumeUnder(options),
    });
  }

  /** Whether the proof shows that the goal follows. A bad goal throws; a bad proof never does. */
  check(goal: TermLike, proof: unknown, options?: CheckOptions): CheckResult {
    const { logic } = this.#engine.prover;
    return checkWithin(logic, claimOf(logic, toGoal(this.#engine.document, goal).goal), proof, options);
  }

  /** The terms that the laws reach from this one, nearest first. Throws a LimitError when a limit is reached. */
  reachable(term: TermLike, options: ExploreOptions = {}): Term[] {
    return reachable(this.parse(term), options, this.#engine.prover.context(new Budget(options)));
  }

  /** The cheapest of those terms under the weights, with the way to it. */
  cheapest(term: TermLike, options: CheapestOptions = {}): Cheapest {
    return cheapest(this.parse(term), options, this.#engine.prover.context(new Budget(options)));
  }

  /** A convergent theory with the same equations. Throws a LimitError when a limit is reached. */
  complete(options: CompleteOptions = {}): Theory {
    const { document, options: own } = this.#engine;
    return new Theory(
      new Engine({ ...document, declarations: completeDeclarations(document.declarations, options) }, own),
    );
  }

  /** The declarations as .tw text. */
  toString(): string {
    return printTheory(this.#engine.document.declarations);
  }
}

/** Loads a file's declarations, and runs none of its goals. */
export function theory(source: string, options: TheoryOptions = {}): Theory {
  return new Theory(new Engine(readDocument(source, options), options));
}
