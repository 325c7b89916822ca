// One card for each answer.
import { countOf } from "../wording.js";
import { html, note } from "./dom.js";
import { drawEGraph } from "./egraph.js";
import { drawTree } from "./tree.js";

const LONGEST_HEADING = 300;
/** Marks a node whose text is a term, which may be typeset. */
const TERM = { class: "term" };

const more = (count, noun) => count > 0 && note(`… and ${countOf(count, `more ${noun}`)}`);

/** A section whose contents are made when it is first opened. */
function fold(title, open, contents) {
  const details = html("details", {}, html("summary", {}, title));
  const fill = () => details.childElementCount === 1 && details.append(html("div", { class: "folded" }, contents()));
  details.addEventListener("toggle", fill);
  if (open) fill();
  return Object.assign(details, { open });
}

function chain({ absurd, rows, hidden }) {
  const items = rows.map(({ parts: [before, inside, after], rule }) =>
    html(
      "li",
      {},
      html("span", { class: "equals" }, rule && "="),
      html("code", {}, before, inside && html("mark", {}, inside), after),
      rule && html("span", { class: "rule" }, rule),
    ),
  );
  const lead = absurd && note("Suppose that the goal fails. This case then gives a contradiction:");
  return html("div", { class: "chain" }, lead, html("ol", {}, items), more(hidden, "step"));
}

function section({ title, depth, chains }) {
  return [title && html("h3", { class: "section", style: `--depth: ${depth}` }, title), ...chains.map(chain)];
}

/** As an inference rule is drawn: the premises over a line, with the clause beside it. */
function judgement({ text, clause, premises }) {
  return html(
    "div",
    { class: "judgement" },
    html("div", { class: "premises" }, premises.map(judgement)),
    html("code", {}, text),
    html("span", { class: "rule" }, clause),
  );
}

/** `cell` has the attributes of each value. */
function valueTable({ title, rows, hidden }, cell = {}) {
  const body = rows.map(([name, value]) => html("tr", {}, html("th", { scope: "row" }, name), html("td", cell, value)));
  return [html("table", {}, html("caption", {}, title), html("tbody", {}, body)), more(hidden, "value")];
}

function card({ tone, status, heading, place, goTo }, ...body) {
  const where = `line ${place.line}${place.column ? `, column ${place.column}` : ""}`;
  const link = place.line && Object.assign(html("button", { class: "place" }, where), { onclick: () => goTo(place) });
  const top = html("div", { class: "top" }, html("span", { class: "badge" }, status), html("code", {}, heading), link);
  return html("article", { class: `card ${tone}` }, top, ...body);
}

/** The statement that starts on a line: that line and those indented under it, less any comment that has no quotes. */
function statementAt(lines, line) {
  const indent = (text) => text.search(/\S/);
  let end = line;
  while (end < lines.length && indent(lines[end]) > indent(lines[line - 1])) end++;
  const parts = lines.slice(line - 1, end).map((part) => part.slice(0, 2 * LONGEST_HEADING).replace(/#[^"']*$/, ""));
  const text = parts.map((part) => part.trim()).join(" ");
  return text.length > LONGEST_HEADING ? `${text.slice(0, LONGEST_HEADING)}…` : text;
}

/** `lines` are those of the text that was run. The first card, `expanded`, has its steps and its picture open. */
export function answerCard(answer, { lines, goTo, expanded }) {
  const { line, ok, status, text, values, assumed, steps, derivation, trees, egraph } = answer;
  const tone = !ok ? "failed" : status === "proved" || status === "refuted" ? status : "value";
  return card(
    { tone, status, heading: statementAt(lines, line), place: { line }, goTo },
    text && html("output", { ...TERM, "aria-live": "off" }, text),
    values && valueTable(values, TERM),
    assumed && valueTable(assumed),
    answer.note && note(answer.note),
    derivation &&
      fold("Derivation", true, () => [
        html("div", { class: "derivation" }, derivation.roots.map(judgement)),
        more(derivation.hidden, "node"),
      ]),
    steps &&
      fold(countOf(steps.count, "step"), expanded, () => [
        ...steps.sections.flatMap(section),
        more(steps.hidden, "chain"),
      ]),
    trees && fold("Tree", expanded, () => trees.map(drawTree)),
    egraph && (egraph.classes ? fold("E-graph", expanded, () => drawEGraph(egraph.classes)) : note(egraph.note)),
  );
}

export function errorCard({ message, line, column }, goTo) {
  return card({ tone: "failed", status: "error", place: { line, column }, goTo }, html("output", {}, message));
}
