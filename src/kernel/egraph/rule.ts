// Compiles an equation for the e-graph. RuleWord, in layout.ts, has the form.
import type { Term } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import type { Symbols } from "../codec/symbols.js";
import { RuleWord, Test } from "./layout.js";

/** Matching recurses once for each application on the left. */
export const MAX_PATTERN_SIZE = 1000;

export interface CompiledRule {
  readonly code: readonly number[];
  readonly leftSlots: number;
  readonly result: number;
  /** The slot of each variable's first occurrence. */
  readonly variables: ReadonlyMap<string, number>;
  /** For each slot that is no variable's, its arguments' slots. Arguments come first. */
  readonly applications: readonly (readonly [slot: number, args: readonly number[]])[];
}

/** `sortBits` has the variables that may be bound, each with its sort's bit, or with 0. With no right side, it can only collect. */
export function compileRule(
  lhs: Term,
  rhs: Term | undefined,
  sortBits: ReadonlyMap<string, number>,
  symbols: Symbols,
): CompiledRule {
  const code = new Array<number>(RuleWord.Tests).fill(0);
  const variables = new Map<string, number>();
  const applications: [number, number[]][] = [];
  const variableIn = (term: Term): string | undefined =>
    term.kind === "variable" && sortBits.has(term.name) ? term.name : undefined;
  let slots = 1;
  let lastBind = 0;
  // The smallest pattern is tried first, since it is the quickest to fail.
  for (let pending: [Term, number][] = [[lhs, 0]], next; (next = pending.pop());) {
    const [pattern, slot] = next;
    const first = slots;
    slots += pattern.args.length;
    lastBind = code.length;
    code.push(Test.Bind, slot, symbols.headerOf(pattern), first);
    const args = pattern.args.map((arg, i) => {
      const name = variableIn(arg);
      if (name === undefined) pending.push([arg, first + i]);
      else if (variables.has(name)) code.push(Test.Same, first + i, variables.get(name)!, 0);
      else if (variables.set(name, first + i) && sortBits.get(name))
        code.push(Test.Sort, first + i, sortBits.get(name)!, 0);
      return name === undefined ? first + i : variables.get(name)!;
    });
    applications.unshift([slot, args]);
    pending.sort(([a], [b]) => b.size - a.size);
  }
  code[lastBind] = Test.LastBind;
  code.push(Test.Done, 0, 0, 0);
  const leftSlots = slots;
  const build = (term: Term, args: number[]): number => {
    const name = variableIn(term);
    if (name !== undefined) return variables.get(name)!;
    code.push(symbols.headerOf(term), slots, args.length);
    for (const arg of args) code.push(arg);
    applications.push([slots, args]);
    return slots++;
  };
  const result = rhs ? foldTerm(rhs, build) : 0;
  code[RuleWord.Slots] = slots;
  code[RuleWord.LeftSlots] = leftSlots;
  code[RuleWord.Result] = result;
  code[RuleWord.Length] = code.length;
  return { code, leftSlots, result, variables, applications };
}
