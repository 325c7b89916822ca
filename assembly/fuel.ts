import { Address } from "../src/kernel/layout";

/** Fuel that was taken away without a step being made. */
let banked: i32 = 0;

/** The steps before this slice, plus its fuel. */
let granted: u32 = 0;

export function refuel(steps: i32): void {
  granted = stepsMade() + steps;
  store<i32>(Address.Fuel, steps);
  banked = 0;
}

/** Modulo 2^32. */
@inline export function stepsMade(): u32 {
  return granted - fuelLeft();
}

export function fuelLeft(): i32 {
  return load<i32>(Address.Fuel) + banked;
}

/** Brings the end of the slice nearer, for work that is no step. */
@inline export function spendTime(amount: i32): void {
  if (load<i32>(Address.Fuel) < 0) return;
  store<i32>(Address.Fuel, load<i32>(Address.Fuel) - amount);
  banked += amount;
}

/** Ends the slice at the next procedure entry. */
export function interrupt(): void {
  spendTime(load<i32>(Address.Fuel) + 1);
}
