// Counting trailing zeros: by the processor's instruction, by the de Bruijn table, and in plain JavaScript.
import { ctz32, ctz64, ctz64Batch, ctz64DeBruijn } from "termwright";
// The public functions take no backend, so each is reached in the compiler's output.
import { jsBits } from "../../build/js/kernel/js/bits.js";
import { wasmBits } from "../../build/js/kernel/wasm/bits.js";
import { compare } from "../support/compare.js";

const inWasm = wasmBits();
/** Fixed pseudo-random words whose counts spread over the width. None is zero, where the methods differ. */
function randomWords(length, width) {
  let state = 1n;
  return BigUint64Array.from({ length }, () => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return BigInt.asUintN(width, (state | 1n) << ((state >> 58n) % BigInt(width)));
  });
}

/** Adds the counts up, so that the engine cannot drop the calls. Every contender pays for the same indirect call. */
const callingOnEach = (values, count) => () => {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += count(values[i]);
  return sum;
};

export function run({ smoke }) {
  const calls = smoke ? 64 : 4096;
  const short = Array.from(randomWords(calls, 32), (word) => Number(word) | 0);
  const long = Array.from(randomWords(calls, 64));
  const batch = randomWords(smoke ? 64 : 2 ** 20, 64);

  return [
    compare(
      "32 bits, a call",
      {
        js: callingOnEach(short, jsBits.ctz32),
        "wasm instruction": callingOnEach(short, inWasm.ctz32),
        "ctz32, with its argument check": callingOnEach(short, ctz32),
      },
      { smoke, items: calls },
    ),
    compare(
      "64 bits, a call",
      {
        js: callingOnEach(long, jsBits.ctz64),
        "js table": callingOnEach(long, jsBits.ctz64DeBruijn),
        "wasm instruction": callingOnEach(long, inWasm.ctz64),
        "wasm table": callingOnEach(long, inWasm.ctz64DeBruijn),
        "ctz64, with its argument check": callingOnEach(long, ctz64),
        "ctz64DeBruijn, with its argument check": callingOnEach(long, ctz64DeBruijn),
      },
      { smoke, items: calls },
    ),
    compare(
      `64 bits, a word in a batch of ${batch.length}`,
      {
        js: () => jsBits.ctz64Batch(batch, "instruction"),
        "js table": () => jsBits.ctz64Batch(batch, "table"),
        "wasm instruction": () => ctz64Batch(batch),
        "wasm table": () => ctz64Batch(batch, { method: "table" }),
      },
      { smoke, items: batch.length },
    ),
  ];
}
