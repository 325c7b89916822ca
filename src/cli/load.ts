import { extname } from "node:path";
import { FORMATS, isFormat, readDocument, type Format } from "../formats/index.js";
import type { Document } from "../syntax/document.js";
import { CommandError } from "./command-error.js";
import { located, tell } from "./diagnostics.js";
import { STANDARD_INPUT, type Inputs } from "./inputs.js";

export interface Loaded {
  readonly format: Format;
  readonly document: Document;
}

function formatOf(path: string): Format {
  if (path === STANDARD_INPUT) return "tw";
  const ending = extname(path).slice(1).toLowerCase();
  if (ending === "p") return "tptp";
  if (isFormat(ending)) return ending;
  throw new CommandError(`cannot tell the format of ${path} from its ending: give --format (${FORMATS.join(", ")})`);
}

/** Reads the file on the command line, with all that it includes, and passes its warnings on. */
export function load(inputs: Inputs, chosen?: Format): Loaded {
  const text = inputs.readMain();
  const format = chosen ?? formatOf(inputs.path);
  const library = format === "tptp" ? process.env.TPTP : undefined;
  const document = readDocument(text, { format, include: (name) => inputs.include(name, library) });
  for (const warning of document.warnings) tell(located(inputs.at(warning), warning, `warning: ${warning.message}`));
  return { format, document };
}
