// The part of the core that searches and solves.
export * from "./egraph/index";
export * from "./linear/index";
export * from "./sat/index";
export * from "./search/index";
