// npm run check:integers -- [--seed 0] [--goals 2000]
// Holds the verdicts on seeded goals in whole numbers against Z3's. It needs `z3` on PATH.
import { execFileSync } from "node:child_process";
import { parseArgs } from "node:util";
import { theory } from "termwright";
import { integerGoal, valuesServe } from "../test/support/integer-goals.js";
import { findProgram } from "./find-program.mjs";

const LEAST_DECIDED = 0.98;
const TIMEOUT_MS = 2000;

const { values } = parseArgs({
  options: { seed: { type: "string", default: "0" }, goals: { type: "string", default: "2000" } },
});
const z3 = findProgram("z3");
if (!z3) throw new Error("z3 is not on PATH");
const goals = Array.from({ length: Number(values.goals) }, (_, i) => integerGoal(Number(values.seed) + i));
const input = goals.map(({ smt }) => `${smt}(check-sat)(reset)`).join("\n");
const answers = execFileSync(z3, ["-in", `-t:${TIMEOUT_MS}`], { input, encoding: "utf8" }).split("\n");

const integers = theory("use integers");
const counts = { proved: 0, refuted: 0, unknown: 0, wrong: 0, unknownToZ3: 0 };
goals.forEach((goal, i) => {
  const { status, witnesses, counterexample } = integers.prove(goal.text, { timeoutMs: TIMEOUT_MS, assume: false });
  const found = witnesses ?? counterexample;
  const isKnown = answers[i] === "sat" || answers[i] === "unsat";
  const truth = (answers[i] === "sat") === goal.isExistential ? "proved" : "refuted";
  const isWrong = status !== "unknown" && ((isKnown && status !== truth) || (found && !valuesServe(goal, found)));
  if (isWrong || status === "unknown") console.log(`${status}, where Z3 says ${answers[i]}: ${goal.text}`);
  counts[status]++;
  if (isWrong) counts.wrong++;
  if (!isKnown) counts.unknownToZ3++;
});
const decided = 1 - counts.unknown / goals.length;
console.log(`${goals.length} goals: ${counts.proved} proved, ${counts.refuted} refuted, ${counts.unknown} unknown`);
console.log(`${(100 * decided).toFixed(1)}% decided, ${counts.wrong} wrong; Z3 left ${counts.unknownToZ3} undecided`);
if (counts.wrong > 0 || !(decided >= LEAST_DECIDED)) process.exitCode = 1;
