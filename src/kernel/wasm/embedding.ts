// How a WASM module is written in a string. Base64 cuts across bytes, which hides their repeats from gzip, and costs a
// third more on the wire. Here a byte is one ASCII digit in base 86, after a mark for its quotient if that is not 0.

/** scripts/build-wasm.mjs has the same two. */
const BASE = 86;
const ZERO = 37;

export function bytesOf(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new TextEncoder().encode(text);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const digit = bytes[at] - ZERO;
    bytes[length++] = digit < BASE ? digit : (digit - BASE + 1) * BASE + bytes[++at] - ZERO;
  }
  return bytes.subarray(0, length) as Uint8Array<ArrayBuffer>;
}
