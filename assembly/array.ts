// Arrays of 32-bit words, by address.

@inline export function get(array: u32, index: u32): u32 {
  return load<u32>(array + (index << 2));
}

@inline export function put(array: u32, index: u32, value: u32): void {
  store<u32>(array + (index << 2), value);
}
