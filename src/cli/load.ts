import { extname } from "node:path";
import { isFormat, readDocument, type Format } from "../formats/index.js";
import type { Document } from "../syntax/document.js";
import { CommandError } from "./command-error.js";
import { COMPRESSED_ENDING } from "./decompress.js";
import { located, tell } from "./diagnostics.js";
import { STANDARD_INPUT, type Inputs } from "./inputs.js";
import { FILE_FORMATS, type FileFormat, type Options } from "./options.js";
import type { Warning } from "../declarations/warning.js";

export interface Loaded {
  readonly format: Format;
  readonly document: Document;
}

export function formatByEnding(path: string): FileFormat | undefined {
  if (path === STANDARD_INPUT) return "tw";
  const ending = extname(path.replace(COMPRESSED_ENDING, "")).slice(1).toLowerCase();
  if (ending === "p" || ending === "ax") return "tptp";
  if (ending === "cnf" || ending === "dimacs") return "cnf";
  return isFormat(ending) ? ending : undefined;
}

export function warn(inputs: Inputs, warning: Warning): void {
  const code = warning.code === "skipped" ? "" : ` [${warning.code}]`;
  tell(located(inputs.at(warning), warning, `warning: ${warning.message}${code}`));
}

/** Reads the file on the command line, with all that it includes, and passes its warnings on. */
export function load(inputs: Inputs, { format: chosen, limits }: Options): Loaded {
  const text = inputs.readMain();
  const format = chosen ?? formatByEnding(inputs.path);
  if (format === undefined) {
    const choices = FILE_FORMATS.join(", ");
    throw new CommandError(`cannot tell the format of ${inputs.path} from its ending: give --format (${choices})`);
  }
  if (format === "cnf") throw new CommandError("a DIMACS file has clauses, not equations: use termwright run");
  const library = format === "tptp" ? process.env.TPTP : undefined;
  const document = readDocument(text, {
    format,
    maxMemoryBytes: limits.maxMemoryBytes,
    include: (name) => inputs.include(name, library),
  });
  for (const warning of document.warnings) warn(inputs, warning);
  return { format, document };
}
