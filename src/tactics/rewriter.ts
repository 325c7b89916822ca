import { isFalse, isTrue, shortCircuit } from "../signature/builtins.js";
import type { Logic } from "../signature/logic.js";
import type { Sorts } from "../signature/sorts.js";
import { arranged, combOf, commutationOf, operandsOf } from "../term/ac.js";
import type { Budget } from "../term/budget.js";
import { equals } from "../term/equality.js";
import { addTo } from "../term/multimap.js";
import { substitute, type Substitution } from "../term/substitution.js";
import { TermMap } from "../term/term-map.js";
import { apply, termKey, type Application, type Term } from "../term/term.js";
import { chain, compute, rearrange, reflexivity, replace, type Fact } from "./fact.js";
import { respectsSorts, type Law } from "./law.js";
import { Matcher } from "./matches.js";
import { trampoline, type Recursion } from "./trampoline.js";

/** What a step with its terms, or a level of depth, costs in the JavaScript heap, roughly. */
const STEP_BYTES = 1200;

export interface RewriterSettings {
  /** To prove: only instances that respect these sorts are used, and no law that rests on spelling. Else, as the kernel does. */
  readonly sorts?: Sorts;
  /** Whether to go on into the branches of an undecided `if`. */
  readonly intoBranches?: boolean;
  /** Whether a law's instance may be used. All may, by default. */
  readonly admits?: (law: Law, instance: Fact) => boolean;
  /** Told of each law that fires, or is tried if it has conditions. */
  readonly onStep?: (law: Law) => void;
}

/** Normalises as the kernel does, from left to right with the laws given, and proves it. */
export class Rewriter {
  private readonly byHead = new Map<string, Law[]>();
  private readonly assumed = new TermMap<Fact>();
  private known = new TermMap<Fact>();
  private steps = 0;
  private ticks = 0;

  constructor(
    private readonly logic: Logic,
    laws: readonly Law[],
    private readonly budget: Budget,
    private readonly settings: RewriterSettings = {},
  ) {
    for (const law of laws) {
      if (law.spelled && settings.sorts) continue;
      addTo(this.byHead, termKey(law.lhs), law);
    }
  }

  /** From now on, rewrites the fact's left side, just as it stands, before any law. */
  assume(fact: Fact): void {
    this.assumed.set(fact.lhs, fact);
    this.known = new TermMap();
  }

  /** That the term equals its normal form. */
  normalize(term: Term): Fact {
    return this.known.get(term) ?? trampoline(this.evaluate(term), (depth) => this.tick(depth));
  }

  private tick(depth: number): void {
    if (++this.ticks % 256 === 0) this.budget.checkTime();
    if ((this.steps + depth) * STEP_BYTES > this.budget.maxMemoryBytes) throw this.budget.error("maxMemoryBytes");
  }

  private *evaluate(start: Term): Recursion<Fact> {
    const facts = [reflexivity(start)];
    let term = start;
    const record = (fact: Fact): void => {
      if (fact.by === "reflexivity") return;
      facts.push(fact);
      term = fact.rhs;
      this.steps++;
    };
    for (;;) {
      this.tick(0);
      const known = this.known.get(term);
      if (known) {
        record(known);
        break;
      }
      const strict = termKey(term) === "if/3" && !this.settings.intoBranches ? 1 : Infinity;
      for (let i = 0; i < Math.min(term.args.length, strict) && (i !== 1 || !shortCircuit(term)); i++) {
        record(replace(term, [i], this.known.get(term.args[i]) ?? (yield this.evaluate(term.args[i]))));
      }
      // The kernel too puts the operands in line and then looks at them all at once, not at each part again.
      if (this.logic.commutations.size > 0 && !this.logic.compute(term, this.budget)) {
        record(rearrange(term, arranged(term, this.logic.commutations, this.budget)));
      }
      const step = this.applyBuiltIn(term) ?? (yield* this.applyLaw(term));
      if (step === undefined) {
        this.known.set(term, reflexivity(term));
        break;
      }
      record(step);
    }
    return this.known.set(start, chain(facts));
  }

  private applyBuiltIn(term: Term): Fact | undefined {
    const { logic, budget } = this;
    const value = logic.compute(term, budget) ?? (this.settings.sorts ? undefined : logic.computeGuard(term));
    if (value) return compute(term, value);
    if (commutationOf(term, logic.commutations) !== "ac" || !logic.isBuiltIn(termKey(term))) return undefined;
    // Numbers and truth values take part wherever they stand among the operands.
    const { name } = term as Application;
    const operands = operandsOf(name, term);
    const truthValue = operands.findIndex((operand) => isTrue(operand) || isFalse(operand));
    if (truthValue > 0 && (name === "and" || name === "or")) operands.unshift(...operands.splice(truthValue, 1));
    const pair = combOf(name, operands.slice(0, 2));
    const folded = logic.compute(pair, budget);
    return folded && this.applyToPart(term, compute(pair, folded), operands.slice(2));
  }

  /** From an equation whose left side, with the `rest` of the operands, is the term up to grouping and order. */
  private applyToPart(term: Term, fact: Fact, rest: readonly Term[]): Fact {
    if (rest.length === 0) return chain([rearrange(term, fact.lhs), fact]);
    const { name } = term as Application;
    const regrouped = apply(name, [fact.lhs, combOf(name, rest)]);
    return chain([rearrange(term, regrouped), replace(regrouped, [0], fact)]);
  }

  private *applyLaw(term: Term): Generator<Recursion<Fact>, Fact | undefined, Fact> {
    const assumed = this.assumed.get(term);
    if (assumed) {
      this.budget.spend(1);
      return assumed;
    }
    for (const law of this.byHead.get(termKey(term)) ?? []) {
      for (const { bindings, rest } of this.matcherFor(law).matchPart(law.lhs, term)) {
        this.settings.onStep?.(law);
        this.budget.spend(1);
        const instance = yield* this.meetConditions(law, bindings, []);
        if (instance && this.settings.admits?.(law, instance) !== false) return this.applyToPart(term, instance, rest);
      }
    }
    return undefined;
  }

  private matcherFor({ variables }: Law): Matcher {
    return new Matcher(this.logic.commutations, variables, this.budget);
  }

  /** Gives the law's instance if the conditions from `index` on can be met. `proofs` are those of the earlier ones. */
  private *meetConditions(
    law: Law,
    bindings: Substitution,
    proofs: readonly Fact[],
    index = 0,
  ): Generator<Recursion<Fact>, Fact | undefined, Fact> {
    const { sorts } = this.settings;
    const condition = law.conditions[index];
    if (condition === undefined) {
      const usable = bindings.size === law.variables.size && (!sorts || respectsSorts(law, bindings, sorts));
      return usable ? law.instance(bindings, proofs) : undefined;
    }
    const first = yield this.evaluate(substitute("term" in condition ? condition.term : condition.left, bindings));
    if (condition.kind === "match") {
      for (const more of this.matcherFor(law).match(condition.pattern, first.rhs, bindings)) {
        const matched = chain([first, rearrange(first.rhs, substitute(condition.pattern, more))]);
        const instance = yield* this.meetConditions(law, more, [...proofs, matched], index + 1);
        if (instance) return instance;
      }
      return undefined;
    }
    const found =
      condition.kind === "holds" ? [first] : [first, yield this.evaluate(substitute(condition.right, bindings))];
    const holds =
      condition.kind === "holds" ? isTrue(first.rhs) : equals(first.rhs, found[1].rhs) === (condition.kind === "same");
    return holds ? yield* this.meetConditions(law, bindings, [...proofs, ...found], index + 1) : undefined;
  }
}
