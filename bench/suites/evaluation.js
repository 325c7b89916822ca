// Proof by evaluation: what it costs to prove a closed call of about 100,000 rewrites, against normalising it in JavaScript.
import { strictEqual } from "node:assert";
import { theory } from "termwright";
import { formatFigure, formatSeconds, printTable } from "../support/table.js";

const SOURCE = `use lists
data Nat = z | s(Nat)
rule plus(z, ?n) -> ?n
rule plus(s(?m), ?n) -> s(plus(?m, ?n))
rule times(z, ?n) -> z
rule times(s(?m), ?n) -> plus(?n, times(?m, ?n))
rule fib(z) -> z
rule fib(s(z)) -> s(z)
rule fib(s(s(?n))) -> plus(fib(s(?n)), fib(?n))
rule even(s(s(?n))) -> even(?n)
rule even(s(?n)) -> false
rule even(?n) -> true
rule triangle(?n) -> 0 when ?n <= 0
rule triangle(?n) -> ?n + triangle(?n - 1)
rule downFrom(0) -> []
rule downFrom(?n) -> ?n :: downFrom(?n - 1)
rule insert(?x, ?y :: ?rest) -> ?y :: insert(?x, ?rest) when ?x > ?y
rule insert(?x, ?l) -> ?x :: ?l
rule sort([]) -> []
rule sort(?x :: ?rest) -> insert(?x, sort(?rest))`;

const numeral = (count) => `${"s(".repeat(count)}z${")".repeat(count)}`;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function secondsFor(action) {
  const started = performance.now();
  action();
  return (performance.now() - started) / 1000;
}

function goalsOf(smoke) {
  const [side, count, length] = smoke ? [20, 200, 20] : [260, 100_000, 447];
  return {
    "Peano fib": `not even(fib(${numeral(smoke ? 10 : 20)}))`,
    "Peano product": `even(times(${numeral(side)}, ${numeral(side)}))`,
    "a sum of numbers": `triangle(${count}) = ${(count * (count + 1)) / 2}`,
    "insertion sort": `sort(downFrom(${length})) != []`,
  };
}

export function run({ smoke }) {
  // With no memo, so that each rewrite is made.
  const rules = theory(SOURCE, { backend: "js", memo: false });
  const results = Object.entries(goalsOf(smoke)).map(([name, goal]) => {
    let rewrites;
    const rounds = Array.from({ length: smoke ? 1 : 15 }, () => [
      secondsFor(() =>
        strictEqual(String(rules.normalize(goal, { onStats: (stats) => ({ rewrites } = stats) })), "true"),
      ),
      secondsFor(() => strictEqual(rules.prove(goal).proof.steps.length, 1)),
    ]);
    const [normalizing, proving] = [0, 1].map((i) => median(rounds.map((round) => round[i])));
    return { name, rewrites, normalizing, proving };
  });
  printTable(
    ["closed call", "rewrites", "normalise", "prove", "ratio"],
    results.map(({ name, rewrites, normalizing, proving }) => [
      name,
      formatFigure(rewrites),
      formatSeconds(normalizing),
      formatSeconds(proving),
      `${formatFigure(proving / normalizing)}x`,
    ]),
  );
  return results;
}
