// Variables in a heap, with those of recent conflicts on top.
import { get, put } from "../array";
import { reserveZeros } from "./lists";

const DECAY: f64 = 0.95;
const RESCALE_ABOVE: f64 = 1e100;

let activities: u32 = 0;
/** From index 1. */
let heap: u32 = 0;
/** Each variable's index in the heap, or 0. */
let places: u32 = 0;
let size: u32 = 0;
let increment: f64 = 1;

@inline function activity(variable: u32): f64 {
  return load<f64>(activities + (variable << 3));
}

@inline function place(variable: u32, at: u32): void {
  put(heap, at, variable);
  put(places, variable, at);
}

export function openOrder(variables: u32): void {
  activities = reserveZeros(8 * <u64>variables + 8);
  heap = reserveZeros(4 * <u64>variables + 4);
  places = reserveZeros(4 * <u64>variables + 4);
  size = variables;
  increment = 1;
  for (let variable: u32 = 1; variable <= variables; variable++) place(variable, variable);
}

function raise(variable: u32, at: u32): void {
  const own = activity(variable);
  for (; at > 1 && activity(get(heap, at >> 1)) < own; at >>= 1) place(get(heap, at >> 1), at);
  place(variable, at);
}

@inline export function offerVariable(variable: u32): void {
  if (!get(places, variable)) raise(variable, ++size);
}

@inline export function bumpVariable(variable: u32): void {
  store<f64>(activities + (variable << 3), activity(variable) + increment);
  if (get(places, variable)) raise(variable, get(places, variable));
}

export function decayVariables(variables: u32): void {
  increment /= DECAY;
  if (increment < RESCALE_ABOVE) return;
  increment /= RESCALE_ABOVE;
  for (let i: u32 = 1; i <= variables; i++) store<f64>(activities + (i << 3), activity(i) / RESCALE_ABOVE);
}

/** Gives 0 when none is left. */
export function popVariable(): u32 {
  if (!size) return 0;
  const first = get(heap, 1);
  const moved = get(heap, size--);
  const own = activity(moved);
  let at: u32 = 1;
  for (let child: u32 = 2; child <= size; child <<= 1) {
    if (child < size) child += <u32>(activity(get(heap, child + 1)) > activity(get(heap, child)));
    if (activity(get(heap, child)) <= own) break;
    place(get(heap, child), at);
    at = child;
  }
  place(moved, at);
  put(places, first, 0);
  return first;
}
