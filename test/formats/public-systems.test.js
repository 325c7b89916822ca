import * as vitest from "vitest";
import { readDocument } from "../../src/formats/index.js";
import { theory } from "../../src/index.ts";
import { describeWithShared, readShared, sharedFiles } from "../support/shared-data.js";

const { expect, test } = vitest;

const variablesIn = (term) => (term.kind === "variable" ? [term.name] : term.args.flatMap(variablesIn));

/** Why a rule cannot run, if it cannot: worked out apart from the product's own check. */
function obstacle({ lhs, rhs, conditions }) {
  if (lhs.kind === "variable") return "variable alone";
  const bound = variablesIn(lhs);
  for (const { term, pattern } of [...conditions, { term: rhs, pattern: rhs }]) {
    const unbound = variablesIn(term).find((name) => !bound.includes(name));
    if (unbound !== undefined) return new RegExp(`variable \\?${unbound} .* is unbound`);
    bound.push(...variablesIn(pattern));
  }
  return undefined;
}

for (const [format, ruleMark] of [
  ["trs", /->/g],
  ["ari", /^\(rule /gm],
]) {
  describeWithShared(vitest, `each public .${format} file loads, or is refused for a true reason`, () => {
    test.each(sharedFiles(`data/${format}`, `.${format}`))("%s", (name) => {
      const text = readShared("data", format, name);
      const document = readDocument(text, { format });
      const { rules } = document.declarations;
      expect(rules).toHaveLength(text.match(ruleMark).length);
      const stuck = rules.find(obstacle);
      if (stuck === undefined) {
        expect(theory(text, { format }).rules).toHaveLength(rules.length);
      } else {
        expect(() => theory(text, { format })).toThrow(obstacle(stuck));
        expect(() => theory(text, { format })).toThrow(new RegExp(`^${stuck.line}:`));
      }
    });
  });
}
