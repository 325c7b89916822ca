// Whether each observation of a producer ends. The checker trusts this file.
//
// To answer a chain of n observers, a producer may need n - 1 of a call that leads back to it. So such a call must be what
// an observer gives, or stand there as a **friendly** argument of other producers: one of which they need no more
// observations than they are asked for, as `plus` needs of its two streams. It may stand under constructors and lambdas
// too, since whoever looks inside those is taken to need all that is there. A producer may also hand the whole chain on to
// another, so long as the chain is shorter when it comes back. A rule with k observers leaves only n - k to its right side.
// An observer that gives a function to codata, as in `next(m)(input)`, is one observation, whatever the input.
import { Components } from "../../base/components.js";
import { conditionTerms, ruleTerms, type Rule } from "../../declarations/rule.js";
import { isFn } from "../../sorts/sort.js";
import { calleeOf, isApplied } from "../../term/functions.js";
import { bodyOf, isLambda, symbolsIn } from "../../term/quantifiers.js";
import { isApplication, termKey, type Term } from "../../term/term.js";
import { occursIn } from "../../term/walk.js";
import type { Case } from "../cases.js";
import type { Logic } from "../logic.js";

/** How many more observations of a term are needed than the n - 1 that are left. Infinity where all of it may be. */
type Need = number;

const byLogic = new WeakMap<Logic, Corecursion>();

export class Corecursion {
  /** The arguments that are not friendly, each as its place after its producer's key. */
  private readonly demanding = new Set<string>();
  private readonly circles = new Components<string>((key) =>
    symbolsIn(this.logic.cases.definitionOf(key).flatMap((rule) => ruleTerms(rule).slice(1))),
  );
  /** The circles of calls along which the chain of observers gets no shorter. */
  private readonly standstills = new Components<string>((key) =>
    this.needsOf(key).flatMap(([term, need]) => (need > 0 || !this.isProducer(key) ? termKey(term) : [])),
  );
  private readonly admitted = new Map<ReadonlySet<string>, boolean>();

  private constructor(private readonly logic: Logic) {
    const cases = [...logic.observers].flatMap((key) => logic.cases.of(key));
    for (let size = -1; size < this.demanding.size;) {
      size = this.demanding.size;
      for (const own of cases) this.findDemanding(own);
    }
  }

  static of(logic: Logic): Corecursion {
    if (!byLogic.has(logic)) byLogic.set(logic, new Corecursion(logic));
    return byLogic.get(logic)!;
  }

  /** Whether a case of an observer is part of a definition that some value is sure to satisfy. */
  admits({ lhs }: Case): boolean {
    const circle = this.circles.of(termKey(this.logic.cases.subjectOf(lhs)));
    if (!this.admitted.has(circle)) {
      const ends = (key: string): boolean =>
        this.needsOf(key).every(([term, need]) => {
          if (!circle.has(termKey(term))) return true;
          const isHandedOn = need === 1 && this.isProducer(key) && !this.standstills.of(key).has(termKey(term));
          return (need <= 0 || isHandedOn) && (this.givesCodata(term) || this.isProducer(termKey(term)));
        });
      this.admitted.set(circle, [...circle].every(ends));
    }
    return this.admitted.get(circle)!;
  }

  private needsOf(key: string): [Term, Need][] {
    return this.logic.cases.definitionOf(key).flatMap((rule) => this.needsIn(rule));
  }

  private isProducer(key: string): boolean {
    return this.logic.cases.observing(key).length > 0;
  }

  private givesCodata(call: Term, onceApplied = false): boolean {
    let result = this.logic.sorts.signatureOf(call)?.result;
    while (onceApplied && result && isFn(result)) result = result.args[1];
    return result !== undefined && this.logic.datatypes.codataOf(result) !== undefined;
  }

  private findDemanding(own: Case): void {
    const producer = this.logic.cases.subjectOf(own.lhs);
    const needs = this.needsIn(own);
    const patterns = [
      ...producer.args,
      ...own.conditions.flatMap((each) => (each.kind === "match" ? each.pattern : [])),
    ];
    producer.args.forEach((arg, i) => {
      const isSame = (term: Term): boolean =>
        arg.kind === "variable" && term.kind === "variable" && term.name === arg.name;
      const isCompared = patterns.some((pattern, j) => j !== i && occursIn(arg, pattern));
      if (arg.kind !== "variable" || isCompared || needs.some(([term, need]) => isSame(term) && need > 1))
        this.demanding.add(`${termKey(producer)} ${i}`);
    });
  }

  /** Each subterm of a rule's conditions and right side, with how much of it is needed. */
  private needsIn({ lhs, rhs, conditions }: Rule): [Term, Need][] {
    const { observers, free, cases } = this.logic;
    const further = cases.observationsIn(lhs).slice(1);
    // What an observer of a sort's parameter gives is other codata, whose observations are not counted here.
    const spare = further.every((part) => this.givesCodata(part)) ? further.length : -Infinity;
    const needs: [Term, Need][] = conditions.flatMap(conditionTerms).map((term) => [term, Infinity]);
    needs.push([rhs, this.givesCodata(lhs) || (observers.has(termKey(lhs)) && !this.isFinal(lhs)) ? -spare : Infinity]);
    const seen = new Map<Term, Need>();
    for (const [term, need] of needs) {
      if ((seen.get(term) ?? -Infinity) >= need) continue;
      seen.set(term, need);
      const key = termKey(term);
      const needOf = (i: number): Need => {
        if (observers.has(key))
          return this.givesCodata(term, true) ? need + 1 : this.isFinal(term) ? 1 - spare : Infinity;
        if (isApplied(term)) return i === 0 && observers.has(termKey(calleeOf(term))) ? need : Infinity;
        if (isApplication(term, "if", 3)) return i === 0 ? Infinity : need;
        if (free.has(key) || isLambda(term)) return need;
        return this.isProducer(key) && !this.demanding.has(`${key} ${i}`) ? need : Infinity;
      };
      const body = bodyOf(term);
      if (body) needs.push([body, isLambda(term) ? need : Infinity]);
      term.args.forEach((arg, i) => needs.push([arg, needOf(i)]));
    }
    return needs;
  }

  /** Whether what an observer gives holds no codata of its declaration's, which a later step could look further into. */
  private isFinal(observation: Term): boolean {
    const { sorts, datatypes } = this.logic;
    return !datatypes.shapes.holds(
      sorts.signatureOf(observation)!.result,
      (part) => datatypes.codataOf(part) !== undefined,
    );
  }
}
