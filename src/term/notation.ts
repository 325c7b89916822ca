// What the reader and the printer must agree on.

export interface Operator {
  readonly name: string;
  /** Higher binds tighter. */
  readonly level: number;
  readonly grouping: "left" | "right" | "none" | "prefix";
}

const LEVELS: readonly [Operator["grouping"], string][] = [
  ["right", "=>"],
  ["left", "or"],
  ["left", "and"],
  ["prefix", "not"],
  ["none", "= != < <= > >="],
  ["right", ":: ++"],
  ["left", "|"],
  ["left", "xor"],
  ["left", "&"],
  ["left", "<< >>"],
  ["left", "+ -"],
  ["left", "* / %"],
  ["prefix", "- ~"],
  ["right", "^"],
];

const OPERATORS = LEVELS.flatMap(([grouping, names], i) =>
  names.split(" ").map((name): Operator => ({ name, level: i + 1, grouping })),
);

export const PREFIX = new Map(OPERATORS.filter((op) => op.grouping === "prefix").map((op) => [op.name, op]));
export const INFIX = new Map(OPERATORS.filter((op) => op.grouping !== "prefix").map((op) => [op.name, op]));

export const UNARY_LEVEL = PREFIX.get("-")!.level;

/** The loosest level that may stand, unbracketed, on the operator's left. */
export function leftLevel(op: Operator): number {
  return op.grouping === "left" ? op.level : op.level + 1;
}

/** The same for its right. An exponent may have a sign. */
export function rightLevel(op: Operator): number {
  if (op.name === "^") return UNARY_LEVEL;
  return op.grouping === "right" || op.grouping === "prefix" ? op.level : op.level + 1;
}

/**
 * A name that needs no quotes: a regular expression's source, for the `u` flag. Unicode would allow the dot of `x·y`,
 * and zero-width joiners anywhere; here those stand only inside words of the scripts that need them.
 */
export const NAME_PATTERN =
  "[\\p{ID_Start}_](?:(?![·\\u200c\\u200d])[\\p{ID_Continue}']|(?<![\\0-~])[\\u200c\\u200d](?=\\p{L}))*";

export function isReservedWord(name: string): boolean {
  return name === "and" || name === "or" || name === "not" || name === "xor";
}

/** The symbol of `[...run, ...rest]`. No text has reason to hold its name. */
export const SPLICE = "...\u0001";
/** Starts the name of each variable that is written `?`. */
export const WILDCARD = "?\u0001";
