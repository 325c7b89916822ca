// Whole processes on TIP's problems about recursive functions, with no lemma given. A wrong verdict or a crash fails the run.
// npm run bench -- tip [all | SET/NAME ...] [--timeout 10]
import { hasShared, NO_SHARED, sharedFiles, sharedPath } from "../../test/support/shared-data.js";
import { chooseProblems, runProblem, TERMWRIGHT } from "../support/problems.js";
import { formatSeconds, printTable } from "../support/table.js";

const EXPECTED = { isaplanner: "proved", prod: "proved", false: "refuted" };

function attempt(name, timeout) {
  const command = [...TERMWRIGHT, "run", "--timeout", String(timeout), sharedPath("data/tip", `${name}.tw`)];
  const { output, seconds, failure } = runProblem(command, timeout, [0, 1]);
  const status = failure ?? /^(proved|refuted|unknown)\b/m.exec(output)?.[1] ?? "no verdict";
  const [set] = name.split("/");
  const isRight = status === EXPECTED[set];
  const wrong = !isRight && !["unknown", "timeout"].includes(status);
  console.error(`${name}: ${[wrong && "WRONG:", status, seconds && formatSeconds(seconds)].filter(Boolean).join(" ")}`);
  return { name, set, status, seconds, wrong, solved: isRight && seconds <= timeout };
}

export function run(request) {
  if (!hasShared) return void console.log(`Skipped: ${NO_SHARED}.`);
  const sets = Object.keys(EXPECTED);
  const all = sets.flatMap((set) => sharedFiles(`data/tip/${set}`, ".tw").map((file) => `${set}/${file.slice(0, -3)}`));
  const { names, timeout } = chooseProblems(request, all, {
    timeout: { type: "string", default: request.smoke ? "1" : "10" },
  });
  const rows = names.map((name) => attempt(name, timeout));
  if (rows.some(({ wrong }) => wrong)) process.exitCode = 1;
  const counts = sets.map((set) => {
    const among = rows.filter((row) => row.set === set);
    const [solved, wrong] = ["solved", "wrong"].map((field) => among.filter((row) => row[field]).length);
    return [set, among.length, solved, wrong].map(String);
  });
  printTable([`within ${timeout} s`, "problems", "decided", "wrong or crashed"], counts);
  return { timeout, rows };
}
