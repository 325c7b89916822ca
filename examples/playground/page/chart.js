// The race as a bar chart.
import { duration } from "../wording.js";
import { html, note } from "./dom.js";

/** Browsers blur their clocks, so a ratio of shorter times than this says nothing. */
const SHORTEST_MS = 1;

function comparison(ms, baseline) {
  if (!(Math.min(ms, baseline) >= SHORTEST_MS)) return "";
  return ms < baseline ? `, ${(baseline / ms).toFixed(1)}× faster` : `, ${(ms / baseline).toFixed(1)}× slower`;
}

export function raceChart(lanes) {
  const longest = Math.max(SHORTEST_MS, ...lanes.map(({ ms = 0 }) => ms));
  const rows = lanes.map(({ name, ms, problem }, i) => {
    const figure = ms === undefined ? "no time" : duration(ms) + (i > 0 ? comparison(ms, lanes[0].ms) : "");
    const bar = html("div", { class: "bar", style: `width: ${(100 * (ms ?? 0)) / longest}%` });
    return html(
      "li",
      {},
      html("span", {}, name),
      html("strong", {}, figure),
      problem ? note(problem) : html("div", { class: "track" }, bar),
    );
  });
  return html(
    "figure",
    { class: "card race" },
    html("figcaption", {}, "JS against WASM: shorter is faster"),
    html("ol", {}, rows),
    note(
      "The whole file, with loading and compiling, and no memo. Each is the best of up to five runs in this browser.",
    ),
  );
}
