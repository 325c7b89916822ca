// How many of the mkbTT collection's systems `termwright complete` completes. A crash fails the run.
// npm run bench -- complete [all | NAME ...] [--timeout 5] [--order kbo|lpo]
import { theory } from "termwright";
import { hasShared, NO_SHARED, sharedFiles, sharedPath } from "../../test/support/shared-data.js";
import { chooseProblems, runProblem, TERMWRIGHT } from "../support/problems.js";
import { formatSeconds, printTable } from "../support/table.js";

export function run(request) {
  if (!hasShared) return void console.log(`Skipped: ${NO_SHARED}.`);
  const all = sharedFiles("data/trs", ".trs").map((file) => file.replace(/\.trs$/, ""));
  const { names, timeout, order } = chooseProblems(request, all, { order: { type: "string" } });
  const command = [...TERMWRIGHT, "complete", "--timeout", String(timeout), ...(order ? ["--order", order] : [])];
  const rows = names.map((name) => {
    const { output, seconds, failure, stderr } = runProblem(
      [...command, sharedPath("data/trs", `${name}.trs`)],
      timeout,
    );
    // Node's exit status for an uncaught error is 1 too.
    const gaveUp = failure === "exit 1" && stderr.startsWith("termwright:");
    if (failure && !gaveUp) process.exitCode = 1;
    const rules = failure ? undefined : theory(output).rules.length;
    console.error(`${name}: ${failure ? stderr?.trim() || failure : `${rules} rules`}`);
    return { name, rules, seconds };
  });
  const completed = rows.filter(({ seconds }) => seconds <= timeout);
  printTable(
    ["system", "rules", "time"],
    completed.map(({ name, rules, seconds }) => [name, String(rules), formatSeconds(seconds)]),
  );
  console.log(`${completed.length} of ${rows.length} completed within ${timeout} s.`);
  return { timeout, order, rows };
}
