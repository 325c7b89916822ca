// Structured cloning recurses, and forgets classes. This lays a value out flat, so that it crosses to a Worker at any depth.
import { describeValue, InputError, LimitError, ParseError, TermwrightError, TheoryError } from "../base/errors.js";
import {
  apply,
  HexWordTerm,
  isTerm,
  NumberTerm,
  OpaqueTerm,
  StringTerm,
  Variable,
  WordTerm,
  type Term,
} from "./term.js";

/** A kind, what is not another entry, and the indices of the entries that it holds, which come before it. */
type Entry = readonly [kind: string, data: unknown, ...parts: number[]];

/** For `postMessage` and `unpack` alone. Its form may change between versions, so do not store it. */
export interface Packed {
  readonly termwright: readonly unknown[];
}

function describeTerm(term: Term): [string, unknown, readonly unknown[]] {
  if (term.kind === "number") return [term.kind, [term.numerator, term.denominator], []];
  if (term.kind === "word") return [term.kind, [term.value, term.width, term.radix], []];
  return [term.kind, "name" in term ? term.name : term.value, term.args];
}

/** A value's kind, its own data, and the values that it holds. */
function describe(value: unknown): [kind: string, data: unknown, parts: readonly unknown[]] {
  if (isTerm(value)) return describeTerm(value);
  if (Array.isArray(value)) return ["array", undefined, Array.from(value)];
  if (value instanceof Map) return ["map", undefined, [...value].flat()];
  if (value instanceof LimitError)
    return [value.name, [value.limit, value.value, value.rules, value.detail], value.best ? [value.best] : []];
  if (value instanceof InputError)
    return [value.name, [value.reason, { line: value.line, column: value.column, file: value.file }], []];
  if (value instanceof TermwrightError) return [value.name, value.message, []];
  const isPlain =
    typeof value === "object" && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));
  return isPlain ? ["object", Object.keys(value), Object.values(value)] : ["other", value, []];
}

/** Takes terms, termwright's errors, and arrays, Maps and plain objects of them. Anything else is left to `postMessage`. */
export function pack(root: unknown): Packed {
  const entries: Entry[] = [];
  /** -1 for a value whose parts are still being packed. */
  const indices = new Map<unknown, number>();
  const open: { value: unknown; description: ReturnType<typeof describe>; parts: number[] }[] = [];
  const enter = (value: unknown): unknown => open.push({ value, description: describe(value), parts: [] });
  enter(root);
  for (let top; (top = open.at(-1));) {
    const { value, description, parts } = top;
    const [kind, data, held] = description;
    if (parts.length === held.length) {
      const index = entries.push([kind, data, ...parts]) - 1;
      if (typeof value === "object" && value !== null) indices.set(value, index);
      open.pop();
      open.at(-1)?.parts.push(index);
      continue;
    }
    if (parts.length === 0) indices.set(value, -1);
    const known = indices.get(held[parts.length]);
    if (known === -1) throw new TermwrightError("a value that holds itself cannot be packed");
    if (known === undefined) enter(held[parts.length]);
    else parts.push(known);
  }
  return { termwright: entries };
}

/* eslint-disable @typescript-eslint/no-explicit-any -- each kind's data is what `describe` gave it */
const BUILDERS = new Map<string, (data: any, parts: any[]) => unknown>([
  ["application", apply],
  ["variable", (name) => new Variable(name)],
  ["number", ([numerator, denominator]) => new NumberTerm({ numerator, denominator })],
  ["word", ([value, width, radix]) => new (radix === 16 ? HexWordTerm : WordTerm)(value, width)],
  ["string", (value) => new StringTerm(value)],
  ["opaque", (value) => new OpaqueTerm(value)],
  ["array", (_, items) => items],
  ["map", (_, parts) => new Map(Array.from({ length: parts.length / 2 }, (_, i) => [parts[2 * i], parts[2 * i + 1]]))],
  ["object", (keys: string[], values) => Object.fromEntries(keys.map((key, i) => [key, values[i]]))],
  [
    "LimitError",
    ([limit, value, rules, detail], [best]) =>
      Object.assign(new LimitError(limit, value, rules, detail), best && { best }),
  ],
  ["ParseError", ([reason, place]) => new ParseError(reason, place)],
  ["TheoryError", ([reason, place]) => new TheoryError(reason, place)],
  ["TermwrightError", (message) => new TermwrightError(message)],
  ["other", (value) => value],
]);
/* eslint-enable @typescript-eslint/no-explicit-any */

/**
 * Gives back the value that `pack` was given, with its terms and errors whole.
 *
 * @throws TermwrightError for anything that `pack` did not make.
 */
export function unpack(packed: Packed): unknown {
  const entries = packed?.termwright;
  const refuse = (): never => {
    throw new TermwrightError(`unpack takes what pack gave, not ${describeValue(packed)}`);
  };
  if (!Array.isArray(entries) || entries.length === 0) refuse();
  const values: unknown[] = [];
  for (const entry of entries) {
    const [kind, data, ...parts] = Array.isArray(entry) ? (entry as unknown as Entry) : refuse();
    const build = BUILDERS.get(kind) ?? refuse();
    values.push(
      build(
        data,
        parts.map((index) => (index in values ? values[index] : refuse())),
      ),
    );
  }
  return values.at(-1);
}
