import { closeSync, openSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { MAX_SOURCE_LENGTH, Source } from "../syntax/source.js";
import { InputError, ParseError, type Place } from "../base/errors.js";
import { readAll } from "./blocking-io.js";
import { CommandError, errorCode, systemReason } from "./command-error.js";
import { decode } from "./decode.js";
import { decompress } from "./decompress.js";

export const STANDARD_INPUT = "-";

/** The longest text, in UTF-16. */
const MAX_FILE_BYTES = 2 * MAX_SOURCE_LENGTH;

function readPath(path: string): Buffer {
  // Such a file has no mark at its start.
  if (/\.br$/i.test(path))
    throw new Error("it is compressed with Brotli, and only gzip is read: unpack it first, with brotli -d");
  const descriptor = openSync(path, "r");
  try {
    return readAll(descriptor, MAX_FILE_BYTES);
  } finally {
    closeSync(descriptor);
  }
}

/** A text, and what messages call it. */
export interface Input {
  readonly label: string;
  readonly text: string;
}

/** Reads the texts of one run, and keeps them so that a message can show its line. */
export class Inputs {
  /** By `Place.file`, which is undefined for the file on the command line. */
  private readonly known = new Map<string | undefined, Input>();

  constructor(readonly path: string) {}

  readMain(): string {
    const { path } = this;
    if (path === STANDARD_INPUT) return this.readFile(undefined, "<stdin>", () => readAll(0, MAX_FILE_BYTES));
    return this.readFile(undefined, path, () => readPath(path));
  }

  /** Finds an included file beside the main one; for standard input, in the working directory. Else in `library`. */
  include(name: string, library?: string): string | undefined {
    return this.includeFrom(dirname(this.path), name) ?? (library ? this.includeFrom(library, name) : undefined);
  }

  private includeFrom(folder: string, name: string): string | undefined {
    const path = isAbsolute(name) ? name : join(folder, name);
    try {
      return this.readFile(name, path, () => readPath(path));
    } catch (error) {
      const code = error instanceof CommandError ? errorCode(error.cause) : undefined;
      if (code === "ENOENT" || code === "EISDIR" || code === "ENOTDIR") return undefined;
      throw error;
    }
  }

  /** Reads an option's value as a text of its own, so that a fault in it is not blamed on the file. */
  readArgument<T>(label: string, text: string, read: (text: string) => T): T {
    this.known.set(label, { label, text });
    try {
      return read(text);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new ParseError(error.reason, { line: error.line, column: error.column, file: label });
    }
  }

  at({ file }: Place): Input {
    return this.known.get(file) ?? { label: file ?? this.path, text: "" };
  }

  private readFile(file: string | undefined, label: string, readBytes: () => Buffer): string {
    let decoded;
    try {
      decoded = decode(decompress(readBytes(), MAX_FILE_BYTES));
    } catch (error) {
      throw new CommandError(`cannot read ${label}: ${systemReason(error)}`, { cause: error });
    }
    const { text, fault } = decoded;
    this.known.set(file, { label, text });
    if (fault) throw new Source(text, file).error(fault.reason, fault.offset);
    return text;
  }
}
