import { spawnSync } from "node:child_process";
import { closeSync, openSync, writeFileSync } from "node:fs";

/**
 * Times a command from start to exit, and gives `{ seconds }` or `{ failure }`.
 * Its output goes to a file, so that no reader competes with it for a core. `accepted` are the good exit statuses.
 */
export function timeProcess([program, ...args], outputFile, timeoutSeconds, accepted = [0]) {
  const output = openSync(outputFile, "w");
  const started = performance.now();
  const { error, status, signal, stderr } = spawnSync(program, args, {
    stdio: ["ignore", output, "pipe"],
    timeout: timeoutSeconds * 1000,
    killSignal: "SIGKILL",
  });
  const seconds = (performance.now() - started) / 1000;
  closeSync(output);
  if (error?.code === "ETIMEDOUT") return { failure: "timeout" };
  if (error) throw error;
  return accepted.includes(status) ? { seconds } : { failure: signal ?? `exit ${status}`, stderr: String(stderr) };
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** What a Node process that does nothing takes, in seconds. */
export function nodeStartSeconds(outputFile, runs) {
  const emptyFile = `${outputFile}.cjs`;
  writeFileSync(emptyFile, "");
  return median(Array.from({ length: runs }, () => timeProcess([process.execPath, emptyFile], outputFile, 60).seconds));
}
