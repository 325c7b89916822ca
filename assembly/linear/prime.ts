// Arithmetic modulo a prime below 2^31.

export const PRIME_CEILING: u64 = 0x80000001;

export let prime: u64 = 0;

function isPrime(odd: u32): bool {
  for (let factor: u32 = 3; factor * factor <= odd; factor += 2) if (odd % factor == 0) return false;
  return true;
}

/** Moves to the largest prime below an odd number. */
export function usePrimeBelow(odd: u64): void {
  prime = odd - 2;
  // The first, 2^31 - 1, serves almost every call, and needs no test.
  if (odd != PRIME_CEILING) while (!isPrime(<u32>prime)) prime -= 2;
}

/** Adds a product to a sum, which stays below `square`, the prime's, without a division. */
@inline export function addProduct(sum: u64, a: u64, b: u64, square: u64): u64 {
  const total = sum + a * b;
  return min(total, total - square);
}

@inline export function residue(value: i64): u64 {
  const rest = value % <i64>prime;
  return rest < 0 ? rest + prime : rest;
}

export function inverse(value: u64): u64 {
  let a = <i32>prime;
  let b = <i32>value;
  let aFactor = 0;
  let bFactor = 1;
  while (b > 1) {
    const quotient = a / b;
    const rest = a - quotient * b;
    const factor = aFactor - quotient * bFactor;
    a = b;
    aFactor = bFactor;
    b = rest;
    bFactor = factor;
  }
  return residue(bFactor);
}
