// Runs the cases. It announces each one first, so that the main thread can name one that never ends.
import { parentPort, workerData } from "node:worker_threads";
import katex from "katex";
import { confirmsUnsatisfiable } from "../../build/js/check/rup.js";
import { readDimacs } from "../../build/js/formats/dimacs.js";
import { parse, run, TermwrightError, theory, toLatex } from "../../build/js/index.js";
import { solveSat } from "../../build/js/kernel/jobs/sat.js";
import { Source } from "../../build/js/syntax/source.js";
import { Budget } from "../../build/js/base/budget.js";
import { mutateProof, mutateText, randomFrom } from "./mutate.mjs";
import { GOALS, INCLUDES, TEXTS } from "./samples.mjs";

const LIMITS = { timeoutMs: 25, maxSteps: 2000, maxMemoryBytes: 2 ** 26 };
/** KaTeX recurses on depth. */
const LONGEST_TYPESET = 1000;
const NOTATIONS = { school: "school", latex: "tw" };
const TARGETS = ["tw", "proof", ...Object.keys(TEXTS)];

// KaTeX remarks on each character that its own fonts lack.
console.warn = () => {};

const proved = GOALS.map(([source, goal]) => {
  const loaded = theory(source);
  const verdict = loaded.prove(goal);
  if (verdict.status !== "proved") throw new Error(`the sample goal ${goal} is not proved`);
  return { loaded, goal, proof: verdict.proof };
});

function solveDimacs(text, backend) {
  const cnf = readDimacs(new Source(text));
  const budget = new Budget(LIMITS);
  const answer = solveSat(backend, cnf, budget);
  if (!answer.satisfiable && !confirmsUnsatisfiable(cnf, answer.certificate, budget))
    throw new Error("the solver's certificate is refused");
}

function runText(text, options) {
  let count = 0;
  for (const answer of run(text, { ...options, ...LIMITS })) {
    if (answer.result?.size < 10_000) String(answer.result);
    if (++count === 5) break;
  }
  const loaded = theory(text, options);
  for (const { lhs } of loaded.rules.slice(0, 3)) loaded.normalize(lhs, LIMITS);
  String(loaded);
}

/** What is read must print as text that reads back, and as LaTeX that KaTeX takes. */
function readAndTypeset(text, notation) {
  const term = parse(text, { notation });
  const latex = toLatex(term);
  if (latex.length > LONGEST_TYPESET) return;
  try {
    parse(String(term));
    katex.renderToString(latex, { strict: true, throwOnError: true, output: "mathml" });
  } catch (cause) {
    throw new Error(`the term's output is refused: ${cause.message}`, { cause });
  }
}

function checkProof({ loaded, goal }, proof) {
  try {
    return loaded.check(goal, proof, { timeoutMs: 1000 }).ok;
  } catch (cause) {
    throw new Error(`the checker threw, which it never should: ${cause.stack}`, { cause });
  }
}

/** The input of one case, and a function that tries it. */
function caseOf(seed) {
  const random = randomFrom(seed);
  const target = random.pick(TARGETS);
  if (target === "proof") {
    const sample = random.pick(proved);
    const proof = mutateProof(sample.proof, random);
    return { target, input: JSON.stringify({ goal: sample.goal, proof }), attempt: () => checkProof(sample, proof) };
  }
  const input = mutateText(TEXTS[target], random);
  if (target in NOTATIONS) return { target, input, attempt: () => readAndTypeset(input, NOTATIONS[target]) };
  const backend = random.pick(["wasm", "js"]);
  if (target === "cnf") return { target, input, attempt: () => solveDimacs(input, backend) };
  const options = { format: target, include: INCLUDES, backend, steps: random.below(4) === 0 };
  return { target, input, attempt: () => runText(input, options) };
}

for (let seed = workerData.first; seed < workerData.end; seed++) {
  const { target, input, attempt } = caseOf(seed);
  parentPort.postMessage({ seed, target, input });
  try {
    parentPort.postMessage({ outcome: attempt() === false ? "refused" : "accepted" });
  } catch (error) {
    parentPort.postMessage(error instanceof TermwrightError ? { outcome: "refused" } : { fault: String(error?.stack) });
  }
}
