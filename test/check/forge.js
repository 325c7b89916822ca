// Writes proofs by hand. A step is a tree with its terms as text, and `forge` flattens it into the proof format.
import { expect, test } from "vitest";
import { check } from "../../src/check/index.ts";
import { parse } from "../../src/index.ts";

export const step = (by, terms = [], from = [], data = []) => ({ by, terms, from, data });

export const reflexivity = (term) => step("reflexivity", [term]);
export const symmetry = (premise) => step("symmetry", [], [premise]);
export const chain = (...premises) => step("transitivity", [], premises);
export const replace = (premise, term, ...position) => step("replace", [term], [premise], position);
export const instantiate = (premise, ...pairs) => step("instantiate", pairs, [premise]);
export const rule = (index, values = [], ...premises) => step("rule", values, premises, [index]);
export const axiom = (index, values = []) => step("axiom", values, [], [index]);
export const compute = (term) => step("compute", [term]);
export const evaluate = (term) => step("evaluate", [term]);
export const assume = (formula) => step("assume", [formula]);
export const cases = (formula, ifSo, ifNot) => step("cases", [formula], [ifSo, ifNot]);
export const connective = (focus, conclusion, ...premises) => step("connective", [focus, conclusion], premises);
export const equation = (premise) => step("equation", [], [premise]);
export const ring = (left, right) => step("ring", [left, right]);
export const linear = (multipliers, ...premises) => step("linear", multipliers, premises);
/** Each case is its patterns, and then its premise. */
export const induction = (formula, variables, ...rows) =>
  step(
    "induction",
    [formula, ...variables, ...rows.flatMap((row) => row.slice(0, -1))],
    rows.map((row) => row.at(-1)),
  );

/** From a = b, that the formula `a = b` holds. */
export function holds(formula, premise) {
  const right = parse(formula).args[1];
  return chain(replace(premise, formula, 0), compute(`(${right}) = (${right})`));
}

/** From q, which may assume p, that `p => q` holds. */
export function implies(p, q, premise) {
  const formula = `(${p}) => (${q})`;
  return cases(p, connective(formula, formula, premise), connective(formula, formula, assume(`not (${p})`)));
}

/** From the assumption `p => q`, and p: q. */
export const detachFrom = (assumed, q, premise) => connective(assumed.terms[0], q, assumed, premise);

/** From a contradiction, which may assume `not p`, that p holds. */
export const byContradiction = (p, premise) => cases(p, assume(p), connective(p, p, premise));

/** From `not p`, that the Bool p equals false. */
export const falsify = (premise) => step("falsify", [], [premise]);

/** The last step, with others before it that it does not cite. */
export const after = (...steps) => ({ ...steps.at(-1), earlier: steps.slice(0, -1) });

/** `sorts` gives variables their sorts, by name. */
export function forge(last, { version = 2, sorts = {}, witnesses = [] } = {}) {
  const proof = { version, terms: [], steps: [] };
  const entryOf = (term) => {
    if (term.kind === "number") return ["number", String(term.numerator), String(term.denominator)];
    if (term.kind === "string") return ["string", term.value];
    if (term.kind === "application") return ["apply", term.name, ...term.args.map(addTerm)];
    return ["variable", term.name, ...(sorts[term.name] ? [addText(sorts[term.name])] : [])];
  };
  const addTerm = (term) => proof.terms.push(entryOf(term)) - 1;
  const addText = (text) => addTerm(parse(text));
  const addStep = ({ by, terms, from, data, earlier = [] }) => {
    earlier.forEach(addStep);
    return proof.steps.push({ by, from: from.map(addStep), terms: terms.map(addText), data }) - 1;
  };
  addStep(last);
  return { ...proof, witnesses: witnesses.map(addText) };
}

/** Limits that do not depend on the clock. */
export const BY_STEPS = { timeoutMs: Infinity, maxSteps: 100_000 };

/** The checker's answer on a forged proof. */
export function judge({ theory = "", goal, proof, options, ...settings }) {
  return check(theory, goal, forge(proof, settings), { ...BY_STEPS, ...options });
}

/** A test for each forgery, by what is wrong with it, that it is refused for its `reason`. */
export function testRefusals(forgeries) {
  test.each(Object.entries(forgeries))("refuses %s", (_, forgery) => {
    expect(judge(forgery)).toEqual({ ok: false, reason: expect.stringContaining(forgery.reason) });
  });
}
