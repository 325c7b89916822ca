// Turns laws into the kernel's moves, and the kernel's paths into facts.
import type { Budget } from "../../base/budget.js";
import { addTo } from "../../base/multimap.js";
import type { Move } from "../../kernel/search/move.js";
import { BUILT_IN, SearchSpace, type Moves, type PathStep } from "../../kernel/search/space.js";
import type { Sorts } from "../../sorts/sorts.js";
import { equals, sameHead } from "../../term/equality.js";
import { subtermAt } from "../../term/position.js";
import { match, matchInto, substitute, type Substitution } from "../../term/substitution.js";
import { nameInKey, termKey, Variable, withArgs, type Term } from "../../term/term.js";
import { unify } from "../../term/unify.js";
import { variablesOf } from "../../term/walk.js";
import { chain, compute, reflexivity, replace, symmetry, type Fact } from "../shared/fact.js";
import { isUnconditional, type Law } from "../shared/law.js";
import { Rewriter } from "../shared/rewriter.js";
import type { Disequation } from "../shared/tableau.js";
import type { Context } from "../shared/tactic.js";
import { GUARDS } from "../../declarations/guards.js";
import { conditionTerms } from "../../declarations/rule.js";
import { symbolsIn, type Case } from "../../logic/cases.js";
import { holdsSplice } from "../../declarations/runs.js";

export interface LawMove extends Move {
  readonly law: Law;
  readonly reversed: boolean;
  /** Whether it is taken only where `normalize` would come to it, though as a law it holds everywhere. */
  readonly isOrdered: boolean;
}

export interface MoveSettings {
  readonly sorts: Sorts;
  /** Only the laws with these names take steps; all of them by default. */
  readonly names?: readonly string[];
  readonly hypotheses?: readonly Law[];
  /** What conditions are rewritten with, besides the rules. */
  readonly assumed?: readonly Law[];
  /** What may rule a case out. */
  readonly disequations?: readonly Disequation[];
  /** The values to try where a step needs one that the match does not give. */
  readonly fillers?: readonly Term[];
  /** Whether a condition may go by how a term is written, as a guard does. Such a step proves nothing. */
  readonly computes?: boolean;
  /** With `computes`: whether the terms are data, which no earlier case could match unless it does as they are written. */
  readonly isData?: boolean;
  /** Whether every rule that fits is a move, even where the host or an earlier rule would take the call. */
  readonly isPuzzle?: boolean;
}

const goesBothWays = ({ kind }: Law): boolean => kind === "axiom" || kind === "hypothesis";

/** The ways to give values to what neither the match nor a condition binds. More than one such variable is too many. */
function fillings(law: Law, from: Term, fillers: readonly Term[]): Substitution[] {
  const bound = variablesOf(from);
  for (const condition of law.conditions) if (condition.kind === "match") variablesOf(condition.pattern, bound);
  const unbound = [...law.variables.keys()].filter((name) => !bound.has(name));
  if (unbound.length === 0) return [new Map()];
  return unbound.length === 1 ? fillers.map((term) => new Map([[unbound[0], term]])) : [];
}

/** The keys of the symbols with a case that is a default for an earlier law, as `d(?x) -> 0` is for `d(?a + ?b) -> ...`. */
function symbolsWithDefaults(laws: readonly Law[]): Set<string> {
  const patterns = new Map<string, Term[]>();
  const keys = new Set<string>();
  for (const { kind, lhs, variables, case: own } of laws) {
    const key = termKey(lhs);
    if (kind !== "rule") continue;
    if (own && patterns.get(key)?.some((pattern) => unify(pattern, lhs))) keys.add(key);
    const apart = new Map(Array.from(variables.keys(), (name) => [name, new Variable(`earlier ${name}`)]));
    if (!own) addTo(patterns, key, substitute(lhs, apart));
  }
  return keys;
}

export class LawMoves implements Moves {
  readonly moves: LawMove[] = [];
  readonly reversible: boolean = true;
  /** What conditions are worked out within. Set it before the first is. */
  conditionBudget: Budget;
  private rewriter: Rewriter | undefined;
  private madeComputer: Rewriter | undefined;

  constructor(
    private readonly context: Context,
    private readonly settings: MoveSettings,
    /** Gains the steps that rest on spelling. */
    readonly unproved = new WeakSet<Fact>(),
  ) {
    this.conditionBudget = context.budget;
    const { sorts, names, hypotheses = [], fillers = [] } = settings;
    const isChosen = ({ name, spelled, isHelper }: Law): boolean =>
      !isHelper && (!spelled || settings.computes === true) && (!names || names.includes(name!));
    const mixed = settings.computes ? symbolsWithDefaults(context.laws) : new Set();
    for (const law of [...context.laws.filter(isChosen), ...hypotheses]) {
      const key = termKey(law.lhs);
      const waits = mixed.has(key) || context.logic.hostFunctions.has(nameInKey(key));
      const isOrdered = law.kind === "rule" && waits && !settings.isPuzzle;
      const guarded =
        isOrdered ||
        holdsSplice(law.rhs) ||
        !isUnconditional(law, context.logic, context.budget) ||
        [...law.variables.values()].some((sort) => !equals(sort, sorts.widest));
      this.reversible &&= goesBothWays(law) && law.conditions.length === 0;
      for (const reversed of goesBothWays(law) ? [false, true] : [false]) {
        const [from, to] = reversed ? [law.rhs, law.lhs] : [law.lhs, law.rhs];
        const ways = fillings(law, from, fillers);
        this.reversible &&= ways[0]?.size === 0;
        for (const given of ways)
          this.moves.push({ law, reversed, from, to, given, guarded, isOrdered, flexible: law.variables });
      }
    }
  }

