// Answers to TPTP problems, in the words of the SZS ontology.

import { basename, extname } from "node:path";
import type { Problem } from "../syntax/document.js";
import type { Verdict } from "../prover/verdict.js";
import { STANDARD_INPUT } from "./inputs.js";

const DECIDED = {
  conjecture: { proved: "Theorem", refuted: "CounterSatisfiable" },
  satisfiability: { proved: "Unsatisfiable", refuted: "Satisfiable" },
};

/** By the word that a LimitError's message starts with. */
const LIMITS = { time: "Timeout", memory: "MemoryOut", step: "ResourceOut" };

export function szsStatus(problem: Problem, verdict: Verdict): string {
  if (verdict.status !== "unknown") return DECIDED[problem][verdict.status];
  return Object.entries(LIMITS).find(([word]) => verdict.reason.includes(`${word} limit reached`))?.[1] ?? "GaveUp";
}

export function problemName(path: string): string {
  return path === STANDARD_INPUT ? "stdin" : basename(path, extname(path)).replace(/\p{Cc}/gu, "_");
}
