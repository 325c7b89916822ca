import { Address } from "../../src/kernel/layout";

/** A word of the instruction, or of the procedure's record, at a byte offset in the image. */
@inline export function field(at: u32, word: u32): u32 {
  return load<u32>(at + (word << 2), Address.Image);
}

@inline export function setField(at: u32, word: u32, value: u32): void {
  store<u32>(at + (word << 2), value, Address.Image);
}
