// A law is the user's assumption, and from laws that contradict each other anything follows. This tests them: it looks
// for a law that overlaps another law, a case or a built-in, and there gives a value known to differ. Cases need no such
// test, since their order keeps them apart. Finding nothing is no proof that there is nothing to find.
import { Samples } from "../../logic/faults/samples.js";
import { onTrial } from "../../logic/trial.js";
import { apart } from "../../declarations/builtins.js";
import { symbolsIn } from "../../logic/cases.js";
import { claimOfFormula, type Claim } from "../../logic/claim.js";
import { TermMap } from "../../term/term-map.js";
import { ANY } from "../../sorts/sort.js";
import { ARITHMETIC } from "../../algebra/arithmetic.js";
import type { Budget } from "../../base/budget.js";
import type { Sort } from "../../declarations/declarations.js";
import { equals, sameHead } from "../../term/equality.js";
import { addTo } from "../../base/multimap.js";
import { replaceAt, type Position } from "../../term/position.js";
import { conditionTerms, mapRule, ruleTerms } from "../../declarations/rule.js";
import { match, substitute, type Substitution } from "../../term/substitution.js";
import { subtermsOf } from "../../term/subterms.js";
import { FALSE, StringTerm, termKey, Variable, type Term } from "../../term/term.js";
import { unify } from "../../term/unify.js";
import { occursIn, variablesOf, visitSubterms } from "../../term/walk.js";
import { factsIn } from "../shared/fact.js";
import { isMirrored, lawLabel, respectsSorts, type Law } from "../shared/law.js";
import { linearCloser } from "../linear/tactic.js";
import { valuesMeeting } from "./rare-values.js";
import { Rewriter } from "../shared/rewriter.js";
import { show } from "../shared/show.js";
import type { Context } from "../shared/tactic.js";

const SOME_LITERALS = /* @__PURE__ */ ["", "a", "ab"].map((text): Term => new StringTerm(text));
const SAMPLES_PER_OVERLAP = 120;
const NARROWINGS_PER_OVERLAP = 40;
const SAMPLES_PER_NARROWING = 8;
const MAX_KEPT_FORMS = 8192;
const STEPS_PER_EVALUATION = 2000;
/** Larger terms are not narrowed. */
const MAX_NARROWED_SIZE = 200;

/** Two values of one term, `source`, under the conditions. */
interface Fork extends Pick<Law, "lhs" | "rhs" | "conditions"> {
  readonly source: Term;
  /** The laws that give them, each with the part of the source that it rewrites. */
  readonly uses: readonly (readonly [Law, Term])[];
}

function instanceOf(fork: Fork, bindings: Substitution): Fork {
  const instance = (term: Term): Term => substitute(term, bindings);
  const uses = fork.uses.map(([law, part]) => [law, instance(part)] as const);
  return { ...mapRule(fork, instance), source: instance(fork.source), uses };
}

/** A law in one direction, with variables that no other has. */
interface Directed extends Pick<Law, "lhs" | "rhs" | "conditions"> {
  readonly law: Law;
}

/** What sets a renamed variable apart from its name as written. */
const MARK = "\0";

function renamed(law: Law, mark: string): Directed[] {
  const names = new Map(Array.from(law.variables, ([name, sort]) => [name, new Variable(name + MARK + mark, sort)]));
  const { lhs, rhs, conditions } = mapRule(law, (term) => substitute(term, names));
  const forward = { law, lhs, rhs, conditions };
  return (
    law.kind === "axiom" && !isMirrored(law) ? [forward, { law, lhs: rhs, rhs: lhs, conditions }] : [forward]
  ).filter((way) => way.lhs.kind !== "variable");
}

/** The terms with their variables named as they were written, and primed where two would then be confused. */
function unmarked(terms: readonly Term[]): Term[] {
  const names = new Map<string, Term>();
  const taken = new Set<string>();
  for (const name of terms.reduce((all, term) => variablesOf(term, all), new Set<string>())) {
    let plain = name.split(MARK)[0];
    while (taken.has(plain)) plain += "'";
    taken.add(plain);
    names.set(name, new Variable(plain));
  }
  return terms.map((term) => substitute(term, names));
}

