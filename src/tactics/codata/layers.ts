// Shows, case by case, that two observations are equal, or are the same constructors round values that fit the relation.
import type { Layer } from "../../logic/sameness.js";
import { match } from "../../term/substitution.js";
import { subtermsOf } from "../../term/subterms.js";
import { apply, isApplication, type Term } from "../../term/term.js";
import { isAmong, isStuck, type CaseResult, type Path } from "../induction/cases.js";
import { denying, type Item, type Known, type Simplified } from "../induction/simplifier.js";
import { obstaclesTo } from "../induction/splits.js";
import { assume, clash, conjoin, detach, not, type Fact } from "../shared/fact.js";
import type { Rewriter } from "../shared/rewriter.js";
import { oneOf } from "./bisimulation.js";
import { Fitting, MAX_TERM_SPLITS, type OwnPath, type Search } from "./fitting.js";

/** A layer, with the formula that says that both sides have it. */
type Way = readonly [layer: Layer, formula: Term];
type LayerPath = OwnPath & { readonly ways?: readonly Way[] };

/** The first `count` parts of a chain of one connective. */
function partsOf(whole: Term, count: number): Term[] {
  const parts: Term[] = [];
  for (; parts.length < count - 1; whole = whole.args[1]) parts.push(whole.args[0]);
  return [...parts, whole];
}

export class LayerFitting extends Fitting {
  /** Proves what `likenessAt` says of an observation with layers. It holds only if the relation has not grown meanwhile. */
  alike(likeness: Term, layers: readonly Layer[], given: readonly Known[], search: Search): Fact | undefined {
    const [same, ...formulas] = partsOf(likeness, 1 + layers.length);
    const ways = layers.map((layer, i): Way => [layer, formulas[i]]);
    const settings = { sides: same.args, search, ways, maxTermSplits: 0 };
    const outcome = this.contradict([...given, denying(same)], settings);
    return isStuck(outcome) ? undefined : oneOf(likeness, 1 + layers.length, outcome);
  }

  protected override infer(state: Simplified, path: Path): CaseResult | undefined {
    const { sides, search, ways } = path as LayerPath;
    if (!ways) return super.infer(state, path);
    const { items, rewriter } = state;
    const normal = sides.map((side) => rewriter.normalize(side).rhs);
    const way = ways.find(([{ shape }]) => normal.every((side) => match(shape, side)));
    if (way) return this.asLayer(way, normal, items, search) ?? { stuck: [] };
    const parts = subtermsOf(normal);
    const waits = (call: Term): Term[] => [...obstaclesTo(call, rewriter, this.patterns)].flatMap((each) => each.waits);
    const isNew = (each: Term): boolean => this.patterns.isOpen(each) && !isAmong(each, path.tried);
    const cause = parts.flatMap((call) => this.causesOf(call, rewriter)).find(isNew);
    if (cause && path.termSplits < MAX_TERM_SPLITS)
      return this.splitOn(cause, items, { ...path, termSplits: path.termSplits + 1 }) ?? { stuck: [] };
    const term = [
      ...parts.flatMap((call) => this.patterns.blockers(call)),
      ...parts.flatMap(waits),
      ...normal,
      ...parts,
    ].find(isNew);
    const ofGoal = items.filter((item) => item.ofGoal);
    const split = (): Fact | undefined =>
      term && path.termSplits < 2 * MAX_TERM_SPLITS
        ? this.splitOn(term, items, { ...path, termSplits: path.termSplits + 1 })
        : search.contradict(items);
    return this.splitFormula(ofGoal, state, path) ?? split() ?? { stuck: [] };
  }

  /** The terms that a call's conditions come down to, as `out(l)` for `out(map(f, map(g, l)))`. One split of those decides them all. */
  private causesOf(call: Term, rewriter: Rewriter, depth = 0): Term[] {
    if (depth === MAX_TERM_SPLITS) return [];
    return [...obstaclesTo(call, rewriter, this.patterns)]
      .flatMap(({ formula, waits }) => (formula && isApplication(formula, "=", 2) ? formula.args : waits))
      .filter((term) => this.patterns.isOpen(term))
      .slice(0, 1)
      .flatMap((term) => [...this.causesOf(term, rewriter, depth + 1), term]);
  }

  private asLayer(
    [layer, formula]: Way,
    sides: readonly Term[],
    items: readonly Item[],
    search: Search,
  ): Fact | undefined {
    const { shape, variables, holes } = layer;
    const [left, right] = sides.map((side) => match(shape, side)!);
    const links: Fact[] = [];
    let body = formula;
    for (const [i, x] of [...variables, ...holes].entries()) {
      const link = this.linkAt(body, (i < variables.length ? left : right).get(x.name)!, x, items, search);
      if (!link) return undefined;
      links.push(link);
      body = link.lhs.args[0];
    }
    const facts: Fact[] = [];
    for (const [i, part] of partsOf(body, 2 + holes.length).entries()) {
      const fact = i < 2 ? this.show(part, items, search) : this.related(part.args[0].args, items, search);
      if (!fact) return undefined;
      facts.push(fact);
    }
    const holds = links.reduceRight((inner, link) => detach(link, inner), conjoin(facts));
    return clash(holds, assume(not(formula)));
  }

  private related(sides: readonly Term[], items: readonly Item[], search: Search): Fact | undefined {
    const contradiction = this.fit(sides, [...items, denying(apply("=", sides))], search);
    return contradiction && search.relation.equalOrRelated(sides, contradiction);
  }
}
