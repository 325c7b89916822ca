// Habits from other languages. These only ever add to the message of an error that is thrown anyway.

/** Each pattern is tried on the line, and counts if its first group holds the place of the error. */
const SLIPS: readonly [RegExp, string | ((found: string) => string)][] = [
  [/^(\w+\(.*):-/dg, "write clause head when condition in place of head :- condition, with ?x for a variable"],
  [/(:-)/dg, "write when in place of :-"],
  [/(<->|\biff\b)/dg, (found) => `write <=> in place of ${found}`],
  [/^clause\b.*(\.)\s*$/dg, "leave out the . at the end"],
  [/(\*\*)/dg, "write ^ in place of ** for a power"],
  [/(!==|<>|=\/=)/dg, (found) => `write != in place of ${found}`],
  [/(===?)/dg, (found) => `write = in place of ${found}`],
  [/(&&)/dg, "write and in place of &&"],
  [/^data\b.*?(\|\|)/dg, "write | in place of || between constructors"],
  [/(\|\|)/dg, "write or in place of ||"],
  [/(!)(?!=)/dg, "write not in place of !"],
  [/(\/\/)/dg, "write # in place of // to start a comment, or / to divide"],
  [/(\/\*)/dg, "write # in place of /* to start a comment, which ends with its line"],
  [/(;)/dg, "leave out the ; and start each statement on a line of its own"],
  [/(?<![\w)'])(\.\d+)/dg, (found) => `write 0${found} in place of ${found}`],
  [/(?<![\w.])(\d+(?:_\d+)+)/dg, (found) => `write ${found.replaceAll("_", "")} in place of ${found}`],
  [/(?<![\w.,])(\d{1,3}(?:,\d{3}){2,})(?!\d)/dg, (found) => `write ${found.replaceAll(",", "")} in place of ${found}`],
  [/(?<![\w.,])(\d+,\d+)/dg, describeComma],
  [
    /->.*?\s(otherwise|else)\s*$/dg,
    (found) => `leave ${found} out: a rule with no condition takes what the earlier ones leave`,
  ],
  [/\bif\s+(.*?\bthen)\b/dg, "write if(condition, a, b) for a choice"],
  [/\s(\?)\s.*:/dg, "write if(condition, a, b) in place of condition ? a : b"],
  [
    /(?<![\w.])(\d+n)\b/dg,
    (found) => `write ${found.slice(0, -1)} for a whole number of any size, or ${found.slice(0, -1)}*n for a product`,
  ],
  [/\bwhen\b.*?(,)/dg, "write and in place of , between conditions"],
  [/(?:->.*?|^\s+)(?<![\w?])(if|where)\b/dg, (found) => `write when in place of ${found} before a rule's condition`],
  [/\b(?:forall|exists)\s([^.]*)$/dg, "write a . after the bound names, as in forall x: T. p(x)"],
];

const KEYWORDS =
  "rule axiom data codata fun use ac comm eval prove disprove sum solve step strategy pred clause sort verify where when by forall exists and or not xor";
/** How much of a long line is looked at, on either side of the error. */
const CONTEXT = 200;

function describeComma(found: string): string {
  const whole = /,\d{3}$/.test(found) ? `, or ${found.replace(",", "")} if it is a whole number` : "";
  return `write ${found.replace(",", ".")} in place of ${found}${whole}`;
}

function inLowerCase(word: string | undefined, keywords: string): string | undefined {
  const lower = word?.toLowerCase();
  return lower !== word && keywords.split(" ").includes(lower!) ? `write ${lower} in place of ${word}` : undefined;
}

/** The end of a message about the token at `offset`: what to write instead, or "" if no slip shows. */
export function slipHint(text: string, offset: number): string {
  const before = /.*$/.exec(text.slice(Math.max(0, offset - CONTEXT), offset))![0];
  const after = /^.*/.exec(text.slice(offset, offset + CONTEXT))![0];
  for (const [pattern, advice] of SLIPS) {
    for (const match of (before + after).matchAll(pattern)) {
      const [start, end] = match.indices![1];
      if (start <= before.length && before.length < end)
        return `; ${typeof advice === "string" ? advice : advice(match[1])}`;
    }
  }
  // A keyword that starts a phrase is read as a name, and the error comes only with the next word.
  const capitals =
    inLowerCase(/^\w+/.exec(after)?.[0], KEYWORDS) ?? inLowerCase(/(\w+)\s+$/.exec(before)?.[1], "forall exists not");
  return capitals ? `; ${capitals}` : "";
}
