// `solve`, for all that equations hold or for the unknowns that are named.
import { Meter } from "../algebra/fractions/meter.js";
import { ParametricSystem, type Outcome } from "../algebra/fractions/parametric.js";
import { LinearSum } from "../algebra/linear-form.js";
import { productHint } from "../algebra/product-hint.js";
import type { Budget } from "../base/budget.js";
import { describeValue, ParseError, TermwrightError, TheoryError } from "../base/errors.js";
import { MINUS_ONE } from "../base/rational.js";
import type { Warning } from "../declarations/warning.js";
import { solveSystem, sortedRow } from "../kernel/jobs/linear.js";
import type { Backend } from "../kernel/kernel.js";
import type { Equations } from "../syntax/equation-places.js";
import type { NamedUnknown } from "../syntax/equation-reader.js";
import { equals } from "../term/equality.js";
import { compareTerms } from "../term/order.js";
import { printBriefly } from "../term/print.js";
import { TermMap } from "../term/term-map.js";
import { isTerm, type Term } from "../term/term.js";
import { alphabetically, differenceOf, equationAt, fault, toEquations, type EquationsLike } from "./equations.js";
import { prepare, type LinearOptions } from "./linear.js";
import { NumericSystem } from "./numeric-system.js";
import { suspectParameters, suspectUnknowns, warningsAbout, type SuspectCall } from "./solve-warnings.js";
import { toTerm, type TermLike } from "./terms.js";

/** The options of `solve`. */
export interface SolveOptions extends LinearOptions {
  /** The names to solve for. All else is then a parameter. By default, whatever is not arithmetic is an unknown. */
  readonly unknowns?: readonly TermLike[];
}

/** What `solve` found. Unknowns come in the order in which they were named, or else alphabetically. */
export interface Solution {
  /** Whether there is one solution, a family of them, or none. */
  readonly status: "unique" | "many" | "none";
  /** By the text of each unknown that is not free: its value, in terms of the free ones and the parameters. */
  readonly solution: Map<string, Term>;
  /** The texts of the unknowns that may take any value, as far as `provided` allows. */
  readonly free: string[];
  /** For "none": a multiplier for each equation. Multiplied by these, the equations add up to `0 = 1`. */
  readonly conflict?: Term[];
  /** For "none", in place of `conflict`: a factor of a divisor, which every candidate makes zero. */
  readonly zeroDivisor?: Term;
  /** With `unknowns`: the answer holds wherever none of these terms is zero. */
  readonly provided?: Term[];
  /** Calls that were taken as unknowns or parameters of their own, and probably should not be. Absent if there are none. */
  readonly warnings?: Warning[];
}

type Found = { values: readonly (Term | undefined)[] } | { conflict: Term[] } | { zeroDivisor: Term };

const withWarnings = (solution: Solution, warnings: Warning[]): Solution =>
  warnings.length > 0 ? { ...solution, warnings } : solution;

function solutionFrom(found: Found, names: readonly string[]): Solution {
  const solution = new Map<string, Term>();
  const free: string[] = [];
  if (!("values" in found)) return { status: "none", solution, free, ...found };
  names.forEach((name, i) => {
    const value = found.values[i];
    if (value) solution.set(name, value);
    else free.push(name);
  });
  return { status: free.length === 0 ? "unique" : "many", solution, free };
}

function solveForAll(equations: Equations, backend: Backend, budget: Budget): Solution {
  const system = new NumericSystem(budget);
  equations.terms.forEach((_, index) => system.add(differenceOf(equations, index, index + 1, budget)));
  const named = alphabetically(system.unknowns, budget);
  named.forEach(({ text, item }, column) => {
    if (text === named[column - 1]?.text)
      throw new TermwrightError(`two different unknowns are both written ${printBriefly(item.atom)}`);
  });
  const [order, names] = [named.map(({ item }) => item), named.map(({ text }) => text)];
  const solution = solutionFrom(system.solve(order, backend), names);
  return withWarnings(solution, warningsAbout(suspectUnknowns(system, budget), "an unknown", equations, budget));
}

function slip({ name, place }: NamedUnknown, what: string): TermwrightError {
  const reason = `the unknown ${printBriefly(name)} ${what}`;
  return place ? new TheoryError(reason, place) : new TermwrightError(reason);
}

