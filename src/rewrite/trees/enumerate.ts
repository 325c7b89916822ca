// Exhaustive enumeration by size, as in SmallCheck: a node of size n shares n - 1 out among its fields in every way.
import { describeValue, requireOptions, TermwrightError } from "../../base/errors.js";
import type { Kind, Scalar } from "./description.js";
import { makeNode, MISSING } from "./nodes.js";
import type { Field, Schema } from "./schema.js";

/** The values to try in each kind of field. */
export interface Samples {
  readonly number?: readonly number[];
  readonly bigint?: readonly bigint[];
  readonly string?: readonly string[];
  readonly boolean?: readonly boolean[];
  readonly scalar?: readonly Scalar[];
  readonly opaque?: readonly unknown[];
}

const DEFAULT_SAMPLES: Required<Samples> = {
  number: [0, 1],
  bigint: [0n, 1n],
  string: ["a", "b"],
  boolean: [false, true],
  scalar: [0, "a", true, null],
  opaque: [null],
};

/** Every value of at most `maxSize` nodes, smallest first. The arguments are checked at once, and the values made on demand. */
export function enumerate(schema: Schema, maxSize: number, samples: Samples): Generator<unknown, void> {
  if (typeof maxSize !== "number" || !(maxSize >= 0))
    throw new TermwrightError(`the size must be a number that is not negative, not ${describeValue(maxSize)}`);
  requireOptions("the samples", samples);
  for (const [kind, given] of Object.entries(samples)) {
    if (!Object.hasOwn(DEFAULT_SAMPLES, kind) || !(given === undefined || Array.isArray(given)))
      throw new TermwrightError(
        `samples.${kind}: expected an array, under one of ${Object.keys(DEFAULT_SAMPLES).join(", ")}`,
      );
  }
  const samplesOf = (kind: Exclude<Kind, "node">): readonly unknown[] => samples[kind] ?? DEFAULT_SAMPLES[kind];
  const bySize: unknown[][] = [[]];

  function* lists(size: number): Generator<unknown[]> {
    if (size === 0) yield [];
    for (let first = 1; first <= size; first++)
      for (const head of bySize[first]) for (const tail of lists(size - first)) yield [head, ...tail];
  }

  function* parts({ kind, choices, list, optional }: Field, size: number): Generator<unknown> {
    if (optional && size === 0) yield MISSING;
    if (kind === "node") yield* list ? lists(size) : bySize[size];
    else if (size === 0) {
      const scalars = choices ?? samplesOf(kind);
      yield* list ? [[], ...scalars.map((scalar) => [scalar])] : scalars;
    }
  }

  /** The ways to share out `size` nodes among the fields. */
  function* rows(fields: readonly Field[], size: number): Generator<unknown[]> {
    if (fields.length === 0) return void (size === 0 && (yield []));
    const [field, ...others] = fields;
    const least = others.some(isChildField) ? 0 : size;
    for (let own = isChildField(field) ? least : 0; own <= (isChildField(field) ? size : 0); own++) {
      if (rows(others, size - own).next().done) continue;
      for (const part of parts(field, own)) for (const rest of rows(others, size - own)) yield [part, ...rest];
    }
  }

  function* ofSize(size: number): Generator<unknown> {
    if (size === 1) for (const leaf of schema.leaves) yield* samplesOf(leaf as keyof Samples);
    for (const of of schema.cases) for (const row of rows(of.fields, size - 1)) yield makeNode(schema, of, row);
  }

  function* all(): Generator<unknown, void> {
    const widest = schema.cases.reduce((most, { fields }) => Math.max(most, fields.filter(isChildField).length), 0);
    // After a gap that no node could span, there is nothing more.
    for (let size = 1, largest = 0; size <= maxSize && size <= largest * widest + 1; size++) {
      bySize.push([]);
      for (const value of ofSize(size)) {
        if (size < maxSize) bySize[size].push(value);
        largest = size;
        yield value;
      }
    }
  }
  return all();
}

function isChildField({ kind }: Field): boolean {
  return kind === "node";
}
