import { expect, test } from "vitest";
import { outputOf } from "./run.js";

test("the planner's best plan is that of exhaustive search, and far better than the query as written", () => {
  const output = outputOf("query-planner.js");
  const [written, optimised, least] = Array.from(output.matchAll(/: ([\d,]+)/g), ([, work]) =>
    Number(work.replaceAll(",", "")),
  );
  expect(output).toContain("filter(nordic, countries)");
  expect([optimised, optimised < written / 4]).toEqual([least, true]);
});
