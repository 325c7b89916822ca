// Finds the arithmetic in a rule's terms that one Calculate instruction can do.
import { ARITHMETIC } from "../../algebra/arithmetic.js";
import { termKey, type Term } from "../../term/term.js";
import { literalHeader, type Literal } from "../codec/literals.js";
import { Builtin, Operation, Postfix } from "../layout.js";
import type { Formula } from "./code.js";
import type { Context } from "./context.js";

/** In the order of Operation. */
const KEYS = /* @__PURE__ */ (() => [
  ...ARITHMETIC.keys(),
  ..."= != slt sle sgt sge sdiv srem & | xor << >> ashr concat zext sext".split(" ").map((name) => `${name}/2`),
  ..."slice/3 ~/1 ctz/1 clz/1 popcount/1".split(" "),
])();

export const isComparison = (operation: number): boolean =>
  operation >= Builtin.Less && operation <= Operation.SignedAtLeast;

type Applied = Omit<Extract<Formula, { operation: number }>, "args">;

/** What the term's root does in a formula, if it may stand in one. `isEvaluated` says that the caller normalises the result. */
export function operationOf(context: Context, term: Term, isEvaluated = false): Applied | undefined {
  const key = termKey(term);
  const operation = context.hasSmallNumbers ? KEYS.indexOf(key) : -1;
  if (operation < 0 || operation === Builtin.Power) return undefined;
  if (isComparison(operation) && context.rewritesTruthValues && !isEvaluated) return undefined;
  if (operation === Operation.Equal || operation === Operation.Unequal) {
    // Most equations are between other terms, where trying would be a waste.
    const isOnLiterals = term.args.some(
      (arg) => literalHeader(arg) || (arg.args.length > 0 && KEYS.includes(termKey(arg))),
    );
    return isOnLiterals ? { operation, onNumbers: true, onWords: context.has("bits") } : undefined;
  }
  const onNumbers = context.definitions.get(key)?.builtin !== undefined;
  const onWords = context.hostSymbolOf(key)?.onWords === true;
  return onNumbers || onWords ? { operation, onNumbers, onWords } : undefined;
}

/**
 * The largest formula at the root of a term, and the registers of the parts that it takes as given, which `valueOf` computes.
 * Below the root it has only symbols with no meaning of the user's, so putting them off changes no order of rewriting.
 */
export function formulaOf(
  context: Context,
  root: Term,
  valueOf: (leaf: Term, depth: number) => number,
): { formula: Formula; leaves: Map<Term, number> } {
  const leaves = new Map<Term, number>();
  let room = Postfix.MaxLength - 1;
  const visit = (term: Term, depth: number): Formula => {
    if (literalHeader(term)) return { constant: term as Literal, handle: context.constants.handleOf(term) };
    const applied = operationOf(context, term);
    const isInside =
      applied && !isComparison(applied.operation) && !context.isUsersOwn(term) && room >= term.args.length;
    if (term === root || isInside) {
      room -= term.args.length;
      return { ...applied!, args: term.args.map((arg) => visit(arg, depth + 1)) };
    }
    if (!leaves.has(term)) leaves.set(term, valueOf(term, depth));
    return { register: leaves.get(term)! };
  };
  return { formula: visit(root, 0), leaves };
}
