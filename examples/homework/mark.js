// Goes through a pupil's lines, as far as the first that is wrong or cannot be read.
import { readLine } from "./line.js";
import { judgeAnswer, judgeDivisors, judgeStep } from "./step.js";

function provisos(divisors) {
  const texts = new Set(divisors.filter((divisor) => divisor.kind !== "number").map(String));
  return texts.size > 0 ? [`These must not be zero: ${[...texts].join(", ")}.`] : [];
}

/** Gives the sentences to show. Blank lines keep their numbers, and are passed over. */
export function mark(texts) {
  const lines = [];
  const doubts = [];
  const divisors = [];
  const end = (...verdict) => [...doubts, ...provisos(divisors), ...verdict];
  const reject = ({ number }, { wrong, evidence }) =>
    end(`Line ${number} is wrong: ${wrong}.`, ...(evidence ? [evidence] : []));

  for (const [index, text] of texts.entries()) {
    if (text.trim() === "") continue;
    const line = { ...readLine(text), number: index + 1 };
    if (line.unreadable) return end(`Line ${line.number} cannot be read${line.unreadable}.`);
    const verdict = judgeDivisors(line, divisors) ?? (lines.length > 0 ? judgeStep(lines.at(-1), line, divisors) : {});
    if (verdict.wrong) return reject(line, verdict);
    if (verdict.doubt) doubts.push(`Cannot tell whether line ${line.number} is right: ${verdict.doubt}.`);
    lines.push(line);
    divisors.push(...line.divisors);
  }
  if (lines.length < 2) return ["There is no step to check: give two lines or more."];
  if (doubts.length > 0) return end("No line was found to be wrong.");
  const verdict = judgeAnswer(lines.at(-1), lines);
  return verdict ? reject(lines.at(-1), verdict) : end("Every step is right.");
}
