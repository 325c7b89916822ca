// Does one job for each message. It sends back only small, plain data, so that no result can freeze the page.
import { present } from "./present.js";
import { race } from "./race.js";

importScripts("termwright.min.js");

const MOST_ANSWERS = 200;
const TIMEOUT_MS = 60_000;
const PROBE_STEPS = 10_000;
const PROBE_MS = 500;
/** A Worker that fills its heap takes the whole tab with it, and a phone has little to give. */
const MEMORY_BYTES = 2 ** 28;

const send = (type, data) => postMessage({ type, data });
const limits = {
  timeoutMs: TIMEOUT_MS,
  maxMemoryBytes: MEMORY_BYTES,
  onProgress: (progress) => send("progress", progress),
};

const jobs = {
  /** `run` refuses a bad file at once, and runs nothing until it is asked for an answer. */
  check({ source }) {
    termwright.run(source);
    return termwright.theory(source).warnings.slice(0, MOST_ANSWERS);
  },

  run({ source, steps }) {
    const tally = { count: 0, failed: 0, hidden: 0 };
    for (const answer of termwright.run(source, { ...limits, steps, outline: steps })) {
      if (!answer.ok) tally.failed++;
      if (++tally.count > MOST_ANSWERS) tally.hidden++;
      else send("answer", present(answer, steps));
    }
    return tally;
  },

  /** A short run, to name a loop long before the time is up. */
  loops({ source }) {
    for (const answer of termwright.run(source, { maxSteps: PROBE_STEPS, timeoutMs: PROBE_MS })) {
      const { status, line, note } = answer.error ? present(answer, false) : {};
      if (status === "loop") return `Line ${line}: ${note}`;
    }
  },

  race: ({ source }) => race(source, limits, (lanes) => send("lanes", lanes)),
};

onmessage = ({ data: request }) => {
  try {
    send("done", jobs[request.job](request));
  } catch ({ message, reason, line, column }) {
    send("failed", { message: reason ?? message, line, column });
  }
};
