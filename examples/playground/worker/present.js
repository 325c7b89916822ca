// Turns an answer into what its card shows.
import { countOf } from "../wording.js";
import { drawable } from "./egraph.js";
import { marked, shorten, textOf, treeOf } from "./terms.js";

const MOST_CHAINS = 40;
const MOST_STEPS = 100;
const MOST_VALUES = 100;

const backwards = ({ rule, reversed, position, before, after }) => ({
  rule,
  reversed: !reversed,
  position,
  before: after,
  after: before,
});

/** A row for each term. It has the rule that led to it, and marks the subterm that the next step rewrites. */
function chainOf(steps) {
  // A contradiction reads best from what was supposed, down to `false`.
  const absurd = textOf(steps[0].before) === "false" && textOf(steps.at(-1).after) === "true";
  const shown = absurd ? steps.slice(-MOST_STEPS).reverse().map(backwards) : steps.slice(0, MOST_STEPS);
  const terms = [...shown.map((step) => marked(step.before, step.position)), [textOf(shown.at(-1).after)]];
  const rules = [undefined, ...shown.map(({ rule, reversed }) => shorten(rule, 80) + (reversed ? ", reversed" : ""))];
  return { absurd, rows: terms.map((parts, i) => ({ parts, rule: rules[i] })), hidden: steps.length - shown.length };
}

function stepsOf(outline = []) {
  const all = outline.flatMap(({ chains }) => chains).filter(({ length }) => length > 0);
  const count = all.reduce((sum, chain) => sum + chain.length, 0);
  if (count === 0) return undefined;
  const sections = [];
  let shown = 0;
  for (const { title, depth, chains } of outline) {
    if (shown >= MOST_CHAINS) break;
    const own = chains.slice(0, MOST_CHAINS - shown).map(chainOf);
    shown += own.length;
    // The goal's own title would only repeat the card's.
    sections.push({ title: sections.length > 0 && shorten(title), depth, chains: own });
  }
  return { count, sections, hidden: all.length - shown };
}

function valuesOf(title, entries = []) {
  const all = [...entries];
  if (all.length === 0) return undefined;
  const rows = all.slice(0, MOST_VALUES).map(([name, value]) => [shorten(name), textOf(value)]);
  return { title, rows, hidden: all.length - rows.length };
}

const cutShort = (text, term) =>
  text.endsWith("…") ? `Cut short. The term has ${countOf(term.size, "node")}.` : undefined;

function ofResult({ kind, result, steps = [] }) {
  const trees = [{ title: "Result", ...treeOf(result) }];
  if (steps.length > 0) trees.unshift({ title: "Input", ...treeOf(steps[0].before) });
  const text = textOf(result);
  const note = cutShort(text, result);
  return { status: kind === "sum" ? "sum" : "normal form", text, note, steps: stepsOf([{ chains: [steps] }]), trees };
}

const BOUNDS = {
  iterations: "after its last iteration",
  maxNodes: "when the e-graph had grown too large",
  timeoutMs: "when its time was up",
  maxSteps: "when it had used all its steps",
  maxMemoryBytes: "when it had used all its memory",
};

function whyStopped({ stop, contradiction }) {
  if (stop === "saturated") return "Nothing more follows from the laws, so this is the cheapest term that they allow.";
  if (contradiction)
    return `The search stopped at a contradiction, so the term is unchanged: ${contradiction.message}.`;
  return `The search stopped ${BOUNDS[stop]}, so there may be a cheaper term.`;
}

function egraphOf(listed, withSteps) {
  // A graph of any size comes only with an outline, which is asked for along with the steps.
  if (!withSteps) return { note: "To see the e-graph, turn Steps on." };
  const classes = drawable(listed);
  return classes ? { classes } : { note: "The e-graph is too large to draw." };
}

function ofOptimized(answer, withSteps) {
  const { result, cost, contradiction, steps = [], classes } = answer;
  const text = textOf(result);
  const sentences = [cutShort(text, result), `Cost ${cost.toLocaleString("en")}.`, shorten(whyStopped(answer))];
  return {
    status: contradiction ? "contradiction" : "optimized",
    text,
    note: sentences.filter(Boolean).join(" "),
    steps: stepsOf([{ chains: [steps] }]),
    egraph: egraphOf(classes, withSteps),
  };
}

