// Times one file on each backend.
import { textOf } from "./terms.js";

const LANES = [
  { name: "JS", options: { backend: "js" } },
  { name: "WASM, interpreted", options: { backend: "wasm", compile: false } },
  { name: "WASM, compiled", options: { backend: "wasm", compile: true } },
];
const MOST_RUNS = 5;
const ENOUGH_MS = 600;

/** The best time of a few runs, from the text to the last answer. With no memo, every lane does the same work. */
function time(source, options) {
  let best = Infinity;
  let answers;
  for (let runs = 0, spent = 0; runs < MOST_RUNS && spent < ENOUGH_MS; runs++) {
    const start = performance.now();
    answers = [...termwright.run(source, { ...options, memo: false })];
    const ms = performance.now() - start;
    const stopped = answers.find(({ error }) => error);
    if (stopped) return { problem: stopped.error.message };
    best = Math.min(best, ms);
    spent += ms;
  }
  const summary = answers.map(({ result, verdict, solution }) =>
    result ? textOf(result) : (verdict ?? solution).status,
  );
  return { ms: best, summary: summary.join("\n") };
}

/** Reports all the lanes whenever one ends. */
export function race(source, limits, report) {
  const lanes = LANES.map(({ name }) => ({ name }));
  const summaries = new Set();
  report(lanes);
  LANES.forEach(({ options }, i) => {
    const refusal = options.backend === "wasm" && termwright.whyNoWasm();
    const { summary, ...outcome } = refusal ? { problem: refusal } : time(source, { ...limits, ...options });
    if (summary !== undefined) summaries.add(summary);
    Object.assign(lanes[i], outcome);
    report(lanes);
  });
  return { differ: summaries.size > 1 };
}