/** The subterms that some law might rewrite, with their positions. Those are made on demand: all would take quadratic time. */
function* redexes(root: Term, isDefined: (term: Term) => boolean): Generator<[Term, () => Position]> {
  type Way = { readonly index: number; readonly up: Way } | undefined;
  const pending: [Term, Way][] = [[root, undefined]];
  for (const [term, way] of pending) {
    term.args.forEach((arg, index) => pending.push([arg, { index, up: way }]));
    if (!isDefined(term)) continue;
    const position = (): Position => {
      const indices = [];
      for (let step = way; step; step = step.up) indices.push(step.index);
      return indices.reverse();
    };
    yield [term, position];
  }
}

function clashAtRoot(a: Term, b: Term): boolean {
  return a.kind !== "variable" && b.kind !== "variable" && (a.ground && b.ground ? a.hash !== b.hash : !sameHead(a, b));
}

/** A place in a law's left side that another law might rewrite. */
interface Redex {
  readonly outer: Directed;
  readonly part: Term;
  readonly position: () => Position;
}

/** Tests one theory's laws as they are asked about, and remembers what it finds. */
export class LawTests {
  /** The laws that no proof may use, each with why. */
  readonly faults = new Map<Law, string>();
  private readonly passed = new Set<Law>();
  private readonly samples: Samples;
  private readonly blank: Claim;
  private readonly inners = new Map<string, Directed[]>();
  private readonly redexes = new Map<string, Redex[]>();
  private readonly redexesIn = new Map<Law, Redex[]>();
  private rules: Law[];
  private hasTestedArithmetic = false;
  private renamings = 0;
  private normalForms = new TermMap<Term>();
  private formsKept = 0;

  /** The context is that of the latest question, for its budget. */
  constructor(private context: Context) {
    const { logic, declared } = context;
    this.samples = new Samples(logic);
    this.blank = claimOfFormula(logic, FALSE);
    this.rules = declared.filter(({ kind }) => kind === "rule");
    for (const way of declared.flatMap((law) => renamed(law, "inner"))) addTo(this.inners, termKey(way.lhs), way);
    for (const outer of declared.flatMap((law) => renamed(law, "outer"))) {
      for (const [part, position] of redexes(outer.lhs, (term) => this.inners.has(termKey(term)))) {
        addTo(this.redexes, termKey(part), { outer, part, position });
        addTo(this.redexesIn, outer.law, { outer, part, position });
      }
    }
  }

  /** Why no proof may use a law, or a case that a law overrides, if a reason shows. */
  faultOf(law: Law, context: Context): string | undefined {
    this.context = context;
    if (!this.passed.has(law)) {
      for (const test of this.testsOf(law)) {
        if (this.faults.has(law)) break;
        context.budget.checkTime();
        test();
      }
      this.passed.add(law);
    }
    return this.faults.get(law);
  }

  /** The host comes before the rules for its function, so they may be mere fallbacks. A goal's own literals are the best test. */
  testAgainstHost(law: Law, goal: Term, context: Context): void {
    const { logic, budget } = (this.context = context);
    const literals = subtermsOf([goal, ...ruleTerms(law), ...SOME_LITERALS]).filter(
      (part) => part.ground && part.args.length === 0,
    );
    const trials = [
      ...literals.map((literal) => new Map(Array.from(law.variables.keys(), (name) => [name, literal]))),
      ...this.samples.assignments(law.variables, [goal], SAMPLES_PER_OVERLAP),
    ];
    const calls = subtermsOf([goal]).flatMap((part) => match(law.lhs, part) ?? []);
    for (const values of [...calls, ...trials]) {
      const call = substitute(law.lhs, values);
      const found = onTrial(logic, budget, STEPS_PER_EVALUATION, (own) => {
        const answer = logic.compute(call, own);
        const { conditions } = new Rewriter(logic, this.rules, own);
        const met = answer && conditions.settle(conditions.meet(law, values));
        const sides = met
          ? [answer, substitute(law.rhs, met.bindings)].map((side) => context.normalize(side, own))
          : [];
        return met && !equals(sides[0], sides[1]) ? sides.map((side) => show(logic, side)).join(" and ") : undefined;
      });
      if (found)
        return this.blame(
          [law],
          `the host function and ${lawLabel(law)} contradict each other: ${show(logic, call)} is both ${found}`,
        );
    }
  }

