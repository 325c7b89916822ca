import { Budget, type Limits } from "../base/budget.js";
import { describeValue, TermwrightError } from "../base/errors.js";
import type { Warning } from "../declarations/warning.js";
import { programOf } from "../rewrite/cells/program.js";
import type { Rewrite } from "../rewrite/cells/trail.js";
import { transform } from "../rewrite/strategies/transform.js";
import { denote } from "../rewrite/trees/denote.js";
import type { Checked, Description, Handlers, LeafOf, NodeOf } from "../rewrite/trees/description.js";
import { enumerate, type Samples } from "../rewrite/trees/enumerate.js";
import { fold, map, size } from "../rewrite/trees/generic.js";
import { lint } from "../rewrite/trees/lint.js";
import { checkedView, denoteTerm, normalizeTree, reify, rewriteThroughTerms } from "../rewrite/trees/rewrite.js";
import { Schema } from "../rewrite/trees/schema.js";
import { TreeCells } from "../rewrite/trees/view.js";
import { print } from "../term/print.js";
import type { Term } from "../term/term.js";
import { ENGINE, OWN_SYMBOLS, type Engine } from "./engine.js";
import { optional, type NormalizeOptions } from "./options.js";
import { toTerm, type TermLike } from "./terms.js";
import { strategyIn, withCells } from "./transform.js";

/** A theory, or anything else that can normalise a term. */
interface Normalizing<Options> {
  normalize(term: Term, options?: Options): Term;
}

/** A theory of the entry `termwright`. */
interface Optimizing<Options> {
  optimize(term: Term, options?: Options): Rewritten & { readonly contradiction?: { readonly message: string } };
}

interface Rewritten {
  readonly result: Term;
  readonly steps?: readonly Rewrite[];
}

/** The functions of a described type. They need no `this`. */
export interface Language<D extends Description = Description, Node = NodeOf<D>> {
  /** The value as a term, which rules can match. */
  reify(value: Node): Term;
  /** The value that a term stands for. Throws a TermwrightError, with a path, if it stands for none. */
  denote(term: TermLike, limits?: Limits): Node;
  /** What the strategy `by` makes of the value; undefined where it fails. */
  rewrite(
    value: Node,
    theory: Normalizing<NormalizeOptions>,
    options: NormalizeOptions & { readonly by: TermLike },
  ): Node | undefined;
  /** The normal form. What a rule moves is the same object, and a node whose children changed keeps its other properties. */
  rewrite<Options extends Limits = Limits>(value: Node, theory: Normalizing<Options>, limits?: NoInfer<Options>): Node;
  /** The cheapest equal tree that the theory's `optimize` finds. What is left of the value is the same objects. */
  optimize<Options extends Limits>(value: Node, theory: Optimizing<Options>, options?: NoInfer<Options>): Node;
  /** Warnings for the symbols, numbers of arguments and fields in a theory's rules that this language does not have. */
  lint(theory: Normalizing<NormalizeOptions>): Warning[];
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

function engineOf(caller: string, theory: unknown): Engine | undefined {
  if (typeof theory !== "object" || typeof (theory as Normalizing<Limits> | null)?.normalize !== "function")
    throw new TermwrightError(`${caller} needs a theory, not ${describeValue(theory)}`);
  return (theory as { [ENGINE]?: Engine })[ENGINE];
}

function refuseStandIn(caller: string): never {
  throw new TermwrightError(`${caller} needs what theory() gives, and not another object with a normalize method`);
}

function rewrite(
  schema: Schema,
  value: unknown,
  theory: Normalizing<Limits>,
  options?: NormalizeOptions & { readonly by?: TermLike },
): unknown {
  const engine = engineOf("rewrite", theory);
  const budget = new Budget(options);
  const by = options?.by;
  if (engine === undefined) {
    if (by !== undefined) refuseStandIn("the option by");
    return rewriteThroughTerms(
      schema,
      value,
      (term) => ({ result: toTerm(theory.normalize(term, options)) }),
      () => new Budget(options),
    );
  }
  const cells = new TreeCells(schema, programOf(engine.system));
  const result = withCells(engine, cells, budget, optional("onStats", "function", options?.onStats), (normalizer) =>
    by === undefined
      ? normalizeTree(cells, value, normalizer)
      : transform(normalizer, strategyIn(engine, by), checkedView(cells, value)),
  );
  return result ? denote(cells, result, new Budget(options)) : by === undefined ? value : undefined;
}

function optimize(schema: Schema, value: unknown, theory: Optimizing<Limits>, options?: Limits): unknown {
  if (typeof theory?.optimize !== "function")
    throw new TermwrightError(`optimize needs a theory from "termwright", not ${describeValue(theory)}`);
  const symbols = new Set(schema.cases.flatMap(({ forms }) => forms.map(({ symbol }) => symbol)));
  const cheapest = (term: Term): Rewritten => {
    const found = theory.optimize(term, { ...options, [OWN_SYMBOLS]: symbols } as Limits);
    if (found.contradiction) throw new TermwrightError(found.contradiction.message);
    try {
      return { result: found.result, steps: found.steps };
    } catch (error) {
      // The theory may be that of another copy of the package.
      if ((error as Error | undefined)?.name !== "LimitError") throw error;
      return { result: found.result };
    }
  };
  return rewriteThroughTerms(schema, value, cheapest, () => new Budget());
}

function languageOf(description: Description): Language<Description, unknown> {
  const schema = new Schema(description);
  return {
    reify: (value) => reify(schema, value),
    denote: (term, limits) => denoteTerm(schema, toTerm(term), new Budget(limits)),
    rewrite: (value: unknown, theory: Normalizing<Limits>, options?: Limits) => rewrite(schema, value, theory, options),
    optimize: (value: unknown, theory: Optimizing<Limits>, options?: Limits) =>
      optimize(schema, value, theory, options),
    lint: (theory) => lint(schema, (engineOf("lint", theory) ?? refuseStandIn("lint")).system),
    fold: <Result>(value: unknown, handlers: object, leaf?: (value: unknown) => Result) =>
      fold(schema, value, handlers, leaf) as Result,
    map: (value, change) => map(schema, value, change),
    size: (value) => size(schema, value),
    print: (value) => print(reify(schema, value)),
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
