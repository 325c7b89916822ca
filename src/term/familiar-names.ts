// The names that school notation reads, and that LaTeX writes, in a way of their own.

/** In the order of Unicode, from α. The final sigma has a place in it. */
const GREEK =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega";
const SMALL_ALPHA = 0x3b1;

/** Functions that stand before their argument, and take a power on their name, as in sin²x. LaTeX has a command for each. */
export const NAMED_FUNCTIONS = "sin cos tan cot sec csc sinh cosh tanh coth arcsin arccos arctan exp ln lg log".split(
  " ",
);

/** `theta` for θ and `Delta` for Δ; undefined for any other text. */
export function greekName(letter: string): string | undefined {
  if (!/^[α-ωΑ-ΡΣ-Ω]$/.test(letter)) return undefined;
  const small = letter.toLowerCase();
  const name = GREEK.split(" ")[small.charCodeAt(0) - SMALL_ALPHA];
  return small === letter ? name : name[0].toUpperCase() + name.slice(1);
}

/** Whether a word is a Greek letter's name, such as `theta` or `Delta`. */
export function isGreekName(word: string): boolean {
  return /^[A-Za-z][a-z]+$/.test(word) && ` ${GREEK} `.includes(` ${word.toLowerCase()} `);
}
