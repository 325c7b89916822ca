// Runs execute.tw, and reads its log as formulas.
import { readFileSync } from "node:fs";
import { term, theory } from "termwright";
import { constant, FALSE, OPERATIONS, TRUE } from "./solve/formula.js";

// Merged paths share their pasts, so without the memo a read would visit each of them again.
const execution = theory(readFileSync(new URL("execute.tw", import.meta.url), "utf8"), { memo: true });
const MAX_STEPS = 5_000_000;

function itemsOf(list) {
  const items = [];
  for (; list.name === "::"; list = list.args[1]) items.push(list.args[0]);
  return items;
}

/**
 * What running the commands logs, oldest first: each entry has a `guard` and a `formula`. One that must be shown has
 * also the number of its `label`, and the values to be `shown` if it fails. With `turns`, loops are unrolled so far.
 */
export function execute({ commands, slotCount }, { turns, timeoutMs } = {}) {
  const loops = turns ? term`unrolled(${turns})` : term`byInvariants`;
  const log = execution.normalize(term`execute(${commands}, ${Array(slotCount).fill(0)}, ${loops})`, {
    maxSteps: MAX_STEPS,
    timeoutMs,
  });
  const known = new Map();
  const convert = (node) => {
    if (node.kind === "number") return constant(node.numerator);
    if (node.kind === "string") return node.value;
    if (node.name === "true" || node.name === "false") return node.name === "true" ? TRUE : FALSE;
    if (!known.has(node)) known.set(node, OPERATIONS[node.args[0].value](...itemsOf(node.args[1]).map(convert)));
    return known.get(node);
  };
  return itemsOf(log)
    .reverse()
    .map(({ args: [guard, formula, label, shown] }) => ({
      guard: convert(guard),
      formula: convert(formula),
      label: label && Number(label.numerator),
      shown: shown && itemsOf(shown).map(convert),
    }));
}
