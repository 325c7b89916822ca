// Whole processes on TPTP problems. A wrong status or a crash fails the run.
import { findProgram } from "../../scripts/find-program.mjs";
import { hasShared, NO_SHARED, readShared, sharedPath } from "../../test/support/shared-data.js";
import { chooseProblems, runProblem, TERMWRIGHT } from "./problems.js";
import { formatSeconds, printTable } from "./table.js";

const UNDECIDED = ["Timeout", "ResourceOut", "MemoryOut", "GaveUp", "Inappropriate", "timeout"];

function proversFor({ timeout, peer }) {
  const own = { name: "termwright", command: [...TERMWRIGHT, "run", "--timeout", String(timeout)], accepted: [0, 1] };
  const eprover = peer && findProgram("eprover");
  if (peer && !eprover) console.log("Skipped E: eprover is not on PATH.");
  if (!eprover) return [own];
  // E's exit status is 1 for a model, and 7 to 10 at its limits.
  return [
    own,
    { name: "E", command: [eprover, "--auto", "--silent", `--cpu-limit=${timeout}`], accepted: [0, 1, 7, 8, 9, 10] },
  ];
}

function attempt({ command, accepted }, file, expected, timeout) {
  const { output, seconds, failure } = runProblem([...command, file], timeout, accepted);
  const status = failure ?? /SZS status (\w+)/.exec(output)?.[1] ?? "no status";
  const wrong = status !== expected && !UNDECIDED.includes(status);
  return { status, seconds, wrong, solved: status === expected && seconds <= timeout };
}

/** Runs the problems of a folder that has an expected.tsv, and counts those of each of the `kinds` of status. */
export function runSzsSuite(request, folder, kinds, timeout) {
  if (!hasShared) return void console.log(`Skipped: ${NO_SHARED}.`);
  const lines = readShared(`${folder}/expected.tsv`).trim().split(/\r?\n/).slice(1);
  const statuses = new Map(lines.map((line) => line.split("\t")));
  const options = chooseProblems({ timeout, ...request }, [...statuses.keys()], { peer: { type: "boolean" } });
  const provers = proversFor(options);
  const rows = options.names.map((name) => {
    const expected = statuses.get(name);
    const outcomes = provers.map((prover) =>
      attempt(prover, sharedPath(folder, `${name}.p`), expected, options.timeout),
    );
    const cells = outcomes.map(({ status, seconds, wrong }) =>
      [wrong && "WRONG:", status, seconds && formatSeconds(seconds)].filter(Boolean).join(" "),
    );
    console.error(`${name}: ${cells.join("; ")}`);
    if (outcomes[0].wrong) process.exitCode = 1;
    return { name, expected, outcomes };
  });
  const count = (among, field) =>
    provers.map((_, i) => String(among.filter(({ outcomes }) => outcomes[i][field]).length));
  const solved = kinds.map((status) => {
    const among = rows.filter(({ expected }) => expected === status);
    return [`${status}, of ${among.length}`, ...count(among, "solved")];
  });
  const names = provers.map(({ name }) => name);
  printTable([`within ${options.timeout} s`, ...names], [...solved, ["wrong or crashed", ...count(rows, "wrong")]]);
  return { timeout: options.timeout, provers: names, rows };
}
