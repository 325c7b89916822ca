import { countOf, duration } from "../wording.js";
import { answerCard, errorCard } from "./cards.js";
import { raceChart } from "./chart.js";
import { html, note } from "./dom.js";
import { createEditor } from "./editor.js";
import { EXAMPLES } from "./examples.js";
import { asJavaScript } from "./program.js";
import { Runner } from "./runner.js";
import { loadKatex, showAsText, typeset } from "./typeset.js";

const SAVE_DELAY_MS = 400;
const PATIENCE_MS = 1000;

const ui = Object.fromEntries([...document.querySelectorAll("[id]")].map((node) => [node.id, node]));
const runner = new Runner();
const prober = new Runner();
const editor = createEditor(ui.editor, edited);
let saving;
let latest;
let probed;

/** The text goes after the `#`, which is never sent to a server. */
function saveLink() {
  const state = new URLSearchParams({ text: editor.text });
  if (!ui.steps.checked) state.set("steps", "off");
  if (ui.typeset.checked) state.set("typeset", "on");
  history.replaceState(null, "", `#${state}`);
}

function edited() {
  ui.examples.value = EXAMPLES.find(({ text }) => text === editor.text)?.name ?? "";
  clearTimeout(saving);
  saving = setTimeout(saveLink, SAVE_DELAY_MS);
}

function showBusy(busy) {
  // A button that is disabled while it has the focus would lose the keyboard's place.
  if (!busy && document.activeElement === ui.stop) ui.run.focus();
  ui.stop.disabled = ui.progress.hidden = !busy;
  ui.work.textContent = "";
}

async function nameLoop(request) {
  const { done } = await prober.start({ ...request, job: "loops" });
  if (done && latest === request && !ui.stop.disabled) ui.results.append(note(done));
}

function showProgress({ steps, elapsedMs }) {
  ui.work.textContent = `${countOf(steps, "step")}, ${duration(elapsedMs)}`;
  if (elapsedMs > PATIENCE_MS && probed !== latest && latest.steps === false) nameLoop((probed = latest));
}

/** Runs a job in place of any other. `describe` makes the status line of one that ends well. */
async function perform(request, listeners, describe) {
  latest = request;
  ui.results.replaceChildren();
  ui.status.textContent = "Working…";
  showBusy(true);
  const started = performance.now();
  const { done, failed, stopped } = await runner.start(request, { ...listeners, progress: showProgress });
  if (latest !== request) return;
  showBusy(false);
  if (failed) ui.results.prepend(errorCard(failed, editor.goTo));
  ui.status.textContent = stopped ? "Stopped" : failed ? "Error" : describe(done, performance.now() - started);
}

/** Shows the terms under a node as the Typeset box asks. */
async function showTerms(root) {
  if (!ui.typeset.checked) return showAsText(root);
  if (await loadKatex()) return ui.typeset.checked ? typeset(root) : undefined;
  ui.typeset.checked = false;
  ui.status.textContent = "The typesetter did not load: is the server still running?";
}

function run() {
  const source = editor.text;
  const lines = source.split("\n");
  const answer = (data) => {
    const card = answerCard(data, { lines, goTo: editor.goTo, expanded: !ui.results.hasChildNodes() });
    ui.results.append(card);
    showTerms(card);
  };
  perform({ job: "run", source, steps: ui.steps.checked }, { answer }, ({ count, failed, hidden }, ms) => {
    if (count === 0)
      ui.results.append(note("Nothing is asked. Add an eval, optimize, prove, disprove, verify, solve or sum."));
    if (hidden > 0) ui.results.append(note(`… and ${countOf(hidden, "more answer")}`));
    return `${countOf(count, "answer")} in ${duration(ms)}${failed > 0 ? `, ${failed} not as asked` : ""}`;
  });
}

function race() {
  const lanes = (data) => ui.results.replaceChildren(raceChart(data));
  perform({ job: "race", source: editor.text }, { lanes }, ({ differ }) =>
    differ ? "Race over, but the answers differ" : "Race over",
  );
}

function open({ text, steps = true, racing = false }) {
  editor.text = text;
  ui.steps.checked = steps;
  (racing ? race : run)();
}

function openLink() {
  const state = new URLSearchParams(location.hash.slice(1));
  ui.typeset.checked = state.get("typeset") === "on";
  open(state.has("text") ? { text: state.get("text"), steps: state.get("steps") !== "off" } : EXAMPLES[0]);
}

async function share() {
  saveLink();
  try {
    await navigator.clipboard.writeText(location.href);
    ui.status.textContent = "Link copied";
  } catch {
    ui.status.textContent = "The link is in the address bar";
  }
}

async function copyAsJavaScript() {
  const program = asJavaScript(editor.text);
  try {
    await navigator.clipboard.writeText(program);
    ui.status.textContent = "JavaScript copied";
  } catch {
    ui.results.prepend(html("pre", { class: "card" }, program));
    ui.status.textContent = "The clipboard is closed to this page: copy the program below";
  }
}

ui.examples.append(
  html("option", { value: "", hidden: "" }, "Your own"),
  ...EXAMPLES.map(({ name }) => html("option", {}, name)),
);
ui.examples.onchange = () => open(EXAMPLES.find(({ name }) => name === ui.examples.value));
ui.run.onclick = run;
ui.stop.onclick = () => runner.stop();
ui.race.onclick = race;
ui.share.onclick = share;
ui.copy.onclick = copyAsJavaScript;
ui.steps.onchange = () => {
  saveLink();
  run();
};
ui.typeset.onchange = () => {
  saveLink();
  showTerms(ui.results);
};
addEventListener("hashchange", openLink);
addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
  if (key === "Enter" && (ctrlKey || metaKey)) run();
  if (key === "Escape") runner.stop();
});

const refusal = termwright.whyNoWasm();
Object.assign(ui.backend, { textContent: refusal ? "JS backend" : "WASM backend", title: refusal ?? "" });
openLink();
