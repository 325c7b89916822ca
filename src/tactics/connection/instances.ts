// The ground instances that a search has handed over, and the proof that they have no model.
//
// They need not come from one tableau, as in Rawson and Reger's SATCoP. Clause learning looks for a model. Congruence
// closure must then pass it, or adds a clause against it. So a search need keep no record of its reasoning.
import { trampoline, type Recursion } from "../../base/trampoline.js";
import { fits } from "../../sorts/sort.js";
import { substitute } from "../../term/substitution.js";
import { isApplication, TRUE, type Term } from "../../term/term.js";
import type { Ref } from "../completion/store.js";
import { Closure } from "../congruence/closure.js";
import { assume, clash, equation, equationHolds, factsIn, not, symmetry, type Fact } from "../shared/fact.js";
import { signed } from "../shared/tableau.js";
import { resolve } from "./clause.js";
import { isAxiomOfEquality, type Cell, type Row } from "./matrix.js";
import { Solver, type GroundClause } from "./resolution.js";
import type { Symbols } from "./symbols.js";

const LITERAL_BYTES = 300;
/** In the solver's units of work. */
const CLOSURE_WORK_PER_ATOM = 100;

type Proof = () => Fact;

export class Instances {
  /** The literals in all instances so far. */
  private size = 0;
  private readonly solver: Solver<Proof>;
  private readonly clauses: GroundClause<Proof>[] = [];
  private readonly seen = new Set<Ref>();
  private readonly numbers = new Map<Ref, number>();
  private readonly atoms: Ref[] = [];
  private isModelStale = false;
  private closedAt = 0;

  constructor(
    private readonly symbols: Symbols,
    private readonly hasEquations: boolean,
  ) {
    this.solver = new Solver(symbols.store.budget);
  }

  get work(): number {
    return this.solver.work;
  }

  get bytes(): number {
    return LITERAL_BYTES * this.size;
  }

  /** Adds the instance, unless a value lacks its variable's sort. */
  add(row: Row, values: readonly Ref[]): void {
    const { symbols, solver, seen } = this;
    const { store } = symbols;
    if (seen.size === seen.add(symbols.make(row.tuple, values)).size) return;
    if (!row.ranges.every((range, i) => range === symbols.any || fits(symbols.sortOf(values[i]), range.sort))) return;
    const known = this.atoms.length;
    const table = Int32Array.from(values);
    const groundOf = (atom: Ref): Ref => store.substitute(atom, table, values.length);
    const literals = new Set(row.cells.map((cell) => this.literalOf(cell, groundOf)));
    if (symbols.scope.doubts.size > 0 && !isAxiomOfEquality(row))
      for (const doubt of this.doubtsIn(values)) literals.add(2 * this.numberOf(doubt) + 1);
    for (const literal of literals) if (literals.has(literal ^ 1)) return;
    const clause = { literals: [...literals], source: () => this.prove(row, values, groundOf) };
    if (!clause.literals.some((literal) => solver.holds(literal))) {
      const unused = clause.literals.find((literal) => literal >> 1 >= known);
      if (unused === undefined) this.isModelStale = true;
      else solver.model[unused >> 1] = !(unused & 1);
    }
    solver.add(clause);
    this.clauses.push(clause);
    store.budget.spend(1);
    this.size += literals.size;
    store.budget.requireHeap(this.bytes);
  }

  /** Whether the model is known to make an instance of a literal false. */
  denies(cell: Cell, groundOf: (atom: Ref) => Ref): boolean {
    const number = this.numbers.get(this.atomOf(cell, groundOf));
    return number !== undefined && !this.solver.holds(2 * number + (cell.key & 1));
  }

  /** A contradiction, if the instances have one. Equality is looked into while `work` is below the allowance. */
  refute(allowance: number): Fact | undefined {
    for (;;) {
      const empty = this.isModelStale ? this.solver.refute() : undefined;
      if (empty) return this.replay(empty);
      this.isModelStale = false;
      if (!this.hasEquations || this.closedAt === this.size || this.work > allowance) return undefined;
      this.addCongruences();
      if (!this.isModelStale) this.closedAt = this.size;
    }
  }

  /** An equation and its mirror image are one atom. */
  private atomOf({ atom, mirror }: Cell, groundOf: (atom: Ref) => Ref): Ref {
    return mirror ? Math.min(groundOf(atom), groundOf(mirror)) : groundOf(atom);
  }

