import { demand, type Conclusion, type Step } from "../theorem.js";

export function linear(step: Step): Conclusion {
  demand(false, `not written yet ${step.data}`);
}
