import type { Budget } from "../term/budget.js";
import { isTrue, shortCircuit } from "../signature/builtins.js";
import type { Logic } from "../signature/logic.js";
import type { Sorts } from "../signature/sorts.js";
import { equals } from "../term/equality.js";
import { matchInto, substitute } from "../term/substitution.js";
import { TermMap } from "../term/term-map.js";
import { termKey, type Term } from "../term/term.js";
import { chain, compute, reflexivity, replace, type Fact } from "./fact.js";
import { respectsSorts, type Law } from "./law.js";
import { trampoline, type Recursion } from "./trampoline.js";

/** What a step with its terms, or a level of depth, costs in the JavaScript heap, roughly. */
const STEP_BYTES = 1200;

export interface RewriterSettings {
  /** To prove: only instances that respect these sorts are used, and no law that rests on spelling. Else, as the kernel does. */
  readonly sorts?: Sorts;
  /** Whether to go on into the branches of an undecided `if`. */
  readonly intoBranches?: boolean;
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
      const key = termKey(law.lhs);
      if (law.spelled && settings.sorts) continue;
      if (this.byHead.get(key)?.push(law) === undefined) this.byHead.set(key, [law]);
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
      const value = this.logic.compute(term);
      const step = value ? compute(term, value) : yield* this.applyLaw(term);
      if (step === undefined) {
        this.known.set(term, reflexivity(term));
        break;
      }
      record(step);
    }
    return this.known.set(start, chain(facts));
  }

  private *applyLaw(term: Term): Generator<Recursion<Fact>, Fact | undefined, Fact> {
    const { sorts, onStep } = this.settings;
    const assumed = this.assumed.get(term);
    if (assumed) {
      this.budget.spend(1);
      return assumed;
    }
    laws: for (const law of this.byHead.get(termKey(term)) ?? []) {
      const bindings = new Map<string, Term>();
      if (!matchInto(law.lhs, term, bindings, law.variables)) continue;
      onStep?.(law);
      this.budget.spend(1);
      const proofs: Fact[] = [];
      for (const condition of law.conditions) {
        const first = yield this.evaluate(substitute("term" in condition ? condition.term : condition.left, bindings));
        proofs.push(first);
        if (condition.kind === "holds" || condition.kind === "match") {
          if (
            condition.kind === "holds"
              ? isTrue(first.rhs)
              : matchInto(condition.pattern, first.rhs, bindings, law.variables)
          )
            continue;
          continue laws;
        }
        const second = yield this.evaluate(substitute(condition.right, bindings));
        proofs.push(second);
        if (equals(first.rhs, second.rhs) !== (condition.kind === "same")) continue laws;
      }
      if (bindings.size === law.variables.size && (!sorts || respectsSorts(law, bindings, sorts)))
        return law.instance(bindings, proofs);
    }
    return undefined;
  }
}
