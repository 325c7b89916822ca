// Settles one function's obligations. A check's `kind` says what it is for:
//   safety       undefined behaviour, a callee's requires, or an assertion. Once shown, it is a fact for what follows
//   claim        a part of the function's own annotations
//   initialised  that what is read has a value
//   limit        that the code stays within what is covered. If it fails, the verdict is "unknown"
//   definition   that a recursive logical definition ends. It has an alternative for each measure, and one must hold
//   guess        that a loop with no variant ends by one that was guessed
//   overrun      that an unrolled loop has ended
//   end          nothing to show: the function returns here
//   inputs       nothing to show: it carries the inputs, and what a counterexample must keep to
import { LimitError } from "termwright";
import { describeValues } from "./counterexample.js";
import { execute } from "./execute.js";
import { all, and, any, equal, FALSE, implies, not, operandsOf, TRUE } from "./solve/formula.js";

/** How far loops are unrolled, in turn. One more than the body runs, for the last test. */
const FEW_TURNS = [2, 5];
const MANY_TURNS = [10, 18, 34, 66, 130, 258];
const MAX_QUANTIFIED_TURNS = 66;
const REFUTING = ["safety", "claim", "initialised"];

const PROVED = { status: "proved" };
/** More work of the same kind would not tell. */
const HOPELESS = {};
const unknown = (line, reason) => ({ status: "unknown", line, reason });

/** The duties in a log, each with its `failure` and the `facts` that hold before it. */
function dutiesOf(program, options) {
  const facts = [];
  const duties = [];
  for (const entry of execute(program, options)) {
    const { guard, formula } = entry;
    const label = program.labels[entry.label];
    // Each quantified part is shown by itself, so that the bounds on its witness are plain facts.
    const parts = !label ? [] : formula.isQuantified ? operandsOf("and", formula) : [formula];
    for (const part of parts)
      duties.push({ ...entry, ...label, formula: part, failure: and(guard, not(part)), factCount: facts.length });
    const isFact = !label || label.kind === "safety" || (label.kind === "limit" && !formula.isQuantified);
    if (isFact) facts.push({ guard, formula: implies(guard, formula), isAssumed: !label });
  }
  const isDuty = ({ kind }) => kind !== "inputs" && kind !== "end";
  return {
    facts,
    entries: duties,
    duties: duties.filter(isDuty),
    inputs: duties.find(({ kind }) => kind === "inputs"),
  };
}

