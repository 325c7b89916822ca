// To `solve`, a call such as `abs(y)` or `x(a + 1)` is a quantity of its own, and nothing ties it to the names in it.
import { isOperation } from "../algebra/operations.js";
import { productHint } from "../algebra/product-hint.js";
import type { Budget } from "../base/budget.js";
import type { Warning } from "../declarations/warning.js";
import type { Equations } from "../syntax/equation-places.js";
import { printBriefly } from "../term/print.js";
import { TermMap } from "../term/term-map.js";
import { apply, type Term } from "../term/term.js";
import { foldTerm } from "../term/walk.js";
import type { NumericSystem } from "./numeric-system.js";

/** Finding a place means reading an equation again. */
const MAX_WARNINGS = 10;

/** For each call that holds an unknown, one such unknown. */
function unknownsInside(calls: readonly Term[], system: NumericSystem, budget: Budget): (Term | null)[] {
  // One walk for all, since they may share large subterms.
  const all = apply("calls", calls);
  let found: (Term | null)[] = [];
  let visits = 0;
  foldTerm<Term | null>(all, (term, inside) => {
    if (++visits % 1024 === 0) budget.checkTime();
    if (term === all) found = inside;
    return inside.find((held) => held !== null) ?? term.args.find((arg) => system.find(arg)) ?? null;
  });
  return found;
}

/** The name that a call would multiply, had it been written on paper. */
const factorOf = (call: Term): Term | undefined =>
  call.kind === "application" && call.args.length === 1 && !isOperation(call) ? apply(call.name) : undefined;

/** A call that the user probably took to depend on another term. */
export interface SuspectCall {
  readonly code: "unknown-in-function" | "unknown-as-function";
  readonly call: Term;
  readonly other: Term;
  /** The index of the first equation that has it. */
  readonly equation: number;
}

/** Where no unknowns are named: the calls that hold an unknown, or have the name of one. */
export function suspectUnknowns(system: NumericSystem, budget: Budget): SuspectCall[] {
  const calls = system.unknowns.filter(({ atom }) => atom.args.length > 0);
  const held = unknownsInside(
    calls.map(({ atom }) => atom),
    system,
    budget,
  );
  return calls.flatMap(({ atom: call, equation }, i) => {
    const factor = factorOf(call);
    const other = held[i] ?? (factor && system.find(factor)?.atom);
    return other ? { code: held[i] ? "unknown-in-function" : "unknown-as-function", call, other, equation } : [];
  });
}

/** Where unknowns are named: the first call of each name that is an unknown, or also stands alone. */
export function suspectParameters(equations: Equations, unknowns: readonly Term[], budget: Budget): SuspectCall[] {
  const alone = new TermMap<true>();
  for (const name of unknowns) alone.set(name, true);
  const called = new TermMap<true>();
  const calls: SuspectCall[] = [];
  let visits = 0;
  equations.terms.forEach((root, equation) =>
    foldTerm<true>(root, (term) => {
      if (++visits % 1024 === 0) budget.checkTime();
      if (term.kind === "application" && term.args.length === 0) return alone.set(term, true);
      const other = factorOf(term);
      if (!other || called.get(other)) return true;
      calls.push({ code: "unknown-as-function", call: term, other, equation });
      return called.set(other, true);
    }),
  );
  return calls.filter(({ other }) => alone.get(other));
}

/** `role` says what the calls were taken as. */
export function warningsAbout(calls: SuspectCall[], role: string, equations: Equations, budget: Budget): Warning[] {
  return calls.slice(0, MAX_WARNINGS).map(({ code, call, other, equation }) => {
    budget.checkTime();
    const which = equations.terms.length > 1 ? ` (equation ${equation + 1})` : "";
    return {
      code,
      message: `${printBriefly(call)} is taken as ${role} of its own, which has nothing to do with ${printBriefly(other)}${productHint(call)}${which}`,
      ...(equations.placeOf(equation, call) ?? { line: 1, column: 1 }),
    };
  });
}
