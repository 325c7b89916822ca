// Equality saturation, after egg: each iteration matches every law against a picture of the e-graph, applies the matches,
// and only then restores congruence. As in egglog, a law is matched only against what is new to it.
import { Budget } from "../../base/budget.js";
import { LimitError, type LimitOption } from "../../base/errors.js";
import { buildGraph } from "../../kernel/jobs/egraph.js";
import type { JsGraph } from "../../kernel/js/egraph.js";
import type { Term } from "../../term/term.js";
import type { MoveSettings } from "../search/moves.js";
import { factsIn, type Fact } from "../shared/fact.js";
import { lawLabel, type Law } from "../shared/law.js";
import type { Context } from "../shared/tactic.js";
import { Explainer } from "./explain.js";
import { Rewrites, type Rewrite } from "./rewrites.js";
import { TermGraph, type Spelling } from "./term-graph.js";
import { Values, type Conflict } from "./values.js";

/** Why saturation ended: nothing more follows, two different values became equal, or it reached one of its bounds. */
export type Stop = "saturated" | "contradiction" | "iterations" | "maxNodes" | LimitOption;

export interface Plan {
  readonly iterations: number;
  /** By default, some more than the start terms have. */
  readonly maxNodes?: number;
  readonly schedule: "backoff" | "all";
  /** Equations that hold from the start. */
  readonly given?: readonly Fact[];
  /** Asked before each iteration, with the start terms' classes. */
  readonly isEnough?: (classes: readonly number[]) => boolean;
}

export const DEFAULT_ITERATIONS = 60;
const DEFAULT_NODES = 20_000;
const NODES_PER_START_NODE = 10;

// Under backoff, a law with more new matches than its allowance is left out for some iterations, and both then double.
const FIRST_ALLOWANCE = 1000;
const FIRST_BAN = 2;

/** After a limit, congruence is restored only as far as so many passes take it. */
const LAST_PASSES = 8;

interface Scheduled {
  readonly rewrite: Rewrite;
  bans: number;
  /** The first iteration in which it may run again. */
  resumes: number;
}

export class Saturation {
  terms!: TermGraph;
  /** The start terms. Where a limit came before all were in the graph, the rest are missing. */
  readonly starts: Spelling[] = [];
  stop!: Stop;
  iterations = 0;
  conflict: Conflict | undefined;
  /** The law that each instance is of. */
  readonly laws = new WeakMap<Fact, Law>();
  private readonly kept: JsGraph;
  private values!: Values;
  private rewrites: Rewrites | undefined;
  private madeExplainer: Explainer | undefined;

  constructor(starts: readonly Term[], context: Context, settings: MoveSettings, plan: Plan) {
    const { backend, budget, logic } = context;
    this.kept = buildGraph(backend, budget, (graph) => {
      this.terms = new TermGraph(graph, budget, logic.free);
      this.values = new Values(this.terms, logic);
      try {
        this.stop = this.run(starts, context, settings, plan);
      } catch (error) {
        if (!(error instanceof LimitError) || error.limit === "maxDigits") throw error;
        this.stop = error.limit;
        this.tidyUp();
      }
    });
    this.terms.graph = this.kept;
    if (this.conflict) this.stop = "contradiction";
  }

  get explainer(): Explainer {
    return (this.madeExplainer ??= new Explainer(this.terms));
  }

  /** Sets the limits for the next use of the finished graph. */
  spendFrom(budget: Budget): void {
    this.terms.budget = this.kept.budget = budget;
  }

  /** Adds a term to the finished graph, with its built-ins folded. No law is applied to it. */
  add(term: Term): Spelling {
    const { end } = this.terms.graph;
    const spelling = this.terms.add(term);
    if (this.terms.graph.end > end && !this.conflict) this.settle();
    return spelling;
  }

  /** Whether a checker could accept a fact from this graph. */
  isProvable(root: Fact): boolean {
    for (const fact of factsIn(root)) if (this.rewrites?.unproved.has(fact)) return false;
    return true;
  }

