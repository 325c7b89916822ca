// Holds queries and verdicts on seeded programs against their bottom-up closure, worked out here by brute force.
import { expect, test } from "vitest";
import { theory } from "../../src/index.ts";
import { randomFrom } from "../support/programs/generate.js";

const LIMITS = { maxSteps: 30_000, timeoutMs: Infinity, assume: false };
const VALUES = ["a", "b", "c"];
const NAMES = ["?x", "?y", "?w"];
/** A relation may use those of its own stratum, and deny those of a lower one. */
const RELATIONS = [
  { name: "e", arity: 2, stratum: 0 },
  { name: "p", arity: 1, stratum: 1 },
  { name: "q", arity: 2, stratum: 1 },
  { name: "r", arity: 1, stratum: 2 },
];

const tuples = (length) =>
  length === 0 ? [[]] : tuples(length - 1).flatMap((rest) => VALUES.map((v) => [...rest, v]));
const text = ({ name, args, isDenied }, valueOf = (arg) => arg) =>
  name === "!=" ? args.map(valueOf).join(" != ") : `${isDenied ? "not " : ""}${name}(${args.map(valueOf).join(", ")})`;

function programFor(seed) {
  const { choose: pick, chance } = randomFrom(seed);
  const atom = ({ name, arity }, pool) => ({ name, args: Array.from({ length: arity }, () => pick(pool)) });
  const anything = [...NAMES, ...NAMES, ...VALUES];
  const premise = ({ stratum }) => {
    const used = pick(RELATIONS.filter((other) => other.stratum <= stratum));
    if (chance(10)) return atom({ name: "!=", arity: 2 }, anything);
    return { ...atom(used, anything), isDenied: used.stratum < stratum && chance(25) };
  };
  const clauses = RELATIONS.flatMap((relation) =>
    Array.from({ length: relation.stratum === 0 ? 3 : pick([1, 2, 3]) }, () => ({
      stratum: relation.stratum,
      head: atom(relation, relation.stratum === 0 ? VALUES : anything),
      premises: Array.from({ length: relation.stratum === 0 ? 0 : pick([1, 2]) }, () => premise(relation)),
    })),
  );
  // A name that stood only beside `!=` would range over all values, and not just these three.
  const isTyped = ({ head, premises }) =>
    premises.every(({ args }) =>
      args.every((arg) => [head, ...premises].some((other) => other.name !== "!=" && other.args.includes(arg))),
    );
  return { clauses: clauses.filter(isTyped), pick, atom };
}

function closureOf(clauses) {
  const facts = new Set();
  const holds = (atom, valueOf) =>
    atom.name === "!="
      ? valueOf(atom.args[0]) !== valueOf(atom.args[1])
      : facts.has(text({ ...atom, isDenied: false }, valueOf)) !== Boolean(atom.isDenied);
  for (const level of [0, 1, 2]) {
    for (let size = -1; size < facts.size;) {
      size = facts.size;
      for (const { head, premises } of clauses.filter(({ stratum }) => stratum === level)) {
        for (const values of tuples(NAMES.length)) {
          const valueOf = (arg) => values[NAMES.indexOf(arg)] ?? arg;
          if (premises.every((atom) => holds(atom, valueOf))) facts.add(text(head, valueOf));
        }
      }
    }
  }
  return { facts, holds };
}

const sourceOf = (clauses) =>
  [
    `data V = ${VALUES.join(" | ")}`,
    ...RELATIONS.map(({ name, arity }) => `pred ${name}(${Array(arity).fill("V").join(", ")})`),
    ...clauses.map(
      ({ head, premises }) =>
        `clause ${text(head)}${premises.length > 0 ? " when " : ""}${premises.map((atom) => text(atom)).join(" and ")}`,
    ),
  ].join("\n");

test("a query gives just the tuples of the closure", () => {
  for (let seed = 0; seed < 150; seed++) {
    const { clauses } = programFor(seed);
    const rules = theory(sourceOf(clauses));
    const found = new Set();
    for (const { name, arity } of RELATIONS) {
      for (const solution of rules.query(text({ name, args: NAMES.slice(0, arity) }), LIMITS)) {
        // What a solution leaves open may be any value.
        const args = Array.from(solution.values(), String);
        const open = [...new Set(args.filter((arg) => arg.startsWith("?")))];
        for (const values of tuples(open.length))
          found.add(text({ name, args }, (arg) => values[open.indexOf(arg)] ?? arg));
      }
    }
    expect([...found].sort(), sourceOf(clauses)).toEqual([...closureOf(clauses).facts].sort());
  }
});

test("no verdict differs from the closure's, and nearly all goals get one", () => {
  const counts = { proved: 0, refuted: 0, unknown: 0 };
  for (let seed = 0; seed < 60; seed++) {
    const { clauses, pick, atom } = programFor(1000 + seed);
    const { holds } = closureOf(clauses);
    const rules = theory(sourceOf(clauses));
    const [first, second] = [0, 1].map(() => atom(pick(RELATIONS), ["x", "y", ...VALUES]));
    const closed = atom(pick(RELATIONS), VALUES);
    const at = (one, x, y) => holds(one, (arg) => ({ x, y })[arg] ?? arg);
    const goals = [
      [text(closed), at(closed)],
      [`not ${text(closed)}`, !at(closed)],
      [
        `forall x y: V. ${text(first)} => ${text(second)}`,
        tuples(2).every(([x, y]) => !at(first, x, y) || at(second, x, y)),
      ],
      [`forall x: V. exists y: V. ${text(first)}`, VALUES.every((x) => VALUES.some((y) => at(first, x, y)))],
      [`exists x: V. forall y: V. not ${text(second)}`, VALUES.some((x) => VALUES.every((y) => !at(second, x, y)))],
    ];
    for (const [goal, isTrue] of goals) {
      const { status } = rules.prove(goal, LIMITS);
      counts[status]++;
      expect(status, `${sourceOf(clauses)}\nprove ${goal}`).not.toBe(isTrue ? "refuted" : "proved");
    }
  }
  expect(Math.min(counts.proved, counts.refuted)).toBeGreaterThan(100);
  expect(counts.unknown).toBeLessThan(10);
});
