// Equality saturation, as its users see it.
import { Budget, type Limits } from "../base/budget.js";
import { describeValue, requireOptions, TermwrightError } from "../base/errors.js";
import type { Proof } from "../check/proof.js";
import { labelOf, stepsOf, type Step } from "../prover/steps.js";
import { Extraction, type Priced, type Pricing } from "../tactics/saturate/extract.js";
import { lawsToOptimizeWith } from "../tactics/saturate/laws.js";
import { DEFAULT_ITERATIONS, Saturation, type Plan, type Stop } from "../tactics/saturate/saturation.js";
import type { Spelling } from "../tactics/saturate/term-graph.js";
import type { Fact } from "../tactics/shared/fact.js";
import { lawLabel } from "../tactics/shared/law.js";
import { show } from "../tactics/shared/show.js";
import { unlessLimited, type Context } from "../tactics/shared/tactic.js";
import { TermMap } from "../term/term-map.js";
import { termKey, type Term } from "../term/term.js";
import { OWN_SYMBOLS } from "./engine.js";
import { proofOf } from "./explain.js";
import { costName, countIn, namesIn, sortsAround, weightsOf, type Weights } from "./explore.js";
import { optional } from "./options.js";
import type { ProvingEngine } from "./proving-engine.js";
import type { TermLike } from "./terms.js";

export type { Stop };

/** How far `saturate` goes, and by which laws. */
export interface SaturateOptions extends Limits {
  /** The most rounds of matching and applying; 60 by default. */
  readonly iterations?: number;
  /** It stops once the graph has so many nodes: by default 20,000, and ten for each that the start terms have. */
  readonly maxNodes?: number;
  /** "backoff", the default, rests a law that matches very often. "all" applies every match in every round. */
  readonly schedule?: "backoff" | "all";
  /** The names of the rules, steps, axioms and lemmas to use; all of them by default. */
  readonly rules?: readonly string[];
}

/** What makes one term cheaper than another. With neither option, it is having fewer nodes. */
export interface ExtractOptions<Cost = number> extends Limits {
  /** By a symbol's name, or by the text of a literal. Any other weighs 1. */
  readonly weights?: Weights;
  /** A term's cost, from its root's name or text and its arguments' costs: a number, or an object whose `valueOf` gives one. */
  readonly cost?: (name: string, argumentCosts: Cost[]) => Cost;
}

/** The cheapest term of a class. */
export interface Extracted<Cost = number> {
  /** It is never dearer than the term that was asked about, and is that term where none is cheaper. */
  readonly result: Term;
  /** What the result costs. */
  readonly cost: Cost;
}

/** Why two terms are equal. Both fields are worked out when they are first read. */
export interface Derivation {
  /** Each rewrite, in order. Reading it throws a LimitError if they are too many. */
  readonly steps: readonly Step[];
  /** Of the goal that the two are equal. Undefined if a `step` or a guard took part, or if it is too large. */
  readonly proof: Proof | undefined;
}

/** Two different values that the laws make equal. */
export interface Contradiction {
  /** The two terms. */
  readonly values: readonly [Term, Term];
  /** The laws that lead from one to the other: their names, or their texts. */
  readonly rules: readonly string[];
  /** The same, in a sentence. */
  readonly message: string;
}

/** The options of `optimize`. */
export interface OptimizeOptions<Cost = number> extends SaturateOptions, ExtractOptions<Cost> {}

/** The cheapest equal term that saturation found, with the way to it. */
export interface Optimized<Cost = number> extends Extracted<Cost>, Derivation {
  /** Why the search ended. After a "contradiction" no equality can be trusted, so the result is the input. */
  readonly stop: Stop;
  /** Only with that stop. */
  readonly contradiction?: Contradiction;
}

/** A node of an e-graph: a symbol or a literal, applied to classes. */
export interface ENode {
  /** The symbol's name, or the literal's text. */
  readonly name: string;
  /** Indices into the list of classes. */
  readonly args: readonly number[];
}

/** The rest is for extraction. */
const SATURATION_TIME_SHARE = 0.8;

function planOf(options: SaturateOptions): Plan {
  const { schedule = "backoff" } = options;
  if (schedule !== "backoff" && schedule !== "all")
    throw new TermwrightError(`schedule must be "backoff" or "all", not ${describeValue(schedule)}`);
  const iterations = countIn("iterations", options.iterations);
  // Whoever asks for so many whole rounds does not want them cut short.
  const maxNodes =
    countIn("maxNodes", options.maxNodes) ?? (schedule === "all" && iterations !== undefined ? Infinity : undefined);
  return { schedule, iterations: iterations ?? DEFAULT_ITERATIONS, maxNodes };
}