  /** The names of the laws that a fact from this graph rests on. */
  lawsIn(root: Fact): string[] {
    const laws = Array.from(factsIn(root)).flatMap((fact) => this.laws.get(fact) ?? []);
    return [...new Set(laws.filter(({ isHelper }) => !isHelper).map(lawLabel))];
  }

  private run(starts: readonly Term[], context: Context, settings: MoveSettings, plan: Plan): Stop {
    const { terms } = this;
    const { graph } = terms;
    for (const start of starts) this.starts.push(terms.add(start));
    for (const fact of plan.given ?? [])
      terms.merge({ left: terms.add(fact.lhs), right: terms.add(fact.rhs), fact: () => fact });
    const maxNodes = plan.maxNodes ?? DEFAULT_NODES + NODES_PER_START_NODE * graph.liveCount;
    const allowance = Math.max(FIRST_ALLOWANCE, graph.liveCount);
    const rewrites = new Rewrites(
      terms,
      this.values,
      { ...context, laws: context.laws.map((law) => this.traced(law)) },
      settings,
    );
    const all = (this.rewrites = rewrites).all.map((rewrite): Scheduled => ({ rewrite, bans: 0, resumes: 0 }));
    this.settle();
    while (!this.conflict && !plan.isEnough?.(this.starts.map(({ node }) => graph.classOf(node)))) {
      if (this.iterations >= plan.iterations) return "iterations";
      if (graph.liveCount >= maxNodes) return "maxNodes";
      const [end, mergers] = [graph.end, graph.log.length];
      const isWhole = this.iterate(all, plan.schedule === "backoff" ? allowance : Infinity, maxNodes);
      this.settle();
      if (!isWhole) return "maxNodes";
      if (graph.end > end || graph.log.length > mergers) continue;
      const banned = all.filter(({ resumes }) => resumes >= this.iterations);
      if (banned.length === 0) break;
      // Nothing else is left to do, so the wait is cut short.
      const wait = Math.min(...banned.map(({ resumes }) => resumes)) - this.iterations;
      for (const each of banned) each.resumes -= wait;
    }
    return "saturated";
  }

  /** Says whether every law had its turn, before the graph was full. */
  private iterate(all: readonly Scheduled[], allowance: number, maxNodes: number): boolean {
    const { graph, budget, symbols } = this.terms;
    budget.checkTime();
    this.rewrites!.sortClasses();
    const clock = graph.index(symbols.count);
    const iteration = this.iterations++;
    for (const each of all) {
      if (each.resumes > iteration) continue;
      if (allowance < Infinity && each.rewrite.exceeds(allowance * 2 ** each.bans)) {
        each.resumes = iteration + 1 + FIRST_BAN * 2 ** each.bans++;
        continue;
      }
      budget.spend(each.rewrite.apply(clock, Math.floor(budget.stepsLeft) + 1, maxNodes));
      if (graph.liveCount >= maxNodes) return false;
    }
    return true;
  }

  /** Restores congruence, and folds the built-ins, until neither changes anything. */
  private settle(): void {
    const { graph, budget } = this.terms;
    do {
      while (!graph.repair()) budget.checkTime();
      this.conflict = this.values.survey();
    } while (!this.conflict && this.values.fold());
  }

  /** What was merged before the limit may still hold a contradiction, which must not pass unseen. */
  private tidyUp(): void {
    try {
      for (let pass = 0; pass < LAST_PASSES; pass++) if (this.terms.graph.repair()) break;
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
    }
    this.terms.budget = new Budget({ timeoutMs: Infinity });
    this.conflict = this.values.survey();
  }

  private traced(law: Law): Law {
    const instance: Law["instance"] = (bindings, conditions) => {
      const fact = law.instance(bindings, conditions);
      this.laws.set(fact, law);
      return fact;
    };
    return { ...law, instance };
  }
}
