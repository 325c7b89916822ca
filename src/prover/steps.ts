// Lays a derivation out as steps that a person can follow.
import { onTrial } from "../logic/trial.js";
import type { Logic } from "../logic/logic.js";
import { foundLemmas } from "../tactics/conjecture/found.js";
import { summaryOf } from "../tactics/ring/summary.js";
import type { Fact } from "../tactics/shared/fact.js";
import { Rewriter } from "../tactics/shared/rewriter.js";
import { asWritten, show } from "../tactics/shared/show.js";
import type { Context } from "../tactics/shared/tactic.js";
import { equals } from "../term/equality.js";
import { replaceAt, type Position } from "../term/position.js";
import { ruleLabel } from "../declarations/rule.js";
import { isApplication, type Term } from "../term/term.js";

/** One rewrite in a chain of equations. */
export interface Step {
  /** The rule's or axiom's name, or its text if it has none; or "built-in", "ac", "evaluation", "lemma" (with the statement, if termwright found it), "hypothesis", or a tactic such as "ring". "as before" stands for many steps that another copy of the subterm has shown. */
  readonly rule: string;
  /** Whether the equation was used from right to left. */
  readonly reversed: boolean;
  /** Where in the term it happened. */
  readonly position: Position;
  /** The whole term, before and after. */
  readonly before: Term;
  readonly after: Term;
}

/** What a step costs in the JavaScript heap, roughly. */
const STEP_BYTES = 600;
const MAX_SPELLED_OUT = 5000;
const MAX_REPEATED = 16;

/** The terms around a place, innermost first. Steps share these, so a step's cost does not grow with its depth. */
type Surroundings = { readonly term: Term; readonly position: Position; readonly outer: Surroundings } | undefined;

/** How a step names the fact that it uses, and whether it takes what it names from right to left. */
export type Citation = Pick<Step, "rule" | "reversed">;

/** How terms and facts are shown, and what has a place of its own. */
interface Layout {
  readonly apart: readonly Fact[];
  readonly display: (term: Term) => Term;
  cite(fact: Fact): Citation;
  onInduction?(fact: Fact): void;
}

export function labelOf(logic: Logic, fact: Fact): string {
  const { by, data } = fact;
  if (fact.rule) return ruleLabel(logic.asDeclared("rule", logic.rules.indexOf(fact.rule)));
  const summary = summaryOf(fact);
  if (summary) return summary.label;
  if (by === "evaluate") return "evaluation";
  if (by === "rule" || by === "axiom") return ruleLabel(logic.asDeclared(by, data[0]), by === "rule" ? "->" : "=");
  if (by === "compute") return "built-in";
  if (by === "rearrange") return "ac";
  let source = fact;
  while (["equation", "falsify", "connective"].includes(source.by) && source.from.length > 0) source = source.from[0];
  if (source.by === "assume") return "hypothesis";
  return source === fact && by !== "instantiate" ? by : "lemma";
}

const plainCitation = (logic: Logic, fact: Fact): Citation => ({ rule: labelOf(logic, fact), reversed: false });

function stepAt(
  cited: Citation,
  { lhs, rhs }: Fact,
  reversed: boolean,
  around: Surroundings,
  display: (term: Term) => Term,
): Step {
  const whole = (term: Term): Term => {
    for (let level = around; level; level = level.outer) term = replaceAt(level.term, level.position, term);
    return display(term);
  };
  return {
    rule: cited.rule,
    reversed: reversed !== cited.reversed,
    get position() {
      const parts = [];
      for (let level = around; level; level = level.outer) parts.push(level.position);
      return parts.reverse().flat();
    },
    get before() {
      return whole(reversed ? rhs : lhs);
    },
    get after() {
      return whole(reversed ? lhs : rhs);
    },
  };
}

/** An evaluation as its rewrites, unless they are too many to read. */
function spelledOut(fact: Fact, { logic, declared, budget }: Context): Fact {
  const cases = declared.filter((law) => law.case);
  const steps = onTrial(logic, budget, MAX_SPELLED_OUT, (own) => new Rewriter(logic, cases, own).normalize(fact.lhs));
  return steps && equals(steps.rhs, fact.rhs) ? steps : fact;
}

