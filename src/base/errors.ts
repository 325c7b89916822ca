/** A place in a text. Lines and columns count from 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
  /** The name of the included file; absent in the text that the caller gave. */
  readonly file?: string;
}

/** What all of termwright's errors extend. By itself, it is thrown for a bad argument. */
export class TermwrightError extends Error {
  override name = "TermwrightError";
}

/** What ParseError and TheoryError have in common: a place and a cause. */
export class InputError extends TermwrightError implements Place {
  readonly line: number;
  readonly column: number;
  readonly file?: string;

  constructor(
    /** The message without its place. */
    readonly reason: string,
    { line, column, file }: Place,
  ) {
    super(`${file === undefined ? "" : `${file}:`}${line}:${column}: ${reason}`);
    this.line = line;
    this.column = column;
    this.file = file;
  }
}

/** The text is not in the language. */
export class ParseError extends InputError {
  override name = "ParseError";
}

/** The text reads, but what it says cannot be used. */
export class TheoryError extends InputError {
  override name = "TheoryError";
}

/** The options that bound a call. */
export type LimitOption = "maxSteps" | "timeoutMs" | "maxMemoryBytes";
/** The limit on a number's digits is fixed, and no option. */
export type LimitName = LimitOption | "maxDigits";

/** How often a rule fired. */
export interface RuleCount {
  /** The rule's name, or its text when it has none. */
  readonly rule: string;
  readonly line: number;
  readonly count: number;
}

const LIMIT_WORDS = { maxSteps: "step", timeoutMs: "time", maxMemoryBytes: "memory" };

/** A call ran out of steps, time or memory, or a number grew too long. The theory can be used again afterwards. */
export class LimitError extends TermwrightError {
  override name = "LimitError";
  /** Only from `cheapest`: the cheapest Term that it had found. `isTerm` gives it that type. */
  declare best?: unknown;

  constructor(
    /** Which limit it was. */
    readonly limit: LimitName,
    /** What that limit was set to. */
    readonly value: number,
    /** The rules that were firing most, busiest first. */
    readonly rules: readonly RuleCount[] = [],
    /** What in particular was too large, if that is known. */
    readonly detail = "",
  ) {
    const busiest = rules.map(({ rule, line, count }) => `${rule} (line ${line}, ${count} times)`).join("; ");
    const reached =
      limit === "maxDigits" ? "size limit reached" : `${LIMIT_WORDS[limit]} limit reached (${limit} = ${value})`;
    super(`${reached}${detail && `: ${detail}`}${busiest && `; busiest rules: ${busiest}`}`);
  }

  /** @internal */
  withRules(rules: readonly RuleCount[]): LimitError {
    return new LimitError(this.limit, this.value, rules, this.detail);
  }
}

/** How a message names a bad argument. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  return Array.isArray(value) ? "an array" : "an object";
}

export function requireOptions(what: string, value: unknown): void {
  if (typeof value !== "object" || value === null)
    throw new TermwrightError(`${what} must be an object, not ${describeValue(value)}`);
}
