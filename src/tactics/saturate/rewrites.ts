// The laws as rewrites on an e-graph. The kernel applies a plain equation by itself. For any other law it only finds the
// matches, and each is then put to the same test that search uses: its conditions, and the cases before it.
import type { Budget } from "../../base/budget.js";
import { LimitError, TermwrightError } from "../../base/errors.js";
import type { Sort } from "../../declarations/declarations.js";
import { holdsSplice } from "../../declarations/runs.js";
import { Use } from "../../kernel/egraph/layout.js";
import { compileRule, MAX_PATTERN_SIZE, type CompiledRule } from "../../kernel/egraph/rule.js";
import { ANY, fits } from "../../sorts/sort.js";
import { equals } from "../../term/equality.js";
import type { Substitution } from "../../term/substitution.js";
import { LawMoves, type LawMove, type MoveSettings } from "../search/moves.js";
import { symmetry, type Fact } from "../shared/fact.js";
import { isMirrored, isUnconditional, lawLabel } from "../shared/law.js";
import type { Context } from "../shared/tactic.js";
import type { TermGraph } from "./term-graph.js";
import type { Values } from "./values.js";

export interface Rewrite {
  /** Whether it has more than so many matches that it has not used. */
  exceeds(most: number): boolean;
  /** Uses at most so many of those, and gives their count. `clock` is the index's. */
  apply(clock: number, most: number, maxNodes: number): number;
}

/** A class has a bit for each sort. */
const MAX_SORTS = 31;
/** The steps that one match's conditions may take. Laws for saturation often loop as rules, so each overrun halves this. */
const CONDITION_STEPS = 4096;
const LEAST_CONDITION_STEPS = 64;
/** After so many matches, what their conditions left behind is dropped. */
const TRIALS_PER_CACHE = 4096;
/** The most new matches that are collected in one iteration. */
const MAX_COLLECTED = 2 ** 20;
const TRIAL_BYTES = 500;

export class Rewrites {
  readonly all: Rewrite[];
  /** The instances that rest on spelling. */
  readonly unproved = new WeakSet<Fact>();
  private readonly sorts: Sort[] = [];
  private nodesSorted = 1;
  private moves: LawMoves;
  private conditionBudget: Budget;
  private trials = 0;

  constructor(
    private readonly terms: TermGraph,
    private readonly values: Values,
    private readonly context: Context,
    private readonly settings: MoveSettings,
  ) {
    this.conditionBudget = context.budget.aside(CONDITION_STEPS);
    this.moves = this.newMoves();
    this.all = this.moves.moves.flatMap((move, index) => {
      const { from, law, reversed } = move;
      if ((from.kind === "variable" && law.variables.has(from.name)) || (reversed && isMirrored(law))) return [];
      if (from.size > MAX_PATTERN_SIZE)
        throw new TermwrightError(
          `${lawLabel(law)} is too large to saturate with: a pattern may have ${MAX_PATTERN_SIZE} nodes`,
        );
      const bits = new Map(Array.from(law.variables, ([name, sort]) => [name, this.bitOf(sort)]));
      const isPlain =
        !move.isOrdered &&
        !holdsSplice(law.rhs) &&
        ![...bits.values()].includes(-1) &&
        isUnconditional(law, context.logic, context.budget);
      return isPlain ? this.plain(move, bits) : this.guarded(move, index);
    });
  }

  /** Tells the kernel the sorts of the new classes, for the laws that hold only of some. */
  sortClasses(): void {
    const { terms, sorts } = this;
    for (; sorts.length > 0 && this.nodesSorted < terms.graph.end; this.nodesSorted++) {
      const node = this.nodesSorted;
      if (node % 1024 === 0) terms.budget.checkTime();
      if (terms.graph.classOf(node) !== node) continue;
      const own = this.settings.sorts.sortOf(terms.termOf(terms.asMade(node)));
      terms.graph.setSorts(
        node,
        sorts.reduce((bits, sort, i) => (fits(own, sort) ? bits | (1 << i) : bits), 0),
      );
    }
  }