/** That the duty fails, with the earlier facts that may lie on its path. */
function failureOf({ guard, failure, factCount }, facts) {
  if (failure === FALSE) return FALSE;
  const excluded = new Set(operandsOf("and", guard).map(not));
  const relevant = facts
    .slice(0, factCount)
    .filter((fact) => !operandsOf("and", fact.guard).some((part) => excluded.has(part)));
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

  /** A refutation by a short run from small inputs, if there is one. */
  get smallFault() {
    const depths = this.program.loops.length > 0 ? FEW_TURNS : [1];
    this.onSmallInputs ??= new Inquiry(this.program, this.solver.onSmallInputs).unrolledTo(depths) ?? HOPELESS;
    return this.onSmallInputs.status === "refuted" ? this.onSmallInputs : undefined;
  }

  /** Why a duty that is not proved is not refuted either. */
  doubt(duty, answer, { facts, inputs }) {
    const { line, kind, fault } = duty;
    if (!REFUTING.includes(kind)) return unknown(line, fault);
    if (answer.reason) return unknown(line, `could not rule out that ${fault}: ${answer.reason}`);
    const isAliasing =
      inputs.formula !== TRUE && this.solver.settle(and(inputs.formula, failureOf(duty, facts))).isImpossible;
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
      const failure = failureOf(duty, log.facts);
      // A hard goal may take all the time that is left, so an easy fault is sought first.
      if (duty.kind !== "limit" && this.solver.hurried.settle(failure).reason && this.smallFault)
        return this.smallFault;
      const answer = this.solver.settle(failure);
      if (answer.isImpossible) continue;
      const refutation = !hasLoops && answer.model && REFUTING.includes(duty.kind) && this.refutation(duty, log);
      if (refutation) return refutation;
      if (answer.model && REFUTING.includes(duty.kind)) this.suspect = { duty, log };
      if (verdict === PROVED || verdict.isMinor) verdict = this.doubt(duty, answer, log);
      verdict.isMinor = ["initialised", "guess"].includes(duty.kind) && verdict.isMinor !== false;
      // What follows code that is not covered has no sure meaning.
      if (duty.kind === "limit" || (hasLoops && !verdict.isMinor)) break;
    }
    return verdict;
  }

  /** Follows real runs for so many turns of each loop. Gives a refutation, PROVED if those are all the runs, or nothing. */
  unrolled(turns) {
    const log = dutiesOf(this.program, { turns, timeoutMs: Math.max(1, this.solver.timeLeft) });
    const duties = log.duties.filter(({ kind }) => kind !== "guess");
    const open = duties.filter(({ kind, failure }) => kind !== "overrun" && failure !== FALSE);
    // One question for all: each duty fails under the assumptions that come before it.
    const firstFailure = (some) =>
      some.reduceRight((later, duty, i) => {
        const assumed = log.facts
          .slice(some[i - 1]?.factCount ?? 0, duty.factCount)
          .filter(({ isAssumed }) => isAssumed);
        return and(all(assumed.map(({ formula }) => formula)), any([duty.failure, later]));
      }, FALSE);
    const overruns = duties.filter(({ kind }) => kind === "overrun");
    const anyFailure = and(log.inputs.formula, firstFailure(open));
    // Long arrays with quantifiers over them cost much, and seldom show what short ones do not.
    const isCostly = anyFailure.isQuantified && turns > FEW_TURNS.at(-1);
    if (isCostly && !this.solver.settle(firstFailure(overruns)).isImpossible)
      return turns < MAX_QUANTIFIED_TURNS ? undefined : HOPELESS;
    const model = this.solver.sureModel(anyFailure);
    if (model) {
      for (const duty of open) {
        if (model.evaluate(duty.guard) === FALSE) continue;
        // To prove a quantified duty costs far less than to search in vain for a run that breaks it.
        if (duty.failure.isQuantified ? this.holds(duty, log) : model.evaluate(duty.failure) === FALSE) continue;
        if (!REFUTING.includes(duty.kind)) return HOPELESS;
        const refutation = this.refutation(duty, log);
        if (refutation) return refutation;
      }
      return HOPELESS;
    }
    if (this.solver.keepsSmall || !this.solver.settle(firstFailure(overruns)).isImpossible) return undefined;
    return open.every((duty) => this.holds(duty, log)) ? PROVED : HOPELESS;
  }

  /**
   * Finds a fault that takes too many turns to reach. If a run passed all its checks, the invariants would hold of it,
   * and it would return. So where they leave no way to return from some inputs, the run from those goes wrong.
   */
  byLackOfAnEnd() {
    const { duty, log } = this.suspect;
    const { entries, duties, facts, inputs } = log;
    const hasVariants = this.program.loops.every(({ clauses }) => clauses.variant);
    const endsByGuess = () => duties.every((one) => one.kind !== "guess" || this.holds(one, log));
    if (!duties.every((one) => one.kind !== "limit" || this.holds(one, log)) || !(hasVariants || endsByGuess()))
      return undefined;
    const model = this.solver.sureModel(and(inputs.formula, failureOf(duty, facts)));
    if (!model) return undefined;
    const isGiven = all(inputs.shown.map((input) => equal(input, model.evaluate(input))));
    const hasNoWay = (end, i) => {
      const kept = entries
        .slice(0, i)
        .filter(({ kind }) => kind === "claim")
        .map(({ guard, formula }) => implies(guard, formula));
      return this.solver.settle(failureOf({ ...end, failure: all([isGiven, end.guard, ...kept]) }, facts)).isImpossible;
    };
    if (!entries.every((one, i) => one.kind !== "end" || hasNoWay(one, i))) return undefined;
    const values = describeValues(model, { names: [] }, this.program.inputs, inputs.shown);
    return {
      status: "refuted",
      line: duty.line,
      reason: `the run cannot end well, and the first suspect is that ${duty.fault}${values}`,
    };
  }

  holds(duty, { facts }) {
    return Boolean(this.solver.settle(failureOf(duty, facts)).isImpossible);
  }

  /** A refutation, PROVED, HOPELESS or nothing, from the first of these depths that tells. */
  unrolledTo(depths) {
    for (const turns of depths) {
      const found = this.solver.timeLeft <= 0 ? HOPELESS : orHopeless(() => this.unrolled(turns));
      if (found) return found;
    }
    return undefined;
  }

  /** The check of a recursive definition that is not shown to end. Nothing that uses it has a meaning. */
  endlessDefinition() {
    const { definitionChecks: commands } = this.program;
    const { duties } = dutiesOf({ ...this.program, commands });
    const isTrue = (formula) => this.solver.hurried.settle(not(formula)).isImpossible;
    return duties.find(({ formula }) => !operandsOf("or", formula).some(isTrue));
  }

  verdict() {
    const endless = this.endlessDefinition();
    if (endless) return unknown(endless.line, endless.fault);
    const verdict = this.byInvariants();
    const { loops } = this.program;
    if (verdict.status !== "unknown" || loops.length === 0) return verdict;
    // To show that a few turns hold no fault can be harder than to find the fault in a few more.
    let found = new Inquiry(this.program, this.solver.hurried).unrolledTo(FEW_TURNS);
    if (!found?.status) found = undefined;
    if (this.suspect && !this.program.mayExit) found ??= this.byLackOfAnEnd();
    found ??= this.unrolledTo([...FEW_TURNS, ...MANY_TURNS]);
    // Invariants that are given must carry the proof, except of what they cannot express.
    const mayProve = verdict.isMinor || loops.every(({ clauses }) => clauses.invariants.length === 0);
    return found?.status === "refuted" || (found === PROVED && mayProve) ? found : verdict;
  }
}

function orHopeless(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitError || error instanceof RangeError) return HOPELESS;
    throw error;
  }
}

/** A `status`, and unless that is "proved" a `line` and a `reason`. */
export function verdictOf(program, solver, line) {
  const { status, ...rest } = orHopeless(() => new Inquiry(program, solver).verdict());
  if (!status) return unknown(line, "the function is too large");
  return status === "proved" ? { status } : { status, line: rest.line, reason: rest.reason };
}
