import type { Kernel } from "../kernel.js";
import { jsBits } from "./bits.js";
import { JsNormalizer } from "./normalizer.js";

export const jsKernel: Kernel = {
  name: "js",
  normalizer: (program, tuning) => new JsNormalizer(program, tuning),
  bits: jsBits,
};
