// Both ways between terms and the values that are no nodes.
import { fromValue } from "../../term/from-value.js";
import { bitLength } from "../../base/rational.js";
import { sameHead } from "../../term/equality.js";
import { isApplication, type NumberTerm, type Term } from "../../term/term.js";
import type { Kind } from "./description.js";
import { MISSING } from "./nodes.js";
import type { Pool, Shape } from "./pool.js";
import type { Schema } from "./schema.js";

/** What a place may hold. */
export interface Slot {
  readonly kind: Kind;
  readonly choices?: readonly string[];
}

export const NODE: Slot = { kind: "node" };

/** The term denotes no value of the kind asked for. */
export const NOTHING = Symbol("nothing");

/** No JavaScript number shows a decimal with a longer numerator or denominator. */
const MAX_NUMBER_BITS = 1200;

function holds(schema: Schema, { kind, choices }: Slot, value: unknown): boolean {
  const type = typeof value;
  if (kind === "node") return schema.leaves.has(type);
  if (kind === "scalar") return value === null || (type !== "object" && type !== "function" && type !== "symbol");
  return type === kind && (choices?.includes(value as string) ?? true);
}

export function absentShape(pool: Pool, value: unknown): Shape {
  return pool.constant(value === MISSING ? "missing" : String(value));
}

export function scalarShape(schema: Schema, pool: Pool, slot: Slot, value: unknown): Shape {
  // As a number, -0 would come back as 0.
  if (!holds(schema, slot, value) || Object.is(value, -0)) return pool.opaque(value);
  if (typeof value === "string") return pool.string(value);
  if (value === null || value === undefined) return absentShape(pool, value);
  const shape = pool.leaf(fromValue(value));
  return typeof value === "bigint" && slot.kind !== "bigint" ? pool.apply("bigint", [shape], 1) : shape;
}

export function absentValue(term: Term): unknown {
  if (term.kind !== "application" || term.args.length > 0) return NOTHING;
  return term.name === "null"
    ? null
    : term.name === "undefined"
      ? undefined
      : term.name === "missing"
        ? MISSING
        : NOTHING;
}

function numberValue(term: NumberTerm): unknown {
  const places = bitLength(term.denominator);
  if (places > MAX_NUMBER_BITS || bitLength(term.numerator) > MAX_NUMBER_BITS) return NOTHING;
  const value = Number(`${(term.numerator * 10n ** BigInt(places)) / term.denominator}e-${places}`);
  return sameHead(fromValue(value), term) ? value : NOTHING;
}

function bigintValue(term: Term): unknown {
  return term.kind === "number" && term.denominator === 1n ? term.numerator : NOTHING;
}

function anyScalarValue(term: Term): unknown {
  if (term.kind === "string") return term.value;
  if (term.kind === "number") return numberValue(term);
  if (isApplication(term, "bigint", 1)) return bigintValue(term.args[0]);
  return isApplication(term, "true", 0) || (isApplication(term, "false", 0) ? false : absentValue(term));
}

export function scalarValue(schema: Schema, slot: Slot, term: Term): unknown {
  if (term.kind === "opaque") return term.value;
  const value = slot.kind === "bigint" ? bigintValue(term) : anyScalarValue(term);
  return holds(schema, slot.kind === "opaque" ? { kind: "scalar" } : slot, value) ? value : NOTHING;
}
