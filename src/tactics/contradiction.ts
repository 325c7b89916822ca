// Rules may lean on their order, as a catch-all does. Read as equations, such rules contradict each other, and then
// anything follows. This looks for that: two laws that overlap, and there give values known to differ.
import { apart, isTrue } from "../signature/builtins.js";
import { claimOfFormula } from "../signature/claim.js";
import { ARITHMETIC } from "../term/arithmetic.js";
import type { Sort } from "../term/declarations.js";
import { equals, sameHead } from "../term/equality.js";
import { LimitError } from "../term/errors.js";
import { addTo } from "../term/multimap.js";
import { replaceAt, type Position } from "../term/position.js";
import { conditionTerms, mapRule, ruleTerms } from "../term/rule.js";
import { match, matchInto, substitute, type Substitution } from "../term/substitution.js";
import { FALSE, termKey, Variable, type Term } from "../term/term.js";
import { unify } from "../term/unify.js";
import { occursIn, variablesOf, visitSubterms } from "../term/walk.js";
import { meetConditions } from "./conditions.js";
import { lawLabel, respectsSorts, type Law } from "./law.js";
import { linearCloser } from "./linear/tactic.js";
import { Samples } from "./samples.js";
import { show } from "./show.js";
import type { Context } from "./tactic.js";

const SAMPLES_PER_OVERLAP = 120;
const NARROWINGS_PER_OVERLAP = 40;
const SAMPLES_PER_NARROWING = 8;
const STEPS_PER_EVALUATION = 2000;
/** Larger terms are not narrowed. */
const MAX_NARROWED_SIZE = 200;

/** Two values of one term, `source`, under the conditions. */
interface Fork extends Pick<Law, "lhs" | "rhs" | "conditions"> {
  readonly source: Term;
}

function instanceOf(fork: Fork, bindings: Substitution): Fork {
  return { ...mapRule(fork, (term) => substitute(term, bindings)), source: substitute(fork.source, bindings) };
}

/** A law in one direction, with variables that no other has. */
interface Directed extends Pick<Law, "lhs" | "rhs" | "conditions"> {
  readonly law: Law;
}

function renamed(law: Law, mark: string): Directed[] {
  const names = new Map(Array.from(law.variables, ([name, sort]) => [name, new Variable(name + mark, sort)]));
  const { lhs, rhs, conditions } = mapRule(law, (term) => substitute(term, names));
  const forward = { law, lhs, rhs, conditions };
  return (law.kind === "axiom" ? [forward, { law, lhs: rhs, rhs: lhs, conditions }] : [forward]).filter(
    (way) => way.lhs.kind !== "variable",
  );
}

/** The subterms that some law might rewrite, with their positions. */
function* redexes(root: Term, isDefined: (term: Term) => boolean): Generator<[Term, Position]> {
  type Way = { readonly index: number; readonly up: Way } | undefined;
  const pending: [Term, Way][] = [[root, undefined]];
  for (const [term, way] of pending) {
    term.args.forEach((arg, index) => pending.push([arg, { index, up: way }]));
    if (!isDefined(term)) continue;
    const position = [];
    for (let step = way; step; step = step.up) position.push(step.index);
    yield [term, position.reverse()];
  }
}

class Search {
  private readonly samples: Samples;
  private readonly byHead = new Map<string, Directed[]>();
  private renamings = 0;
  /** Whether any values have met the conditions of the overlap in hand. */
  private met = false;

  constructor(private readonly context: Context) {
    this.samples = new Samples(context.logic);
  }

  run(): string | undefined {
    const { byHead } = this;
    const { logic, budget } = this.context;
    const laws = this.context.laws.filter(({ kind }) => kind !== "lemma");
    for (const way of laws.flatMap((law) => renamed(law, " inner"))) {
      addTo(byHead, termKey(way.lhs), way);
    }
    for (const outer of laws.flatMap((law) => renamed(law, " outer"))) {
      budget.checkTime();
      if (this.isCyclic(outer))
        return `${lawLabel(outer.law)} makes a value part of itself, which no value of a datatype is`;
      // A built-in comes before any rule, so it overlaps with one that has its symbol in the left side.
      const builtIn =
        !outer.law.spelled &&
        !redexes(outer.lhs, (term) => term.args.length > 0 && logic.isBuiltIn(termKey(term))).next().done &&
        this.examine({ ...outer, source: outer.lhs });
      if (builtIn) return `the built-ins and ${lawLabel(outer.law)} contradict each other: ${builtIn}`;
      for (const [part, position] of redexes(outer.lhs, (term) => byHead.has(termKey(term)))) {
        for (const inner of byHead.get(termKey(part))!) {
          const found = this.overlap(outer, inner, part, position);
          if (found)
            return `${lawLabel(outer.law)} and ${lawLabel(inner.law)} contradict each other as equations: ${found}`;
        }
      }
    }
    return undefined;
  }

