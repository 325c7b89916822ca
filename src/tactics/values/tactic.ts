export { counterexamples } from "./counterexamples.js";
export { witnesses } from "./witnesses.js";
