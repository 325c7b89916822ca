// The entry point `termwright`.
export * from "./api/common.js";
export { cancel, type Cancelled } from "./api/cancel.js";
export type { CompleteOptions } from "./api/complete.js";
export { expand } from "./api/expand.js";
export type { Explanation } from "./api/explain.js";
export type { Cheapest, CheapestOptions, ExploreOptions } from "./api/explore.js";
export { linearize, sumEquations, type LinearOptions } from "./api/linear.js";
export type { ProveOptions } from "./api/options.js";
export { toCnf, toNnf } from "./api/propositions.js";
export type {
  Contradiction,
  Derivation,
  EGraph,
  ENode,
  Extracted,
  ExtractOptions,
  Optimized,
  OptimizeOptions,
  SaturateOptions,
  Stop,
} from "./api/saturate.js";
export { solve, type Solution, type SolveOptions } from "./api/solve.js";
export { run, type Answer, type StatementOptions } from "./api/statements.js";
export { theory, type Theory } from "./api/theory.js";
export type { CheckOptions } from "./check/options.js";
export type { Assumption, CheckResult, Proof } from "./check/proof.js";
export type { Judgement } from "./prover/derivation-tree.js";
export type { Section } from "./prover/outline.js";
export type { Step } from "./prover/steps.js";
export type { Verdict } from "./prover/verdict.js";
