import type { Place } from "../base/errors.js";
import { printBriefly } from "../term/print.js";
import type { Term } from "../term/term.js";

/** One of the tests after a rule's `when`. They are tried in order. */
export type Condition =
  /** The term normalises to `true`. */
  | { readonly kind: "holds"; readonly term: Term }
  /** The term's normal form matches the pattern, which may bind new variables. */
  | { readonly kind: "match"; readonly pattern: Term; readonly term: Term }
  /** The two normal forms are spelled the same, or differently: the conditions of other tools' formats. */
  | { readonly kind: "same" | "different"; readonly left: Term; readonly right: Term };

/** A rule as it was read, with its place in the text. */
export interface Rule extends Place {
  /** The name before its colon, if it has one. */
  readonly name?: string;
  /** The left side: the pattern that it looks for. */
  readonly lhs: Term;
  /** The right side: what takes the place of a match. */
  readonly rhs: Term;
  /** Tried in order; all must hold. */
  readonly conditions: readonly Condition[];
  /** @internal Under `use bits`: the sorts of the variables that are words. */
  readonly words?: ReadonlyMap<string, Term>;
  /** @internal The rule with runs that this one stands for. */
  readonly written?: Rule;
  /** @internal Whether it only serves such a rule. */
  readonly isHelper?: boolean;
}

type Labelled = Pick<Rule, "name" | "lhs" | "rhs">;

const labels = new WeakMap<Labelled, string>();

/** How messages name a rule: by its name, or else by its text. */
export function ruleLabel(rule: Labelled, sign = "->"): string {
  if (!labels.has(rule)) labels.set(rule, rule.name ?? `${printBriefly(rule.lhs)} ${sign} ${printBriefly(rule.rhs)}`);
  return labels.get(rule)!;
}

/** The terms that a condition normalises. */
export function conditionTerms(condition: Condition): Term[] {
  return "term" in condition ? [condition.term] : [condition.left, condition.right];
}

type Sides = Pick<Rule, "lhs" | "rhs" | "conditions">;

/** All of a rule's terms, in the order in which they are used. */
export function ruleTerms({ lhs, rhs, conditions }: Sides): Term[] {
  return [
    lhs,
    ...conditions.flatMap((part) => (part.kind === "match" ? [part.term, part.pattern] : conditionTerms(part))),
    rhs,
  ];
}

export function mapRule<T extends Sides>(rule: T, change: (term: Term) => Term): T {
  const conditions = rule.conditions.map((part): Condition => {
    if (part.kind === "holds") return { ...part, term: change(part.term) };
    if (part.kind === "match") return { ...part, term: change(part.term), pattern: change(part.pattern) };
    return { ...part, left: change(part.left), right: change(part.right) };
  });
  return { ...rule, lhs: change(rule.lhs), rhs: change(rule.rhs), conditions };
}
