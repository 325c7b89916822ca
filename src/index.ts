export type { CheckOptions } from "./check/options.js";
export type { Assumption, CheckResult, Proof } from "./check/proof.js";
export type { Format } from "./formats/index.js";
export { ctz32, ctz64, ctz64Batch, ctz64DeBruijn } from "./api/bits.js";
export type { Description } from "./rewrite/trees/description.js";
export type { Samples } from "./rewrite/trees/enumerate.js";
export { useWasm, whyNoWasm } from "./kernel/select.js";
export type { Limits, Progress } from "./base/budget.js";
export { pack, unpack, type Packed } from "./term/transfer.js";
export { LimitError, ParseError, TermwrightError, TheoryError, type RuleCount } from "./base/errors.js";
export type { HostFunction } from "./declarations/host.js";
export type { Position } from "./term/position.js";
export type { Condition, Rule } from "./declarations/rule.js";
export { isTerm, type Term } from "./term/term.js";
export { apply, opaque, term, variable, word } from "./api/builders.js";
export type { NormalizeOptions, ProveOptions, TheoryOptions } from "./api/options.js";
export type { CompleteOptions } from "./api/complete.js";
export type { Cheapest, CheapestOptions, ExploreOptions } from "./api/explore.js";
export type { Explanation } from "./api/explain.js";
export { expand } from "./api/expand.js";
export { language, type Language } from "./api/language.js";
export { linearize, solve, sumEquations, type LinearOptions, type Solution } from "./api/linear.js";
export { toCnf, toNnf } from "./api/propositions.js";
export type { Verdict } from "./prover/verdict.js";
export type { Step } from "./prover/steps.js";
export { run, type Answer, type StatementOptions } from "./api/statements.js";
export type { Stats } from "./api/stats.js";
export {
  equals,
  match,
  parse,
  positions,
  print,
  printChunks,
  replaceAt,
  substitute,
  subtermAt,
  variables,
  type TermLike,
} from "./api/terms.js";
export { theory, type Theory } from "./api/theory.js";
