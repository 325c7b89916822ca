// The whole core in one module, termwright.wasm, for platforms that take only a file.
export * from "./bits";
export * from "./normalizer";
export * from "./solvers";
