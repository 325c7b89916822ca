// Shows, case by case, that two values of codata are equal or fit a pair of the relation. Where none fits, it adds one.
import { conjunction } from "../../logic/requirements.js";
import { membership } from "../../sorts/membership.js";
import { operandsOf } from "../../term/ac.js";
import { equals, sameHead } from "../../term/equality.js";
import { matchInto, substitute } from "../../term/substitution.js";
import { subtermsOf } from "../../term/subterms.js";
import { termKey, type Term } from "../../term/term.js";
import { CaseProver, isAmong, isStuck, type CaseResult, type Path } from "../induction/cases.js";
import { denying, type Item, type Known, type Simplified } from "../induction/simplifier.js";
import { across, instanceLink } from "../quantifiers/facts.js";
import { assume, byContradiction, not, underNots, type Fact } from "../shared/fact.js";
import { variablesOfPair, type Bisimulation } from "./bisimulation.js";
import { isCodata } from "./observers.js";

export const MAX_TERM_SPLITS = 3;

export interface Search {
  readonly relation: Bisimulation;
  readonly maxPairs: number;
  /** Whether a new pair keeps what is known of its variables. */
  readonly isConditional: boolean;
  contradict(known: readonly Known[]): Fact | undefined;
}

export type OwnPath = Path & { readonly sides: readonly Term[]; readonly search: Search };

export class Fitting extends CaseProver {
  /** A contradiction that may deny that the sides fit the relation's pairs. What is known must say that they differ. */
  fit(sides: readonly Term[], known: readonly Known[], search: Search): Fact | undefined {
    const settings = { sides, search, maxTermSplits: 0 };
    const outcome = this.contradict(known, settings);
    return isStuck(outcome) ? undefined : outcome;
  }

  protected override infer(state: Simplified, path: Path): CaseResult | undefined {
    const { sides, search } = path as OwnPath;
    const { relation } = search;
    const { items, rewriter } = state;
    const normalize = (term: Term): Term => rewriter.normalize(term).rhs;
    const normal = sides.map(normalize);
    for (const [index, pair] of relation.pairs.entries()) {
      this.context.budget.checkTime();
      const values = this.valuesFor(pair.sides, normal);
      // A variable that only the condition has takes its value from what is known.
      for (const part of operandsOf("and", pair.condition)) {
        const known = items.find(({ fact }) => matchInto(part, fact.lhs, new Map(values)));
        if (known) matchInto(part, known.fact.lhs, values);
      }
      const isNear = pair.sides.every((side, i) => this.mayEqual(normalize(substitute(side, values)), normal[i]));
      const contradiction = isNear && this.asInstance(index, values, items, path as OwnPath);
      if (contradiction) return contradiction;
    }
    const ofSides = items.filter(({ holds, formula }) => !holds && normal.every((side) => isAmong(side, formula.args)));
    const outcome = this.splitFormula(ofSides, state, path) ?? this.splitBlocker(normal, items, path);
    if (outcome || relation.pairs.length === search.maxPairs) return outcome ?? { stuck: [] };
    const kept = search.isConditional ? items.filter((item) => !ofSides.includes(item)) : [];
    const index = relation.add({ sides: normal, condition: conjunction(kept.map(({ fact }) => fact.lhs)) });
    return this.asInstance(index, new Map(), items, path as OwnPath) ?? { stuck: [] };
  }

  private splitBlocker(sides: readonly Term[], items: readonly Item[], path: Path): CaseResult | undefined {
    const blockers = subtermsOf(sides).flatMap((call) => this.patterns.blockers(call));
    const term = path.termSplits < MAX_TERM_SPLITS && blockers.find((each) => !isAmong(each, path.tried));
    return term
      ? (this.splitOn(term, items, { ...path, termSplits: path.termSplits + 1 }) ?? { stuck: [] })
      : undefined;
  }

  /** A guess, by the first place of each variable. Arithmetic comes last, since its spelling says the least. */
  private valuesFor(patterns: readonly Term[], terms: readonly Term[]): Map<string, Term> {
    const values = new Map<string, Term>();
    const queues: [Term, Term][][] = [patterns.map((pattern, i) => [pattern, terms[i]]), []];
    for (const queue of queues) {
      for (const [pattern, term] of queue) {
        if (pattern.kind === "variable" && !values.has(pattern.name)) values.set(pattern.name, term);
        if (pattern.ground || !sameHead(pattern, term)) continue;
        this.context.budget.spend(1);
        const next = this.context.logic.isBuiltIn(termKey(pattern)) ? queues[1] : queue;
        pattern.args.forEach((arg, i) => next.push([arg, term.args[i]]));
      }
    }
    return values;
  }

  /** Whether two normal forms differ only in what is no codata, and there not plainly. */
  private mayEqual(left: Term, right: Term): boolean {
    const pending = [[left, right]];
    for (const [a, b] of pending) {
      if (equals(a, b)) continue;
      if (!isCodata(a, this.claim.sorts)) {
        if (this.context.logic.cases.differ(a, b)) return false;
      } else if (sameHead(a, b)) a.args.forEach((arg, i) => pending.push([arg, b.args[i]]));
      else return false;
      this.context.budget.spend(1);
    }
    return true;
  }

  private asInstance(
    index: number,
    values: ReadonlyMap<string, Term>,
    items: readonly Item[],
    { sides, search }: OwnPath,
  ): Fact | undefined {
    let fact = assume(not(search.relation.instanceFormula(index, sides)));
    for (const x of variablesOfPair(search.relation.pairs[index])) {
      const denied = { fact, ...underNots(fact.lhs) };
      const link = this.linkAt(denied.formula, values.get(x.name) ?? x, x, items, search);
      if (!link) return undefined;
      fact = across(denied, link);
    }
    return search.contradict([...items, { fact, ofGoal: true }]);
  }

  /** That the body of an `exists` formula implies it, at a value that is shown to have the sort of its variable. */
  protected linkAt(formula: Term, value: Term, x: Term, items: readonly Item[], search: Search): Fact | undefined {
    const { sorts } = this.claim;
    const evidence = membership(value, sorts.sortOf(x), sorts)?.map((test) => this.show(test, items, search));
    return evidence?.every(Boolean) ? instanceLink(formula, value, evidence as Fact[]) : undefined;
  }

  protected show(formula: Term, items: readonly Item[], search: Search): Fact | undefined {
    const contradiction = search.contradict([...items, denying(formula)]);
    return contradiction && byContradiction(formula, contradiction);
  }
}
