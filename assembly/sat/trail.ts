// The assignment. A literal is twice its variable, plus 1 if negated.
import { get, put } from "../array";
import { reserveZeros } from "./lists";
import { offerVariable, popVariable } from "./order";

export let variables: u32 = 0;
/** A byte for each literal: 1 if true, -1 if false, else 0. */
export let values: u32 = 0;
/** A byte for each variable: its latest value. */
export let phases: u32 = 0;
export let levels: u32 = 0;
/** The clause that implied each variable, or 0 for a decision or a fact. */
export let reasons: u32 = 0;
/** For each variable of level 0, the lemma that states its value, or 0 if the input alone propagates to it. */
export let facts: u32 = 0;
export let trail: u32 = 0;
export let assigned: u32 = 0;
export let level: u32 = 0;
let propagated: u32 = 0;
let levelStarts: u32 = 0;

export function wordPerVariable(): u32 {
  return reserveZeros(4 * <u64>variables + 4);
}

export function openTrail(count: u32): void {
  variables = count;
  values = reserveZeros(2 * <u64>count + 2);
  phases = reserveZeros(<u64>count + 1);
  levels = wordPerVariable();
  reasons = wordPerVariable();
  facts = wordPerVariable();
  trail = wordPerVariable();
  levelStarts = wordPerVariable();
  assigned = propagated = level = 0;
}

@inline export function valueOf(literal: u32): i32 {
  return load<i8>(values + literal);
}

@inline export function assign(literal: u32, reason: u32): void {
  store<i8>(values + literal, 1);
  store<i8>(values + (literal ^ 1), -1);
  store<u8>(phases + (literal >> 1), ~literal & 1);
  put(levels, literal >> 1, level);
  put(reasons, literal >> 1, reason);
  put(trail, assigned++, literal);
}

/** The next literal to propagate, or 0. */
@inline export function nextAssigned(): u32 {
  return propagated < assigned ? get(trail, propagated++) : 0;
}

/** Says whether any variable was left to decide. */
export function decide(): bool {
  let variable = popVariable();
  while (valueOf(variable << 1)) variable = popVariable();
  if (!variable) return false;
  put(levelStarts, level++, assigned);
  assign((variable << 1) | ((<u32>load<u8>(phases + variable)) ^ 1), 0);
  return true;
}

export function backtrack(target: u32): void {
  if (target >= level) return;
  const start = get(levelStarts, target);
  for (let at = assigned; at > start;) {
    const variable = get(trail, --at) >> 1;
    store<u16>(values + (variable << 1), 0);
    offerVariable(variable);
  }
  assigned = propagated = start;
  level = target;
}
