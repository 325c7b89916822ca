import { describe, expect, test } from "vitest";
import { check } from "../../src/check/index.ts";
import { theory } from "../../src/index.ts";

const LIMITS = { maxSteps: 400_000, timeoutMs: Infinity, assume: false };

/** A test for each goal of each theory, by name: that it gets the verdict which it asks for, and a proof that checks. */
export function testVerdicts(theories) {
  describe.each(Object.entries(theories))("%s", (_, source) => {
    const rules = theory(source);
    const goals = source
      .split("\n")
      .flatMap((line) => [/^(prove|disprove) (.*)/.exec(line)?.slice(1) ?? []].filter(({ length }) => length));
    test.each(goals)("%s %s", (kind, goal) => {
      const { status, proof, reason } = rules.prove(goal, LIMITS);
      expect(reason ?? status).toBe(kind === "prove" ? "proved" : "refuted");
      if (proof) expect(check(source, goal, JSON.parse(JSON.stringify(proof)))).toEqual({ ok: true });
    });
  });
}
