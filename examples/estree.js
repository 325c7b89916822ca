// The description of JavaScript's trees that the examples use is the one that the package ships.
export { estree } from "termwright/estree";
