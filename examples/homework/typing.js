// Takes from a typed line what is no algebra, and spells out what only homework means. Spaces keep the columns where they can.
const TASK = "simplify|expand|factori[sz]e|factor|evaluate|calculate|work out";
const WORDS = `${TASK}|solve(?: for [a-z])?|check|answer|ans|solutions?|so|then|thus|hence|therefore`;
/** What may stand before the algebra, in this order: a label, a bullet or an arrow, and some words. */
const LEADS = [
  /^\s*(?:(?:step|question|q) ?\d+[.:)]?|\d+[a-z]?\)|[a-z]\)|\d+\.(?=\s)|\((?:\d+|[a-z])\)(?=\s+[\p{L}\d(]))/iu,
  /^\s*(?:<=>|=+>|-+>|[⇒⇔⟹⟺→∴•])/,
  new RegExp(`^(?:\\s*(?:${WORDS})\\b[:,]?)+`, "i"),
];
/** And after it: a remark, a tick or a stop, and a number to cite it by. */
const TAILS = [
  /(?:^|\s)(?:\/\/|#).*$/,
  /(?:[.,;✓✔\s]|\ufe0f)+$/,
  /\s\((?:add|subtract|take|multiply|times|divide|collect|square|both|expand|simplify|factor)[^()]*\)$/i,
  // An equation's number. After one space, and with one letter, it is as likely to be a factor: y = 2 (3).
  /(?<==.*)(?:\s\s|\t|\.\.\.|…|(?<=[a-z].*[a-z].*) )[\s.]*\(\d\)$/i,
];
const ARROW = /(?<=[=<>≤≥].*)(?:<=>|=>|->|[⇒⇔⟹⟺→∴])(?=.*[=<>≤≥])/g;
/** What is done to both sides, as in `2x + 3 = 7 | -3`. */
const MARGIN = /^([^|]*[=<>≤≥][^|]*)\s\|\s*[-−+*·×:÷/][^|=]*$/;
const NO_SOLUTION = /^\s*(?:no (?:real )?(?:solutions?|roots?)|∅)\s*$/i;
const MIXED_NUMBER = /(?<![\d.^/_√]|[\^/] )(\d+) (\d+)\/(\d+)(?![\d.^²³])/g;

const blank = (text) => " ".repeat(text.length);

function spelledOut(text) {
  return text
    .replace(NO_SOLUTION, "'false'")
    .replace(/\+\/[-−]|(?<=[=(]\s*)\+[-−]/g, "± ")
    .replace(/(?<=\d )[xX](?= \d)/g, "×")
    .replaceAll(":", "÷")
    .replace(/(?<![\p{L}_])([a-zA-Z])([12])(?=\s*=)/gu, (_, letter, digit) => letter + "₁₂"[digit - 1])
    .replace(MIXED_NUMBER, (all, whole, above, below) => (+above < +below ? `(${whole}+${above}/${below})` : all))
    .replace(/(\d*\.?\d+) ?%/g, "($1/100)");
}

/** Gives the algebra's `text`, and what the rest of the line says of it. */
export function untangle(typed) {
  const led = LEADS.reduce((text, lead) => text.replace(lead, blank), typed);
  const bare = TAILS.reduce((text, tail) => text.replace(tail, ""), led.replace(MARGIN, "$1"));
  const inner = bare.replace(/^\s*=/, blank).replace(/(?<![<>!])=\s*$/, "");
  const text = spelledOut(inner);
  return {
    text,
    keepsColumns: text.length === inner.length,
    continues: /^\s*=/.test(bare),
    isOpen: /=\s*$/.test(bare),
    isCalculation: new RegExp(`\\b(?:${TASK})\\b`, "i").test(typed.slice(0, led.search(/\S|$/))),
  };
}

/** `2x = 4 ⇒ x = 2` is two steps. Each keeps its columns. */
export function stepsIn(typed) {
  const starts = [0, ...Array.from(typed.matchAll(ARROW), ({ index }) => index), typed.length];
  return starts.slice(1).map((end, i) => typed.slice(starts[i], end).padStart(end));
}

/** Splits at the commas and semicolons outside brackets. Each piece keeps its columns. `1,5` is left for the parser to ask about. */
export function listed(text) {
  const pieces = [];
  let [depth, start] = [0, 0];
  for (const { 0: sign, index } of text.matchAll(/[()[\]{};]|(?<!\d),|,(?!\d)/g)) {
    depth += Number("([{".includes(sign)) - Number(")]}".includes(sign));
    if (depth > 0 || !",;".includes(sign)) continue;
    pieces.push(text.slice(start, index).padStart(index));
    start = index + 1;
  }
  return [...pieces, text.slice(start).padStart(text.length)];
}
