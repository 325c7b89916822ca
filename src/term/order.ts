// One total order on terms, which puts the operands of AC symbols in line. It depends on nothing but the terms.
import { equals } from "./equality.js";
import { compare } from "../base/rational.js";
import type { OpaqueTerm, Term } from "./term.js";

const KINDS: readonly Term["kind"][] = ["number", "word", "string", "opaque", "variable", "application"];

const order = <T>(a: T, b: T): number => (a < b ? -1 : a > b ? 1 : 0);

const serials = new WeakMap<object, number>();
const symbolSerials = new Map<symbol, number>();
let nextSerial = 0;

/** The host's objects and symbols have no order of their own, so they get the one in which they are first compared. */
function opaqueRank({ value }: OpaqueTerm): string {
  if (Object(value) !== value && typeof value !== "symbol")
    return `${typeof value} ${Object.is(value, -0) ? "-0" : String(value)}`;
  const table = (typeof value === "symbol" ? symbolSerials : serials) as WeakMap<object, number>;
  if (!table.has(value as object)) table.set(value as object, nextSerial++);
  return `#${String(table.get(value as object)).padStart(16, "0")}`;
}

/** Orders the roots alone: by kind, and then by value, or by arity and name. */
export function compareHeads(a: Term, b: Term): number {
  if (a.kind === "application" && b.kind === "application")
    return a.args.length - b.args.length || order(a.name, b.name);
  if (a.kind === "number" && b.kind === "number") return compare(a, b);
  if (a.kind === "word" && b.kind === "word") return a.width - b.width || order(a.value, b.value);
  if (a.kind === "string" && b.kind === "string") return order(a.value, b.value);
  if (a.kind === "opaque" && b.kind === "opaque") return order(opaqueRank(a), opaqueRank(b));
  if (a.kind === "variable" && b.kind === "variable")
    return order(a.name, b.name) || order(String(a.sort), String(b.sort));
  return KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind);
}

/** By the roots, and then by the first arguments that differ. */
export function compareTerms(a: Term, b: Term): number {
  for (;;) {
    const byHead = compareHeads(a, b);
    const others = b.args;
    const index = byHead === 0 ? a.args.findIndex((arg, i) => !equals(arg, others[i])) : -1;
    if (index < 0) return byHead;
    a = a.args[index];
    b = others[index];
  }
}