/** The kernel's answer, where each equation is linear in plain names, and none of them constrains the parameters alone. */
function solveInNumbers(equations: Equations, names: Term[], backend: Backend, budget: Budget): Outcome | undefined {
  const system = new NumericSystem(budget);
  for (let index = 0; index < equations.terms.length; index++) {
    const [lhs, rhs] = equationAt(equations, index).args;
    budget.spend(1);
    const form = new LinearSum(budget).add(lhs).add(rhs, MINUS_ONE);
    if (form.summands.some(({ atom }) => atom.args.length > 0)) return undefined;
    budget.checkTime();
    system.add(form);
  }
  const unknowns = new Set(names.flatMap((name) => system.find(name) ?? []));
  if (unknowns.size < names.length) return undefined;
  const parameters = system.unknowns.filter((each) => !unknowns.has(each)).sort((a, b) => compareTerms(a.atom, b.atom));
  const found = system.solve([...unknowns, ...parameters], backend);
  return "values" in found && found.values.slice(names.length).some(Boolean) ? undefined : { ...found, provided: [] };
}

function solveInFractions(
  equations: Equations,
  unknowns: readonly NamedUnknown[],
  suspects: readonly SuspectCall[],
  backend: Backend,
  budget: Budget,
): Outcome {
  let index = 0;
  const names = unknowns.map(({ name }) => name);
  const system = new ParametricSystem(names, new Meter(budget), (reason, part) => {
    throw fault(equations, index, reason, part);
  });
  for (; index < equations.terms.length; index++) system.add(equationAt(equations, index));
  const absent = unknowns.find((_, i) => !system.mentions(i));
  if (absent) {
    const call = suspects.find(({ other }) => equals(other, absent.name))?.call;
    throw slip(
      absent,
      call ? `occurs only as the function in ${printBriefly(call)}${productHint(call)}` : "occurs in no equation",
    );
  }
  budget.checkTime();
  return system.solve((rows, count) =>
    solveSystem(
      { rows: rows.map(({ columns, values }) => sortedRow(columns, values)), unknowns: count },
      backend,
      budget,
    ),
  );
}

export function solveEquations(
  equations: Equations,
  unknowns: readonly NamedUnknown[] | undefined,
  backend: Backend,
  budget: Budget,
): Solution {
  if (unknowns === undefined) return solveForAll(equations, backend, budget);
  const seen = new TermMap<true>();
  for (const unknown of unknowns) {
    if (seen.get(unknown.name)) throw slip(unknown, "is named twice");
    seen.set(unknown.name, true);
  }
  const names = unknowns.map(({ name }) => name);
  const inNumbers = solveInNumbers(equations, names, backend, budget);
  const suspects = inNumbers ? [] : suspectParameters(equations, names, budget);
  const { provided, ...found } = inNumbers ?? solveInFractions(equations, unknowns, suspects, backend, budget);
  const solution = { ...solutionFrom(found, names.map(String)), provided };
  return withWarnings(solution, warningsAbout(suspects, "a parameter", equations, budget));
}

function nameFrom(item: unknown): Term | undefined {
  if (typeof item !== "string" && !isTerm(item)) return undefined;
  try {
    const term = toTerm(item);
    return term.kind === "variable" || (term.kind === "application" && term.args.length === 0) ? term : undefined;
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

function namedIn({ unknowns }: SolveOptions = {}): NamedUnknown[] | undefined {
  if (unknowns === undefined) return undefined;
  if (!Array.isArray(unknowns))
    throw new TermwrightError(
      `the option unknowns must be an array of names, such as ["x", "y"], not ${describeValue(unknowns)}`,
    );
  if (unknowns.length === 0)
    throw new TermwrightError(
      "the option unknowns names nothing: leave it out to solve for all that the equations hold",
    );
  return Array.from(unknowns, (item: unknown, i) => {
    const name = nameFrom(item);
    if (name) return { name };
    throw new TermwrightError(
      `unknowns[${i}] must be one name, not ${isTerm(item) ? printBriefly(item) : describeValue(item)}`,
    );
  });
}

/**
 * Solves linear equations exactly. With `unknowns`, coefficients may be fractions in the other names, and divisors that
 * hold an unknown are cleared. Where there is a choice, the later unknowns are left free.
 *
 * @example
 * String(solve("x + y = 3, x - y = 1").solution.get("x")); // "2"
 * solve("a * x = b", { unknowns: ["x"] }).provided.map(String); // ["a"]
 * @throws ParseError for text that does not read, TheoryError for text that is not linear (TermwrightError for such a
 * term, or for a slip in `unknowns`), and LimitError.
 */
export function solve(equations: EquationsLike, options?: SolveOptions): Solution {
  const [budget, backend] = prepare(options);
  return solveEquations(toEquations(equations, budget, options), namedIn(options), backend, budget);
}