  /** 0 for a sort that everything has, and -1 where there are too many. */
  private bitOf(sort: Sort): number {
    if (fits(ANY, sort) || equals(sort, this.settings.sorts.widest)) return 0;
    const known = this.sorts.findIndex((other) => equals(other, sort));
    if (known < 0 && this.sorts.length === MAX_SORTS) return -1;
    return 1 << (known < 0 ? this.sorts.push(sort) - 1 : known);
  }

  private plain({ law, from, to, reversed }: LawMove, sortBits: ReadonlyMap<string, number>): Rewrite {
    const { terms } = this;
    const compiled = compileRule(from, to, sortBits, terms.symbols);
    const rule = terms.graph.addRule(compiled.code);
    const instance = (bindings: Substitution): Fact => {
      const fact = law.instance(bindings);
      if (law.spelled) this.unproved.add(fact);
      return reversed ? symmetry(fact) : fact;
    };
    terms.rules.set(rule, { ...compiled, instance });
    let since = 0;
    return {
      exceeds: (most) => terms.graph.match(rule, since, Use.Count, most + 1, Infinity) > most,
      apply(clock, most, maxNodes) {
        const count = terms.graph.match(rule, since, Use.Apply, most, maxNodes);
        since = clock;
        return count;
      },
    };
  }

  /** A match that fails may hold once a class has a value, so all are found each time, and only those that are new are tried. */
  private guarded({ law, from }: LawMove, index: number): Rewrite {
    const { terms, values } = this;
    const compiled = compileRule(
      from,
      undefined,
      new Map(Array.from(law.variables.keys(), (name) => [name, 0])),
      terms.symbols,
    );
    const rule = terms.graph.addRule(compiled.code);
    const tried = new Set<string>();
    const untried = (most: number): Map<string, Int32Array> => {
      terms.graph.match(rule, 0, Use.Collect, tried.size + Math.min(most, MAX_COLLECTED), Infinity);
      const found = new Map<string, Int32Array>();
      const nodes = terms.graph.collected();
      terms.budget.requireHeap((tried.size + nodes.length / compiled.leftSlots) * TRIAL_BYTES);
      for (let at = 0; at < nodes.length; at += compiled.leftSlots) {
        const chosen = Array.from(compiled.variables.values(), (slot) => values.representative(nodes[at + slot]));
        const key = chosen.map(({ node, args }) => (args ? -node : node)).join();
        if (!tried.has(key)) found.set(key, nodes.subarray(at, at + compiled.leftSlots));
      }
      return found;
    };
    return {
      exceeds: (most) => untried(most + 1).size > most,
      apply: (_clock, most, maxNodes) => {
        let count = 0;
        for (const [key, nodes] of untried(most)) {
          tried.add(key);
          this.tryMatch(compiled, index, nodes);
          if (++count >= most || terms.graph.liveCount >= maxNodes) break;
        }
        return count;
      },
    };
  }

  private tryMatch(rule: CompiledRule, move: number, nodes: Int32Array): void {
    const { terms } = this;
    terms.budget.checkTime();
    const spellings = terms.spell(rule, nodes, this.values.representative);
    const fact = this.instanceIfMet(move, terms.bindingsIn(rule, spellings));
    if (fact) terms.merge({ left: spellings[0], right: terms.add(fact.rhs), fact: () => fact });
  }

  private instanceIfMet(move: number, bindings: Substitution): Fact | undefined {
    if (++this.trials % TRIALS_PER_CACHE === 0) this.moves = this.newMoves();
    this.conditionBudget.steps = 0;
    try {
      return this.moves.instance(move, bindings);
    } catch (error) {
      if (!(error instanceof LimitError) || error.limit === "timeoutMs") throw error;
      this.conditionBudget = this.context.budget.aside(
        Math.max(LEAST_CONDITION_STEPS, this.conditionBudget.maxSteps / 2),
      );
      this.moves = this.newMoves();
      return undefined;
    }
  }

  private newMoves(): LawMoves {
    const moves = new LawMoves(this.context, this.settings, this.unproved);
    moves.conditionBudget = this.conditionBudget;
    return moves;
  }
}
