// The values that a claim's variables may take, and a quick look at a formula with them in place.
import { genericSort } from "../../sorts/datatypes.js";
import { erase, isAny, SMALL, NUM, isFn } from "../../sorts/sort.js";
import type { Sorts } from "../../sorts/sorts.js";
import { Values } from "../../logic/faults/values.js";
import type { Datatype, Sort } from "../../declarations/declarations.js";
import { substitute, type Substitution } from "../../term/substitution.js";
import { apply, Variable, type Term } from "../../term/term.js";
import { onSample } from "../shared/counterexample.js";
import type { Context } from "../shared/tactic.js";
import { sameHead } from "../../term/equality.js";
import { functionsOfSize } from "../functions/values.js";

const STEPS_PER_SAMPLE = 5000;
const NODES_PER_STEP = 32;
const MAX_FIELDS = 256;
/** Beyond this many, more numbers seldom show anything new, as more lists and trees do. */
const MAX_NUMERIC_TRIES = 20_000;
/** A space with at most this many values is tried to its end all the same. */
const MAX_EXHAUSTED = 1 << 17;

/** Variables written as tuples of further variables, the leaves. */
export interface Split {
  readonly shapes: Substitution;
  readonly leaves: readonly Variable[];
}

/** The bindings, with the later ones put into their values and added to them. */
export function compose(earlier: Substitution, later: Substitution): Map<string, Term> {
  return new Map([...later, ...Array.from(earlier, ([name, value]) => [name, substitute(value, later)] as const)]);
}

export class Space {
  private readonly values: Values;

  /** The `seeds` are listed among the small values of their sorts, at the size that `sizeOf` gives them. */
  constructor(
    private readonly sorts: Sorts,
    private readonly context: Context,
    seeds: readonly Term[] = [],
    sizeOf = (seed: Term): number => Math.min(seed.size, 2),
  ) {
    const { datatypes } = context.logic;
    const all = Array.from(datatypes.byName.values(), (datatype) => erase(genericSort(datatype)));
    const more = (sort: Sort, size: number): Term[] => [
      ...seeds.filter((seed) => sizeOf(seed) === size && sorts.has(seed, sort)),
      ...(isFn(sort) ? functionsOfSize(sort, size, this.values, context.logic) : []),
      ...(sameHead(sort, SMALL) ? this.values.ofSize(NUM, size) : []),
      // One size late, so that a list of anything reads [0, 1] rather than [0, false].
      ...(isAny(sort) ? all.flatMap((datatype) => this.values.ofSize(datatype, size - 1)) : []),
    ];
    this.values = new Values(datatypes, undefined, more, () => context.budget.checkTime());
  }

  /** Takes apart each variable whose datatype has one constructor. No leaf gets a name that is `taken`. */
  split(variables: readonly Variable[], taken: readonly Variable[] = []): Split {
    const names = new Set([...variables, ...taken].map(({ name }) => name));
    const leaves: Variable[] = [];
    let fields = 0;
    const shapeOf = (sort: Sort): Term => {
      const constructors = this.context.logic.datatypes.constructorsOf(sort);
      if (constructors?.length === 1 && (fields += constructors[0].fields.length) <= MAX_FIELDS)
        return apply(constructors[0].name, constructors[0].fields.map(shapeOf));
      let name = `leaf ${leaves.length}`;
      while (names.has(name)) name += "'";
      leaves.push(new Variable(name, isAny(sort) ? undefined : sort));
      return leaves.at(-1)!;
    };
    return { shapes: new Map(variables.map((each) => [each.name, shapeOf(this.sorts.sortOf(each))])), leaves };
  }

  count(variables: readonly Variable[]): number {
    return this.values.count(variables.map((variable) => this.sorts.sortOf(variable)));
  }

  /** How many assignments are worth trying. */
  worthTrying({ leaves }: Split): number {
    const { datatypes } = this.context.logic;
    const hasParts = ({ constructors }: Pick<Datatype, "constructors">): boolean =>
      constructors.some(({ fields }) => fields.length > 0);
    const isStructured = ({ sort }: Variable): boolean =>
      sort
        ? hasParts({ constructors: datatypes.constructorsOf(sort) ?? [] })
        : [...datatypes.byName.values()].some(hasParts);
    return leaves.some(isStructured) || this.count(leaves) <= MAX_EXHAUSTED ? Infinity : MAX_NUMERIC_TRIES;
  }

  /** The shapes with values at their leaves, smallest first. Each costs steps by its size, but for the first few that are `skipped`. */
  *assignments({ shapes, leaves }: Split, skipped = 0): Generator<Map<string, Term>> {
    for (const tuple of this.values.assignments(leaves.map((leaf) => this.sorts.sortOf(leaf)))) {
      if (skipped-- > 0) continue;
      this.context.budget.spend(1 + Math.floor(tuple.reduce((sum, { size }) => sum + size, 0) / NODES_PER_STEP));
      yield compose(shapes, new Map(leaves.map(({ name }, i) => [name, tuple[i]])));
    }
  }
}

/** The kernel's normal form, which is only a hint: it may rest on rules that prove nothing. */
export function evaluate(context: Context, term: Term): Term | undefined {
  const own = context.budget.aside(Math.min(STEPS_PER_SAMPLE, context.budget.stepsLeft));
  const value = onSample(context, () => context.normalize(term, own));
  context.budget.spend(own.steps);
  return value;
}

export function* take<T>(items: Iterable<T>, count: number): Generator<T> {
  for (const item of items) {
    yield item;
    if (--count <= 0) return;
  }
}
