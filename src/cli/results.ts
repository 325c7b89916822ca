import type { Format } from "../formats/index.js";
import type { Command, Problem } from "../syntax/document.js";
import type { InputError, LimitError } from "../base/errors.js";
import type { Term } from "../term/term.js";
import type { Solution } from "../api/solve.js";
import type { Verdict } from "../prover/verdict.js";
import type { Step } from "../prover/steps.js";
import { JsonWriter } from "./json-writer.js";
import { OutputOverdue, type Output } from "./output.js";
import { szsStatus } from "./szs.js";
import { termWriter, type TermWriter } from "./term-writer.js";

export type GoalCommand = Pick<Command, "kind" | "line"> & { readonly problem?: Problem };

/** Writes the one line that each statement has on standard output. */
export interface Results {
  /** This, `verdict` and `solution` say whether all was written within the time. */
  term(command: Command, term: Term, timeoutMs: number, steps?: readonly Step[], fields?: object): boolean;
  verdict(command: GoalCommand, verdict: Verdict, timeoutMs: number): boolean;
  solution(command: Command, solution: Solution, timeoutMs: number): boolean;
  /** For a TPTP problem that could not be loaded. */
  refusal(status: string, error: InputError | LimitError): void;
  limit(command: Command, error: LimitError): void;
  /** For a strategy that failed. */
  failure(command: Command): void;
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

function valuesOf(verdict: Verdict): [string, Term][] {
  if (verdict.status === "unknown") return [];
  return [...((verdict.status === "proved" ? verdict.witnesses : verdict.counterexample) ?? [])];
}

/** Below this, a node of a derivation has its depth written out. */
const MAX_INDENT = 40;

function chainsOf(verdict: Verdict): readonly (readonly Step[])[] | undefined {
  return verdict.status === "proved" ? verdict.chains : undefined;
}

/** A chain stands indented under its result, so that each statement still has one line at the margin. */
function writeChain(output: Output, writer: TermWriter, steps: readonly Step[]): void {
  steps.forEach((step, i) => {
    if (i === 0) {
      output.text("\n    ");
      writer.write(step.before);
    }
    output.text("\n  = ");
    writer.write(step.after);
    output.text(`    # ${describeStep(step)}`);
  });
}

export function textResults(output: Output, format: Format, problemName: string): Results {
  const writer = termWriter(output, format);
  const szsLine = (status: string): string => `% SZS status ${status} for ${problemName}`;
  const writeLine = (timeoutMs: number, write: () => void): boolean => {
    const whole = inTime(output, timeoutMs, write);
    if (!whole) output.text(" …");
    output.byte(10);
    return whole;
  };
  const writeVerdict = (verdict: Verdict): void => {
    output.text(
      verdict.status !== "proved" && verdict.reason ? `${verdict.status}: ${verdict.reason}` : verdict.status,
    );
    valuesOf(verdict).forEach(([name, value], i) => {
      output.text(`${i === 0 ? ":" : ","} ${name} = `);
      writer.write(value);
    });
  };
  return {
    term: (_command, term, timeoutMs, steps = []) =>
      writeLine(timeoutMs, () => {
        writer.write(term);
        writeChain(output, writer, steps);
      }),
    verdict: ({ problem }, verdict, timeoutMs) =>
      writeLine(timeoutMs, () => {
        if (problem) output.text(szsLine(szsStatus(problem, verdict)));
        else writeVerdict(verdict);
        for (const { formula, clause, depth } of (verdict.status === "proved" && verdict.derivation) || []) {
          output.text(`\n    ${"  ".repeat(Math.min(depth, MAX_INDENT))}${depth > MAX_INDENT ? `(${depth}) ` : ""}`);
          writer.write(formula);
          output.text(`    # ${clause}`);
        }
        for (const chain of chainsOf(verdict) ?? []) writeChain(output, writer, chain);
      }),
    solution: (_command, { status, solution, provided = [] }, timeoutMs) =>
      writeLine(timeoutMs, () => {
        if (solution.size === 0) output.text(String(status !== "none"));
        [...solution].forEach(([name, value], i) => {
          output.text(`${i === 0 ? "" : ", "}${name} = `);
          writer.write(value);
        });
        provided.forEach((term, i) => {
          output.text(i === 0 ? ", provided " : " and ");
          writer.write(term);
          output.text(" != 0");
        });
      }),
    refusal: (status) => output.text(`${szsLine(status)}\n`),
    failure: () => output.text("failed\n"),
    limit: (_command, error) => output.text(`unknown: limit reached (${error.limit} = ${error.value})\n`),
  };
}

export function jsonResults(output: Output, format: Format, problemName: string): Results {
  const json = new JsonWriter(output, format);
  const szs = (status: string): object => ({ szs: status, problem: problemName });
  /** The status comes last, when it is known whether all was printed. */
  const writeLine = (status: string, timeoutMs: number, write: () => void): boolean => {
    const whole = inTime(output, timeoutMs, write);
    output.text(`${json.abandon()},"status":"${whole ? status : "truncated"}"}\n`);
    return whole;
  };
  const plainLine = (fields: object): void => output.text(`${JSON.stringify(fields)}\n`);
  const open = (fields: object): void => output.text(JSON.stringify(fields).slice(0, -1));
  return {
    term({ kind, line }, result, timeoutMs, steps, fields) {
      open({ kind, line, ...fields });
      return writeLine("ok", timeoutMs, () => json.fields({ result, steps }));
    },
    verdict({ kind, line, problem }, verdict, timeoutMs) {
      const { status, proof, ...rest } = { proof: undefined, ...verdict };
      open({ kind, line, ...(problem && szs(szsStatus(problem, verdict))), proof });
      return writeLine(status, timeoutMs, () => json.fields(rest));
    },
    solution({ kind, line }, { status, ...rest }, timeoutMs) {
      open({ kind, line });
      return writeLine(status, timeoutMs, () => json.fields(rest));
    },
    refusal(status, error) {
      const { line, reason } = "reason" in error ? error : { line: 1, reason: error.message };
      plainLine({ kind: "prove", line, ...szs(status), reason, status: "unknown" });
    },
    failure: ({ kind, line }) => plainLine({ kind, line, status: "failed" }),
    limit: ({ kind, line }, { limit, value, rules }) => plainLine({ kind, line, status: "limit", limit, value, rules }),
  };
}