/** Gives the cost of a term from its root's name. */
function costFunction<Cost>(options: ExtractOptions<Cost>): (name: string, args: Cost[]) => Cost {
  const cost = optional("cost", "function", options.cost);
  const weights = weightsOf(options);
  if (cost === undefined)
    return (name, args) => (args as number[]).reduce((sum, arg) => sum + arg, weights.get(name) ?? 1) as Cost;
  if (options.weights !== undefined) throw new TermwrightError("give either weights or cost, not both");
  return (name, args) => {
    const value = cost(name, args);
    const price = typeof value === "object" ? value?.valueOf() : value;
    if (typeof price === "number" && !Number.isNaN(price)) return value;
    throw new TermwrightError(
      `cost must give a number, but for ${describeValue(name)} it gave ${describeValue(value)}`,
    );
  };
}

/** Many equal terms at once. They are sorted into classes, and a node is a symbol applied to classes. */
export class EGraph {
  /** Why saturation ended. */
  readonly stop: Stop;
  /** How many rounds it took. */
  readonly iterations: number;
  /** How many nodes and classes the graph had by then. */
  readonly nodes: number;
  readonly classes: number;
  /** Only where `stop` is "contradiction". */
  declare readonly contradiction?: Contradiction;
  readonly #engine: ProvingEngine;
  /** Those of the language, for a host's tree. */
  readonly #ownSymbols: ReadonlySet<string> | undefined;
  readonly #run: Saturation;
  readonly #spellings = new TermMap<Spelling>();