function ofSolution({ status, solution, free, conflict = [], zeroDivisor, provided = [], warnings = [] }) {
  const conditions = provided.slice(0, MOST_VALUES).map((term) => `${textOf(term)} != 0`);
  const sentences = [
    zeroDivisor && `The only candidates make the divisor ${textOf(zeroDivisor)} zero`,
    free.length > 0 && `Free to take any value: ${free.join(", ")}`,
    provided.length > 0 && `Provided that ${conditions.join(" and ")}${provided.length > MOST_VALUES ? " …" : ""}`,
    ...warnings.map(({ message }) => `Warning: ${message}`),
  ].filter(Boolean);
  const note = sentences.map((sentence) => shorten(sentence)).join(". ") || undefined;
  if (status === "none") {
    const multipliers = conflict.map((multiplier, i) => [`equation ${i + 1}`, multiplier]);
    const values = valuesOf("These multipliers add the equations up to 0 = 1", multipliers);
    return { status: "no solution", values, note };
  }
  return { status: status === "unique" ? "solved" : "many solutions", values: valuesOf("Solution", solution), note };
}

const ASSUMED = {
  recursion: "some function satisfies its cases: its recursion was not shown to end",
  sort: "it is a number: a law constrains it, and no fun declares it",
  overlap: "its result is the same, whichever way a pattern matches",
};

function assumptionsOf(assumes = []) {
  if (assumes.length === 0) return undefined;
  const rows = assumes.slice(0, MOST_VALUES).map(({ kind, name }) => [shorten(name), ASSUMED[kind]]);
  return { title: "Assumed", rows, hidden: assumes.length - rows.length };
}

/** The nodes, each inside the one that it is a premise of. */
function judgementsOf(derivation) {
  const levels = [[]];
  for (const { formula, clause, depth } of derivation.slice(0, MOST_STEPS)) {
    levels[depth + 1] = [];
    levels[depth].push({ text: shorten(textOf(formula)), clause: shorten(clause, 80), premises: levels[depth + 1] });
  }
  return { roots: levels[0], hidden: derivation.length - MOST_STEPS };
}

function ofVerdict({
  status,
  proof,
  witnesses,
  outline,
  goals,
  derivation,
  counterexample,
  reason,
  assumes,
  warnings,
}) {
  const assumed = assumptionsOf(assumes);
  if (status === "unknown") return { status, note: shorten(reason) };
  if (status === "refuted") {
    const values = valuesOf("Counterexample", counterexample);
    return {
      status,
      values,
      assumed,
      note:
        (reason && shorten(reason)) ??
        warnings?.[0].message ??
        (values ? undefined : "The goal fails in a model of the theory."),
    };
  }
  const note = goals
    ? `The checker accepted the proofs of ${countOf(goals.length, "goal")}.`
    : `The checker accepted a proof of ${countOf(proof.steps.length, "inference")}.`;
  const values = valuesOf("Witness", witnesses);
  return { status, note, assumed, values, steps: stepsOf(outline), derivation: derivation && judgementsOf(derivation) };
}

function ofLimit({ message, detail }, withSteps) {
  if (/\ba loop\b/.test(detail)) return { status: "loop", note: shorten(`This never ends: ${detail}.`) };
  const advice = withSteps ? ". Keeping steps takes time and memory: try it with Steps off." : "";
  return { status: "limit", note: shorten(message) + advice };
}

export function present(answer, withSteps) {
  const { line, ok, error, verdict, solution } = answer;
  if (answer.failed)
    return { line, ok, status: "failed", note: "The strategy failed. To go on where it does, put it in try(...)." };
  if (error) return { line, ok, ...ofLimit(error, withSteps) };
  if (answer.kind === "optimize") return { line, ok, ...ofOptimized(answer, withSteps) };
  return { line, ok, ...(verdict ? ofVerdict(verdict) : solution ? ofSolution(solution) : ofResult(answer)) };
}
