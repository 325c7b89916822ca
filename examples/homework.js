// Checks a pupil's algebra, and names the first wrong line. Give the lines as arguments:
//   node examples/homework.js "2 * (x + 3) = 10" "2 * x + 3 = 10" "x = 7/2"
import { apply, ParseError, parse, term, theory } from "termwright";

const algebra = theory("use arithmetic");
const isEquation = (line) => line.name === "=" || line.name === "or";

/** What must hold for a line to follow from the one before, and what it means if that fails. */
function duties(before, line) {
  if (!isEquation(line)) return [[term`${before} = ${line}`, "its value differs from the line before"]];
  return [
    [term`${before} => ${line}`, "it loses a solution"],
    [term`${line} => ${before}`, "it gains a solution"],
  ];
}

/** `a = b or c = d` as `(a - b) * (c - d)`, which is zero just where the line holds. */
function zeroForm(line) {
  return line.name === "or" ? apply("*", line.args.map(zeroForm)) : apply("-", line.args);
}

const asEquation = (line) => (isEquation(line) ? term`${zeroForm(line)} = 0` : line);

/** Gives the first line that is wrong, or that cannot be confirmed; undefined if all are right. */
function firstFault(texts) {
  let before;
  for (const [index, text] of texts.entries()) {
    const fault = (complaint) => `Line ${index + 1} ${complaint}.`;
    let line;
    try {
      line = parse(text);
    } catch (error) {
      if (error instanceof ParseError) return fault(`cannot be read at column ${error.column}`);
      throw error;
    }
    if (line.name === "or" && !isSolutions(line)) return fault("has an `or` that does not join equations");
    if (before && isEquation(before) !== isEquation(line)) return fault("mixes equations with expressions");
    const complaint = before && judge(before, line);
    if (complaint) return fault(complaint);
    before = line;
  }
  return undefined;
}

function isSolutions(line) {
  return line.name === "or" ? line.args.every(isSolutions) : line.name === "=";
}

function judge(before, line) {
  let doubt;
  const products = duties(asEquation(before), asEquation(line));
  for (const [i, [goal, meaning]] of duties(before, line).entries()) {
    // As written, a line such as `x = 0 or x = 3` offers values to try. As a product, it can be divided by.
    let verdict = algebra.prove(goal, { by: "ring" });
    if (verdict.status === "unknown") verdict = algebra.prove(products[i][0], { by: "ring" });
    if (verdict.status === "unknown") doubt = "could not be confirmed";
    if (verdict.status !== "refuted") continue;
    const values = Array.from(verdict.counterexample ?? [], ([name, value]) => `${name} = ${value}`);
    return `is wrong: ${meaning}${values.length > 0 ? ` (try ${values.join(", ")})` : ""}`;
  }
  return doubt;
}

const SAMPLE = ["(x + 3)^2 - 9", "x^2 + 6 * x + 9 - 9", "x^2 + 6 * x", "x * (x + 3)"];
const lines = process.argv.length > 2 ? process.argv.slice(2) : SAMPLE;
lines.forEach((line, index) => console.log(`${index + 1}. ${line}`));
console.log(firstFault(lines) ?? "Every line is right.");
