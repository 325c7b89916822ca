import { Denoter } from "../rewrite/trees/denote.js";
import type { Checked, Description, Handlers, LeafOf, NodeOf } from "../rewrite/trees/description.js";
import { enumerate, type Samples } from "../rewrite/trees/enumerate.js";
import { fold, map, size } from "../rewrite/trees/generic.js";
import { Originals } from "../rewrite/trees/originals.js";
import { Pool } from "../rewrite/trees/pool.js";
import { reify } from "../rewrite/trees/reify.js";
import { Schema } from "../rewrite/trees/schema.js";
import { Budget, type Limits } from "../base/budget.js";
import { describeValue, TermwrightError } from "../base/errors.js";
import { print } from "../term/print.js";
import type { Term } from "../term/term.js";
import { toTerm, type TermLike } from "./terms.js";

/** The functions of a described type. They need no `this`. */
export interface Language<D extends Description = Description, Node = NodeOf<D>> {
  /** The value as a term, which rules can match. */
  reify(value: Node): Term;
  /** The value that a term stands for. Throws a TermwrightError, with a path, if it stands for none. */
  denote(term: TermLike, limits?: Limits): Node;
  /** The normal form, made of the value's own objects wherever they still fit. */
  rewrite<Options extends Limits = Limits>(
    value: Node,
    theory: { normalize(term: Term, options?: Options): Term },
    limits?: NoInfer<Options>,
  ): Node;
  /** Bottom up. `leaf` is for bare scalars and for what is not described. */
  fold<Result>(
    value: Node,
    handlers: Handlers<D, Node, Result>,
    ...leaf: [LeafOf<D>] extends [never] ? [leaf?: (value: unknown) => Result] : [leaf: (value: unknown) => Result]
  ): Result;
  /** Replaces each node, once its children have been replaced. */
  map(value: Node, change: (node: Node) => Node): Node;
  /** The number of nodes, as a tree. */
  size(value: Node): number;
  /** As rules would write it. */
  print(value: Node): string;
  /** Every value of at most that size, smallest first. */
  enumerate(maxSize?: number, samples?: Samples): Generator<Node, void>;
}

function languageOf(description: Description): Language<Description, unknown> {
  const schema = new Schema(description);
  const termOf = (value: unknown, pool = new Pool()): Term => pool.terms[reify(schema, pool, value).shapes.at(-1)!];
  return {
    reify: (value) => termOf(value),
    denote: (term, limits) => new Denoter(schema, new Pool(), new Budget(limits)).denote(toTerm(term)),
    rewrite(value, theory, limits) {
      if (typeof theory !== "object" || typeof theory?.normalize !== "function")
        throw new TermwrightError(`rewrite needs a theory, not ${describeValue(theory)}`);
      const pool = new Pool();
      const reified = reify(schema, pool, value);
      const originals = new Originals(schema, reified, pool.terms.length);
      const normal = toTerm(theory.normalize(pool.terms[originals.root.shape], limits));
      return new Denoter(schema, pool, new Budget(limits), originals).denote(normal);
    },
    fold: <Result>(value: unknown, handlers: object, leaf?: (value: unknown) => Result) =>
      fold(schema, value, handlers, leaf) as Result,
    map: (value, change) => map(schema, value, change),
    size: (value) => size(schema, value),
    print: (value) => print(termOf(value)),
    enumerate: (maxSize = Infinity, samples = {}) => enumerate(schema, maxSize, samples),
  };
}

/** For trees that have a type already: `language<Node>()(description)` checks the description against it. */
export function language<Node>(): <const D extends Description>(
  description: D & NoInfer<Checked<D, Node>>,
) => Language<D, Node>;
/**
 * Describes your own trees, so that rules can rewrite them. Their type is inferred.
 *
 * @example
 * language({ leaves: ["number"], cases: { Add: { items: ["node", "node"] } } }).print(["Add", 1, 2]); // "Add(1, 2)"
 * @throws TermwrightError for a description that is malformed, or that is ambiguous.
 */
export function language<const D extends Description>(description: D & NoInfer<Checked<D, NodeOf<D>>>): Language<D>;
export function language(...given: Description[]): unknown {
  return given.length === 0 ? languageOf : languageOf(given[0]);
}
