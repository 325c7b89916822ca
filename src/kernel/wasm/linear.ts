// Solves by LU factors modulo a prime, and lifting: see assembly/linear.
import type { Budget } from "../../base/budget.js";
import { IntStack } from "../../base/int-stack.js";
import { ENTRY_BYTES } from "../js/linear.js";
import type { LinearSystem, Solved } from "../linear.js";
import { pushInteger, readInteger } from "../codec/literals.js";
import { KeptInstance } from "./instance.js";
import { SOLVERS } from "./solvers.generated.js";

/** The exports of assembly/linear. */
interface LinearExports {
  readonly memory: WebAssembly.Memory;
  linearOpen(maxBytes: number, words: number): number;
  linearFactorize(first: boolean): void;
  linearIsPivot(column: number): number;
  linearStart(column: number): void;
  linearLift(column: number): number;
}

const instance = new KeptInstance<LinearExports>(SOLVERS);

/** The counts of rows, columns and entries, and the most limbs in one. Then each row: its length, and each column and entry. */
function encode({ rows, unknowns }: LinearSystem, budget: Budget): Int32Array {
  const words = new IntStack();
  const entries = rows.reduce((sum, row) => sum + row.columns.length, 0);
  for (const word of [rows.length, unknowns + 1, entries, 0]) words.push(word);
  let mostLimbs = 1;
  for (const { columns, values } of rows) {
    budget.checkTime();
    words.push(columns.length);
    for (let i = 0; i < columns.length; i++) {
      words.push(columns[i]);
      const small = Number(values[i]);
      if (small === (small | 0)) {
        words.push(Math.sign(small));
        words.push(Math.abs(small));
      } else {
        const at = words.length;
        pushInteger(words, values[i]);
        mostLimbs = Math.max(mostLimbs, words.length - at - 1);
      }
    }
  }
  words.items[3] = mostLimbs;
  return words.items.subarray(0, words.length);
}

/**
 * Columns that are independent modulo a prime are so exactly. Each other column is shown to be an exact combination of
 * the pivot columns before it, so the choice of free unknowns is right too.
 */
function liftAll(core: LinearExports, system: LinearSystem, budget: Budget): Solved | undefined | "unlucky" {
  const { unknowns, anySolution } = system;
  const solved: Solved = Array.from({ length: unknowns }, (_, i) => (core.linearIsPivot(i) ? new Map() : undefined));
  const consistent = !core.linearIsPivot(unknowns);
  let bytes = 0;
  for (let free = anySolution && consistent ? unknowns : 0; free <= unknowns; free++) {
    if (core.linearIsPivot(free)) continue;
    core.linearStart(free);
    let fractions = 0;
    while (fractions === 0) fractions = core.linearLift(free);
    if (fractions < 0) return "unlucky";
    const words = new Int32Array(core.memory.buffer);
    for (let unknown = 0, at = fractions >> 2; consistent && unknown < free; unknown++, at += 2) {
      if (words[at] === 0) continue;
      const [top, bottom] = [words[at] >> 2, words[at + 1] >> 2];
      bytes += 3 * ENTRY_BYTES + 4 * (Math.abs(words[top]) + words[bottom]);
      budget.requireHeap(bytes);
      budget.checkTime();
      solved[unknown]!.set(free, { numerator: readInteger(words, top), denominator: readInteger(words, bottom) });
    }
  }
  return consistent ? solved : undefined;
}

export function solveByLifting(system: LinearSystem, budget: Budget): Solved | undefined {
  const input = encode(system, budget);
  return instance.run(budget, (core) => {
    const address = core.linearOpen(budget.maxMemoryBytes, input.length);
    new Int32Array(core.memory.buffer).set(input, address >> 2);
    for (let first = true; ; first = false) {
      core.linearFactorize(first);
      const solved = liftAll(core, system, budget);
      if (solved !== "unlucky") return solved;
    }
  });
}
