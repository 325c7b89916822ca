// Which lemmas rewrite, and which way.
import { isValue } from "../../declarations/builtins.js";
import type { Logic } from "../../logic/logic.js";
import { equals } from "../../term/equality.js";
import { calleeOf } from "../../term/functions.js";
import { compareHeads } from "../../term/order.js";
import { conditionTerms } from "../../declarations/rule.js";
import { match, substitute, type Substitution } from "../../term/substitution.js";
import { termKey, withArgs, type Term } from "../../term/term.js";
import { variablesOf, visitSubterms } from "../../term/walk.js";
import { chain, replace, symmetry, type Fact } from "../shared/fact.js";
import type { Law } from "../shared/law.js";

/** Whether a term starts with one of the user's functions, as `f(a)` and `f(a)(b)` do. */
export function isCall(term: Term, logic: Logic): boolean {
  const call = calleeOf(term);
  return call.kind === "application" && !isValue(call, logic.free) && !logic.isBuiltIn(termKey(call));
}

/** Knuth and Bendix's order, with variables as constants. A permutative lemma rewrites only down it. */
export function isAbove(a: Term, b: Term): boolean {
  for (;;) {
    const order = a.size - b.size || compareHeads(a, b);
    const others = b.args;
    const index = order === 0 ? a.args.findIndex((arg, i) => !equals(arg, others[i])) : -1;
    if (index < 0) return order > 0;
    [a, b] = [a.args[index], others[index]];
  }
}

export const isPermutative = ({ lhs, rhs }: Law): boolean => Boolean(match(lhs, rhs) && match(rhs, lhs));

function canRewrite(law: Law, logic: Logic): boolean {
  const { lhs, rhs, conditions, variables } = law;
  if (!isCall(lhs, logic) || variablesOf(lhs).size < variables.size) return false;
  let recurs = false;
  for (const term of [...(isPermutative(law) ? [] : [rhs]), ...conditions.flatMap(conditionTerms)])
    visitSubterms(term, (part) => !(recurs ||= part.size >= lhs.size && match(lhs, part) !== undefined));
  return !recurs;
}

const reversed = (law: Law): Law => ({
  ...law,
  lhs: law.rhs,
  rhs: law.lhs,
  instance: (bindings, conditions) => symmetry(law.instance(bindings, conditions)),
});

function isCommutativity({ lhs, rhs, conditions, variables }: Law): boolean {
  const isPlain = lhs.size === 3 && lhs.args.length === 2 && variables.size === 2 && conditions.length === 0;
  return isPlain && equals(rhs, withArgs(lhs, [lhs.args[1], lhs.args[0]]));
}

/** With `(a b) c = a (b c)` and `a b = b a`, ordered rewriting sorts operands only if it has `a (b c) = b (a c)` too. */
function leftCommutativity(associativity: Law, commutativity: Law): Law | undefined {
  const { lhs, rhs, variables, conditions } = associativity;
  if (lhs.size !== 5 || variables.size !== 3 || conditions.length > 0 || lhs.args[0].args.length !== 2)
    return undefined;
  const op = (left: Term, right: Term): Term => withArgs(commutativity.lhs, [left, right]);
  const [[a, b], c] = [lhs.args[0].args, lhs.args[1]];
  const [sort, ...others] = [...variables.values(), ...commutativity.variables.values()];
  if (!equals(lhs, op(op(a, b), c)) || !equals(rhs, op(a, op(b, c))) || others.some((other) => !equals(other, sort)))
    return undefined;
  const at = (law: Law, term: Term): Fact => law.instance(match(law.lhs, term)!);
  const instance = (bindings: Substitution): Fact => {
    const grouped = associativity.instance(bindings);
    const swapped = replace(grouped.lhs, [0], at(commutativity, substitute(op(a, b), bindings)));
    return chain([symmetry(grouped), swapped, at(associativity, swapped.rhs)]);
  };
  return { ...associativity, lhs: rhs, rhs: op(b, op(a, c)), instance };
}

/** The lemmas that can serve as rules, permutative ones last. They may still loop together, which the simplifier watches for. */
export function rewritingLemmas(laws: readonly Law[], logic: Logic): Law[] {
  const lemmas = laws.filter(({ kind }) => kind === "lemma");
  const commutativities = lemmas.filter(isCommutativity);
  return lemmas
    .flatMap((lemma) => {
      for (const commutativity of commutativities) {
        for (const law of [lemma, reversed(lemma)]) {
          const third = leftCommutativity(law, commutativity);
          if (third) return [law, third];
        }
      }
      return isCall(lemma.lhs, logic) ? [lemma] : [reversed(lemma)];
    })
    .filter((law) => canRewrite(law, logic))
    .sort((a, b) => Number(isPermutative(a)) - Number(isPermutative(b)));
}