  private *testsOf(law: Law): Generator<() => void> {
    const isNew = (other: Law): boolean => !this.passed.has(other) || this.faults.has(other);
    for (const way of law.case ? [] : renamed(law, "outer")) yield () => this.testAlone(way);
    for (const redex of this.redexesIn.get(law) ?? [])
      for (const inner of this.inners.get(termKey(redex.part))!)
        if (isNew(inner.law)) yield () => this.testOverlap(redex, inner);
    for (const inner of renamed(law, "inner")) {
      for (const redex of this.redexes.get(termKey(inner.lhs)) ?? [])
        if (redex.outer.law !== law && isNew(redex.outer.law)) yield () => this.testOverlap(redex, inner);
    }
    if (!this.hasTestedArithmetic && this.equatesArithmetic(law)) yield () => this.testArithmetic();
  }

  private testAlone(way: Directed): void {
    const { law, lhs } = way;
    if (this.isCyclic(way))
      return this.blame([law], `${lawLabel(law)} makes a value part of itself, which no value of a datatype is`);
    // A built-in comes before any rule, so it overlaps with one that has its symbol in the left side.
    const fork: Fork = { ...way, source: lhs, uses: [[law, lhs]] };
    const found =
      !law.spelled &&
      subtermsOf([lhs]).some((part) => part.args.length > 0 && this.context.logic.cases.isBuiltIn(termKey(part))) &&
      (this.examine(fork) ?? this.examineRare(fork));
    if (found) this.blame([law], `the built-ins and ${lawLabel(law)} contradict each other: ${found}`);
  }

  private equatesArithmetic({ kind, lhs, rhs, conditions, spelled }: Law): boolean {
    const isArithmetic = (side: Term): boolean => this.context.logic.arithmetic && ARITHMETIC.has(termKey(side));
    return !spelled && conditions.length === 0 && (isArithmetic(lhs) || (kind === "axiom" && isArithmetic(rhs)));
  }

  /** Whether small instances of the laws that equate arithmetic terms add up to an absurdity, as `c = c + 1` does. */
  private testArithmetic(): void {
    const { context, blank } = this;
    const instances = context.declared
      .filter((law) => this.equatesArithmetic(law))
      .flatMap((law) =>
        this.samples
          .assignments(law.variables, [law.lhs, law.rhs], SAMPLES_PER_NARROWING)
          .filter((bindings) => respectsSorts(law, bindings, blank.sorts))
          .map((bindings) => ({ law, fact: law.instance(bindings) })),
      );
    for (let laws: Law[] | undefined; laws?.length !== 0;) {
      const left = instances.filter(({ law }) => !this.faults.has(law));
      const close = linearCloser(blank, { ...context, laws: [], budget: context.budget.aside(Infinity) });
      const result = close({ equations: left.map(({ fact }) => fact), disequations: [], complete: false });
      const used = new Set(result.status === "closed" ? factsIn(result.fact) : []);
      laws = [...new Set(left.filter(({ fact }) => used.has(fact)).map(({ law }) => law))];
      this.blame(laws, `arithmetic and these contradict each other: ${laws.slice(0, 5).map(lawLabel).join("; ")}`);
    }
    this.hasTestedArithmetic = true;
  }

  private blame(laws: readonly Law[], reason: string): void {
    for (const law of laws) if (!this.faults.has(law)) this.faults.set(law, reason);
    this.rules = this.rules.filter((law) => !this.faults.has(law));
  }

  private isCyclic({ lhs, rhs, conditions }: Directed): boolean {
    const { free } = this.context.logic;
    let found = false;
    if (conditions.length > 0 || !free.has(termKey(rhs)) || !occursIn(lhs, rhs)) return false;
    visitSubterms(rhs, (part) => !(found ||= part !== rhs && equals(part, lhs)) && free.has(termKey(part)));
    return found;
  }

