import { checkWithin, mayAssumeUnder, type CheckOptions } from "../check/options.js";
import type { CheckResult } from "../check/proof.js";
import { toGoal } from "../formats/goal.js";
import { readDocument } from "../formats/index.js";
import { claimOf } from "../logic/claim.js";
import { parseTerm } from "../syntax/term-reader.js";
import { Budget, type Limits } from "../base/budget.js";
import type { Term } from "../term/term.js";
import { completeDeclarations, type CompleteOptions } from "./complete.js";
import { CoreTheory } from "./core-theory.js";
import { ProvingEngine } from "./proving-engine.js";
import { explain, type Explanation } from "./explain.js";
import { cheapest, reachable, type Cheapest, type CheapestOptions, type ExploreOptions } from "./explore.js";
import { optional, type ProveOptions, type TheoryOptions } from "./options.js";
import { query } from "./query.js";
import type { Verdict } from "../prover/verdict.js";
import {
  optimize,
  saturate,
  type EGraph,
  type Optimized,
  type OptimizeOptions,
  type SaturateOptions,
} from "./saturate.js";
import type { TermLike } from "./terms.js";
import type { Warning } from "../declarations/warning.js";
import { warningsOf } from "./warnings.js";

/** A set of rules and axioms that has been loaded. It normalises terms, and proves goals about them. */
export class Theory extends CoreTheory {
  /** What loads, and is probably a slip, such as a rule that can never fire. Each says what to write. */
  declare readonly warnings: readonly Warning[];
  readonly #engine: ProvingEngine;

  /** @internal */
  constructor(engine: ProvingEngine) {
    super(engine);
    let warnings: readonly Warning[] | undefined;
    Object.defineProperty(this, "warnings", { enumerable: true, get: () => (warnings ??= warningsOf(engine)) });
    this.#engine = engine;
  }

  /**
   * The normal form, with each step to it and a proof.
   *
   * @example
   * theory("rule zero: ?x + 0 -> ?x").explain("a + 0").steps[0].rule; // "zero"
   * @throws LimitError when a limit is reached.
   */
  explain(term: TermLike, limits?: Limits): Explanation {
    return explain(this.#engine.parse(term, limits), this.#engine.prover.context(new Budget(limits)));
  }

  /**
   * Decides whether a goal holds for all values of its names. It says "proved" only of what the checker has accepted, and a
   * limit gives "unknown".
   *
   * @example
   * theory("use arithmetic").prove("x < y => x + 1 < y + 2").status; // "proved"
   * @throws ParseError or TheoryError for a goal or a tactic that makes no sense.
   */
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
      outline: options.outline === true,
      assume: mayAssumeUnder(options),
    });
  }

  /**
   * The solutions of a formula over the relations, one by one and each once: a value for each `?name` in it.
   *
   * @example
   * const rules = theory("pred small(Num)\nclause small(1)\nclause small(2)");
   * Array.from(rules.query("small(?n)"), (found) => String(found.get("n"))); // ["1", "2"]
   * @throws ParseError or TheoryError at once, for a query that makes no sense. The iterator throws a LimitError at a limit.
   */
  query(goal: TermLike, limits?: Limits): IterableIterator<Map<string, Term>> {
    return query(this.#engine, goal, limits);
  }

  /** Whether the proof shows that the goal follows. A bad goal throws; a bad proof never does. */
  check(goal: TermLike, proof: unknown, options?: CheckOptions): CheckResult {
    const { logic } = this.#engine.prover;
    return checkWithin(logic, claimOf(logic, toGoal(this.#engine.document, goal).goal), proof, options);
  }

  /** The terms that the laws reach from this one, nearest first. Throws a LimitError when a limit is reached. */
  reachable(term: TermLike, options: ExploreOptions = {}): Term[] {
    return reachable(this.#engine.parse(term, options), options, this.#engine.prover.context(new Budget(options)));
  }

  /** The cheapest of those terms under the weights, with the way to it. A LimitError from it has the `best` so far. */
  cheapest(term: TermLike, options: CheapestOptions = {}): Cheapest {
    return cheapest(this.#engine.parse(term, options), options, this.#engine.prover.context(new Budget(options)));
  }

  /**
   * Builds an e-graph of all that the laws make equal to the terms, as far as its bounds allow. A limit is no error.
   *
   * @example
   * theory("axiom f(?a, ?b) = f(?b, ?a)").saturate(["g(f(x, y))"]).equal("g(f(x, y))", "g(f(y, x))"); // true
   */
  saturate(terms: TermLike | readonly TermLike[], options: SaturateOptions = {}): EGraph {
    return saturate(this.#engine, terms, options);
  }

  /**
   * The cheapest equal term that saturation finds. At a limit, that is the best so far.
   *
   * @example
   * String(theory("axiom ?a * 1 = ?a\nrule ?a * 0 -> 0").optimize("p * 0").result); // "0"
   */
  optimize<Cost = number>(term: TermLike, options: OptimizeOptions<Cost> = {}): Optimized<Cost> {
    const budget = new Budget(options);
    return optimize(this.#engine, this.#engine.parse(term, options), options, budget)[0];
  }

  /** A convergent theory with the same equations. Throws a LimitError when a limit is reached. */
  complete(options: CompleteOptions = {}): Theory {
    const { document, options: own } = this.#engine;
    return new Theory(
      new ProvingEngine({ ...document, declarations: completeDeclarations(document.declarations, options) }, own),
    );
  }
}

/**
 * Loads a theory from its text. It runs none of the file's goals: `run` does that.
 *
 * @example
 * const rules = theory("rule double(?x) -> ?x + ?x");
 * String(rules.normalize("double(a)")); // "a + a"
 * @throws ParseError for text that does not read, and TheoryError for a rule that cannot run. Both say where.
 */
export function theory(source: string, options: TheoryOptions = {}): Theory {
  return new Theory(new ProvingEngine(readDocument(source, options), options));
}
