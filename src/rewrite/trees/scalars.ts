// From terms to the values that are no nodes.
import { isApplication, type Term } from "../../term/term.js";
import { numberValue } from "../../term/to-number.js";
import type { Kind } from "./description.js";
import { MISSING } from "./nodes.js";
import type { Schema } from "./schema.js";

/** What a place may hold. */
export interface Slot {
  readonly kind: Kind;
  readonly choices?: readonly string[];
}

export const NODE: Slot = { kind: "node" };

/** The term denotes no value of the kind asked for. */
export const NOTHING = Symbol("nothing");

export function holds(schema: Schema, { kind, choices }: Slot, value: unknown): boolean {
  const type = typeof value;
  if (kind === "node") return schema.leaves.has(type);
  if (kind === "scalar") return value === null || (type !== "object" && type !== "function" && type !== "symbol");
  return type === kind && (choices?.includes(value as string) ?? true);
}

/** For the name of a constant. */
export function absentValue(name: string): unknown {
  return name === "null" ? null : name === "undefined" ? undefined : name === "missing" ? MISSING : NOTHING;
}

function bigintValue(term: Term): unknown {
  return term.kind === "number" && term.denominator === 1n ? term.numerator : NOTHING;
}

function anyScalarValue(term: Term): unknown {
  if (term.kind === "string") return term.value;
  if (term.kind === "number") return numberValue(term) ?? NOTHING;
  if (isApplication(term, "bigint", 1)) return bigintValue(term.args[0]);
  if (term.kind !== "application" || term.args.length > 0) return NOTHING;
  return term.name === "true" || (term.name === "false" ? false : absentValue(term.name));
}

export function scalarValue(schema: Schema, slot: Slot, term: Term): unknown {
  if (term.kind === "opaque") return term.value;
  const value = slot.kind === "bigint" ? bigintValue(term) : anyScalarValue(term);
  return holds(schema, slot.kind === "opaque" ? { kind: "scalar" } : slot, value) ? value : NOTHING;
}