  private testOverlap({ outer, part, position }: Redex, inner: Directed): void {
    const pair = [outer.law, inner.law];
    // A rule that rests on spelling is no equation, but one that it overrides would be taken for one.
    if (pair.every((law) => law.case) || pair.every((law) => law.spelled)) return;
    if (part.args.some((arg, i) => clashAtRoot(arg, inner.lhs.args[i]))) return;
    // What `ac` and `comm` say is how terms are matched, so the fault is the other's.
    const suspects = pair.filter((law, i) => (law.case ? this.overrides(pair[1 - i], law) : !law.isCommutation));
    const unifier = suspects.some((law) => !this.faults.has(law)) && unify(part, inner.lhs);
    if (!unifier) return;
    const fork = instanceOf(
      {
        source: outer.lhs,
        lhs: replaceAt(outer.lhs, position(), inner.rhs),
        rhs: outer.rhs,
        conditions: [...outer.conditions, ...inner.conditions],
        uses: [
          [outer.law, outer.lhs],
          [inner.law, part],
        ],
      },
      unifier,
    );
    const found = !equals(fork.lhs, fork.rhs) && (this.examine(fork) ?? this.examineRare(fork));
    if (found) this.blame(suspects, `${pair.map(lawLabel).join(" and ")} contradict each other: ${found}`);
  }

  /** Whether normalisation applies a law in a case's place, so that the case is not what the program does. */
  private overrides(law: Law, own: Law): boolean {
    const { declared } = this.context;
    if (law.isCommutation) return true;
    return law.kind === "rule" && sameHead(law.lhs, own.lhs) && declared.indexOf(law) < declared.indexOf(own);
  }

  /** For conditions that no small values meet. */
  private examineRare(fork: Fork): string | undefined {
    if (fork.conditions.length === 0 || fork.uses.some(([law]) => law.spelled)) return undefined;
    const trial = this.trySamples({ ...fork, conditions: [] }, SAMPLES_PER_NARROWING);
    const values = trial?.found && valuesMeeting(this.context, fork);
    return values ? this.trySamples(instanceOf(fork, values), SAMPLES_PER_NARROWING)?.found : undefined;
  }

  /** Tries a fork as it stands, with small values, and with the values that let further rules apply to it. */
  private examine(first: Fork): string | undefined {
    const forks = [first];
    for (const fork of forks) {
      const trial = this.trySamples(fork, fork === first ? SAMPLES_PER_OVERLAP : SAMPLES_PER_NARROWING);
      if (!trial || trial.found) return trial?.found;
      const room = NARROWINGS_PER_OVERLAP - forks.length;
      if (room > 0) forks.push(...(this.withRewriter(fork, (rewriter) => this.narrowings(fork, rewriter, room)) ?? []));
    }
    return undefined;
  }

  private narrowings(fork: Fork, rewriter: Rewriter, most: number): Fork[] {
    const terms = [fork.lhs, fork.rhs, ...fork.conditions.flatMap(conditionTerms)].map(
      (term) => rewriter.normalize(term).rhs,
    );
    const forks: Fork[] = [];
    for (const term of equals(terms[0], terms[1]) ? [] : terms.filter(({ size }) => size <= MAX_NARROWED_SIZE)) {
      for (const [part] of redexes(term, (part) => !part.ground && this.inners.has(termKey(part)))) {
        for (const { law } of this.inners.get(termKey(part))!) {
          const unifier = law.kind === "rule" && unify(part, renamed(law, String(this.renamings++))[0].lhs);
          if (unifier && forks.push(instanceOf(fork, unifier)) === most) return forks;
        }
      }
    }
    return forks;
  }

  /** Undefined where the rules give no values, as when they do not stop. */
  private trySamples(fork: Fork, most: number): { readonly found?: string } | undefined {
    const variables = new Map<string, Sort | undefined>();
    const matched = matchedIn(fork);
    for (const part of subtermsOf([fork.source, fork.lhs, fork.rhs]))
      if (part.kind === "variable" && !matched.has(part.name)) variables.set(part.name, part.sort);
    const near = [fork.source, ...ruleTerms(fork)];
    const results = new TermMap<Term>();
    for (const bindings of [
      new Map(),
      ...(variables.size > 0 ? this.samples.assignments(variables, near, most) : []),
    ]) {
      const trial = this.compare(fork, bindings, results);
      if (!trial || trial.found) return trial;
    }
    return {};
  }