  private isCyclic({ lhs, rhs, conditions }: Directed): boolean {
    const { free } = this.context.logic;
    let found = false;
    if (conditions.length > 0 || !free.has(termKey(rhs)) || !occursIn(lhs, rhs)) return false;
    visitSubterms(rhs, (part) => !(found ||= part !== rhs && equals(part, lhs)) && free.has(termKey(part)));
    return found;
  }

  private overlap(outer: Directed, inner: Directed, part: Term, position: Position): string | undefined {
    // A rule that rests on spelling is no equation, but one that it overrides would be taken for one.
    if (outer.law.spelled && inner.law.spelled) return undefined;
    if (part.args.some((arg, i) => clashAtRoot(arg, inner.lhs.args[i]))) return undefined;
    const unifier = unify(part, inner.lhs);
    if (unifier === undefined) return undefined;
    const lhs = replaceAt(outer.lhs, position, inner.rhs);
    const fork = instanceOf(
      { source: outer.lhs, lhs, rhs: outer.rhs, conditions: [...outer.conditions, ...inner.conditions] },
      unifier,
    );
    if (equals(fork.lhs, fork.rhs)) return undefined;
    this.met = false;
    const found = this.examine(fork);
    if (found || this.met || fork.conditions.length === 0 || outer.law.spelled || inner.law.spelled) return found;
    const isCatchAll = position.length === 0 && inner.conditions.length === 0 && match(inner.lhs, outer.lhs);
    return this.ifValued(() => this.examineRare(fork, Boolean(isCatchAll)));
  }

  /** For conditions that no small values meet. Under a catch-all they are presumed to hold somewhere, or their rule is idle. */
  private examineRare(fork: Fork, isCatchAll: boolean): string | undefined {
    if (!this.trySamples({ ...fork, conditions: [] }, SAMPLES_PER_NARROWING)) return undefined;
    const values = meetConditions(this.context, fork.conditions);
    if (values === "never") return undefined;
    this.met = false;
    const found = values && this.compare(fork, new Map(values));
    if (found || this.met || !isCatchAll) return found;
    return "the second gives another value even where the first applies, unless the first never does";
  }

  /** Rules that do not stop, or that outgrow the numbers, give no values. Nor does a host function that refuses a sample. */
  private ifValued(work: () => string | undefined): string | undefined {
    const { logic, budget } = this.context;
    try {
      return work();
    } catch (error) {
      const givesNoValue =
        error instanceof LimitError ? error.limit === "maxSteps" || error.detail !== "" : logic.hostFunctions.size > 0;
      if (!givesNoValue) throw error;
      budget.checkTime();
      return undefined;
    }
  }

  /** Tries a fork as it stands, with small values, and with the values that let further rules apply to it. */
  private examine(first: Fork): string | undefined {
    const forks = [first];
    return this.ifValued(() => {
      for (const fork of forks) {
        const found = this.trySamples(fork, fork === first ? SAMPLES_PER_OVERLAP : SAMPLES_PER_NARROWING);
        if (found) return found;
        for (const narrower of this.narrowings(fork))
          if (forks.length > NARROWINGS_PER_OVERLAP || !forks.push(narrower)) break;
      }
      return undefined;
    });
  }

  private *narrowings(fork: Fork): Generator<Fork> {
    const terms = [fork.lhs, fork.rhs, ...fork.conditions.flatMap(conditionTerms)].map((term) => this.valueOf(term));
    if (equals(terms[0], terms[1])) return;
    for (const term of terms.filter(({ size }) => size <= MAX_NARROWED_SIZE)) {
      for (const [part] of redexes(term, (part) => !part.ground && this.byHead.has(termKey(part)))) {
        for (const { law } of this.byHead.get(termKey(part))!) {
          const unifier = law.kind === "rule" && unify(part, renamed(law, ` ${this.renamings++}`)[0].lhs);
          if (unifier) yield instanceOf(fork, unifier);
        }
      }
    }
  }

