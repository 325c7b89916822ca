// Runs a strategy by a theory's own steps and rules.
import type { Rule } from "../../declarations/rule.js";
import { isSplice } from "../../declarations/runs.js";
import { sameHead } from "../../term/equality.js";
import { SPLICE } from "../../term/notation.js";
import { apply, type Term } from "../../term/term.js";
import { attempt } from "../cells/attempt.js";
import type { Cell, Head } from "../cells/cell.js";
import type { Normalizer } from "../cells/normalizer.js";
import type { Program } from "../cells/program.js";
import type { CellRule } from "../cells/rule.js";
import { sweep, type Sweep } from "../cells/sweep.js";
import { interpret, type Actions, type Trace } from "./interpreter.js";
import { Kind, strategiesOf, type Strategy } from "./strategies.js";

/** What one rewrite was called, and what it gave. */
export type Rewritten = readonly [name: string, result: Cell];

interface Compiled {
  readonly rules: readonly CellRule[];
  /** For local edits of a list: the sweep, and the symbol that the list is under. */
  readonly local: { readonly sweep: Sweep; readonly head: Head } | undefined;
}

/** Stands over a bare list, for the sweep's sake. */
const HOLDER = `${SPLICE}holder`;
/** A sweep reads the whole list, so it starts only once this many edits have shown that there may be many. */
const FEW_EDITS = 8;

/** By the rules of one name. */
const compiled = new WeakMap<readonly Rule[], Compiled>();

function localEdits(written: readonly Rule[], program: Program): Compiled["local"] {
  const held = (side: Term): Term => apply(HOLDER, [side]);
  const rules = written.map((rule) =>
    isSplice(rule.lhs) ? { ...rule, lhs: held(rule.lhs), rhs: held(rule.rhs) } : rule,
  );
  const [{ lhs }] = rules;
  if (lhs.kind !== "application" || program.commutations.size > 0 || !rules.every((rule) => sameHead(rule.lhs, lhs)))
    return undefined;
  program.declareAll(lhs);
  const head = program.of(lhs.name, lhs.args.length);
  const sweep = head.isActive ? undefined : program.sweepFor(rules);
  return sweep && { sweep, head };
}

function compile(rules: readonly Rule[], program: Program): Compiled {
  if (!compiled.has(rules))
    compiled.set(rules, { rules: rules.map((rule) => program.compile(rule)), local: localEdits(rules, program) });
  return compiled.get(rules)!;
}

/** The strategy must have been checked. Gives undefined if it fails. */
export function transform(
  normalizer: Normalizer,
  strategy: Term,
  input: Cell,
  trace?: Trace<Rewritten>[],
): Cell | undefined {
  const { program, cells } = normalizer;
  const strategies = strategiesOf(program.system!.declarations);
  const actions: Actions<Rewritten> = {
    act(leaf: Strategy, cell, record) {
      if (leaf.kind === Kind.Normalize) {
        const normal = normalizer.normalize(cell);
        if (record && !cells.equal(normal, cell)) record([leaf.name, normal]);
        return normal;
      }
      for (const rule of compile(leaf.rules, program).rules) {
        if (rule.head && rule.head !== cell.head) continue;
        const built = normalizer.finish(attempt(rule, cell, normalizer));
        if (built === undefined) continue;
        const result = strategies.steps.has(rule.source) ? normalizer.normalize(built) : built;
        record?.([leaf.name, result]);
        return result;
      }
      return undefined;
    },
    repeat(leaf, start) {
      const areSteps = leaf.kind === Kind.Rewrite && leaf.rules.every((rule) => strategies.steps.has(rule));
      const local = areSteps && compile(leaf.rules, program).local;
      let cell = start;
      for (let count = 0; local && count < FEW_EDITS; count++) {
        const edited = this.act(leaf, cell);
        if (edited === undefined) return [cell, true];
        cell = edited;
      }
      const isBare = local && local.head.name === HOLDER;
      if (!local || (!isBare && cell.head !== local.head)) return [cell, false];
      const [swept] = normalizer.finish(sweep(local.sweep, isBare ? cells.make(local.head, [cell]) : cell, normalizer));
      return [normalizer.normalize(isBare ? cells.argsOf(swept)[0] : swept), false];
    },
  };
  return interpret(strategies, strategies.meaningOf(strategy), input, actions, normalizer, trace);
}
