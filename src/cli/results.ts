import type { Format } from "../formats/index.js";
import type { Command } from "../syntax/document.js";
import type { LimitError } from "../term/errors.js";
import type { Term } from "../term/term.js";
import { OutputOverdue, type Output } from "./output.js";
import { termWriter, type TermWriter } from "./term-writer.js";

/** Writes the one line that each statement has on standard output. */
export interface Results {
  /** Says whether the term was written whole within the time. */
  term(command: Command, term: Term, timeoutMs: number): boolean;
  limit(command: Command, error: LimitError): void;
}

/** Sharing can make a result's text endless in practice, so printing too has a limit. */
function writeInTime(output: Output, writer: TermWriter, term: Term, timeoutMs: number): boolean {
  try {
    output.within(timeoutMs, () => writer.write(term));
    return true;
  } catch (error) {
    if (error instanceof OutputOverdue) return false;
    throw error;
  }
}

export function textResults(output: Output, format: Format): Results {
  const writer = termWriter(output, format);
  return {
    term(_command, term, timeoutMs) {
      const whole = writeInTime(output, writer, term, timeoutMs);
      if (!whole) output.text(" …");
      output.byte(10);
      return whole;
    },
    limit: (_command, error) => output.text(`unknown: limit reached (${error.limit} = ${error.value})\n`),
  };
}

export function jsonResults(output: Output, format: Format): Results {
  const writer = termWriter(output, format, (text) => JSON.stringify(text).slice(1, -1));
  return {
    term({ kind, line }, term, timeoutMs) {
      output.text(`{"kind":"${kind}","line":${line},"result":"`);
      const whole = writeInTime(output, writer, term, timeoutMs);
      output.text(`","status":"${whole ? "ok" : "truncated"}"}\n`);
      return whole;
    },
    limit({ kind, line }, { limit, value, rules }) {
      output.text(`${JSON.stringify({ kind, line, status: "limit", limit, value, rules })}\n`);
    },
  };
}
