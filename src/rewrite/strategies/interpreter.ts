// Runs a strategy on a cell, on an explicit stack. A strategy gives the same answer for the same cell, so each argument
// remembers the last one that went into it. That keeps shared terms shared, and spares `innermost` and `outermost` from
// going again through what has not changed.
import type { Position } from "../../term/position.js";
import type { Cell } from "../cells/cell.js";
import { FRAME_BYTES, type Normalizer } from "../cells/normalizer.js";
import { Kind, type Strategies, type Strategy } from "./strategies.js";

/** What a strategy's leaves do. `record` is there if the rewrites are wanted: `Note` says whatever is needed of one. */
export interface Actions<Note> {
  /** Gives undefined if it fails. */
  act(leaf: Strategy, cell: Cell, record?: (note: Note) => void): Cell | undefined;
  /** Does as much of `repeat` of a leaf as has a quicker way. Gives the result so far, and whether that is all. */
  repeat?(leaf: Strategy, cell: Cell): [Cell, boolean];
}

type Way = { readonly index: number; readonly up: Way } | undefined;

/** A rewrite that is part of the result. */
export interface Trace<Note> {
  readonly note: Note;
  readonly way: Way;
}

export function positionOf({ way }: Trace<unknown>): Position {
  const indices = [];
  for (let step = way; step; step = step.up) indices.push(step.index);
  return indices.reverse();
}

interface Frame {
  readonly strategy: Strategy;
  cell: Cell;
  /** The part, or the argument, that is running. */
  index: number;
  /** Under `all`: the new arguments, once one has changed. */
  args: Cell[] | undefined;
  /** How long the trace was when that part began. */
  mark: number;
  readonly way: Way;
}

class Remembered {
  constructor(
    readonly strategy: Strategy,
    readonly result: Cell | undefined,
  ) {}
}

/** A strategy that stays at one cell for longer than this is charged steps, so that `maxSteps` ends one that only spins. */
const PATIENCE = 10_000;

/** The result, or undefined if the strategy fails. `trace`, if given, gains the rewrites that led to it. */
export function interpret<Note>(
  strategies: Strategies,
  root: Strategy,
  input: Cell,
  actions: Actions<Note>,
  normalizer: Normalizer,
  trace?: Trace<Note>[],
): Cell | undefined {
  const { cells, budget } = normalizer;
  const frames: Frame[] = [];
  normalizer.held = () => frames.flatMap(({ cell, args = [] }) => [cell, ...args]);
  /** What is to be run next, on `cell`. With none, `result` goes to the top frame. */
  let strategy: Strategy | undefined = root;
  let cell = input;
  let result: Cell | undefined;
  let way: Way;
  let [last, idle] = [input, 0];
  const record = trace && ((note: Note): void => budget.requireHeap(trace.push({ note, way }) * FRAME_BYTES));

  for (;;) {
    normalizer.tick(frames.length);
    let frame: Frame;
    if (strategy) {
      if (cell !== last) [last, idle] = [cell, 0];
      else if (++idle > PATIENCE) budget.spend(1);
      const { kind }: Strategy = strategy;
      if (kind <= Kind.Rewrite) {
        result = kind === Kind.Id ? cell : kind === Kind.Fail ? undefined : actions.act(strategy, cell, record);
        strategy = undefined;
        continue;
      }
      if (kind === Kind.Repeat && !trace && actions.repeat) {
        let isAll: boolean;
        [cell, isAll] = actions.repeat(strategies.partOf(strategy, 0), cell);
        if (isAll) {
          [result, strategy] = [cell, undefined];
          continue;
        }
      }
      frames.push((frame = { strategy, cell, index: 0, args: undefined, mark: 0, way }));
    } else {
      if (frames.length === 0) return result;
      frame = frames[frames.length - 1];
      if (result === undefined && trace) trace.length = frame.mark;
      const { kind } = frame.strategy;
      if (kind >= Kind.All) {
        const args = cells.argsOf(frame.cell);
        const arg = args[frame.index];
        // What changed is done again for a trace, which must list it at each place.
        if (!trace || trace.length === frame.mark)
          arg.note = new Remembered(strategies.partOf(frame.strategy, 0), result);
        if (result && result !== arg) (frame.args ??= args.slice())[frame.index] = result;
      } else if (result && kind !== Kind.First) {
        if (kind === Kind.Repeat && result === frame.cell) budget.spend(1);
        frame.cell = result;
      }
      const isOver = kind === Kind.First || kind === Kind.One ? result !== undefined : result === undefined;
      if (isOver) {
        if (kind === Kind.Repeat) result = frame.cell;
        else if (kind === Kind.One) result = rebuilt(frame);
        frames.pop();
        continue;
      }
      if (kind !== Kind.Repeat) frame.index++;
    }

    // Starts the frame's next part.
    const { kind, args: parts } = frame.strategy;
    frame.mark = trace?.length ?? 0;
    if (kind < Kind.All) {
      strategy = strategies.partOf(frame.strategy, frame.index);
      ({ cell, way } = frame);
      // The last part's answer is the whole one's.
      if (kind !== Kind.Repeat && frame.index === parts.length - 1) frames.pop();
    } else if (frame.index === frame.cell.head.arity) {
      result = kind === Kind.All ? rebuilt(frame) : undefined;
      strategy = undefined;
      frames.pop();
    } else {
      strategy = strategies.partOf(frame.strategy, 0);
      cell = cells.argsOf(frame.cell)[frame.index];
      way = trace && { index: frame.index, up: frame.way };
      if (cell.note instanceof Remembered && cell.note.strategy === strategy)
        [result, strategy] = [cell.note.result, undefined];
    }
  }

  function rebuilt({ cell, args }: Frame): Cell {
    return args ? cells.make(cell.head, args, cell) : cell;
  }
}
