// TPTP's first-order problems: the theorems that are proved, and the others that get a model.
// npm run bench -- fof [all | NAME ...] [--timeout 2] [--peer]
import { runSzsSuite } from "../support/szs.js";

export const run = (request) => runSzsSuite(request, "data/fof", ["Theorem", "CounterSatisfiable"], "2");
