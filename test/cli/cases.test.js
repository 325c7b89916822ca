import * as vitest from "vitest";
import { describeWithShared, sharedPath } from "../support/shared-data.js";
import { testCaseFile } from "./case-file.js";
import { BACKENDS } from "./command.js";

const CASE_FILES = [
  "normalize.tw",
  "groups.tw",
  "constructors.tw",
  "linear.tw",
  "algebra.tw",
  "induction.tw",
  "witnesses.tw",
  "bits.tw",
  "programs.tw",
  "strategies.tw",
  "saturate.tw",
  "integers.tw",
  "fractions.tw",
  "quantifiers.tw",
  "relations.tw",
  "functions.tw",
  "codata.tw",
  "refinements.tw",
];

for (const name of CASE_FILES) {
  for (const backend of BACKENDS) {
    describeWithShared(vitest, `${name} on ${backend}`, () => {
      testCaseFile(sharedPath("cases", name), ["--backend", backend, "--no-assume"]);
    });
  }
}
