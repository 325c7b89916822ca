// The `finiteModel` tactic: ask the SAT solver for a model of the laws in which the goal fails, in ever larger universes.
import { solveSat } from "../../kernel/jobs/sat.js";
import { Circuit, ONE, ZERO, type Bit } from "../../logic/circuit/circuit.js";
import { clausesFor } from "../../logic/circuit/clauses.js";
import type { Claim } from "../../logic/claim.js";
import { print } from "../../term/print.js";
import { apply, list, type Application, type Term } from "../../term/term.js";
import { isExtensional } from "../quantifiers/fitness.js";
import { asWritten } from "../shared/show.js";
import { unknown, type Attempt, type Context } from "../shared/tactic.js";
import { ModelEncoding } from "./encoding.js";
import { isIn, satisfies, type Model } from "./evaluation.js";
import { OTHER } from "./meaning.js";
import { hasDoubtfulCase, problemOf, UNKNOWN } from "./problem.js";
import { Universe } from "./universe.js";

/** Each has room for all smaller models too. */
const SIZES = [1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 24, 32];
/** A model with an empty sort is a surprise, so small ones without come first. */
const FIRST_SIZE_WITH_EMPTY = 4;
/** Past this, more room seldom helps an infinite sort, or formulas that fail before the solver is asked. */
const LAST_HOPEFUL_SIZE = 6;

function readModel({ presence, rows }: ModelEncoding, isSet: (bit: Bit) => boolean): Model {
  const tables = new Map<Term, Term>();
  for (const [row, outcomes] of rows) for (const [value, bit] of outcomes) if (isSet(bit)) tables.set(row, value);
  return { tables, absent: new Set([...presence.keys()].filter((element) => !isSet(presence.get(element)!))) };
}

/**
 * The goal's values, each named sort's elements, and then the tables. `p(_)` is for all other arguments, and any other
 * row that is left out may hold anything.
 */
function shown(universe: Universe, model: Model): Map<string, Term> {
  const isPresent = (term: Term): boolean => isIn(universe, model, term);
  const [values, rows]: [string, Term][][] = [[], []];
  for (const [row, value] of model.tables) {
    const { name } = row as Application;
    const usual = universe.intern(apply(name, [OTHER]));
    if (row.args.length === 1 && row !== usual && model.tables.get(usual) === value) continue;
    if (name.startsWith(UNKNOWN)) values.push([name.slice(UNKNOWN.length), value]);
    else if (isPresent(row)) rows.push([print(asWritten(universe.problem.logic, row)), value]);
  }
  const order = (text: string): string => text.replace(/\d+/g, (digits) => digits.padStart(4, "0"));
  rows.sort(([a], [b]) => (order(a) < order(b) ? -1 : 1));
  for (const sort of universe.named) {
    const isTaken = [...values, ...rows].some(([name]) => name === print(sort));
    values.push([`${isTaken ? "sort " : ""}${print(sort)}`, list(universe.valuesOf(sort).filter(isPresent))]);
  }
  return new Map([...values, ...rows]);
}

export function finiteModel(claim: Claim, context: Context): Attempt {
  const { logic, backend, budget } = context;
  const problem = logic.bare || isExtensional(logic, claim) ? undefined : problemOf(claim, logic);
  if (!problem || hasDoubtfulCase(problem, new Universe(problem, 1, budget).named, context))
    return unknown("the theory has a rule that no finite model can be held to");
  for (const size of SIZES) {
    const [universe, circuit] = [new Universe(problem, size, budget), new Circuit(budget)];
    const encoding = new ModelEncoding(universe, circuit, size >= FIRST_SIZE_WITH_EMPTY);
    const holds = problem.formulas.reduce(
      (all, each) => (all === ZERO ? all : circuit.and(all, encoding.holds(each))),
      ONE,
    );
    if (holds !== ZERO) {
      const { cnf, variableOf } = clausesFor(circuit, circuit.and(holds, encoding.wellFormed));
      const answer = solveSat(backend, cnf, budget);
      const model =
        answer.satisfiable &&
        readModel(encoding, (bit) => (answer.model[variableOf[Math.abs(bit)] || -1] === 1) === bit > 0);
      if (model && satisfies(universe, model, budget)) {
        // The checker takes every sort to have values, so a verdict must not rest on one having none.
        const empty = universe.named.find(
          (sort) => !universe.valuesOf(sort).some((value) => isIn(universe, model, value)),
        );
        if (empty)
          return unknown(`the goal fails if ${empty} has no values`, `declare a value, as in fun some: ${empty}`);
        return { status: "refuted", isConfirmed: true, counterexample: shown(universe, model) };
      }
    }
    if (size >= LAST_HOPEFUL_SIZE && (holds === ZERO || universe.named.length === 0)) break;
  }
  return unknown("no small model refutes it");
}
