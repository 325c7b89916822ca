// TPTP's unit-equality problems.
// npm run bench -- tptp [all | NAME ...] [--timeout 5] [--peer]
import { runSzsSuite } from "../support/szs.js";

export const run = (request) => runSzsSuite(request, "data/tptp", ["Unsatisfiable", "Satisfiable"]);
