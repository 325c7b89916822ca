// The part of the core for all the other jobs.
export * from "./bits";
export * from "./egraph/index";
export * from "./linear/index";
export * from "./sat/index";
export * from "./search/index";
