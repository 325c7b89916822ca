import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ctz32, ctz64, ctz64Batch, ctz64DeBruijn, TermwrightError } from "../dist/index.js";
// The public functions take no backend, so each is reached in the compiler's output.
import { jsBits } from "../build/js/kernel/js/bits.js";
import { wasmBits } from "../build/js/kernel/wasm/bits.js";

const SEED = 64;

const zerosAtEnd = (value, width) =>
  /0*$/.exec(BigInt.asUintN(width, value).toString(2).padStart(width, "0"))[0].length;

/** Shifted, since uniform words seldom end in many zeros. */
const words = (width) =>
  fc
    .tuple(fc.bigInt(0n, 2n ** BigInt(width) - 1n), fc.bigInt(0n, BigInt(width)))
    .map(([bits, shift]) => BigInt.asUintN(width, bits << shift));

describe.each([
  ["wasm", wasmBits()],
  ["js", jsBits],
  ["public", { ctz32, ctz64, ctz64DeBruijn, ctz64Batch: (values, method) => ctz64Batch(values, { method }) }],
])("trailing zeros, %s", (_name, bits) => {
  test("zero gives the width, or 0 from the table", () => {
    expect([bits.ctz32(0), bits.ctz64(0n), bits.ctz64DeBruijn(0n)]).toEqual([32, 64, 0]);
  });

  test("every position is found, in signed and unsigned words", () => {
    for (let position = 0; position < 64; position++) {
      for (const value of [1n << BigInt(position), -1n << BigInt(position)]) {
        expect([bits.ctz64(value), bits.ctz64DeBruijn(value)]).toEqual([position, position]);
        if (position < 32) expect(bits.ctz32(Number(value))).toBe(position);
      }
    }
  });

  test("random words agree with their binary digits", () => {
    const property = fc.property(words(32), words(64), (short, long) => {
      expect(bits.ctz32(Number(short))).toBe(zerosAtEnd(short, 32));
      expect(bits.ctz64(long)).toBe(zerosAtEnd(long, 64));
      expect(bits.ctz64DeBruijn(long)).toBe(zerosAtEnd(long, 64) % 64);
    });
    fc.assert(property, { seed: SEED, numRuns: 1000 });
  });

  test.each([0, 1, 2047, 2048, 2049, 10_000])("a batch of %i, from the middle of a buffer", (length) => {
    const values = BigUint64Array.from(fc.sample(words(64), { seed: SEED, numRuns: length + 5 })).subarray(
      3,
      3 + length,
    );
    const expected = Uint8Array.from(values, (value) => zerosAtEnd(value, 64));
    expect(bits.ctz64Batch(values, "instruction")).toEqual(expected);
    expect(bits.ctz64Batch(values, "table")).toEqual(expected.map((count) => count % 64));
  });
});

test("a batch counts by instruction unless told otherwise", () => {
  expect([...ctz64Batch(BigUint64Array.of(0n, 8n))]).toEqual([64, 3]);
});

test.each([
  ["a fraction", () => ctz32(1.5), /fits 32 bits.*the number 1\.5/],
  ["33 bits", () => ctz32(2 ** 32), /fits 32 bits/],
  ["a bigint for a number", () => ctz32(8n), /the bigint 8/],
  ["a number for a bigint", () => ctz64(8), /takes a bigint.*the number 8/],
  ["65 bits", () => ctz64(2n ** 64n), /fits 64 bits/],
  ["65 bits, signed", () => ctz64DeBruijn(-(2n ** 63n) - 1n), /ctz64DeBruijn takes/],
  ["a plain array", () => ctz64Batch([1n]), /BigUint64Array/],
  ["another typed array", () => ctz64Batch(new Uint32Array(2)), /BigUint64Array/],
  ["a method outside the options", () => ctz64Batch(new BigUint64Array(1), "table"), /takes options/],
  ["an unknown method", () => ctz64Batch(new BigUint64Array(1), { method: "loop" }), /not "loop"/],
])("refuses %s", (_name, call, message) => {
  expect(call).toThrow(TermwrightError);
  expect(call).toThrow(message);
});
