// How tactics build proofs. Nothing here is trusted: each function mirrors a step in src/check/steps, which decides.
import type { StepKind } from "../../check/proof.js";
import { equals } from "../../term/equality.js";
import { replaceAt, type Position } from "../../term/position.js";
import type { Rule } from "../../declarations/rule.js";
import { substitute } from "../../term/substitution.js";
import { apply, FALSE, isApplication, TRUE, type Term, type Variable } from "../../term/term.js";

/** An equation, with the step that derives it. Facts form a graph, and a shared one is written once. */
export interface Fact {
  readonly lhs: Term;
  readonly rhs: Term;
  readonly by: StepKind;
  readonly from: readonly Fact[];
  readonly terms: readonly Term[];
  readonly data: readonly number[];
  /** The rule that it is an instance of, where a lemma stands in for that. */
  readonly rule?: Rule;
}

const NONE: readonly never[] = [];

export function derive(
  by: StepKind,
  lhs: Term,
  rhs: Term,
  from: readonly Fact[] = NONE,
  terms: readonly Term[] = NONE,
  data: readonly number[] = NONE,
): Fact {
  return { lhs, rhs, by, from, terms, data };
}

export const not = (formula: Term): Term => apply("not", [formula]);

/** What stands under the leading `not`s, and whether it holds when the whole does. */
export function underNots(whole: Term): { formula: Term; holds: boolean } {
  let formula = whole;
  let holds = true;
  for (; isApplication(formula, "not", 1); formula = formula.args[0]) holds = !holds;
  return { formula, holds };
}

export function reflexivity(term: Term): Fact {
  return derive("reflexivity", term, term, NONE, [term]);
}

export function symmetry(fact: Fact): Fact {
  if (fact.by === "reflexivity") return fact;
  return fact.by === "symmetry" ? fact.from[0] : derive("symmetry", fact.rhs, fact.lhs, [fact]);
}

/** From a = b, b = c, and so on to z: a = z. There must be at least one. */
export function chain(facts: readonly Fact[]): Fact {
  const moves = facts.filter(({ by }) => by !== "reflexivity");
  if (moves.length <= 1) return moves[0] ?? facts[0];
  return derive("transitivity", moves[0].lhs, moves[moves.length - 1].rhs, moves);
}

/** From a = b, and a term that has a at the position: the term equals itself with b there. */
export function replace(term: Term, position: Position, fact: Fact): Fact {
  if (position.length === 0) return fact;
  if (fact.by === "reflexivity") return reflexivity(term);
  return derive("replace", term, replaceAt(term, position, fact.rhs), [fact], [term], position);
}

/** From an equation for each argument, or nothing for one that stays: the term equals itself with the new arguments. */
export function replaceArguments(term: Term, facts: readonly (Fact | undefined)[]): Fact {
  const steps = [reflexivity(term)];
  facts.forEach((fact, i) => {
    const current = steps[steps.length - 1].rhs;
    // A quotient folds to a number as soon as both arguments are numbers, and then has none left to replace.
    if (fact && current.args.length > 0) steps.push(replace(current, [i], fact));
  });
  return chain(steps);
}

/**
 * An instance of a fact. No assumption that it rests on may hold these variables, and the values must have their sorts,
 * which the `evidence` may show as `membership` asks.
 */
export function instantiate(
  fact: Fact,
  values: readonly (readonly [Variable, Term])[],
  evidence: readonly Fact[] = NONE,
): Fact {
  if (values.length === 0) return fact;
  const bindings = new Map(values.map(([{ name }, value]) => [name, value]));
  return derive(
    "instantiate",
    substitute(fact.lhs, bindings),
    substitute(fact.rhs, bindings),
    [fact, ...evidence],
    values.flat(),
  );
}

/** `value` must be what `Logic.compute` gives the term. */
export function compute(term: Term, value: Term): Fact {
  return derive("compute", term, value, NONE, [term]);
}

/** `value` must be what the Evaluator gives the term. */
export function evaluate(term: Term, value: Term): Fact {
  return derive("evaluate", term, value, NONE, [term]);
}

/** The two terms differ at most in the grouping and order of `ac` and `comm` symbols' operands. */
export function rearrange(from: Term, to: Term): Fact {
  return equals(from, to) ? reflexivity(from) : derive("rearrange", from, to, NONE, [from, to]);
}

export function assume(formula: Term): Fact {
  return derive("assume", formula, TRUE, NONE, [formula]);
}

