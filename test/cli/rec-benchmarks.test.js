import { createHash } from "node:crypto";
import * as vitest from "vitest";
import { describeWithShared, recBenchmarks } from "../support/shared-data.js";
import { BACKENDS, termwright } from "./command.js";

const { expect, test } = vitest;

// The rest take seconds or minutes: `npm run check:rec` runs them all.
const isQuick = ({ rewrites, bytes }) => rewrites <= 5e6 && bytes <= 2e6;

for (const backend of BACKENDS) {
  describeWithShared(vitest, `the quick REC benchmarks on ${backend}`, () => {
    test.each(recBenchmarks().filter(isQuick))("$name", ({ path, bytes, sha256 }) => {
      const { status, stdout, stderr } = termwright(["run", path, "--backend", backend]);
      expect({ status, stderr, bytes: Buffer.byteLength(stdout) }).toEqual({ status: 0, stderr: "", bytes });
      expect(createHash("sha256").update(stdout).digest("hex")).toBe(sha256);
    });
  });
}
