// What `npm start` runs: two theories, each on both backends.
import { readFileSync } from "node:fs";
import { theory } from "termwright";

function normalizeOnBoth(file, input, describe) {
  console.log(`\nexamples/${file}: ${input}`);
  const source = readFileSync(new URL(file, import.meta.url), "utf8");
  for (const backend of ["wasm", "js"]) {
    const rules = theory(source, { backend });
    const started = performance.now();
    const result = rules.normalize(input);
    const milliseconds = performance.now() - started;
    console.log(`  ${rules.backend.padEnd(4)} ${milliseconds.toFixed(1).padStart(8)} ms   ${describe(result)}`);
  }
}

/** The items of a list term, `a :: b :: []`. */
function itemsOf(list) {
  const items = [];
  for (let rest = list; rest.name === "::"; rest = rest.args[1]) items.push(rest.args[0]);
  return items;
}

function describeBoards(result) {
  const boards = itemsOf(result);
  // s(s(z)) has three nodes, and stands for the third column.
  const squares = itemsOf(boards[0]).map((column, row) => `${String.fromCharCode(96 + column.size)}${row + 1}`);
  return `${boards.length} solutions, such as ${squares.join(" ")}`;
}

normalizeOnBoth("derivatives.tw", "d(x * sin(k * x) + exp(cos(x)), x)", String);
normalizeOnBoth("queens.tw", "queens(s(s(s(s(s(s(s(s(s(z))))))))))", describeBoards);
