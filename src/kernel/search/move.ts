import type { Substitution } from "../../term/substitution.js";
import { TermMap } from "../../term/term-map.js";
import type { Term } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import { MoveOp, Search } from "./layout.js";

/** One direction of a law. */
export interface Move {
  readonly from: Term;
  readonly to: Term;
  /** Any other variable is a fixed name. */
  readonly flexible: { has(name: string): boolean };
  /** Values for the variables that `from` lacks. */
  readonly given: Substitution;
  /** Whether a match is not enough, so that the host must be asked for the result. */
  readonly guarded: boolean;
}

export interface Encoder {
  headerOf(term: Term): number;
  nodeOf(term: Term): number;
}

export interface MoveCode {
  readonly head: number;
  readonly code: number[];
  readonly registers: number;
}

/** Translates a move into instructions: see MoveOp. */
export function compileMove({ from, to, flexible, given, guarded }: Move, encoder: Encoder): MoveCode {
  const isFlexible = (term: Term): boolean => term.kind === "variable" && flexible.has(term.name);
  const open = new Set<Term>();
  const noteOpen = (term: Term, args: boolean[]): boolean => {
    if (isFlexible(term) || args.includes(true)) open.add(term);
    return open.has(term);
  };
  for (const side of [from, to]) foldTerm(side, noteOpen, (term) => (term.ground ? false : undefined));

  const code: number[] = [];
  const held = new TermMap<number>();
  // A term's index here is its register.
  const parts = [from];
  for (let register = 0; register < parts.length; register++) {
    const part = parts[register];
    const earlier = held.get(part);
    if (earlier !== undefined) {
      code.push(MoveOp.Same, register, earlier);
      continue;
    }
    held.set(part, register);
    if (!open.has(part)) code.push(MoveOp.Is, register, encoder.nodeOf(part));
    else if (!isFlexible(part)) {
      code.push(MoveOp.Open, register, encoder.headerOf(part), parts.length);
      for (const arg of part.args) parts.push(arg);
    }
  }

  let registers = parts.length;
  const make = (term: Term, args: number[]): number => {
    code.push(MoveOp.Make, registers, encoder.headerOf(term), args.length);
    for (const arg of args) code.push(arg);
    return held.set(term, registers++);
  };
  const ready = (term: Term): number | undefined => {
    const register = held.get(term);
    if (register !== undefined || (open.has(term) && term.kind !== "variable")) return register;
    code.push(MoveOp.Load, registers, encoder.nodeOf((term.kind === "variable" && given.get(term.name)) || term));
    return held.set(term, registers++);
  };
  if (guarded) code.push(MoveOp.Ask);
  else code.push(MoveOp.Give, foldTerm(to, make, ready));
  return { head: isFlexible(from) ? Search.AnyHead : encoder.headerOf(from), code, registers };
}
