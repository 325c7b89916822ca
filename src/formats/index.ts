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

const RULE_READERS: Readonly<Record<Exclude<Format, "tptp">, Reader>> = {
  tw: readTheory,
  // Wrapped, so that these readers are not touched, and in Node not loaded, until one is used.
  rec: (source, includes) => readRec(source, includes),
  trs: (source) => readWst(source),
  ari: (source) => readAri(source),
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
  return readRules(text, options, (source, includes) => readTptp(source, includes));
}

/** The same, with no reader of TPTP unless one is given: such a file has no rules, and is of use only to a prover. */
export function readRules(text: string, options: ReadOptions, tptp?: Reader): Document {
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
  const read = format === "tptp" ? tptp : RULE_READERS[format];
  if (!read) throw new TermwrightError('a TPTP problem needs the provers: import theory from "termwright"');
  return read(source, new Includes(include, options));
}