  isBuiltIn(key: string): boolean {
    return this.context.logic.isBuiltIn(key);
  }

  rewrite(move: number, term: Term): Term | undefined {
    return this.step(move, term)?.rhs;
  }

  /** Runs one search by these moves. */
  search<T>(work: (space: SearchSpace) => T): T {
    const space = new SearchSpace(this.context.backend, this, this.context.budget);
    try {
      return work(space);
    } finally {
      space.close();
    }
  }

  /** That the start equals the end of the path. */
  replay(start: Term, path: readonly PathStep[]): Fact {
    const facts = [reflexivity(start)];
    for (const { move, position } of path) {
      this.context.budget.checkTime();
      const term = facts[facts.length - 1].rhs;
      facts.push(replace(term, position, this.step(move, subtermAt(term, position)!)!));
    }
    return chain(facts);
  }

  private step(move: number, term: Term): Fact | undefined {
    if (move === BUILT_IN) {
      const value = this.context.logic.compute(term);
      return value && compute(term, value);
    }
    const { law, from, given } = this.moves[move];
    const bindings = new Map(given);
    return matchInto(from, term, bindings, law.variables) ? this.instance(move, bindings) : undefined;
  }

  /** A move's step under these bindings for its left side, if it may be taken. */
  instance(move: number, bindings: Substitution): Fact | undefined {
    const { law, reversed, guarded, isOrdered } = this.moves[move];
    if (isOrdered && !this.comesFirst(law, bindings)) return undefined;
    const fact = guarded ? this.guardedInstance(law, bindings) : law.instance(bindings);
    if (fact && law.spelled) this.unproved.add(fact);
    if (fact === undefined || reversed) return fact && symmetry(fact);
    return holdsSplice(law.rhs) ? chain([fact, this.joinLists(fact.rhs)]) : fact;
  }

  /** Splicing is part of the step that asks for it. */
  private joinLists(term: Term): Fact {
    const { logic, laws } = this.context;
    const budget = this.conditionBudget;
    const helpers = laws.filter(({ isHelper }) => isHelper);
    return new Rewriter(logic, helpers, budget).normalize(term);
  }

  private guardedInstance(law: Law, bindings: Substitution): Fact | undefined {
    const { logic, laws } = this.context;
    const budget = this.conditionBudget;
    const { sorts, assumed = [], disequations = [] } = this.settings;
    if (this.rewriter === undefined) {
      this.rewriter = new Rewriter(logic, [...assumed, ...laws.filter(({ kind }) => kind === "rule")], budget, {
        sorts,
      });
      this.rewriter.conditions.disequations = disequations;
    }
    const proved = law.spelled ? undefined : this.rewriter.conditions.settle(this.rewriter.instanceOf(law, bindings));
    return proved ?? (this.settings.computes ? this.computedInstance(law, bindings) : undefined);
  }

  /** Rewrites as `normalize` does. */
  private get computer(): Rewriter {
    const rules = (): Law[] => this.context.laws.filter(({ kind }) => kind === "rule");
    return (this.madeComputer ??= new Rewriter(this.context.logic, rules(), this.conditionBudget));
  }

  /** The law's left side as `normalize` would meet it. */
  private normalCall(law: Law, bindings: Substitution): Term {
    const call = substitute(law.lhs, bindings);
    return withArgs(
      call,
      call.args.map((arg) => this.computer.normalize(arg).rhs),
    );
  }

  /** Whether neither the host nor an earlier rule takes the call. */
  private comesFirst(law: Law, bindings: Substitution): boolean {
    const { logic, laws } = this.context;
    const call = this.normalCall(law, bindings);
    if (logic.compute(call, this.conditionBudget)) return false;
    if (!this.settings.computes) return true;
    const earlier = laws.slice(0, laws.indexOf(law)).filter(({ kind, lhs }) => kind === "rule" && sameHead(lhs, call));
    const { computer } = this;
    return (
      !logic.computeGuard(call) &&
      !computer.rewriteRoot(earlier, call) &&
      computer.rewriteRoot([law], call) !== undefined
    );
  }

  /** For a rule that asks a guard or the host: its instance, if `normalize` would take it here. */
  private computedInstance(law: Law, bindings: Substitution): Fact | undefined {
    const { logic } = this.context;
    const asks = (key: string): boolean =>
      logic.isBuiltIn(key) && (GUARDS.has(key) || logic.hostFunctions.has(nameInKey(key)));
    const earlier = law.case ? logic.cases.shadowsOf(law.case) : [];
    const tests = [law, ...earlier].flatMap(({ conditions }) => conditions.flatMap(conditionTerms));
    if (!law.spelled && !this.settings.isData && ![...logic.cases.reach(symbolsIn(tests))].some(asks)) return undefined;
    const { conditions } = this.computer;
    const call = earlier.length > 0 ? this.normalCall(law, bindings) : law.lhs;
    const applies = (other: Case): boolean => {
      const given = match(other.lhs, call);
      const variables = logic.variablesOf(other.source, false);
      return given !== undefined && conditions.settle(conditions.meet({ ...other, variables }, given)) !== undefined;
    };
    const fact = earlier.some(applies) ? undefined : conditions.settle(this.computer.instanceOf(law, bindings));
    if (fact) this.unproved.add(fact);
    return fact;
  }
}
