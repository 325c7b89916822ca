/** The WASM instructions that the compiler uses, from the core specification and its tail-call extension. */
export const enum Wasm {
  Block = 0x02,
  Loop = 0x03,
  If = 0x04,
  Else = 0x05,
  End = 0x0b,
  Br = 0x0c,
  BrIf = 0x0d,
  BrTable = 0x0e,
  Return = 0x0f,
  Call = 0x10,
  ReturnCall = 0x12,
  Select = 0x1b,
  LocalGet = 0x20,
  LocalSet = 0x21,
  LocalTee = 0x22,
  Load = 0x28,
  Load64 = 0x29,
  Store = 0x36,
  Store64 = 0x37,
  Const = 0x41,
  Const64 = 0x42,
  Eqz = 0x45,
  Eq = 0x46,
  Ne = 0x47,
  LtS = 0x48,
  LtU = 0x49,
  GtS = 0x4a,
  GtU = 0x4b,
  GeS = 0x4e,
  Eqz64 = 0x50,
  Eq64 = 0x51,
  Ne64 = 0x52,
  LtS64 = 0x53,
  LtU64 = 0x54,
  GtS64 = 0x55,
  GtU64 = 0x56,
  LeS64 = 0x57,
  LeU64 = 0x58,
  GeS64 = 0x59,
  GeU64 = 0x5a,
  Add = 0x6a,
  Sub = 0x6b,
  And = 0x71,
  Or = 0x72,
  Xor = 0x73,
  ShrU = 0x76,
  Clz64 = 0x79,
  Ctz64 = 0x7a,
  Popcnt64 = 0x7b,
  Add64 = 0x7c,
  Sub64 = 0x7d,
  Mul64 = 0x7e,
  DivS64 = 0x7f,
  DivU64 = 0x80,
  RemS64 = 0x81,
  RemU64 = 0x82,
  And64 = 0x83,
  Or64 = 0x84,
  Xor64 = 0x85,
  Shl64 = 0x86,
  ShrS64 = 0x87,
  ShrU64 = 0x88,
  Wrap = 0xa7,
  ExtendS = 0xac,
}

/** The types of values and of blocks. */
export const enum Type {
  None = 0x40,
  I32 = 0x7f,
  I64 = 0x7e,
}

/** Writes WASM's binary encoding. */
export class Bytes {
  private buffer = new Uint8Array(1024);
  private length = 0;

  byte(value: number): this {
    if (this.length === this.buffer.length) this.grow(1);
    this.buffer[this.length++] = value;
    return this;
  }

  unsigned(value: number): this {
    for (; value >= 0x80; value >>>= 7) this.byte((value & 0x7f) | 0x80);
    return this.byte(value);
  }

  signed(value: number): this {
    for (; value >= 0x40 || value < -0x40; value >>= 7) this.byte((value & 0x7f) | 0x80);
    return this.byte(value & 0x7f);
  }

  long(value: bigint): this {
    for (; value >= 0x40 || value < -0x40; value >>= 7n) this.byte(Number(value & 0x7fn) | 0x80);
    return this.signed(Number(value));
  }

  /** Writes bytes after their count. */
  sized(bytes: ArrayLike<number>): this {
    this.unsigned(bytes.length);
    if (this.length + bytes.length > this.buffer.length) this.grow(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  name(ascii: string): this {
    return this.sized(Array.from(ascii, (character) => character.charCodeAt(0)));
  }

  vector<T>(items: readonly T[], write: (item: T) => void): this {
    this.unsigned(items.length);
    for (const item of items) write(item);
    return this;
  }

  finish(): Uint8Array<ArrayBuffer> {
    return this.buffer.subarray(0, this.length);
  }

  private grow(extra: number): void {
    const larger = new Uint8Array(2 * this.length + extra);
    larger.set(this.buffer);
    this.buffer = larger;
  }
}
