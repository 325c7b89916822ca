// Characters that come with text pasted from a page, a paper or a word processor.

/** Signs that have one meaning in .tw text, which reads them as they stand. */
export const TYPESET_SIGNS: Readonly<Record<string, string | undefined>> = {
  "−": "-",
  "×": "*",
  "·": "*",
  "⋅": "*",
  "∗": "*",
  "÷": "/",
  "∕": "/",
  "→": "->",
  "⟶": "->",
  "⇒": "=>",
  "⟹": "=>",
  "≤": "<=",
  "⩽": "<=",
  "≥": ">=",
  "⩾": ">=",
  "≠": "!=",
  "≔": ":=",
  "∷": "::",
  "∧": "and",
  "∨": "or",
  "¬": "not",
};

const LOOKALIKES: readonly [characters: string, plain: string][] = [
  ["‐‑‒–—", "-"],
  ["“”„«»", '"'],
  ["‘’‚′´", "'"],
  ["∀", "forall"],
  ["∃", "exists"],
  ["⇔⟺↔⟷", "<=>"],
];

/** Control codes, soft hyphens, zero-width and direction marks: in a name they would make a twin of another name. */
export const INVISIBLE = /[\u0080-\u009f\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069]/;

export function codePointName(character: string): string {
  return `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;
}

function plainFormOf(character: string): string | undefined {
  const known = TYPESET_SIGNS[character] ?? LOOKALIKES.find(([characters]) => characters.includes(character))?.[1];
  if (known !== undefined) return known;
  const folded = character.normalize("NFKC");
  if ("⁰¹²³⁴⁵⁶⁷⁸⁹".includes(character)) return `^${folded}`;
  return /^[!-~]+$/.test(folded) ? folded : undefined;
}

/**
 * The end of a message: how to mend the first such character in `text`, or "" if there is none.
 * `spellings` has the signs that a format writes in its own way.
 */
export function pasteHint(text: string, spellings: typeof TYPESET_SIGNS = {}): string {
  for (const [character] of text.slice(0, 200).matchAll(/[^\t-~]/gu)) {
    if (character === "\0") return "; if the file is UTF-16, decode it as that";
    if (character === "\ufffd") return "; the text was decoded wrongly: save it as UTF-8";
    if (INVISIBLE.test(character)) return "; delete the character that does not show";
    const plain = spellings[character] ?? plainFormOf(character);
    if (plain !== undefined) return `; write ${plain} in place of ${character}`;
  }
  return "";
}
