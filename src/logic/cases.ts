// Sorts a theory's rules into cases and laws. The checker trusts this file.
//
// A case is a rule for a symbol of the user's whose patterns hold nothing that computes. It holds only where no earlier
// case applies, among those whose left sides unify with its own: its shadows. Every other rule is a law, and holds
// everywhere.
import { commutationOf, holdsCommutation, operandsOf, type Commutations } from "../term/ac.js";
import { PairSet, sameHead, WORTH_REMEMBERING } from "../term/equality.js";
import { addTo } from "../base/multimap.js";
import { mapRule, ruleTerms, type Rule } from "../declarations/rule.js";
import { symbolsIn } from "../term/quantifiers.js";
import { substitute } from "../term/substitution.js";
import { isReserved } from "../term/template.js";
import { isApplication, symbolKey, termKey, Variable, withArgs, type Term } from "../term/term.js";
import { unify } from "../term/unify.js";
import { foldTerm, visitSubterms } from "../term/walk.js";
import type { Sorts } from "../sorts/sorts.js";
import { markersOf } from "./markers.js";

/** One way to read a case. A rule for an `ac` or `comm` symbol has two, with its operands either way round. */
export interface Case extends Rule {
  readonly source: Rule;
  /** Whether a pattern holds an `ac` or `comm` symbol, and so may match in several ways. */
  readonly isAmbiguous: boolean;
}

/** What `Cases` reads of a Logic. */
interface Vocabulary {
  readonly rules: readonly Rule[];
  readonly axioms: readonly Rule[];
  readonly commutations: Commutations;
  readonly sorts: Sorts;
  readonly free: ReadonlySet<string>;
  readonly observers: ReadonlySet<string>;
  clausesOf(key: string): readonly Rule[];
  mentions(key: string): boolean;
  isBuiltIn(key: string): boolean;
}

/** These fold on numbers in every theory. */
const FOLDING = ["-/1", "//2"];

function patternsOf({ conditions }: Rule, lhs: Term): Term[] {
  return [...lhs.args, ...conditions.flatMap((condition) => (condition.kind === "match" ? condition.pattern : []))];
}

/** A key for a left side's symbol and the root of its first argument. Two that differ unify only if one is `open`, as a variable is. */
function startOf(lhs: Term, open = false): string {
  const [first] = lhs.args;
  return `${termKey(lhs)} ${open || !first || first.kind === "variable" ? "" : termKey(first) || first.hash}`;
}

/** The equations among a formula's conjuncts. */
export function equationsIn(formula: Term): Term[] {
  return operandsOf("and", formula).filter((part) => isApplication(part, "=", 2));
}

export { symbolsIn };

export class Cases {
  /** The keys of the symbols that a law mentions, and of those that their cases mention in turn. */
  readonly constrained: ReadonlySet<string>;
  /** The keys of the undeclared symbols that patterns take apart, and of the constants that conditions test for. */
  readonly tags = new Set<string>();
  /** Those that are constrained, and those that `ac` or `comm` may equate. */
  private readonly loose: ReadonlySet<string>;
  private readonly markers: ReadonlySet<string>;
  private readonly ruled: ReadonlySet<string>;
  private readonly bySymbol = new Map<string, Case[]>();
  private readonly byProducer = new Map<string, Case[]>();
  private readonly byRule = new Map<Rule, Case>();
  /** Where each rule stands among its symbol's cases. */
  private readonly places = new Map<Rule, number>();
  /** The same, by `startOf` their left sides, so that a long table is not searched for each of its rows. */
  private readonly byStart = new Map<string, number[]>();
  private readonly shadows = new Map<Case, readonly Case[]>();
  private readonly outlines = { earlier: new Map<Case, Case>(), later: new Map<Case, Case>() };

