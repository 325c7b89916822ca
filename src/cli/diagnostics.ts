// All that goes to standard error.

import type { Place } from "../base/errors.js";
import { writeAll } from "./blocking-io.js";
import type { Input } from "./inputs.js";

/** How much of a long line is shown on either side of the caret. */
const CONTEXT = 60;

/** A file's control codes must not reach the terminal. */
function visible(text: string): string {
  return text.replace(/[^\t -~\u00a0-\uffff]/g, "\ufffd");
}

/** The place's line, and under it a caret. */
export function excerpt(text: string, { line, column }: Place): string {
  const whole = text.split(/\r\n?|\n/, line)[line - 1] ?? "";
  if (whole.trim() === "") return "";
  const caret = column - 1;
  const from = caret > CONTEXT && whole.length > 2 * CONTEXT ? caret - CONTEXT : 0;
  const to = from + 2 * CONTEXT;
  const before = (from > 0 ? "…" : "") + whole.slice(from, caret);
  const after = whole.slice(caret, to) + (to < whole.length ? "…" : "");
  // Tabs are kept, so that the caret lines up however wide they are.
  return `\n  ${visible(before + after)}\n  ${before.replace(/[^\t]/gu, " ")}^`;
}

export function tell(message: string): void {
  try {
    writeAll(2, Buffer.from(`${message}\n`));
  } catch {
    // There is nowhere left to say so, and the exit status still tells.
  }
}

export function located({ label }: Input, { line, column }: Place, message: string): string {
  return `${label}:${line}:${column}: ${visible(message)}`;
}
