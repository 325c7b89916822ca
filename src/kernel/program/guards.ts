// The guards at the start of a rule's conditions can be tried while its pattern is still being matched.
import { isApplication, termKey, type Term } from "../../term/term.js";
import { Builtin } from "../layout.js";
import type { Context } from "./context.js";
import type { Clause } from "./system.js";

/** By a variable's name: IsNumber, IsInteger or IsAtom, which must hold of it. */
export type Guards = ReadonlyMap<string, Builtin>;

/** Only those that no other condition comes before, since that one might not end, or might call the host. */
export function leadingGuards(context: Context, { conditions }: Clause): Guards {
  const guards = new Map<string, Builtin>();
  for (const condition of conditions) {
    if (condition.kind !== "holds") break;
    for (let pending: Term[] = [condition.term], term; (term = pending.pop());) {
      const key = termKey(term);
      const { builtin } = context.definitions.get(key) ?? {};
      if (!context.isPlainLogic(key)) return guards;
      if (isApplication(term, "and", 2)) pending.push(term.args[1], term.args[0]);
      else if (builtin === undefined || builtin < Builtin.IsNumber || builtin > Builtin.IsAtom) return guards;
      else if (term.args[0].kind !== "variable") return guards;
      else guards.set(term.args[0].name, Math.min(builtin, guards.get(term.args[0].name) ?? builtin));
    }
  }
  return guards;
}

export const demandsNumber = (guards: Guards, name: string): boolean => (guards.get(name) ?? Infinity) < Builtin.IsAtom;
