import type { Budget } from "../../base/budget.js";
import { TermMap } from "../../term/term-map.js";
import { apply, type Term } from "../../term/term.js";
import { variablesOf, visitSubterms } from "../../term/walk.js";
import type { Derivation } from "./equation.js";
import { Order } from "./order.js";
import type { Alphabet, Problem, Statement, Strategy } from "./problem.js";
import { LEAST, Store, type Ref } from "./store.js";

/** The goals' compound subterms that have no variable to solve for, each once. */
function groundParts(goals: readonly Statement[]): Term[] {
  const seen = new TermMap<Term>();
  const parts: Term[] = [];
  for (const { sides, variables } of goals) {
    for (const side of sides) {
      visitSubterms(side, (term) => {
        if (term.args.length === 0 || seen.get(term)) return false;
        if (!variables.some((name) => variablesOf(term).has(name))) parts.push(seen.set(term, term));
        return true;
      });
    }
  }
  return parts;
}

/**
 * A problem in a store of its own, under one strategy's order. The symbols are the least constant, the alphabet's,
 * the names of goal terms, and last one for each goal, whose arguments are its sides.
 */
export class Encoding {
  readonly store: Store;
  readonly order: Order;
  readonly firstGoal: number;
  readonly givens: Derivation[] = [];
  private readonly named: Term[];

  constructor(
    { equations, goals }: Problem,
    private readonly alphabet: Alphabet,
    readonly strategy: Strategy,
    budget: Budget,
  ) {
    const { symbols } = alphabet;
    this.named = strategy.namesGoalTerms ? groundParts(goals) : [];
    const arities = [0, ...symbols.map(({ arity }) => arity), ...this.named.map(() => 0)];
    this.firstGoal = arities.length;
    for (const { sides } of goals) arities.push(sides.length);

    const precedence = strategy.precedence(symbols);
    const weights = arities.map(() => 1);
    if (strategy.weightless && precedence[0]?.arity === 1) weights[precedence[0].id] = 0;
    // The least constant, the names, and then the problem's own symbols.
    const ranks = arities.map((_, id) => id);
    precedence.forEach(({ id }, i) => (ranks[id] = arities.length + symbols.length - i));
    const store = (this.store = new Store(arities, weights, budget));
    this.order = new Order(store, strategy.order, ranks);

    const encode = ({ sides, variables }: Statement): Ref[] => {
      budget.checkTime();
      return sides.map((side) => alphabet.encode(side, variables, store));
    };
    const give = (start: Ref, end: Ref, given?: number): void =>
      void this.givens.push({ start, end, steps: [], depth: 0, given });
    goals.forEach((goal, i) => {
      for (const side of encode(goal)) store.push(side);
      give(LEAST, store.make(this.firstGoal + i), i);
    });
    equations.map(encode).forEach(([start, end], i) => give(start, end, i));
    for (let i = this.named.length - 1; i >= 0; i--)
      give(alphabet.encode(this.named[i], [], store), store.make(symbols.length + 1 + i));
  }

  /** `open` gives the terms for variables, and for the least constant. */
  decode(ref: Ref, open: (leaf: Ref) => Term, done = new Map<Ref, Term>()): Term {
    if (ref <= LEAST) return open(ref);
    let term = done.get(ref);
    if (term) return term;
    const { symbols } = this.alphabet;
    const index = this.store.cells[ref] - 1;
    term = symbols[index]?.sample ?? this.named[index - symbols.length];
    const args = this.store.argsOf(ref).map((arg) => this.decode(arg, open, done));
    if (args.length > 0 && term.kind === "application") term = apply(term.name, args);
    done.set(ref, term);
    return term;
  }
}
