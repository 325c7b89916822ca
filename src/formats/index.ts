import type { Document } from "../syntax/document.js";
import { Includes, type Include } from "../syntax/includes.js";
import { requireRoomToRead } from "../syntax/reading-cost.js";
import { Source } from "../syntax/source.js";
import { readTheory } from "../syntax/theory-reader.js";
import { describeValue, requireOptions, TermwrightError } from "../base/errors.js";
import { readAri } from "./ari.js";
import { readRec } from "./rec.js";
import { readTptp } from "./tptp/reader.js";
import { readWst } from "./wst.js";

/** The formats of a theory's text: termwright's own, or that of REC, WST, ARI or TPTP. */
export type Format = "tw" | "rec" | "trs" | "ari" | "tptp";

type Reader = (source: Source, includes: Includes) => Document;

const READERS: Readonly<Record<Format, Reader>> = {
  tw: readTheory,
  // Wrapped, so that these readers are not touched, and in Node not loaded, until one is used.
  rec: (source, includes) => readRec(source, includes),
  trs: (source) => readWst(source),
  ari: (source) => readAri(source),
  tptp: (source, includes) => readTptp(source, includes),
};

export const FORMATS = ["tw", "rec", "trs", "ari", "tptp"] as const satisfies readonly Format[];

export function isFormat(name: string): name is Format {
  return FORMATS.includes(name as Format);
}

export interface ReadOptions {
  /** "tw" by default. */
  readonly format?: Format;
  /** The text of included files, by name. */
  readonly include?: Include;
  /** Reading a text counts towards this. */
  readonly maxMemoryBytes?: number;
}

/** Reads a file's text. Whether its rules can run is not checked here. */
export function readDocument(text: string, options: ReadOptions = {}): Document {
  return readWith(READERS, text, options);
}

/** The same for .tw text alone, which keeps the other readers out of a bundle. */
export function readOwnFormat(text: string, options: ReadOptions): Document {
  return readWith({ tw: readTheory }, text, options);
}

function readWith(readers: Partial<typeof READERS>, text: string, options: ReadOptions): Document {
  if (typeof text !== "string")
    throw new TermwrightError(`a theory's source must be a string, not ${describeValue(text)}`);
  requireOptions("the options", options);
  const { format = "tw", include } = options;
  if (!isFormat(format)) {
    throw new TermwrightError(`unknown format ${JSON.stringify(format)}: expected one of ${FORMATS.join(", ")}`);
  }
  const source = new Source(text);
  requireRoomToRead(text, options);
  if (text.slice(0, 4).includes("\0"))
    throw source.error('the text looks like UTF-16 that was read as UTF-8: decode it with TextDecoder("utf-16")', 0);
  const read = readers[format];
  if (!read)
    throw new TermwrightError(`the core reads .tw text only: for "${format}", import theory from "termwright"`);
  return read(source, new Includes(include, options));
}