  constructor(private readonly logic: Vocabulary) {
    const { rules, axioms, commutations } = logic;
    this.ruled = new Set(rules.map(({ lhs }) => termKey(lhs)));
    const observed = rules.map(({ lhs }) => lhs).filter((lhs) => this.subjectOf(lhs) !== lhs);
    for (const lhs of observed) this.byProducer.set(termKey(this.subjectOf(lhs)), []);
    const chainOf = (call: Term): string =>
      JSON.stringify([...this.observationsIn(call), this.subjectOf(call)].map(termKey));
    const defined = new Set(observed.map(chainOf));
    // Where later(f) has a rule, one for first(later(f)) is no case.
    const isDefinition = (lhs: Term): boolean =>
      this.subjectOf(lhs) !== lhs && !this.observationsIn(lhs.args[0]).some((part) => defined.has(chainOf(part)));
    const laws = [...axioms];
    for (const rule of rules) {
      const { lhs } = rule;
      const inside = [...symbolsIn(patternsOf(rule, this.subjectOf(lhs)))];
      if (
        lhs.kind !== "application" ||
        this.isBuiltIn(termKey(lhs)) ||
        inside.some((key) => this.computes(key)) ||
        (logic.observers.has(termKey(lhs)) && !isDefinition(lhs))
      ) {
        laws.push(rule);
        continue;
      }
      const tested = rule.conditions.flatMap((each) => (each.kind === "holds" ? equationsIn(each.term) : []));
      const constants = symbolsIn(tested.flatMap(({ args }) => args.filter((side) => side.args.length === 0)));
      for (const key of [...inside, ...constants])
        if (!logic.sorts.signatureFor(key) && !this.computes(key)) this.tags.add(key);
      const ways = commutationOf(lhs, commutations) ? [lhs, withArgs(lhs, [lhs.args[1], lhs.args[0]])] : [lhs];
      const isAmbiguous = patternsOf(rule, lhs).some((pattern) => holdsCommutation(pattern, commutations));
      const readings = ways.map((way): Case => ({ ...rule, lhs: way, source: rule, isAmbiguous }));
      this.places.set(rule, this.of(termKey(lhs)).length);
      for (const reading of readings) {
        addTo(this.byStart, startOf(reading.lhs), this.of(termKey(lhs)).length);
        addTo(this.bySymbol, termKey(lhs), reading);
      }
      this.byRule.set(rule, readings[0]);
      if (this.subjectOf(lhs) !== lhs) addTo(this.byProducer, termKey(this.subjectOf(lhs)), readings[0]);
    }
    this.constrained = this.reach(symbolsIn(laws.flatMap(ruleTerms)));
    this.loose = this.reach([...this.constrained, ...Array.from(commutations.keys(), (name) => symbolKey(name, 2))]);
    this.markers = markersOf(rules, logic.sorts, (key) => this.of(key));
  }

  /**
   * What a call is about: itself, or for `first(from(n))` and `first(later(from(n)))` the **producer** `from(n)`. That is a symbol with no
   * rules of its own, which the cases of the observers define.
   */
  subjectOf(call: Term): Term {
    const { sorts } = this.logic;
    const observed = this.observationsIn(call).at(-1)?.args[0];
    if (observed?.kind !== "application") return call;
    const key = termKey(observed);
    const signature = sorts.signatureFor(key);
    const isOwn = signature ? signature.isFunction : !isReserved(key);
    return isOwn && !this.ruled.has(key) && !this.isBuiltIn(key) ? observed : call;
  }

  /** The calls of observers that a term starts with, from the outermost on. */
  observationsIn(term: Term): Term[] {
    const { observers } = this.logic;
    const found: Term[] = [];
    for (; observers.size > 0 && observers.has(termKey(term)); term = term.args[0]) found.push(term);
    return found;
  }

  /** Whether a call makes the same observations of the same producer as a left side. */
  observesAlike(lhs: Term, call: Term): boolean {
    const subject = this.subjectOf(lhs);
    for (; lhs !== subject && sameHead(lhs, call); lhs = lhs.args[0]) call = call.args[0];
    return sameHead(lhs, call);
  }

  /** The cases that define a producer. */
  observing(key: string): readonly Case[] {
    return this.byProducer.get(key) ?? [];
  }

  /** Undefined for a law. */
  caseOf(rule: Rule): Case | undefined {
    return this.byRule.get(rule);
  }

  /** The cases of a symbol, in order. */
  of(key: string): readonly Case[] {
    return this.bySymbol.get(key) ?? [];
  }

  /** The cases and clauses that define a symbol. An observer has none: they belong to the producers. */
  definitionOf(key: string): readonly Rule[] {
    return this.logic.observers.has(key) ? [] : [...this.of(key), ...this.observing(key), ...this.logic.clausesOf(key)];
  }

  /** These symbols, and all that their definitions lead to. */
  reach(keys: Iterable<string>): Set<string> {
    const reached = new Set(keys);
    for (const key of reached)
      for (const next of symbolsIn(this.definitionOf(key).flatMap(ruleTerms))) reached.add(next);
    return reached;
  }

  shadowsOf(later: Case): readonly Case[] {
    if (!this.shadows.has(later)) {
      const all = this.of(termKey(later.lhs));
      const first = this.places.get(later.source)!;
      const key = startOf(later.lhs);
      const alike = [key, startOf(later.lhs, true)]
        .flatMap((each) => this.byStart.get(each) ?? [])
        .sort((a, b) => a - b);
      const candidates =
        key === startOf(later.lhs, true) ? all.slice(0, first) : alike.flatMap((i) => (i < first ? all[i] : []));
      const { lhs } = this.outline(later, "later");
      const meets = (earlier: Case): unknown => unify(this.outline(earlier, "earlier").lhs, lhs);
      this.shadows.set(later, candidates.filter(meets));
    }
    return this.shadows.get(later)!;
  }

