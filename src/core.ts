// The entry point `termwright/core`: all that rewriting needs, and no prover.
export * from "./api/common.js";
export { theory, type CoreTheory as Theory } from "./api/core-theory.js";
