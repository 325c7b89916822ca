import { describeValue, TermwrightError } from "../base/errors.js";
import { bitCounter } from "../kernel/jobs/bits.js";

export interface BatchOptions {
  /** `"instruction"` (the default) counts as `ctz64` does, and `"table"` as `ctz64DeBruijn` does. */
  readonly method?: "instruction" | "table";
}

function describe(value: unknown): string {
  if (typeof value === "number" || typeof value === "bigint") return `the ${typeof value} ${value}`;
  return typeof value === "string" ? describeValue(value) : `a value of type ${typeof value}`;
}

function requireWord64(caller: string, value: bigint): bigint {
  if (typeof value === "bigint" && (BigInt.asUintN(64, value) === value || BigInt.asIntN(64, value) === value))
    return value;
  throw new TermwrightError(`${caller} takes a bigint that fits 64 bits, signed or unsigned, not ${describe(value)}`);
}

/**
 * The number of trailing zero bits of a 32-bit integer, signed or unsigned; 32 for zero.
 *
 * @example
 * ctz32(40); // 3
 * @throws TermwrightError for any other value.
 */
export function ctz32(value: number): number {
  if (typeof value === "number" && (value >>> 0 === value || (value | 0) === value)) return bitCounter().ctz32(value);
  throw new TermwrightError(`ctz32 takes an integer that fits 32 bits, signed or unsigned, not ${describe(value)}`);
}

/** The number of trailing zero bits of a 64-bit integer, signed or unsigned; 64 for zero. */
export function ctz64(value: bigint): number {
  return bitCounter().ctz64(requireWord64("ctz64", value));
}

/** As `ctz64`, by a de Bruijn multiplication and a table; 0 for zero, as that table has it. */
export function ctz64DeBruijn(value: bigint): number {
  return bitCounter().ctz64DeBruijn(requireWord64("ctz64DeBruijn", value));
}

/** The count of trailing zero bits for each word. */
export function ctz64Batch(values: BigUint64Array, options?: BatchOptions): Uint8Array {
  // By its tag, since instanceof fails for an array from another frame or context.
  if (!ArrayBuffer.isView(values) || values[Symbol.toStringTag] !== "BigUint64Array") {
    throw new TermwrightError(`ctz64Batch takes a BigUint64Array, not ${describe(values)}`);
  }
  if (options !== undefined && typeof options !== "object") {
    throw new TermwrightError(`ctz64Batch takes options such as { method: "table" }, not ${describe(options)}`);
  }
  const method = options?.method ?? "instruction";
  if (method !== "instruction" && method !== "table") {
    throw new TermwrightError(`method must be "instruction" or "table", not ${describe(method)}`);
  }
  return bitCounter().ctz64Batch(values, method);
}