  private compare(
    general: Fork,
    values: Substitution,
    results: TermMap<Term>,
  ): { readonly found?: string } | undefined {
    const { logic } = this.context;
    if (general.conditions.length === 0 && general.uses.length > 1 && this.agreesQuickly(general, values)) return {};
    const fork = instanceOf(general, values);
    return this.withRewriter(fork, (rewriter, budget) => {
      const { conditions } = rewriter;
      const comesFirst = ([law, call]: Fork["uses"][number]): boolean =>
        !law.case || conditions.settle(conditions.ruleOut(law.case, call)) !== undefined;
      const met =
        fork.uses.every(comesFirst) &&
        conditions.settle(conditions.meet({ ...fork, variables: matchedIn(fork) }, new Map()));
      if (!met) return {};
      const sides = [fork.lhs, fork.rhs].map((side) => substitute(side, met.bindings));
      // The kernel is far quicker, but it takes a name for a constant, and so may pick a later case.
      const [quickA, quickB] = sides.map((side) => this.normalForm(side, budget));
      // A pattern such as `?a + ?b` comes to one value in many ways, and the law must give them all one result.
      const other =
        fork.uses.length === 1 && quickA.ground ? (results.get(quickA) ?? results.set(quickA, quickB)) : quickB;
      if (apart(other, quickB, logic.free))
        return { found: `${show(logic, quickA)} is both ${show(logic, other)} and ${show(logic, quickB)}` };
      if (!this.differ(fork, quickA, quickB)) return {};
      const [a, b] = sides.map((side) => rewriter.normalize(side).rhs);
      if (!this.differ(fork, a, b)) return {};
      const [source, first, second] = unmarked([fork.source, b, a]).map((term) => show(logic, term));
      return { found: `${source} is both ${first} and ${second}` };
    });
  }

  /** Most samples do, and then need neither the rest of the fork nor a rewriter. */
  private agreesQuickly(fork: Fork, values: Substitution): boolean {
    const { logic, budget } = this.context;
    budget.checkTime();
    const agrees = (own: Budget): boolean => {
      const [a, b] = [fork.lhs, fork.rhs].map((side) => this.normalForm(substitute(side, values), own));
      return equals(a, b) || (fork.uses.some(([law]) => law.kind === "axiom") && !apart(a, b, logic.free));
    };
    return (
      !fork.uses.some(([law]) => law.case && logic.cases.shadowsOf(law.case).length > 0) &&
      onTrial(logic, budget, STEPS_PER_EVALUATION, agrees) === true
    );
  }

  /** Overlaps have many small instances in common. */
  private normalForm(term: Term, budget: Budget): Term {
    const known = this.normalForms.get(term);
    if (known) return known;
    if (++this.formsKept % MAX_KEPT_FORMS === 0) this.normalForms = new TermMap();
    return this.normalForms.set(term, this.context.normalize(term, budget));
  }

  /** Where a law and a case define one function, two results that are mere names are meant to differ, as in any program. */
  private differ({ uses }: Fork, a: Term, b: Term): boolean {
    const { logic } = this.context;
    if (apart(a, b, logic.free)) return true;
    const isOneFunction =
      uses.some(([law]) => law.case) && uses.every(([law, part]) => law.kind === "rule" && equals(part, uses[0][1]));
    if (!isOneFunction || !a.ground || !b.ground || equals(a, b)) return false;
    const equated = symbolsIn(logic.axioms.flatMap(ruleTerms));
    return [...symbolsIn([a, b])].every((key) => !logic.cases.computes(key) && !equated.has(key));
  }

  private withRewriter<T>(fork: Fork, work: (rewriter: Rewriter, own: Budget) => T): T | undefined {
    const { logic, budget } = this.context;
    budget.checkTime();
    const settings = fork.uses.some(([law]) => law.spelled) ? {} : { sorts: this.blank.sorts };
    return onTrial(logic, budget, STEPS_PER_EVALUATION, (own) =>
      work(new Rewriter(logic, this.rules, own, settings), own),
    );
  }
}

/** The variables that only a fork's conditions bind. */
function matchedIn({ source, conditions }: Fork): Map<string, Sort> {
  const given = variablesOf(source);
  const patterns = conditions.flatMap((condition) => (condition.kind === "match" ? condition.pattern : []));
  const names = patterns.flatMap((pattern) => [...variablesOf(pattern)]).filter((name) => !given.has(name));
  return new Map(names.map((name) => [name, ANY]));
}
