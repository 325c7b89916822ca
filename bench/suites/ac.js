// Collecting like terms in a long AC sum, by rules.
import { theory } from "../../dist/index.js";
import { onEachEngine } from "../support/engines.js";
import { formatSeconds, printTable } from "../support/table.js";

const RULES = `
rule ?a * ?x + ?b * ?x -> (?a + ?b) * ?x when isNumber(?a) and isNumber(?b)
rule ?a * ?x + ?x -> (?a + 1) * ?x when isNumber(?a)
rule ?x + ?x -> 2 * ?x`;

export function run({ smoke }) {
  const summands = smoke ? 50 : 2000;
  const rows = [];
  for (const symbols of ["+", "+, *"]) {
    for (const unknowns of [summands / 20, summands / 2].map(Math.ceil)) {
      const text = Array.from({ length: summands }, (_, i) => `${2 + (i % 9)} * x${(i * 7919) % unknowns}`).join(" + ");
      const seconds = onEachEngine((options) => {
        const started = performance.now();
        const { size } = theory(`use arithmetic, guards\nac ${symbols}${RULES}`, options).normalize(text, {
          timeoutMs: Infinity,
        });
        if (size !== 4 * unknowns - 1) throw new Error("like terms were left apart");
        return (performance.now() - started) / 1000;
      });
      rows.push({ job: `ac ${symbols}; ${unknowns} unknowns`, seconds });
    }
  }
  printTable(
    [`${summands} summands, from text`, ...Object.keys(rows[0].seconds)],
    rows.map(({ job, seconds }) => [job, ...Object.values(seconds).map(formatSeconds)]),
  );
  return rows;
}
