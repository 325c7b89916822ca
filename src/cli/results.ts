import type { Format } from "../formats/index.js";
import type { Command } from "../syntax/document.js";
import type { LimitError } from "../term/errors.js";
import { print } from "../term/print.js";
import type { Term } from "../term/term.js";
import type { Verdict } from "../theory/prover.js";
import type { Step } from "../theory/steps.js";
import { OutputOverdue, type Output } from "./output.js";
import { termWriter, type TermWriter } from "./term-writer.js";

/** Writes the one line that each statement has on standard output. */
export interface Results {
  /** Says whether the term was written whole within the time. */
  term(command: Command, term: Term, timeoutMs: number, steps?: readonly Step[]): boolean;
  verdict(command: Command, verdict: Verdict): void;
  limit(command: Command, error: LimitError): void;
}

/** Sharing can make a result's text endless in practice, so printing too has a limit. */
function inTime(output: Output, timeoutMs: number, write: () => void): boolean {
  try {
    output.within(timeoutMs, write);
    return true;
  } catch (error) {
    if (error instanceof OutputOverdue) return false;
    throw error;
  }
}

function describeStep({ rule, reversed, position }: Step): string {
  return `by ${rule}${reversed ? ", right to left" : ""}${position.length > 0 ? `, at [${position.join(", ")}]` : ""}`;
}

/** A chain stands indented under its result, so that each statement still has one line at the margin. */
function writeChain(output: Output, writer: TermWriter, steps: readonly Step[], timeoutMs: number): boolean {
  return inTime(output, timeoutMs, () => {
    steps.forEach((step, i) => {
      if (i === 0) {
        output.text("    ");
        writer.write(step.before);
        output.byte(10);
      }
      output.text("  = ");
      writer.write(step.after);
      output.text(`    # ${describeStep(step)}\n`);
    });
  });
}

function describeVerdict(verdict: Verdict): string {
  if (verdict.status === "unknown") return `unknown: ${verdict.reason}`;
  const values = verdict.status === "proved" ? verdict.witnesses : verdict.counterexample;
  return (
    verdict.status +
    (values ? `: ${Array.from(values, ([name, value]) => `${name} = ${print(value)}`).join(", ")}` : "")
  );
}

export function textResults(output: Output, format: Format): Results {
  const writer = termWriter(output, format);
  return {
    term(_command, term, timeoutMs, steps = []) {
      const whole = inTime(output, timeoutMs, () => writer.write(term));
      if (!whole) output.text(" …");
      output.byte(10);
      if (!whole || writeChain(output, writer, steps, timeoutMs)) return whole;
      output.text(" …\n");
      return false;
    },
    verdict(_command, verdict) {
      output.text(`${describeVerdict(verdict)}\n`);
      if (verdict.status === "proved")
        for (const chain of verdict.chains ?? []) writeChain(output, writer, chain, Infinity);
    },
    limit: (_command, error) => output.text(`unknown: limit reached (${error.limit} = ${error.value})\n`),
  };
}

export function jsonResults(output: Output, format: Format): Results {
  const writer = termWriter(output, format, (text) => JSON.stringify(text).slice(1, -1));
  const json = (value: unknown): string =>
    JSON.stringify(value, (_key, part) => (part instanceof Map ? Object.fromEntries(part) : part));
  return {
    term({ kind, line }, term, timeoutMs, steps) {
      output.text(`{"kind":"${kind}","line":${line},"result":"`);
      const whole = inTime(output, timeoutMs, () => writer.write(term));
      output.text(`","status":"${whole ? "ok" : "truncated"}"${whole && steps ? `,"steps":${json(steps)}` : ""}}\n`);
      return whole;
    },
    verdict: ({ kind, line }, verdict) => output.text(`${json({ kind, line, ...verdict })}\n`),
    limit: ({ kind, line }, { limit, value, rules }) =>
      output.text(`${json({ kind, line, status: "limit", limit, value, rules })}\n`),
  };
}
