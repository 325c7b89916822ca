// The order in which AC matching tries things. The translation of rules, the JS backend and `explain` all follow it.
import { operandsOf } from "../term/ac.js";
import type { Application, Term } from "../term/term.js";
import { Regroup, SubsetOrder } from "./layout.js";

/** The operands of an AC pattern, in the order in which matching takes them up. */
export interface OperandPlan {
  /** Each of these matches one operand. */
  readonly structured: readonly Term[];
  readonly ground: readonly Term[];
  /** Each variable that stands as an operand, and how often it does. */
  readonly variables: ReadonlyMap<string, number>;
}

export function planOperands(pattern: Application): OperandPlan {
  const operands = operandsOf(pattern.name, pattern);
  const variables = new Map<string, number>();
  for (const operand of operands)
    if (operand.kind === "variable") variables.set(operand.name, (variables.get(operand.name) ?? 0) + 1);
  const structured = operands.filter((operand) => !operand.ground && operand.kind !== "variable");
  return { structured, ground: operands.filter((operand) => operand.ground), variables };
}

/** The subset after `current`, which is empty at first, such that the operands hold `copies` of it. All lists ascend. */
export function nextSubset<T>(
  operands: readonly T[],
  current: readonly T[],
  copies: number,
  order: SubsetOrder,
  same: (a: T, b: T) => boolean,
): T[] | undefined {
  const pool: T[] = [];
  for (let i = 0; i + copies <= operands.length;) {
    const enough = same(operands[i], operands[i + copies - 1]);
    if (enough) pool.push(operands[i]);
    i += enough ? copies : 1;
  }
  const largestFirst = order === SubsetOrder.LargestFirst || order === SubsetOrder.LargestOnly;
  if (largestFirst) {
    if (current.length === 0) return pool.length > 0 ? pool : undefined;
    if (order === SubsetOrder.LargestOnly) return undefined;
    if (current.length === pool.length) current = [];
  }
  // Find the chosen operands' earliest places, then advance the last one that can be, and put the rest right after it.
  let from = 0;
  const places = current.map((operand) => {
    while (!same(pool[from], operand)) from++;
    return from++;
  });
  for (let i = current.length - 1; i >= 0; i--) {
    let place = places[i];
    while (place < pool.length && same(pool[place], current[i])) place++;
    const end = place + current.length - i;
    if (end <= pool.length) return [...current.slice(0, i), ...pool.slice(place, end)];
  }
  const most = order >= SubsetOrder.Singles ? Math.min(1, pool.length) : pool.length - Number(largestFirst);
  return current.length < most ? pool.slice(0, current.length + 1) : undefined;
}

/**
 * The order in which the operands that a match leaves over are added up again, given those of the two arguments. What comes
 * from the longer is normal together, so it goes first, and only the others cost work. `counts` must be empty.
 */
export function regrouped<T>(
  rest: readonly T[],
  a: readonly T[],
  b: readonly T[],
  counts: { get(operand: T): number | undefined; set(operand: T, count: number): unknown },
): readonly T[] {
  const longer = b.length < a.length ? a : b;
  if (longer.length <= Regroup.FewOperands) return rest;
  for (const operand of longer) counts.set(operand, (counts.get(operand) ?? 0) + 1);
  const [within, beyond]: T[][] = [[], []];
  for (const operand of rest) {
    const count = counts.get(operand) ?? 0;
    counts.set(operand, count - 1);
    (count > 0 ? within : beyond).push(operand);
  }
  return [...within, ...beyond];
}

/** The operands without those of the part; undefined if it is none. Both ascend. */
export function withoutOperands<T>(
  operands: readonly T[],
  part: readonly T[],
  same: (a: T, b: T) => boolean,
): T[] | undefined {
  let found = 0;
  const rest = operands.filter((operand) => !(found < part.length && same(operand, part[found]) && ++found));
  return found === part.length ? rest : undefined;
}