  /** @internal */
  constructor(engine: ProvingEngine, starts: readonly Term[], options: SaturateOptions, budget: Budget) {
    const plan = planOf(options);
    this.#ownSymbols = (options as { [OWN_SYMBOLS]?: ReadonlySet<string> })[OWN_SYMBOLS];
    const context = engine.prover.context(budget);
    const { logic } = context;
    const laws = lawsToOptimizeWith(context);
    const inner = starts.map((start) => logic.toInner(start));
    const settings = {
      sorts: sortsAround(inner, logic),
      names: namesIn(options, laws),
      computes: true,
      isData: this.#ownSymbols !== undefined,
    };
    const run = (this.#run = new Saturation(inner, { ...context, laws }, settings, plan));
    run.starts.forEach((spelling, i) => this.#spellings.set(starts[i], spelling));
    this.#engine = engine;
    this.stop = run.stop;
    this.iterations = run.iterations;
    this.nodes = run.terms.graph.liveCount;
    this.classes = run.terms.graph.classCount;
    if (run.conflict) this.contradiction = this.#contradiction(run.conflict, options);
  }

  /** Whether the graph holds the two terms in one class. They need not be among the start terms. */
  equal(a: TermLike, b: TermLike, limits?: Limits): boolean {
    return this.#pair(a, b, limits) !== undefined;
  }

  /** Why two terms are equal; undefined if the graph does not hold them so. */
  explain(a: TermLike, b: TermLike, limits?: Limits): Derivation | undefined {
    const pair = this.#pair(a, b, limits);
    return pair && this.#derivation({}, pair[0], pair[1], limits);
  }

  /** The cheapest term that the graph holds equal to this one. */
  extract<Cost = number>(term: TermLike, options: ExtractOptions<Cost> = {}): Extracted<Cost> {
    const budget = this.#begin(options).budget;
    return this.#extracted(this.#cheapest(this.#spell(term, options), costFunction(options), budget));
  }

  /** The classes, each as its nodes: for drawing a small graph, or for an extraction of your own. */
  list(): ENode[][] {
    const { terms } = this.#run;
    const { graph } = terms;
    const indices = new Map<number, number>();
    for (let node = 1; node < graph.end; node++) if (graph.classOf(node) === node) indices.set(node, indices.size);
    const indexOf = (node: number): number => indices.get(graph.classOf(node))!;
    const classes = Array.from(indices, (): ENode[] => []);
    for (let node = 1; node < graph.end; node++) {
      if (graph.isLive(node))
        classes[indexOf(node)].push({ name: this.#nameOf(node), args: graph.argsOf(node).map(indexOf) });
    }
    return classes;
  }

  /** @internal */
  static optimize<Cost>(
    engine: ProvingEngine,
    term: Term,
    options: OptimizeOptions<Cost>,
    budget: Budget,
  ): [Optimized<Cost>, EGraph] {
    const cost = costFunction(options);
    const graph = new EGraph(engine, [term], options, budget.lasting(SATURATION_TIME_SHARE * budget.timeoutMs));
    graph.#begin({ ...options, maxMemoryBytes: undefined });
    const start = graph.#spellings.get(term) ?? graph.#run.add(engine.prover.logic.toInner(term));
    const best = graph.#cheapest(start, cost, budget);
    const { stop, contradiction } = graph;
    const found = { ...graph.#extracted(best), stop, ...(contradiction && { contradiction }) };
    return [graph.#derivation(found, start, best, options), graph];
  }

  /** Each use of the finished graph has limits of its own. */
  #begin(limits: Limits | undefined): Context {
    const budget = new Budget(limits);
    this.#run.spendFrom(budget);
    return this.#engine.prover.context(budget);
  }

  #spell(given: TermLike, limits: Limits | undefined): Spelling {
    const term = this.#engine.parse(given, limits);
    return (
      this.#spellings.get(term) ?? this.#spellings.set(term, this.#run.add(this.#engine.prover.logic.toInner(term)))
    );
  }

  #pair(a: TermLike, b: TermLike, limits: Limits | undefined): Spelling[] | undefined {
    this.#begin(limits);
    const pair = [a, b].map((term) => this.#spell(term, limits));
    const { graph } = this.#run.terms;
    return graph.classOf(pair[0].node) === graph.classOf(pair[1].node) ? pair : undefined;
  }

  #nameOf(node: number): string {
    return costName(this.#engine.prover.logic.toOuter(this.#run.terms.headOf(node)));
  }

  #cheapest<Cost>(start: Spelling, cost: (name: string, args: Cost[]) => Cost, budget: Budget): Priced<Cost> {
    const { graph } = this.#run.terms;
    const names = new Map<number, string>();
    const pricing: Pricing<Cost> = (node, args) => {
      const header = graph.headerOf(node);
      if (!names.has(header)) names.set(header, this.#nameOf(node));
      return cost(names.get(header)!, args);
    };
    const extraction = new Extraction(graph, pricing, this.#admission());
    return this.#run.conflict ? extraction.priced(start) : extraction.cheapest(start, budget);
  }

  /** A helper function is no node of a host's tree. And `-` or `/` on numbers would fold, to a term of another cost. */
  #admission(): (node: number, args: readonly Spelling[]) => boolean {
    const { terms } = this.#run;
    const { logic } = this.#engine.prover;
    const keys = new Map<number, string | undefined>();
    const keyIfAllowed = (node: number): string | undefined => {
      const key = termKey(terms.headOf(node));
      return this.#ownSymbols?.has(this.#nameOf(node)) === false && logic.cases.computes(key) ? undefined : key;
    };
    return (node, args) => {
      const header = terms.graph.headerOf(node);
      if (!keys.has(header)) keys.set(header, keyIfAllowed(node));
      const key = keys.get(header);
      if (key !== "-/1" && key !== "//2") return key !== undefined;
      return args.some((arg) => terms.headOf(arg.node).kind !== "number");
    };
  }

  #extracted<Cost>(best: Priced<Cost>): Extracted<Cost> {
    return { result: this.#engine.prover.logic.toOuter(this.#run.terms.termOf(best)), cost: best.cost };
  }

  /** Gives `fields`, with the two of a Derivation. */
  #derivation<Fields extends object>(
    fields: Fields,
    from: Spelling,
    to: Spelling,
    limits: Limits | undefined,
  ): Fields & Derivation {
    const run = this.#run;
    let fact: Fact | undefined;
    const lazily = <T>(work: (fact: Fact, context: Context) => T): (() => T) => {
      let known: [T] | undefined;
      return () => {
        if (known) return known[0];
        const context = this.#begin(limits);
        return (known = [work((fact ??= run.explainer.explain(from, to)), context)])[0];
      };
    };
    const steps = lazily((whole, context) =>
      stepsOf(whole, context, undefined, (step) => {
        const law = run.laws.get(step);
        return { rule: law?.spelled ? lawLabel(law) : labelOf(context.logic, step), reversed: false };
      }),
    );
    const proof = lazily((whole, context) => (run.isProvable(whole) ? proofOf(whole, context) : undefined));
    return Object.defineProperties(fields, {
      steps: { enumerable: true, get: steps },
      proof: { enumerable: true, get: () => unlessLimited(proof) },
    }) as Fields & Derivation;
  }

  #contradiction(conflict: readonly [Spelling, Spelling], limits: Limits): Contradiction {
    const run = this.#run;
    const { logic } = this.#begin({ onProgress: limits.onProgress });
    const [a, b] = conflict.map((spelling) => run.terms.termOf(spelling));
    const rules = unlessLimited(() => run.lawsIn(run.explainer.explain(...conflict))) ?? [];
    const message = `the laws make ${show(logic, a)} equal to ${show(logic, b)}${rules.length > 0 ? `: see ${rules.join("; ")}` : ""}`;
    return { values: [logic.toOuter(a), logic.toOuter(b)], rules, message };
  }
}

export function saturate(
  engine: ProvingEngine,
  given: TermLike | readonly TermLike[],
  options: SaturateOptions,
): EGraph {
  requireOptions("the options", options);
  const terms = (Array.isArray(given) ? given : [given]).map((term: TermLike) => engine.parse(term, options));
  return new EGraph(engine, terms, options, new Budget(options));
}

export function optimize<Cost>(
  engine: ProvingEngine,
  term: Term,
  options: OptimizeOptions<Cost>,
  budget: Budget,
): [Optimized<Cost>, EGraph] {
  return EGraph.optimize(engine, term, options, budget);
}
