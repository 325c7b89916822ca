import { Wasm } from "./bytes.js";
import type { FunctionWriter, Target } from "./function-writer.js";

export interface Arm {
  readonly key: number;
  readonly target: Target;
}

/** Up to this many keys are compared one by one. */
const FEW_KEYS = 4;
/** A jump table may have this many entries for each key. */
const MAX_SPARSENESS = 12;

/** Jumps by the value of a local. The keys ascend, and any two values that it can hold differ above their low `shift` bits. */
export function writeBranch(
  out: FunctionWriter,
  local: number,
  arms: readonly Arm[],
  otherwise: Target,
  shift: number,
): void {
  if (arms.length <= FEW_KEYS) {
    for (const { key, target } of arms) out.get(local).constant(key).op(Wasm.Eq).jumpIf(target);
    out.jump(otherwise);
    return;
  }
  // The handles of Small numbers are negative, and lie next to one another.
  const small = arms.filter(({ key }) => key < 0);
  if (small.length > 0 && shift > 0) {
    out.get(local).constant(0).op(Wasm.LtS);
    out.when(() => writeBranch(out, local, small, otherwise, 0));
    return writeBranch(out, local, arms.slice(small.length), otherwise, shift);
  }
  const first = arms[0].key >> shift;
  const span = (arms[arms.length - 1].key >> shift) - first + 1;
  if (span <= MAX_SPARSENESS * arms.length) {
    const targets = new Array<Target>(span).fill(otherwise);
    for (const { key, target } of arms) targets[(key >> shift) - first] = target;
    out
      .get(local)
      .constant(shift)
      .op(Wasm.ShrU)
      .plus(-first | 0)
      .jumpByIndex(targets, otherwise);
    return;
  }
  const half = arms.length >> 1;
  out.get(local).constant(arms[half].key).op(Wasm.LtS);
  out.when(() => writeBranch(out, local, arms.slice(0, half), otherwise, shift));
  writeBranch(out, local, arms.slice(half), otherwise, shift);
}
