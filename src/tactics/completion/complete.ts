// Completion for its own sake: from equations to a convergent set of rules.
import type { Budget } from "../../base/budget.js";
import { TermwrightError } from "../../base/errors.js";
import { printBriefly } from "../../term/print.js";
import { Variable, type Term } from "../../term/term.js";
import { variablesOf, visitSubterms } from "../../term/walk.js";
import { Encoding } from "./encoding.js";
import type { Side } from "./equation.js";
import type { OrderName } from "./order.js";
import { Alphabet, fits, rareFirst, unaryFirst, type Strategy, type SymbolInfo } from "./problem.js";
import { Saturation } from "./saturation.js";

export interface Sides {
  readonly lhs: Term;
  readonly rhs: Term;
}

const CANDIDATES = 48;
const ORDERS_TRIED = 10;
const FIRST_EFFORT = 20_000;
const STUCK_EFFORT = 100_000;
const LETTERS = "xyzuvw";

function shuffled(seed: number): Strategy["precedence"] {
  const key = ({ id }: SymbolInfo): number => Math.imul(Math.imul(id, 0x9e3779b1) >>> (seed % 13), seed * 0x632be5ab);
  return (symbols) => [...symbols].sort((a, b) => key(a) - key(b));
}

/** Each symbol that heads a left side above those on its right side, as far as that goes without a cycle. */
function callersFirst(equations: readonly Sides[], alphabet: Alphabet): Strategy["precedence"] {
  const callees = new Map<SymbolInfo, SymbolInfo[]>();
  for (const { lhs, rhs } of equations) {
    if (lhs.kind === "variable") continue;
    const head = alphabet.symbolOf(lhs);
    const own = callees.get(head) ?? callees.set(head, []).get(head)!;
    visitSubterms(rhs, (term) => void (term.kind !== "variable" && own.push(alphabet.symbolOf(term))));
  }
  return (symbols) => {
    const pending = unaryFirst(symbols).sort((a, b) => Number(callees.has(b)) - Number(callees.has(a)));
    const entered = new Set<SymbolInfo>();
    const placed = new Set<SymbolInfo>();
    for (let symbol; (symbol = pending.at(-1));) {
      entered.add(symbol);
      const next = callees.get(symbol)?.find((callee) => !entered.has(callee));
      if (next) pending.push(next);
      else placed.add(pending.pop()!);
    }
    return [...placed].reverse();
  };
}

function strategies(callers: Strategy["precedence"], only?: OrderName): Strategy[] {
  const precedences = [unaryFirst, callers, rareFirst];
  const all = Array.from({ length: CANDIDATES / 2 }, (_, i): Strategy[] => {
    const precedence = precedences[i] ?? shuffled(i);
    return [
      { order: "lpo", precedence, fills: "none" },
      { order: "kbo", precedence, fills: "none", weightless: i % 2 === 0 },
    ];
  });
  return all.flat().filter(({ order }) => order === (only ?? order));
}

function decodeSide(encoding: Encoding, { lhs, rhs }: Side): Sides {
  const variable = (ref: number): Term => new Variable(LETTERS[~ref] ?? `x${~ref + 1}`);
  return { lhs: encoding.decode(lhs, variable), rhs: encoding.decode(rhs, variable) };
}

const written = ({ lhs, rhs }: Sides): string => `${printBriefly(lhs)} = ${printBriefly(rhs)}`;

/**
 * An interreduced convergent set of rules with the same consequences as the equations. It tries several orders in turn,
 * with growing effort, and first those that keep the most equations as they are written.
 * Throws the budget's LimitError, or a TermwrightError that names an equation which no order tried can orient.
 */
export function completeEquations(equations: readonly Sides[], budget: Budget, order?: OrderName): Sides[] {
  const statements = equations.map(({ lhs, rhs }) => ({
    sides: [lhs, rhs],
    variables: [...variablesOf(rhs, variablesOf(lhs))],
  }));
  const large = statements.findIndex((statement) => !fits(statement));
  if (large >= 0) throw new TermwrightError(`the equation ${written(equations[large])} is too large to complete`);
  const problem = { equations: statements, goals: [] };
  const alphabet = new Alphabet(problem, () => budget.checkTime());
  const encode = (strategy: Strategy): Encoding => new Encoding(problem, alphabet, strategy, budget);
  const kept = ({ givens, order }: Encoding): number =>
    givens.filter(({ start, end }) => order.greater(start, end)).length;
  const ranked = strategies(callersFirst(equations, alphabet), order)
    .map((strategy, index) => ({ strategy, index, kept: kept(encode(strategy)) }))
    .sort((a, b) => b.kept - a.kept);
  // The orders that were chosen with care get their turn even where they turn equations round.
  const chosen = ranked.filter(({ index }, place) => place < ORDERS_TRIED / 2 || index < ORDERS_TRIED / 2);

  const running = new Set(
    chosen.map(({ strategy }) => new Saturation(encode(strategy), budget, budget.maxHeapBytes / chosen.length)),
  );
  let failure: string | undefined;
  for (let effort = FIRST_EFFORT; running.size > 0; effort *= 1.5) {
    for (const saturation of running) {
      const over = saturation.run(effort);
      const { encoding, actives, lossy } = saturation;
      const sides = actives.map(({ sides }) => sides[0]);
      // No order orients an equation that is its own reverse, so wait only a while for later rules to simplify it.
      const hopeless = actives.find(({ sides }) => sides.length === 1 && !sides[0].oriented)?.sides[0];
      const stuck = sides.find(({ oriented }) => !oriented);
      if (over && !stuck && !lossy) return sides.map((side) => decodeSide(encoding, side));
      if (!over && !(hopeless && effort > STUCK_EFFORT)) continue;
      running.delete(saturation);
      if (stuck) failure ??= `no order that was tried can orient ${written(decodeSide(encoding, hopeless ?? stuck))}`;
    }
  }
  throw new TermwrightError(`completion failed: ${failure ?? "the rules grow too large"}`);
}