/** The steps from a fact's left side to its right. Those that proved conditions are left out. */
export function stepsOf(
  root: Fact,
  context: Context,
  display = (term: Term): Term => context.logic.toOuter(term),
  cite = (fact: Fact): Citation => plainCitation(context.logic, fact),
): Step[] {
  const { budget } = context;
  const steps: Step[] = [];
  const pending: [Fact, boolean, Surroundings][] = [[root, false, undefined]];
  /** How many steps each chain took, once it has been laid out; and the chains under way, with where they began. */
  const lengths = new Map<Fact, number>();
  const open: [Fact, firstStep: number, height: number][] = [];
  for (let next; (next = pending.pop());) {
    const [given, reversed, around] = next;
    for (let top; (top = open.at(-1)) && top[2] > pending.length; open.pop())
      lengths.set(top[0], steps.length - top[1]);
    // A shared subterm's steps would otherwise be listed for each of its copies, which may be exponentially many.
    if ((lengths.get(given) ?? 0) > MAX_REPEATED) {
      steps.push(stepAt({ rule: "as before", reversed: false }, given, reversed, around, display));
      continue;
    }
    if (given.by === "transitivity") open.push([given, steps.length, pending.length]);
    const fact = given.by === "evaluate" ? spelledOut(given, context) : given;
    const by = summaryOf(fact) ? "summary" : fact.by;
    if (by === "symmetry") pending.push([fact.from[0], !reversed, around]);
    else if (by === "replace")
      pending.push([fact.from[0], reversed, { term: fact.terms[0], position: fact.data, outer: around }]);
    else if (by === "transitivity")
      for (const part of reversed ? fact.from : [...fact.from].reverse()) pending.push([part, reversed, around]);
    else if (by !== "reflexivity") {
      if (steps.push(stepAt(cite(fact), fact, reversed, around, display)) % 256 === 0) budget.checkTime();
      budget.requireHeap(steps.length * STEP_BYTES);
    }
  }
  return steps;
}

/** Steps that only put their first premise to use. */
const USES = ["instantiate", "equation", "falsify", "connective", "symmetry"];

/** What a fact puts to use, and whether from right to left. The way back ends early at one of the `lemmas`. */
export function sourceOf(fact: Fact, lemmas: readonly Fact[]): [source: Fact, reversed: boolean] {
  let [source, reversed] = [fact, false];
  for (
    ;
    !source.rule && USES.includes(source.by) && source.from.length > 0 && !lemmas.includes(source);
    source = source.from[0]
  )
    if (source.by === "symmetry") reversed = !reversed;
  return [source, reversed];
}

/** The chains of a goal's proof. Each lemma that was found for it follows: its statement as one step, and then its own chains. */
export function chainsOf(root: Fact, context: Context): Step[][] {
  const { logic } = context;
  const found = foundLemmas.get(root) ?? [];
  const display = (term: Term): Term => asWritten(logic, term);
  const cite = (fact: Fact): Citation => {
    const [source, reversed] = sourceOf(fact, found);
    return found.includes(source) ? { rule: `lemma ${show(logic, source.lhs)}`, reversed } : plainCitation(logic, fact);
  };
  const chainsFor = (fact: Fact): Step[][] => ownChains(fact, context, { display, cite, apart: found });
  return [
    ...chainsFor(root),
    ...found.flatMap((lemma) => [
      [stepAt({ rule: "found lemma", reversed: false }, lemma, false, undefined, display)],
      ...chainsFor(lemma),
    ]),
  ];
}

/** One chain of equations for each place where a proof's logic gives way to rewriting. */
export function ownChains(root: Fact, context: Context, layout: Layout): Step[][] {
  const chains: Step[][] = [];
  const seen = new Set([root]);
  const cite = (fact: Fact): Citation => {
    for (const hypothesis of summaryOf(fact)?.uses ?? []) seen.add(hypothesis);
    return layout.cite(fact);
  };
  for (const fact of seen) {
    if (fact !== root && layout.apart.includes(fact)) continue;
    if (
      !fact.rule &&
      !summaryOf(fact) &&
      !["transitivity", "replace", "compute", "rule", "evaluate"].includes(fact.by)
    ) {
      if (layout.onInduction && (fact.by === "induction" || fact.by === "derivation")) layout.onInduction(fact);
      else for (const premise of fact.from) seen.add(premise);
      continue;
    }
    // Of "a = b, so that `a = b` holds", the first half is what a person wants to see.
    const [first] = fact.from;
    const wraps =
      fact.from.length === 2 &&
      first.by === "replace" &&
      isApplication(fact.lhs, "=", 2) &&
      first.from[0].rhs.hash === fact.lhs.args[1].hash;
    chains.push(stepsOf(wraps ? first.from[0] : fact, context, layout.display, cite));
  }
  return chains.filter(({ length }) => length > 0);
}