  /** A case and one of its shadows, at the most general call that both left sides match. */
  overlap(earlier: Case, later: Case): Case[] {
    const both = [this.outline(earlier, "earlier"), this.outline(later, "later")];
    const unifier = unify(both[0].lhs, both[1].lhs)!;
    return both.map((own) => mapRule(own, (term) => substitute(term, unifier)));
  }

  /** Whether a term starts with a literal, a free constructor, or a tag that no law bears on. */
  isConstructed(term: Term): boolean {
    if (term.kind !== "application") return term.kind !== "variable" && term.kind !== "opaque";
    const key = termKey(term);
    return this.logic.free.has(key) || (this.tags.has(key) && !this.loose.has(key) && !this.markers.has(key));
  }

  /** Whether all of a term is constructed, so that it has no other spelling. */
  isValue(root: Term): boolean {
    let found = root.ground;
    visitSubterms(root, (part) => (found &&= this.isConstructed(part)));
    return found;
  }

  /** Whether a law, `ac` or `comm` bears on a term's symbol. */
  isLoose(term: Term): boolean {
    return this.loose.has(termKey(term));
  }

  /** Whether a call cannot match a case's left side, by its constructors alone. */
  misses(call: Term, { lhs }: Case): boolean {
    return this.argumentPairs(lhs, call).some(
      ([pattern, arg]) => pattern.kind !== "variable" && this.differ(pattern, arg),
    );
  }

  /** Each pattern of a left side, with what a call has there. An observer's cases look at the arguments of its producer. */
  argumentPairs(lhs: Term, call: Term): [pattern: Term, term: Term][] {
    const isObserved = this.subjectOf(lhs) !== lhs && this.observesAlike(lhs, call);
    const [patterns, given] = isObserved ? [this.subjectOf(lhs), this.subjectOf(call)] : [lhs, call];
    return patterns.args.map((pattern, i) => [pattern, given.args[i]]);
  }

  /** Whether matching tells two terms apart, whatever their variables stand for. */
  differ(left: Term, right: Term): boolean {
    const pending = [left, right];
    let seen: PairSet<Term> | undefined;
    while (pending.length > 0) {
      const b = pending.pop()!;
      const a = pending.pop()!;
      if (a === b || a.kind === "variable" || b.kind === "variable") continue;
      if (!sameHead(a, b)) {
        if (this.clash(a, b) || this.clash(b, a)) return true;
      } else if (a.args.length > 0 && this.isConstructed(a)) {
        if (a.size <= WORTH_REMEMBERING || (seen ??= new PairSet()).add(a, b))
          a.args.forEach((arg, i) => pending.push(arg, b.args[i]));
      }
    }
    return false;
  }

  /** A tag also differs from a name that the rules only ever build. Against all else, such a name may be a parameter. */
  private clash(a: Term, b: Term): boolean {
    if (!this.isConstructed(a)) return false;
    if (this.isConstructed(b)) return true;
    const key = termKey(b);
    const isOnlyBuilt = this.logic.mentions(key) && !this.computes(key) && !this.logic.sorts.signatureFor(key);
    return b.kind === "application" && this.tags.has(termKey(a)) && isOnlyBuilt && !this.loose.has(key);
  }

  /** `-` and `/` count too, since they fold. */
  isBuiltIn(key: string): boolean {
    return this.logic.isBuiltIn(key) || FOLDING.includes(key);
  }

  hasRules(key: string): boolean {
    return this.ruled.has(key);
  }

  /** Whether a symbol is built in, heads a rule, is a producer, or is declared a function. */
  computes(key: string): boolean {
    const { free, sorts } = this.logic;
    return (
      !free.has(key) &&
      (this.ruled.has(key) ||
        this.byProducer.has(key) ||
        this.isBuiltIn(key) ||
        sorts.signatureFor(key)?.isFunction === true)
    );
  }

  /** The case with its variables renamed apart. Unification knows nothing of `ac`, so operands become new variables. */
  private outline(own: Case, role: "earlier" | "later"): Case {
    const outlines = this.outlines[role];
    if (!outlines.has(own)) {
      let count = 0;
      const rename = (part: Term): Term | undefined =>
        part.kind === "variable" ? new Variable(`${role} ${part.name}`) : undefined;
      const blur = (part: Term): Term | undefined =>
        commutationOf(part, this.logic.commutations) &&
        withArgs(part, [new Variable(`${role}${count++}`), new Variable(`${role}${count++}`)]);
      const renamed = mapRule(own, (term) => foldTerm<Term>(term, withArgs, rename));
      const args = renamed.lhs.args.map((arg) => foldTerm<Term>(arg, withArgs, blur));
      outlines.set(own, { ...renamed, lhs: withArgs(renamed.lhs, args) });
    }
    return outlines.get(own)!;
  }
}
