// Runs a strategy by a theory's own steps and rules.
import type { Rule } from "../../declarations/rule.js";
import type { Term } from "../../term/term.js";
import { attempt } from "../cells/attempt.js";
import { isNormal, type Cell } from "../cells/cell.js";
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
  readonly sweep: Sweep | undefined;
}

/** By the rules of one name. */
const compiled = new WeakMap<readonly Rule[], Compiled>();

function compile(rules: readonly Rule[], program: Program): Compiled {
  if (!compiled.has(rules)) {
    const own = rules.map((rule) => program.compile(rule));
    const [{ lhs }] = rules;
    const head = lhs.kind === "application" ? program.of(lhs.name, lhs.args.length) : undefined;
    const isOneSymbol =
      head && !head.isActive && program.commutations.size === 0 && own.every((rule) => rule.head === head);
    compiled.set(rules, { rules: own, sweep: isOneSymbol ? program.sweepFor(rules) : undefined });
  }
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
    repeat(leaf, cell) {
      const edits = leaf.kind === Kind.Rewrite && leaf.rules.every((rule) => strategies.steps.has(rule));
      const {
        rules: [{ head }],
        sweep: local,
      } = edits ? compile(leaf.rules, program) : { rules: [{ head: undefined }], sweep: undefined };
      if (!local || cell.head !== head) return cell;
      // The first step normalises the whole list, if there is one.
      const first = isNormal(cell) ? cell : this.act(leaf, cell);
      return first?.head === head
        ? normalizer.normalize(normalizer.finish(sweep(local, first, normalizer))[0])
        : (first ?? cell);
    },
  };
  return interpret(strategies, strategies.meaningOf(strategy), input, actions, normalizer, trace);
}
