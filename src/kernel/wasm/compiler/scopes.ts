// WASM has no jumps but to the end of an enclosing block, or to the start of an enclosing loop.
import type { Instruction, Label } from "../../program/code.js";

/** The instructions from `start` up to `end` that a label's block or loop encloses. */
export interface Scope {
  readonly label: Label;
  readonly start: number;
  end: number;
}

/** The scopes of a procedure's labels. They nest, and the first to open comes last. No jump enters a loop from outside. */
export function scopesOf(instructions: readonly Instruction[]): Scope[] {
  const forward = new Set<Label>();
  const loops = new Map<Label, Scope>();
  instructions.forEach(({ label, cases }, index) => {
    if (label?.loops) loops.set(label, { label, start: label.index, end: index + 1 });
    else if (label) forward.add(label);
    for (const { label } of cases) forward.add(label);
  });
  const innerFirst = [...loops.values()].sort((a, b) => b.start - a.start);
  for (const inner of innerFirst)
    for (const outer of innerFirst)
      if (outer.start < inner.start && inner.start < outer.end) outer.end = Math.max(outer.end, inner.end);
  const blocks = Array.from(forward, (label): Scope => {
    const around = innerFirst.find(({ start, end }) => start < label.index && label.index < end);
    return { label, start: around?.start ?? 0, end: label.index };
  });
  return [...innerFirst, ...blocks].sort(
    (a, b) => b.start - a.start || a.end - b.end || Number(!a.label.loops) - Number(!b.label.loops),
  );
}
