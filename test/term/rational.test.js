import fc from "fast-check";
import { expect, test } from "vitest";
import { gcd } from "../../src/base/rational.ts";
import { seeded } from "../support/arbitrary.js";

function euclid(a, b) {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

test("gcd agrees with Euclid's on long numbers", () => {
  const long = fc.integer({ min: 0, max: 900 }).chain((bits) => fc.bigInt(-(2n ** BigInt(bits)), 2n ** BigInt(bits)));
  fc.assert(
    fc.property(long, long, long, (a, b, common) => {
      expect(gcd(a * common, b * common)).toBe(euclid(a * common, b * common));
    }),
    seeded(2000),
  );
});
