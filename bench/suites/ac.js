// Rules on long AC sums: whole processes against Maude, and how the time grows when a sum is doubled.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { theory } from "termwright";
import { readDocument } from "../../build/js/formats/index.js";
import { findProgram } from "../../scripts/find-program.mjs";
import { maudeCommand, normalFormsOfMaude, translateToMaude } from "../support/maude.js";
import { TERMWRIGHT } from "../support/problems.js";
import { median, nodeStartSeconds, timeProcess } from "../support/process.js";
import { formatFigure, formatSeconds, printTable } from "../support/table.js";

const range = (count, item) => Array.from({ length: count }, (_, i) => item(i));
const nested = (name, items) => items.reduce((left, item) => `${name}(${left}, ${item})`);

const BOOLEAN_RING = `use bare
ac odd, both
rule odd(?a, f) -> ?a
rule odd(?a, ?a) -> f
rule both(?a, t) -> ?a
rule both(?a, f) -> f
rule both(?a, ?a) -> ?a
rule both(?a, odd(?b, ?c)) -> odd(both(?a, ?b), both(?a, ?c))
rule no(?a) -> odd(?a, t)
rule either(?a, ?b) -> odd(both(?a, ?b), odd(?a, ?b))`;

function deMorgan(count) {
  const atoms = range(count, (i) => `p${i}`);
  const denials = atoms.map((atom) => `no(${atom})`).reverse();
  return `odd(${nested("either", atoms)}, no(${nested("both", denials)}))`;
}

const DISTRIBUTION = "use bare\nac add, mul\nrule mul(?a, add(?b, ?c)) -> add(mul(?a, ?b), mul(?a, ?c))";
const binomials = (count) => nested("mul", range(count, (i) => `add(x${i}, y${i})`)); // prettier-ignore

const LIKE_TERMS = `
rule ?a * ?x + ?b * ?x -> (?a + ?b) * ?x when isNumber(?a) and isNumber(?b)
rule ?a * ?x + ?x -> (?a + 1) * ?x when isNumber(?a)
rule ?x + ?x -> 2 * ?x`;
/** Each of `count` unknowns, twice, in no order. */
const shuffled = (count, summand) => range(2 * count, (i) => summand(`x${(i * 7919) % count}`, i)).join(" + ");
const likeTerms = (count) => shuffled(count, (unknown, i) => `${2 + (i % 9)} * ${unknown}`);

/** `input` takes how many times the smallest size is doubled, and `size` is that of its normal form. */
const GROWING = [
  { job: "Boolean ring, 4,095 operands", rules: BOOLEAN_RING, input: (k) => deMorgan(12 + k), size: () => 1 },
  {
    job: "binomials, 4,096 products",
    rules: DISTRIBUTION,
    input: (k) => binomials(12 + k),
    size: (k) => 2 ** (12 + k) * 2 * (12 + k) - 1,
  },
  ...["+", "+, *"].map((symbols) => ({
    job: `like terms, ac ${symbols}, 4,096 unknowns`,
    rules: `use arithmetic, guards\nac ${symbols}${LIKE_TERMS}`,
    input: (k) => likeTerms(2 ** (12 + k)),
    size: (k) => 4 * 2 ** (12 + k) - 1,
  })),
  {
    job: "cancelling, 4,096 unknowns",
    rules: "ac +\nrule ?x + -?x -> zero\nrule ?x + zero -> ?x",
    input: (k) => shuffled(2 ** (12 + k), (unknown, i) => (i < 2 ** (12 + k) ? `-${unknown}` : unknown)),
    size: () => 1,
  },
];

function growth(smoke) {
  const doublings = smoke ? [-8, -7] : [0, 1, 2, 3];
  const rows = GROWING.map(({ job, rules, input, size }) => {
    const loaded = theory(rules, { memo: false });
    const seconds = doublings.map((k) => {
      const term = loaded.parse(input(k));
      const once = () => {
        const started = performance.now();
        if (loaded.normalize(term, { timeoutMs: Infinity }).size !== size(k)) throw new Error(`${job}: wrong result`);
        return (performance.now() - started) / 1000;
      };
      return median(range(smoke ? 1 : 5, once));
    });
    return { job, seconds };
  });
  const perDoubling = (seconds) => (seconds.at(-1) / seconds[0]) ** (1 / (seconds.length - 1));
  printTable(
    ["in one process", ...doublings.map((_, i) => `${2 ** i}x`), "each doubling"],
    rows.map(({ job, seconds }) => [job, ...seconds.map(formatSeconds), formatFigure(perDoubling(seconds))]),
  );
  return rows;
}

/** The two order and group operands differently, so their results are compared by their leaves. */
const leavesOf = (text) => String(String(text).match(/\w+\b(?!\()/g).sort()); // prettier-ignore

function againstMaude(maude, scratch, smoke) {
  const jobs = smoke
    ? { "3 binomials": [DISTRIBUTION, binomials(3)] }
    : {
        "Boolean ring, 13 atoms": [BOOLEAN_RING, deMorgan(13)],
        "Boolean ring, 16 atoms": [BOOLEAN_RING, deMorgan(16)],
        "12 binomials": [DISTRIBUTION, binomials(12)],
        "15 binomials": [DISTRIBUTION, binomials(15)],
      };
  const [file, output] = [join(scratch, "input.tw"), join(scratch, "output")];
  const runs = smoke ? 1 : 7;
  const rows = Object.entries(jobs).map(([job, [rules, input]]) => {
    const source = `${rules}\neval ${input}\n`;
    writeFileSync(file, source);
    const theirs = maudeCommand(maude, translateToMaude(readDocument(source, {})), scratch);
    const time = (command) => {
      const { seconds, failure } = timeProcess(command, output, 300);
      if (failure) throw new Error(`${job}: ${failure}`);
      return { seconds, text: readFileSync(output) };
    };
    const samples = range(runs, () => {
      const [own, other] = [[...TERMWRIGHT, "run", file, "--timeout", "300"], theirs].map(time);
      if (leavesOf(own.text) !== leavesOf(normalFormsOfMaude(other.text))) throw new Error(`${job}: results differ`);
      return [own.seconds - nodeStartSeconds(output, 1), other.seconds];
    });
    const [termwright, other] = [0, 1].map((i) => median(samples.map((pair) => pair[i])));
    return { job, termwright, maude: other };
  });
  printTable(
    ["whole processes, less Node's start", "termwright", "Maude", "ratio"],
    rows.map(({ job, termwright, maude }) => [
      job,
      ...[termwright, maude].map(formatSeconds),
      formatFigure(termwright / maude),
    ]),
  );
  return rows;
}

export function run({ smoke }) {
  const maude = findProgram("maude");
  if (!maude) console.log("Skipped Maude: it is not on PATH.");
  const scratch = mkdtempSync(join(tmpdir(), "termwright-ac-"));
  try {
    return { maude: maude && againstMaude(maude, scratch, smoke), growth: growth(smoke) };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
