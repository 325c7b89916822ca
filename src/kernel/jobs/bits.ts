import { runOn } from "../backend.js";
import { jsBits } from "../js/bits.js";
import type { BitCounter } from "../kernel.js";
import { wasmBits } from "../wasm/bits.js";

let selected: BitCounter | undefined;

export const bitCounter = (): BitCounter => (selected ??= runOn("auto", wasmBits, () => jsBits));
