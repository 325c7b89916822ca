// Answers to TPTP problems, in the words of the SZS ontology.

import { basename, extname } from "node:path";
import { LimitError, ParseError, TheoryError } from "../base/errors.js";
import { Inappropriate } from "../formats/tptp/formula.js";
import type { Problem } from "../syntax/document.js";
import type { Verdict } from "../prover/verdict.js";
import { COMPRESSED_ENDING } from "./decompress.js";
import { STANDARD_INPUT } from "./inputs.js";

const DECIDED = {
  conjecture: { proved: "Theorem", refuted: "CounterSatisfiable" },
  satisfiability: { proved: "Unsatisfiable", refuted: "Satisfiable" },
};

/** By the word that a LimitError's message starts with. */
const LIMITS = { time: "Timeout", memory: "MemoryOut", step: "ResourceOut", size: "ResourceOut" };

export function szsStatus(problem: Problem, verdict: Verdict): string {
  if (verdict.status !== "unknown") return DECIDED[problem][verdict.status];
  return Object.entries(LIMITS).find(([word]) => verdict.reason.includes(`${word} limit reached`))?.[1] ?? "GaveUp";
}

/** The status of a problem that could not be loaded. Undefined where the fault is not the problem's. */
export function szsRefusal(error: unknown): string | undefined {
  if (error instanceof LimitError) return "MemoryOut";
  if (error instanceof ParseError) return "SyntaxError";
  return error instanceof Inappropriate ? "Inappropriate" : error instanceof TheoryError ? "InputError" : undefined;
}

export function problemName(path: string): string {
  const plain = path.replace(COMPRESSED_ENDING, "");
  return path === STANDARD_INPUT ? "stdin" : basename(plain, extname(plain)).replace(/\p{Cc}/gu, "_");
}
