import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { readDocument } from "../../build/js/formats/index.js";

/** Reads a REC file, with those beside it that it includes. */
export function readRec(path) {
  const include = (name) => {
    const included = join(dirname(path), name);
    return existsSync(included) ? readFileSync(included, "utf8") : undefined;
  };
  return readDocument(readFileSync(path, "utf8"), { format: "rec", include });
}
