/* eslint-disable no-control-regex -- the patterns are for binary files */
import { createRequire } from "node:module";
import { errorCode } from "./command-error.js";

/** By the bytes that such a file starts with, as Latin-1 text. None of them can start a file that the command reads. */
const UNSUPPORTED: readonly [RegExp, format: string, command: string][] = [
  [/^BZh\d(1AY&SY|\x17rE8P)/, "bzip2", "bunzip2"],
  [/^\xfd7zXZ/, "xz", "unxz"],
  [/^\(\xb5\/\xfd/, "Zstandard", "unzstd"],
  [/^PK(\x03\x04|\x05\x06)/, "zip", "unzip"],
  [/^7z\xbc\xaf/, "7-Zip", "7z x"],
  [/^\x04"M\x18/, "LZ4", "unlz4"],
  [/^\]\0\0/, "LZMA", "unlzma"],
  [/^LZIP\x01/, "lzip", "lzip -d"],
  [/^\x1f\x9d/, "compress", "uncompress"],
];

/** The endings that such files have after their own. */
export const COMPRESSED_ENDING = /\.(gz|bz2|xz|zst|zip|7z|lz4|lzma|lz|z|br)$/i;

function gunzip(bytes: Buffer, maxBytes: number): Buffer {
  // Loading zlib takes milliseconds, which a plain file should not pay.
  const { gunzipSync } = createRequire(import.meta.url)("node:zlib") as typeof import("node:zlib");
  try {
    return gunzipSync(bytes, { maxOutputLength: maxBytes });
  } catch (cause) {
    if (errorCode(cause) === "ERR_BUFFER_TOO_LARGE")
      throw new Error(`a file may have at most ${maxBytes} bytes once it is unpacked`, { cause });
    throw new Error(`it is a damaged gzip file: ${(cause as Error).message}`, { cause });
  }
}

/** A file's bytes, unpacked if they are gzipped. Throws for another kind of compression, and for an archive. */
export function decompress(given: Buffer, maxBytes: number): Buffer {
  const bytes = given[0] === 0x1f && given[1] === 0x8b ? gunzip(given, maxBytes) : given;
  const start = bytes.toString("latin1", 0, 265);
  const [, format, command] = UNSUPPORTED.find(([magic]) => magic.test(start)) ?? [];
  if (format)
    throw new Error(`it is compressed with ${format}, and only gzip is read: unpack it first, with ${command}`);
  if (start.startsWith("\x1f\x8b")) throw new Error("it is gzipped twice: unpack it first, with gunzip");
  if (/^ustar( {2})?\0/.test(start.slice(257))) throw new Error("it is a tar archive: unpack it first, with tar xf");
  return bytes;
}
