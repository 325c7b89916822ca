export * from "./bits";
export { fuelLeft } from "./fuel";
export { loadInput, reserveInput } from "./rewrite/input";
export { run } from "./rewrite/interpreter";
export { bytesInUse, countersAddress, openWorkspace, reserveImage } from "./rewrite/workspace";
