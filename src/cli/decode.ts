import { Source } from "../syntax/source.js";

export interface Decoded {
  /** Without a byte-order mark. Where there is a fault, it is only good for showing the line. */
  readonly text: string;
  readonly fault?: { readonly reason: string; readonly offset: number };
}

const REPLACEMENT = "\ufffd";
const REPLACEMENT_BYTES = 0xefbfbd;

function decodeUtf16(bytes: Buffer, bigEndian: boolean): Decoded {
  const whole = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  const { text } = new Source((bigEndian ? whole.swap16() : whole).toString("utf16le"));
  if (whole.length === bytes.length) return { text };
  return { text, fault: { reason: "the file is UTF-16, but ends in half a character", offset: text.length } };
}

function decodeUtf8(bytes: Buffer): Decoded {
  const text = bytes.toString("utf8");
  // Node puts U+FFFD for bytes that it cannot decode, but the file may also hold that character in earnest.
  let byteOffset = 0;
  for (let from = 0, offset; (offset = text.indexOf(REPLACEMENT, from)) >= 0; from = offset + 1, byteOffset += 3) {
    byteOffset += Buffer.byteLength(text.slice(from, offset));
    if (byteOffset + 3 <= bytes.length && bytes.readUIntBE(byteOffset, 3) === REPLACEMENT_BYTES) continue;
    const byte = bytes[byteOffset].toString(16).toUpperCase();
    return { text, fault: { reason: `the byte 0x${byte} is not valid UTF-8 here: save the file as UTF-8`, offset } };
  }
  return { text };
}

/** Decodes UTF-8 or UTF-16. It guesses no code page, since a wrong guess would change names unseen. */
export function decode(bytes: Buffer): Decoded {
  const [first, second, third, fourth] = bytes;
  if ((first === 0 && second === 0) || (bytes.length >= 4 && third === 0 && fourth === 0)) {
    return { text: "", fault: { reason: "the file is UTF-32, or is not text: save it as UTF-8", offset: 0 } };
  }
  // Without a mark, UTF-16 shows in the zero byte of its first character, which in every format is ASCII.
  if ((first === 0xff && second === 0xfe) || second === 0) return decodeUtf16(bytes, false);
  if ((first === 0xfe && second === 0xff) || first === 0) return decodeUtf16(bytes, true);
  return decodeUtf8(first === 0xef && second === 0xbb && third === 0xbf ? bytes.subarray(3) : bytes);
}
