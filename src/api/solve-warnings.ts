// Where no unknowns are named, a call such as `abs(y)` is an unknown of its own, and nothing ties it to `y`.
import { productHint } from "../algebra/product-hint.js";
import type { Budget } from "../base/budget.js";
import type { Warning } from "../declarations/warning.js";
import type { Equations } from "../syntax/equation-reader.js";
import { printBriefly } from "../term/print.js";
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

export function warningsAbout(system: NumericSystem, equations: Equations, budget: Budget): Warning[] {
  const calls = system.unknowns.filter(({ atom }) => atom.args.length > 0);
  const held = unknownsInside(
    calls.map(({ atom }) => atom),
    system,
    budget,
  );
  const warnings: Warning[] = [];
  for (const [i, { atom, equation }] of calls.entries()) {
    const name =
      atom.kind === "application" && atom.args.length === 1 ? system.find(apply(atom.name))?.atom : undefined;
    const other = held[i] ?? name;
    if (!other) continue;
    budget.checkTime();
    const which = equations.terms.length > 1 ? ` (equation ${equation + 1})` : "";
    warnings.push({
      code: held[i] ? "unknown-in-function" : "unknown-as-function",
      message: `${printBriefly(atom)} is taken as an unknown of its own, which has nothing to do with ${printBriefly(other)}${productHint(atom)}${which}`,
      ...(equations.placeOf(equation, atom) ?? { line: 1, column: 1 }),
    });
    if (warnings.length === MAX_WARNINGS) break;
  }
  return warnings;
}
