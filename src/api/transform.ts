// Strategies on terms, and what rewriting the host's trees shares with them.
import type { Budget } from "../base/budget.js";
import { describeValue, LimitError, TermwrightError } from "../base/errors.js";
import type { Step } from "../prover/steps.js";
import { Cells } from "../rewrite/cells/cells.js";
import { CELL_BYTES } from "../rewrite/cells/cell.js";
import { Normalizer } from "../rewrite/cells/normalizer.js";
import { programOf } from "../rewrite/cells/program.js";
import { positionOf, type Trace } from "../rewrite/strategies/interpreter.js";
import { strategiesOf } from "../rewrite/strategies/strategies.js";
import { transform, type Rewritten } from "../rewrite/strategies/transform.js";
import { backendInUse } from "../kernel/backend.js";
import { parseTerm } from "../syntax/term-reader.js";
import { replaceAt } from "../term/position.js";
import { isTerm, type Term } from "../term/term.js";
import type { Engine } from "./engine.js";
import { blameRules } from "./loops.js";
import { NAMED_RULES, type Stats } from "./stats.js";
import type { TermLike } from "./terms.js";

/** What a step costs in the JavaScript heap for each level above its place, roughly. */
const LEVEL_BYTES = 150;

/** A strategy that a caller gives, read and checked. */
export function strategyIn(engine: Engine, given: TermLike): Term {
  if (typeof given !== "string" && !isTerm(given))
    throw new TermwrightError(`a strategy is a text, such as "once(name)", not ${describeValue(given)}`);
  const strategy = typeof given === "string" ? parseTerm(given) : given;
  strategiesOf(engine.document.declarations).check(strategy, { line: 1, column: 1 });
  return strategy;
}

/** Does work on cells. A LimitError from it names the busiest rules and steps. */
export function withCells<T>(
  engine: Engine,
  cells: Cells,
  budget: Budget,
  onStats: ((stats: Stats) => void) | undefined,
  work: (normalizer: Normalizer) => T,
): T {
  const normalizer = new Normalizer(programOf(engine.system), cells, budget);
  const started = onStats ? performance.now() : 0;
  let outcome: T | LimitError;
  try {
    outcome = work(normalizer);
  } catch (error) {
    // The engine may be that of another copy of the package.
    if ((error as Error | undefined)?.name !== "LimitError") throw error;
    outcome = blameRules(
      error as LimitError,
      normalizer.busiestRules().slice(0, NAMED_RULES),
      engine.document.declarations,
    );
  }
  onStats?.({
    rewrites: normalizer.rewrites,
    timeMs: performance.now() - started,
    peakMemoryBytes: CELL_BYTES * normalizer.peakCells,
    memoHits: normalizer.memoHits,
    backend: backendInUse(engine.backend),
    tier: "interpreter",
    rules: normalizer.busiestRules(),
  });
  if (outcome instanceof LimitError) throw outcome;
  return outcome;
}

export interface Transformed {
  readonly result: Term;
  readonly steps?: readonly Step[];
}

/** Undefined if the strategy, which must have been checked, fails. */
export function transformTerm(
  engine: Engine,
  term: Term,
  strategy: Term,
  budget: Budget,
  { onStats, steps: wantsSteps }: { readonly onStats?: (stats: Stats) => void; readonly steps?: boolean },
): Transformed | undefined {
  engine.meetLambdas(term);
  const cells = new Cells(programOf(engine.system));
  return withCells(engine, cells, budget, onStats, (normalizer) => {
    const trace: Trace<Rewritten>[] | undefined = wantsSteps ? [] : undefined;
    const cell = transform(normalizer, strategy, cells.cellOf(term), trace);
    if (cell === undefined || trace === undefined) return cell && { result: cells.termOf(cell) };
    let [after, levels] = [term, 0];
    const steps = trace.map((entry): Step => {
      const [position, before, [rule, part]] = [positionOf(entry), after, entry.note];
      budget.checkTime();
      budget.requireHeap((levels += position.length) * LEVEL_BYTES);
      after = replaceAt(before, position, cells.termOf(part));
      return { rule, reversed: false, position, before, after };
    });
    return { result: cells.termOf(cell), steps };
  });
}
