/**
 * The core's functions that compiled code calls, in the order in which it imports them. Each gives a 32-bit result.
 * Large numbers, AC matching and host functions all go through `applyBuiltin`.
 */
export const CORE_CALLS = [
  { name: "make", parameters: 3 },
  { name: "makeUnaryInTable", parameters: 2 },
  { name: "makeBinaryInTable", parameters: 3 },
  { name: "overdraw", parameters: 1 },
  { name: "apart", parameters: 2 },
  { name: "applyBuiltin", parameters: 3 },
  { name: "calculate", parameters: 2 },
  { name: "callMemoized", parameters: 2 },
] as const;

export function coreCall(wanted: (typeof CORE_CALLS)[number]["name"]): number {
  return CORE_CALLS.findIndex(({ name }) => name === wanted);
}
