// Settles one function's obligations. A check's `kind` says what it is for:
//   safety       undefined behaviour, a callee's requires, or an assertion. Once shown, it is a fact for what follows
//   claim        a part of the function's own annotations
//   initialised  that what is read has a value
//   limit        that the code stays within what is covered. If it fails, the verdict is "unknown"
//   guess        that a loop with no variant ends by one that was guessed
//   overrun      that an unrolled loop has ended
//   inputs       nothing to show: it carries the inputs, and what a counterexample must keep to
import { LimitError } from "termwright";
import { describeValues } from "./counterexample.js";
import { execute } from "./execute.js";
import { all, and, any, FALSE, implies, not, operandsOf, TRUE } from "./solve/formula.js";

/** How far loops are unrolled, in turn. One more than the body runs, for the last test. */
const TURNS = [2, 5, 10, 18, 34, 66, 130, 258];
const REFUTING = ["safety", "claim", "initialised"];

const PROVED = { status: "proved" };
const unknown = (line, reason) => ({ status: "unknown", line, reason });

/** The duties in a log, each with its `failure` and the `facts` that hold before it. */
function dutiesOf(program, turns) {
  const facts = [];
  const duties = [];
  for (const entry of execute(program, turns)) {
    const { guard, formula } = entry;
    const label = program.labels[entry.label];
    if (label) duties.push({ ...entry, ...label, failure: and(guard, not(formula)), factCount: facts.length });
    if (!label || label.kind === "safety") facts.push({ guard, formula: implies(guard, formula), isAssumed: !label });
  }
  const [inputs] = duties.splice(duties.findIndex(({ kind }) => kind === "inputs"), 1);
  return { facts, duties, inputs };
}

/** That the duty fails, with the earlier facts that may lie on its path. */
function failureOf({ guard, failure, factCount }, facts) {
  if (failure === FALSE) return FALSE;
  const excluded = new Set(operandsOf("and", guard).map(not));
  const relevant = facts.slice(0, factCount).filter((fact) => !operandsOf("and", fact.guard).some((part) => excluded.has(part)));
  return and(all(relevant.map(({ formula }) => formula)), failure);
}

class Inquiry {
  constructor(program, solver) {
    Object.assign(this, { program, solver });
  }

  /** A refutation of the duty, if it fails in a sure model. */
  refutation(duty, { facts, inputs }) {
    const model = this.solver.sureModel(and(inputs.formula, failureOf(duty, facts)));
    const reason = model && duty.fault + describeValues(model, duty, this.program.inputs, inputs.shown);
    return model && { status: "refuted", line: duty.line, reason };
  }

  /** Why a duty that is not proved is not refuted either. */
  doubt(duty, answer, { facts, inputs }) {
    const { line, kind, fault } = duty;
    if (!REFUTING.includes(kind)) return unknown(line, fault);
    if (answer.reason) return unknown(line, `could not rule out that ${fault}: ${answer.reason}`);
    const isAliasing = inputs.formula !== TRUE && this.solver.settle(and(inputs.formula, failureOf(duty, facts))).isImpossible;
    if (isAliasing) return unknown(inputs.line, inputs.fault);
    const advice = this.program.loops.length > 0 ? "; a loop invariant may be missing or too weak" : "";
    return unknown(line, `could not rule out that ${fault}${advice}`);
  }

  /** A failure after a loop may lie in a state that no run reaches. So with loops, it refutes nothing here. */
  byInvariants() {
    const log = dutiesOf(this.program);
    const hasLoops = this.program.loops.length > 0;
    let verdict = PROVED;
    for (const duty of log.duties) {
      const answer = this.solver.settle(failureOf(duty, log.facts));
      if (answer.isImpossible) continue;
      const refutation = !hasLoops && answer.model && REFUTING.includes(duty.kind) && this.refutation(duty, log);
      if (refutation) return refutation;
      if (verdict === PROVED || verdict.isMinor) verdict = this.doubt(duty, answer, log);
      verdict.isMinor = ["initialised", "guess"].includes(duty.kind) && verdict.isMinor !== false;
      // What follows code that is not covered has no sure meaning.
      if (duty.kind === "limit" || (hasLoops && !verdict.isMinor)) break;
    }
    return verdict;
  }

  /** Follows real runs for so many turns of each loop. Gives a refutation, PROVED if those are all the runs, or nothing. */
  unrolled(turns) {
    const log = dutiesOf(this.program, turns);
    const duties = log.duties.filter(({ kind }) => kind !== "guess");
    const open = duties.filter(({ kind, failure }) => kind !== "overrun" && failure !== FALSE);
    // One question for all: each duty fails under the assumptions that come before it.
    const firstFailure = (some) =>
      some.reduceRight((later, duty, i) => {
        const assumed = log.facts.slice(some[i - 1]?.factCount ?? 0, duty.factCount).filter(({ isAssumed }) => isAssumed);
        return and(all(assumed.map(({ formula }) => formula)), any([duty.failure, later]));
      }, FALSE);
    const model = this.solver.sureModel(and(log.inputs.formula, firstFailure(open)));
    if (model) {
      for (const duty of open) {
        if (model.evaluate(duty.guard) === FALSE || (!duty.failure.isQuantified && model.evaluate(duty.failure) === FALSE)) continue;
        if (!REFUTING.includes(duty.kind)) return { isHopeless: true };
        const refutation = this.refutation(duty, log);
        if (refutation) return refutation;
      }
      return { isHopeless: true };
    }
    if (!this.solver.settle(firstFailure(duties.filter(({ kind }) => kind === "overrun"))).isImpossible) return undefined;
    return open.every((duty) => this.solver.settle(failureOf(duty, log.facts)).isImpossible) ? PROVED : { isHopeless: true };
  }

  verdict() {
    const verdict = this.byInvariants();
    const { loops } = this.program;
    if (verdict.status !== "unknown" || loops.length === 0) return verdict;
    // Invariants that are given must carry the proof, except of what they cannot express.
    const mayProve = verdict.isMinor || loops.every(({ clauses }) => clauses.invariants.length === 0);
    for (const turns of TURNS) {
      const found = this.solver.isSpent ? { isHopeless: true } : orHopeless(() => this.unrolled(turns));
      if (found) return found.isHopeless || (found === PROVED && !mayProve) ? verdict : found;
    }
    return verdict;
  }
}

function orHopeless(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitError || error instanceof RangeError) return { isHopeless: true };
    throw error;
  }
}

/** A `status`, and unless that is "proved" a `line` and a `reason`. */
export function verdictOf(program, solver, line) {
  const { isHopeless, status, ...rest } = orHopeless(() => new Inquiry(program, solver).verdict());
  if (isHopeless) return unknown(line, "the function is too large");
  return status === "proved" ? { status } : { status, line: rest.line, reason: rest.reason };
}
