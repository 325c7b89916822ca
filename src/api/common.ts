// The public names that `termwright` and `termwright/core` share.
export type { Limits, Progress } from "../base/budget.js";
export { LimitError, ParseError, TermwrightError, TheoryError, type RuleCount } from "../base/errors.js";
export type { HostFunction } from "../declarations/host.js";
export type { Condition, Rule } from "../declarations/rule.js";
export type { Warning } from "../declarations/warning.js";
export type { Format } from "../formats/index.js";
export { useWasm, whyNoWasm } from "../kernel/backend.js";
export type { Description } from "../rewrite/trees/description.js";
export type { Samples } from "../rewrite/trees/enumerate.js";
export type { Position } from "../term/position.js";
export { isTerm, type Term } from "../term/term.js";
export { pack, unpack, type Packed } from "../term/transfer.js";
export { ctz32, ctz64, ctz64Batch, ctz64DeBruijn } from "./bits.js";
export { apply, opaque, term, variable, word } from "./builders.js";
export { language, type Language } from "./language.js";
export { parse, toLatex, type ParseOptions } from "./notation.js";
export type { NormalizeOptions, TheoryOptions } from "./options.js";
export type { Stats } from "./stats.js";
export {
  equals,
  match,
  positions,
  print,
  printChunks,
  replaceAt,
  substitute,
  subtermAt,
  variables,
  type TermLike,
} from "./terms.js";
