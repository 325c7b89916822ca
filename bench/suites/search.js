// Search on each backend, in terms visited a second. The goals do not follow, so every term within the depth is visited.
import { strictEqual } from "node:assert";
// The count of terms is on the budget, which the public functions keep to themselves.
import { toGoal } from "../../build/js/formats/goal.js";
import { readDocument } from "../../build/js/formats/index.js";
import { claimOf } from "../../build/js/logic/claim.js";
import { search } from "../../build/js/tactics/search/tactic.js";
import { Budget } from "../../build/js/base/budget.js";
import { ProvingEngine } from "../../build/js/api/proving-engine.js";
import { compare } from "../support/compare.js";
import { formatFigure, printTable } from "../support/table.js";

const ASSOCIATIVE = "axiom (?a * ?b) * ?c = ?a * (?b * ?c)\n";
const WORKLOADS = [
  {
    title: "regrouping and reordering",
    source: `${ASSOCIATIVE}axiom ?a * ?b = ?b * ?a`,
    goal: "a * b * c * d * f * g * h = a * b * c * d * f * g * g",
    depth: 14,
  },
  {
    title: "the group axioms",
    source: `${ASSOCIATIVE}axiom ?a * e = ?a\naxiom ?a * i(?a) = e`,
    goal: "i(a * b) = i(a) * i(b)",
    depth: 5,
  },
  {
    title: "ring rules",
    source: `rule ?a * (?b + ?c) -> ?a * ?b + ?a * ?c\nrule ?a * ?b -> ?b * ?a\nrule ?a + ?b -> ?b + ?a
rule ?a + ?b + ?c -> ?a + (?b + ?c)`,
    goal: "(a + b) * (c + d) * (f + g) = (a + b) * (c + d) * (f + f)",
    depth: 6,
  },
];

/** A function that searches, and gives the number of terms visited. */
function searching({ source, goal }, depth, backend) {
  const document = readDocument(source, {});
  const { prover } = new ProvingEngine(document, { backend });
  const claim = claimOf(prover.logic, toGoal(document, goal).goal);
  return () => {
    const budget = new Budget();
    strictEqual(search(depth)(claim, prover.context(budget)).status, "unknown");
    return budget.steps;
  };
}

export function run({ smoke }) {
  const results = WORKLOADS.map((workload) => {
    const [js, wasm] = ["js", "wasm"].map((backend) => searching(workload, smoke ? 2 : workload.depth, backend));
    const items = wasm();
    return compare(`${workload.title}, each of ${items} terms`, { js, wasm }, { smoke, items });
  });
  printTable(
    ["terms visited a second", "js", "wasm"],
    results.map(({ timings }, i) => [WORKLOADS[i].title, ...timings.map(({ seconds }) => formatFigure(1 / seconds))]),
  );
  return results;
}
