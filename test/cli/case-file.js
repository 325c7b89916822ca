import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { termwright } from "./command.js";

/** For each statement that asks something, how its line starts when no `# =>` comment gives the whole of it. */
const ANSWERS = { eval: "", optimize: "", sum: "", solve: "", prove: "proved", disprove: "refuted", verify: "proved" };

const squeeze = (text) => text.replace(/\s+/g, "");

/** Its line goes on to say where, and the command fails. */
const isRefutedSignature = ({ keyword, stated }) => keyword === "verify" && stated?.trim() === "refuted";

/** The statements that ask something, in order. Found without the product's reader, which is under test. */
function requestsIn(text) {
  const statements = [];
  text.split(/\r?\n/).forEach((content, index) => {
    const keyword = /^\w+/.exec(content)?.[0];
    if (keyword)
      statements.push({ keyword, line: index + 1, title: `line ${index + 1}: ${content.replace(/\s+#.*/, "")}` });
    const stated = /#\s*=>(.*)/.exec(content)?.[1];
    if (stated !== undefined) statements.at(-1).stated = stated;
  });
  return statements.filter(({ keyword }) => Object.hasOwn(ANSWERS, keyword));
}

/** Declares a test for each request in a .tw file. The command runs once, with `flags`. */
export function testCaseFile(path, flags = []) {
  testTheoryText(readFileSync(path, "utf8"), flags);
}

export function testTheoryText(input, flags = []) {
  const requests = requestsIn(input);
  let result;
  let lines;
  beforeAll(() => {
    result = termwright(["run", "-", ...flags], { input });
    lines = result.stdout.split("\n").slice(0, -1);
  });

  test("succeeds with a line for each request", () => {
    const refuted = requests.filter(isRefutedSignature);
    const stderr = refuted.map(({ line }) => `<stdin>:${line}:1: the signature is refuted\n`).join("");
    expect(result).toMatchObject({ status: refuted.length > 0 ? 1 : 0, stderr });
    expect(requests.length).toBeGreaterThan(0);
    expect(lines).toHaveLength(requests.length);
  });

  requests.forEach(({ keyword, title, stated }, index) => {
    if (isRefutedSignature({ keyword, stated })) test(title, () => expect(lines[index]).toMatch(/^refuted: /));
    else if (stated !== undefined) test(title, () => expect(squeeze(lines[index])).toBe(squeeze(stated)));
    else if (ANSWERS[keyword]) test(title, () => expect(lines[index]).toMatch(new RegExp(`^${ANSWERS[keyword]}`)));
  });
}