  private literalOf(cell: Cell, groundOf: (atom: Ref) => Ref): number {
    return 2 * this.numberOf(this.atomOf(cell, groundOf)) + (cell.key & 1);
  }

  private numberOf(atom: Ref): number {
    if (!this.numbers.has(atom)) this.atoms[this.numbers.set(atom, this.solver.newAtom()).size - 1] = atom;
    return this.numbers.get(atom)!;
  }

  /** A value such as `[w]` exists only if the witness in it does, whatever its own sort. */
  private doubtsIn(values: readonly Ref[]): Ref[] {
    const { symbols } = this;
    const parts = new Set(values);
    for (const part of parts) for (const arg of symbols.store.argsOf(part)) parts.add(arg);
    return [...parts]
      .flatMap((part) => (symbols.isWhole(part) && symbols.scope.doubtAbout(symbols.sortOf(part))) || [])
      .map((formula) => symbols.asAtom(symbols.encodeWhole(formula, new Map())));
  }

  private prove(row: Row, values: readonly Ref[], groundOf: (atom: Ref) => Ref): Fact {
    const { symbols } = this;
    const { scope } = symbols;
    const bindings = new Map(row.variables.map(({ name }, i) => [name, symbols.decode(values[i])]));
    const at = (term: Term): Term => {
      for (const { name, sort } of scope.variablesIn([term]))
        if (!bindings.has(name)) bindings.set(name, scope.anyValue(sort!));
      return substitute(term, bindings);
    };
    // Where an equation was turned round to make its atom, so is the assumption.
    const turn = (fact: Fact, cell: Cell): Fact => {
      const [written, kept] = [groundOf(cell.atom), this.atomOf(cell, groundOf)].map((atom) => symbols.decode(atom));
      if (written === kept) return fact;
      const holds = !(cell.key & 1);
      const [given, denied] = holds ? [written, kept] : [kept, written];
      return resolve(
        written,
        holds,
        fact,
        clash(equationHolds(symmetry(equation(assume(given)))), assume(not(denied))),
      );
    };
    return row.cells.reduce(turn, row.input.refute(at));
  }

  private replay(empty: GroundClause<Proof>): Fact {
    const { symbols, atoms } = this;
    const facts = new Map<GroundClause<Proof>, Fact>();
    function* factOf(clause: GroundClause<Proof>): Recursion<Fact> {
      symbols.store.budget.checkTime();
      let fact = clause.source?.();
      for (const [other, on] of clause.chain ?? []) {
        const next = facts.get(other) ?? (yield factOf(other));
        fact = fact ? resolve(symbols.decode(atoms[on >> 1]), !(on & 1), next, fact) : next;
      }
      facts.set(clause, fact!);
      return fact!;
    }
    return trampoline(factOf(empty));
  }

  /** Adds a clause for each way in which the literals that the model needs go against equality. */
  private addCongruences(): void {
    const { symbols, solver, atoms } = this;
    const needed = new Set<number>();
    for (const { literals } of this.clauses)
      if (!literals.some((literal) => needed.has(literal))) needed.add(literals.find((each) => solver.holds(each))!);
    solver.work += this.size + CLOSURE_WORK_PER_ATOM * needed.size;
    const closure = new Closure(symbols.scope.logic, symbols.store.budget);
    const assumed = new Map<Fact, number>();
    const denied: Fact[] = [];
    for (const literal of needed) {
      const formula = symbols.decode(atoms[literal >> 1]);
      const fact = assume(signed(formula, !(literal & 1)));
      assumed.set(fact, literal);
      if (literal & 1) denied.push(fact);
      else closure.merge(isApplication(formula, "=", 2) ? equation(fact) : fact);
    }
    const refuteDenial = (fact: Fact): Fact | Fact[] => {
      const [formula] = fact.lhs.args;
      const isEquation = isApplication(formula, "=", 2);
      const proof = isEquation ? closure.prove(formula.args[0], formula.args[1]) : closure.prove(formula, TRUE);
      return proof ? clash(isEquation ? equationHolds(proof) : proof, fact) : [];
    };
    const contradiction = closure.contradiction();
    for (const fact of contradiction ? [contradiction] : denied.flatMap(refuteDenial)) {
      const literals = [...factsIn(fact)].flatMap((each) => (assumed.has(each) ? assumed.get(each)! ^ 1 : []));
      solver.add({ literals, source: () => fact });
      this.isModelStale = true;
    }
  }
}
