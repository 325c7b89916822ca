export type { CheckOptions } from "./check/options.js";
export type { Assumption, CheckResult, Proof } from "./check/proof.js";
export type { Format } from "./formats/index.js";
export { ctz32, ctz64, ctz64Batch, ctz64DeBruijn } from "./kernel/bits.js";
export type { Description } from "./reflect/description.js";
export type { Samples } from "./reflect/enumerate.js";
export { useWasm, whyNoWasm } from "./kernel/select.js";
export type { Limits, Progress } from "./term/budget.js";
export { pack, unpack, type Packed } from "./term/transfer.js";
export { LimitError, ParseError, TermwrightError, TheoryError, type RuleCount } from "./term/errors.js";
export type { HostFunction } from "./term/host.js";
export type { Position } from "./term/position.js";
export type { Condition, Rule } from "./term/rule.js";
export { isTerm, type Term } from "./term/term.js";
export { apply, opaque, term, variable, word } from "./theory/builders.js";
export type { NormalizeOptions, ProveOptions, TheoryOptions } from "./theory/options.js";
export type { CompleteOptions } from "./theory/complete.js";
export type { Cheapest, CheapestOptions, ExploreOptions } from "./theory/explore.js";
export type { Explanation } from "./theory/explain.js";
export { expand } from "./theory/expand.js";
export { language, type Language } from "./theory/language.js";
export { linearize, solve, sumEquations, type LinearOptions, type Solution } from "./theory/linear.js";
export { toCnf, toNnf } from "./theory/propositions.js";
export type { Verdict } from "./theory/verdict.js";
export type { Step } from "./theory/steps.js";
export { run, type Answer, type StatementOptions } from "./theory/statements.js";
export type { Stats } from "./theory/stats.js";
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
} from "./theory/terms.js";
export { theory, type Theory } from "./theory/theory.js";