  private trySamples(fork: Fork, most: number): string | undefined {
    const terms = [fork.source, ...ruleTerms(fork)];
    const matched = fork.conditions.reduce(
      (names, part) => (part.kind === "match" ? variablesOf(part.pattern, names) : names),
      new Set<string>(),
    );
    variablesOf(fork.source).forEach((name) => matched.delete(name));
    const variables = new Map<string, Sort | undefined>();
    for (const term of terms) {
      visitSubterms(
        term,
        (part) => void (part.kind === "variable" && !matched.has(part.name) && variables.set(part.name, part.sort)),
      );
    }
    for (const bindings of [
      new Map(),
      ...(variables.size > 0 ? this.samples.assignments(variables, terms, most) : []),
    ]) {
      const found = this.compare(fork, bindings);
      if (found) return found;
    }
    return undefined;
  }

  private compare({ source, lhs, rhs, conditions }: Fork, bindings: Map<string, Term>): string | undefined {
    const { logic, budget } = this.context;
    budget.checkTime();
    const valueOf = (term: Term): Term => this.valueOf(substitute(term, bindings));
    const holds = (condition: Law["conditions"][number]): boolean => {
      if (condition.kind === "holds") return isTrue(valueOf(condition.term));
      if (condition.kind === "match") return matchInto(condition.pattern, valueOf(condition.term), bindings);
      return equals(valueOf(condition.left), valueOf(condition.right)) === (condition.kind === "same");
    };
    if (!conditions.every(holds)) return undefined;
    this.met = true;
    const [a, b] = [valueOf(lhs), valueOf(rhs)];
    return apart(a, b, logic.free)
      ? `${show(logic, substitute(source, bindings))} is both ${show(logic, b)} and ${show(logic, a)}`
      : undefined;
  }

  private valueOf(term: Term): Term {
    return this.context.normalize(term, this.context.budget.aside(STEPS_PER_EVALUATION));
  }
}

function clashAtRoot(a: Term, b: Term): boolean {
  return a.kind !== "variable" && b.kind !== "variable" && (a.ground && b.ground ? a.hash !== b.hash : !sameHead(a, b));
}

/** Whether small instances of the laws that equate arithmetic terms add up to an absurdity, as `c = c + 1` does. */
function findArithmeticClash(context: Context): string | undefined {
  const { logic, laws, budget } = context;
  const isArithmetic = (side: Term): boolean => logic.arithmetic && ARITHMETIC.has(termKey(side));
  const suspects = laws.filter(
    ({ kind, lhs, rhs, conditions, spelled }) =>
      kind !== "lemma" &&
      !spelled &&
      conditions.length === 0 &&
      (isArithmetic(lhs) || (kind === "axiom" && isArithmetic(rhs))),
  );
  if (suspects.length === 0) return undefined;
  const claim = claimOfFormula(logic, FALSE);
  const samples = new Samples(logic);
  const equations = suspects.flatMap((law) =>
    samples
      .assignments(law.variables, [law.lhs, law.rhs], SAMPLES_PER_NARROWING)
      .filter((bindings) => respectsSorts(law, bindings, claim.sorts))
      .map((bindings) => law.instance(bindings)),
  );
  const close = linearCloser(claim, { ...context, laws: [], budget: budget.aside(Infinity) });
  const isClosed = close({ equations, disequations: [], complete: false }).status === "closed";
  return isClosed
    ? `arithmetic and these contradict each other: ${suspects.slice(0, 5).map(lawLabel).join("; ")}`
    : undefined;
}

/** Why nothing can be proved in the theory, if a reason shows. Finding none is no proof that there is none. */
export function findContradiction(context: Context): string | undefined {
  // A bare theory has no `=` of its own, and its constructors are not taken to differ.
  if (context.logic.bare) return undefined;
  if (!context.logic.free.has("true/0"))
    return "a rule or an axiom rewrites true or false, so formulas have no meaning";
  return new Search(context).run() ?? findArithmeticClash(context);
}
