// From the search's derivations to Facts, for just those that a proof uses.
import type { Sorts } from "../../sorts/sorts.js";
import { Demands } from "../../sorts/sorts.js";
import { isAny } from "../../sorts/sort.js";
import type { Budget } from "../../base/budget.js";
import type { Sort } from "../../declarations/declarations.js";
import { subtermAt } from "../../term/position.js";
import { Variable, type Term } from "../../term/term.js";
import { chain, instantiate, reflexivity, replace, symmetry, type Fact } from "../shared/fact.js";
import type { Law } from "../shared/law.js";
import type { Encoding } from "./encoding.js";
import type { Derivation, Step } from "./equation.js";
import { LEAST, MAX_VARIABLES, NONE, type Ref } from "./store.js";

/** A derived equation, proved once. The least constant is one more variable in it. */
interface Lemma {
  readonly fact: Fact;
  readonly variables: ReadonlyMap<Ref, Variable>;
}

export interface Solution {
  /** The index of the goal that was reached. */
  readonly goal: number;
  /** For its variables, in order; nothing for one that it does not hold. */
  readonly values: readonly (Term | undefined)[];
  /** One for each pair of its sides. */
  readonly facts: readonly Fact[];
}

export interface Setting {
  /** One for each of the problem's equations. */
  readonly laws: readonly Law[];
  readonly sorts: Sorts;
  readonly budget: Budget;
  /** No name of the goal's starts with this. */
  readonly prefix: string;
  /** A term for where any will do. */
  anything(sort: Sort | undefined): Term;
}

type Decode = (ref: Ref) => Term;

export class Replay {
  private readonly lemmas = new Map<Derivation, Lemma>();
  private readonly scratch = new Int32Array(MAX_VARIABLES);

  constructor(
    private readonly encoding: Encoding,
    private readonly setting: Setting,
  ) {}

  /** Follows a solved goal back to the one that was given, and gathers the instance and its proof on the way. */
  solution(solved: Derivation): Solution {
    const { store } = this.encoding;
    this.proveLemmas(solved);
    const moves = store.argsOf(solved.end).map((): Fact[] => []);
    let values = new Map<Ref, Term>();
    for (let goal = solved; ; goal = goal.steps[0].by) {
      const known = values;
      const wanted = this.sortsOf(goal.steps.slice(1));
      const decode = this.decoder((leaf) => known.get(leaf) ?? this.setting.anything(wanted.get(leaf)));
      if (goal.steps.length === 0) {
        const sides = store
          .argsOf(goal.end)
          .map((side, i) => chain([reflexivity(decode(side)), ...moves[i].reverse()]));
        const facts = sides.flatMap((left, i) => (i % 2 === 0 ? [chain([left, symmetry(sides[i + 1])])] : []));
        const found: Term[] = [];
        for (const [leaf, value] of values) if (leaf < 0) found[~leaf] = value;
        return { goal: goal.given!, values: found, facts };
      }
      for (const step of goal.steps.slice(1).reverse()) {
        const [side, ...path] = step.path;
        const [from, to] = [store.at(step.from, [side]), store.at(step.to, [side])];
        moves[side].push(this.move({ ...step, path, from, to }, decode));
      }
      values = new Map([...this.bindings(goal.steps[0])].map(([leaf, ref]) => [leaf, decode(ref)]));
    }
  }

  /** Proves each equation that the goal rests on, after those that it cites. */
  private proveLemmas(solved: Derivation): void {
    const pending: Derivation[] = [];
    for (let goal = solved; goal.steps.length > 0; goal = goal.steps[0].by)
      for (const { by } of goal.steps.slice(1)) pending.push(by);
    for (let next; (next = pending.at(-1));) {
      const height = pending.length;
      if (!this.lemmas.has(next)) {
        for (const { by } of next.steps) if (!this.lemmas.has(by)) pending.push(by);
        if (pending.length > height) continue;
        this.lemmas.set(next, this.prove(next));
      }
      pending.pop();
    }
  }

  private prove({ start, steps, given }: Derivation): Lemma {
    const { laws, prefix, budget } = this.setting;
    budget.checkTime();
    const law = given === undefined ? undefined : laws[given];
    const sorts = law ? new Map([...law.variables.values()].map((sort, i) => [~i, sort])) : this.sortsOf(steps);
    const variables = new Map<Ref, Variable>();
    const variable = (leaf: Ref): Variable => {
      const sort = this.narrow(sorts.get(leaf));
      if (!variables.has(leaf)) variables.set(leaf, new Variable(`${prefix}${leaf < 0 ? ~leaf + 1 : 0}`, sort));
      return variables.get(leaf)!;
    };
    const decode = this.decoder(variable);
    const fact = law
      ? law.instance(new Map([...law.variables.keys()].map((name, i) => [name, variable(~i)])))
      : chain([reflexivity(decode(start)), ...steps.map((step) => this.move(step, decode))]);
    return { fact, variables };
  }

  private narrow(sort: Sort | undefined): Sort | undefined {
    return sort === undefined || isAny(sort) || sort === this.setting.sorts.widest ? undefined : sort;
  }

  /** The sorts that the steps ask of the variables in their terms. */
  private sortsOf(steps: readonly Step[]): Map<Ref, Sort> {
    const demands = new Demands();
    const decode = this.decoder((leaf) => new Variable(`${this.setting.prefix}${leaf}`));
    const { sorts, prefix } = this.setting;
    const note = (part: Term, sort: Sort): void => {
      if (part.kind === "variable" && part.name.startsWith(prefix)) demands.add(part.name.slice(prefix.length), sort);
    };
    for (const step of steps) {
      const { variables } = this.lemmas.get(step.by)!;
      if (![...variables.values()].some(({ sort }) => sort)) continue;
      for (const [leaf, ref] of this.bindings(step)) {
        const sort = variables.get(leaf)?.sort;
        if (sort) sorts.expectations(decode(ref), sort, note);
      }
    }
    return new Map([...demands.sorts].map(([leaf, sort]) => [Number(leaf), sort]));
  }

  /** What the step puts for the variables of the derivation that it cites. */
  private bindings({ by, forward, path, from, to }: Step): Map<Ref, Ref> {
    const { store } = this.encoding;
    const values = this.scratch.fill(NONE);
    store.match(by.start, store.at(forward ? from : to, path), values);
    store.match(by.end, store.at(forward ? to : from, path), values);
    const bindings = new Map([[LEAST, LEAST]]);
    const pending = [by.start, by.end];
    for (const part of pending) {
      if (part < 0) bindings.set(part, values[~part]);
      else if (!store.isGround(part)) pending.push(...store.argsOf(part));
    }
    return bindings;
  }

  private move(step: Step, decode: Decode): Fact {
    const { fact, variables } = this.lemmas.get(step.by)!;
    this.setting.budget.checkTime();
    const values = [...this.bindings(step)].filter(([leaf]) => variables.has(leaf));
    const instance = instantiate(
      fact,
      values.map(([leaf, ref]) => [variables.get(leaf)!, decode(ref)]),
    );
    const turned = step.forward ? instance : symmetry(instance);
    const [from, to] = [decode(step.from), decode(step.to)];
    // A negation or a quotient of numbers folds, and then has no such place. If both ends do, the checker judges.
    if (subtermAt(from, step.path)) return replace(from, step.path, turned);
    return subtermAt(to, step.path) ? symmetry(replace(to, step.path, symmetry(turned))) : reflexivity(from);
  }

  private decoder(open: Decode): Decode {
    const done = new Map<Ref, Term>();
    return (ref) => this.encoding.decode(ref, open, done);
  }
}
