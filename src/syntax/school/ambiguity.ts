import type { ParseError } from "../../base/errors.js";
import type { Source } from "../source.js";

const SHOWN_AT_EACH_END = 30;

function shortened(text: string): string {
  if (text.length <= 2 * SHOWN_AT_EACH_END) return text;
  return `${text.slice(0, SHOWN_AT_EACH_END)}…${text.slice(-SHOWN_AT_EACH_END)}`;
}

/** The error for a stretch of text on which readers would differ. Each of the `readings` has just one meaning. */
export function ambiguity(source: Source, start: number, end: number, readings: readonly string[]): ParseError {
  const written = shortened(source.text.slice(start, end));
  return source.error(`${written} is ambiguous: write ${readings.map(shortened).join(" or ")}`, start);
}
