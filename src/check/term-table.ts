import { MAX_SORT_SIZE } from "../sorts/sort.js";
import { MAX_DIGITS, rational } from "../base/rational.js";
import { apply, MAX_WORD_WIDTH, NumberTerm, StringTerm, Variable, WordTerm, type Term } from "../term/term.js";
import { demand } from "./theorem.js";

/** The items that a list of indices names. */
export function pick<T>(items: readonly T[], indices: unknown, what: string): T[] {
  demand(Array.isArray(indices), () => `the ${what}s are not a list`);
  return Array.from(indices, (index: unknown) => {
    demand(
      Number.isInteger(index) && items[index as number] !== undefined,
      () => `it cites a ${what} that does not come before it`,
    );
    return items[index as number];
  });
}

function integer(text: unknown): bigint {
  demand(
    typeof text === "string" && text.length <= MAX_DIGITS + 1 && /^-?\d+$/.test(text),
    "a number is not written in digits",
  );
  return BigInt(text);
}

/** A variable's sort must have values, so it may not hold what stands for the empty one. */
function isSort(sort: Term): boolean {
  return ["application", "number", "string"].includes(sort.kind) && sort.args.every(isSort);
}

/** Reads one entry of a proof's table of terms. */
export function readEntry(entry: unknown, earlier: readonly Term[], opaques: readonly Term[], poll: () => void): Term {
  demand(Array.isArray(entry), "it is not a list");
  const [kind, first, ...rest] = entry as unknown[];
  if (kind === "opaque") return pick(opaques, [first], "value")[0];
  demand(typeof first === "string", "it has no text");
  switch (kind) {
    case "apply":
      return apply(first, pick(earlier, rest, "term"));
    case "string":
      return new StringTerm(first);
    case "variable": {
      const [sort] = pick(earlier, rest, "term") as (Term | undefined)[];
      demand(sort === undefined || (sort.size <= MAX_SORT_SIZE && isSort(sort)), "a variable's sort is none");
      return new Variable(first, sort);
    }
    case "number":
      demand(integer(rest[0]) > 0n, "a denominator is not positive");
      return new NumberTerm(rational(integer(first), integer(rest[0]), poll));
    case "word": {
      const width = rest[0] as number;
      demand(Number.isInteger(width) && width >= 1 && width <= MAX_WORD_WIDTH, "a word's width is out of range");
      demand(integer(first) >> BigInt(width) === 0n, "a word does not fit its width");
      return new WordTerm(integer(first), width);
    }
  }
  demand(false, "its kind is unknown");
}