/** From one equation that may assume the formula, and the same that may assume its negation: it, assuming neither. */
export function cases(formula: Term, ifSo: Fact, ifNot: Fact): Fact {
  return derive("cases", ifSo.lhs, ifSo.rhs, [ifSo, ifNot], [formula]);
}

/** That the conclusion holds, by the truth table of the focus. All formulas are it or its operands, perhaps negated. */
export function connective(focus: Term, conclusion: Term, premises: readonly Fact[]): Fact {
  return derive("connective", conclusion, TRUE, premises, [focus, conclusion]);
}

/** From facts that formulas hold: that their conjunction does. */
export function conjoin(facts: readonly Fact[]): Fact {
  if (facts.length === 0) return reflexivity(TRUE);
  return facts.reduceRight((rest, fact) => {
    const both = apply("and", [fact.lhs, rest.lhs]);
    return connective(both, both, [fact, rest]);
  });
}

/** From "`a = b` holds": a = b. */
export function equation(fact: Fact): Fact {
  return derive("equation", fact.lhs.args[0], fact.lhs.args[1], [fact]);
}

/** From a = b: "`a = b` holds". */
export function equationHolds(fact: Fact): Fact {
  const moved = replace(apply("=", [fact.lhs, fact.rhs]), [0], fact);
  return chain([moved, compute(moved.rhs, TRUE)]);
}

/** From "`not p` holds", where p has the sort Bool: p = false. */
export function falsify(fact: Fact): Fact {
  return derive("falsify", fact.lhs.args[0], FALSE, [fact]);
}

/** From p = false: "`not p` holds". */
export function denial(fact: Fact): Fact {
  const moved = replace(not(fact.lhs), [0], fact);
  return chain([moved, compute(moved.rhs, TRUE)]);
}

/** From "p holds" and "`not p` holds": false = true, which is how a contradiction is written. */
export function clash(holds: Fact, denied: Fact): Fact {
  return connective(holds.lhs, FALSE, [holds, denied]);
}

/** From a = b, where the two are known to differ: a contradiction. */
export function distinctness(fact: Fact): Fact {
  const holds = equationHolds(fact);
  return chain([symmetry(compute(holds.lhs, FALSE)), holds]);
}

/** From a contradiction that may assume `not formula`: the formula holds. */
export function byContradiction(formula: Term, contradiction: Fact): Fact {
  return cases(formula, assume(formula), connective(formula, formula, [contradiction]));
}

/** That `not formula` holds, where `refute` makes a contradiction of the formula's holding. */
export function byDenial(formula: Term, refute: (holds: Fact) => Fact): Fact {
  return cases(formula, connective(formula, not(formula), [refute(assume(formula))]), assume(not(formula)));
}

/** From "q holds", which may assume p: "`p => q` holds", which does not. */
export function discharge(premise: Term, fact: Fact): Fact {
  const whole = apply("=>", [premise, fact.lhs]);
  return cases(premise, connective(whole, whole, [fact]), connective(whole, whole, [assume(not(premise))]));
}

/** From "`p => q` holds" and "p holds": "q holds". */
export function detach(implication: Fact, premise: Fact): Fact {
  return connective(implication.lhs, implication.lhs.args[1], [implication, premise]);
}

/** From the formula at each row of patterns for the variables, where it may assume smaller instances: the formula. */
export function byInduction(
  formula: Term,
  variables: readonly Variable[],
  rows: readonly (readonly Term[])[],
  proofs: readonly Fact[],
): Fact {
  return derive("induction", formula, TRUE, proofs, [formula, ...variables, ...rows.flat()]);
}

export function injectivity(fact: Fact, index: number): Fact {
  return derive("injectivity", fact.lhs.args[index], fact.rhs.args[index], [fact], NONE, [index]);
}

/** From t = u, where u has t at a position under free constructors: a contradiction. */
export function acyclicity(fact: Fact, position: Position): Fact {
  return derive("acyclicity", FALSE, TRUE, [fact], NONE, position);
}

/** A fact and all that it rests on, each once. */
export function* factsIn(root: Fact): Generator<Fact> {
  const seen = new Set([root]);
  for (const fact of seen) {
    yield fact;
    for (const premise of fact.from) seen.add(premise);
  }
}

/** Whether a fact's derivation assumes this formula anywhere. */
export function mentionsAssumption(root: Fact, formula: Term): boolean {
  for (const fact of factsIn(root)) if (fact.by === "assume" && equals(fact.lhs, formula)) return true;
  return false;
}
