import * as vitest from "vitest";
import { pigeonhole, toDimacs } from "../../bench/support/cnf.js";
import { readDimacs } from "../../src/formats/dimacs.ts";
import { Source } from "../../src/syntax/source.ts";
import { describeWithShared, readShared, sharedFiles, sharedPath } from "../support/shared-data.js";
import { BACKENDS, termwright } from "./command.js";

const { expect, test } = vitest;
const read = (text) => readDimacs(new Source(text));
const run = (text, ...args) => termwright(["run", "a.cnf", ...args], { files: { "a.cnf": text } });

test.each([
  ["c hello\np cnf 3 2\n1 -2 0\n3 0\n", 0],
  ["p  cnf\t3 2 \r\n 1\r\nc between\r\n-2 0 +3 0\r\n%\r\n0\r\n\r\n", 0],
  ["1 -2 0 3 0", 0],
  ["p cnf 2 9\n1 -2 0\n3", 3],
])("reads %j", (text, warnings) => {
  expect(read(text)).toMatchObject({ variables: 3, literals: [1, -2, 0, 3, 0], warnings: { length: warnings } });
});

test.each([
  ["", 1, "header"],
  ["p wcnf 2 1\n5 1 0", 1, "header"],
  ["p cnf 2 1\n1 2.5 0", 2, '"2.5"'],
  ["p cnf 2 1\n1 0\np cnf 2 1", 3, "once"],
  ["p cnf 2 2\n1 0\n%\n-1 0", 3, "more follows"],
  ["p cnf 2 1\n4294967297 0", 2, "at most"],
  ["p cnf 2 2\n1 c2 0\n-1 0", 2, '"c2"'],
])("refuses %j", (text, line, reason) => {
  expect(() => read(text)).toThrow(expect.objectContaining({ line, reason: expect.stringContaining(reason) }));
});

test("answers as SAT solvers do", () => {
  expect(run("p cnf 2 2\n1 2 0\n-1 0\n")).toEqual({ status: 10, stdout: "s SATISFIABLE\nv -1 2 0\n", stderr: "" });
  expect(run(toDimacs(pigeonhole(4)))).toEqual({ status: 20, stdout: "s UNSATISFIABLE\n", stderr: "" });
  expect(run(toDimacs(pigeonhole(9)), "--max-steps", "10")).toMatchObject({ status: 1, stdout: "s UNKNOWN\n" });
  expect(run("p cnf 1000000000 0")).toMatchObject({ status: 1, stdout: "s UNKNOWN\n" });
  expect(JSON.parse(run("-1 0 2 0", "--json").stdout)).toEqual({ kind: "sat", status: "satisfiable", model: [-1, 2] });
  expect(run("1 x 0")).toMatchObject({ status: 2, stderr: expect.stringContaining("a.cnf:1:3: ") });
});

describeWithShared(vitest, "SATLIB's problems", () => {
  const cases = sharedFiles("data/cnf", ".cnf").flatMap((name) => BACKENDS.map((backend) => [name, backend]));
  test.each(cases)("%s on %s", (name, backend) => {
    const { status, stdout } = termwright(["run", sharedPath("data/cnf", name), "--backend", backend]);
    expect(status).toBe(name.startsWith("uuf") ? 20 : 10);
    if (status === 20) return;
    const model = new Set(stdout.match(/-?[1-9]\d*/g));
    const clauses = ` ${read(readShared("data/cnf", name)).literals.join(" ")}`.split(" 0").slice(0, -1);
    expect(clauses.filter((clause) => !clause.split(" ").some((literal) => model.has(literal)))).toEqual([]);
  });
});
