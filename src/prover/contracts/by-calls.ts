// A tactic for the goals of `verify`: it uses a contract at each call of its function, at the indices that the call has.
import { isTrue } from "../../declarations/builtins.js";
import type { Claim } from "../../logic/claim.js";
import { membership } from "../../sorts/membership.js";
import { CaseProver, isAmong, isStuck, type CaseResult, type Path } from "../../tactics/induction/cases.js";
import { isCall } from "../../tactics/induction/lemmas.js";
import { Patterns } from "../../tactics/induction/patterns.js";
import { bind, Schemes, smallerThan, variablesIn } from "../../tactics/induction/schemes.js";
import { Simplifier, type Item, type Known, type Simplified } from "../../tactics/induction/simplifier.js";
import { activeTerms, obstaclesTo } from "../../tactics/induction/splits.js";
import { across, closedOver, instanceLink, specialize, witnessLink } from "../../tactics/quantifiers/facts.js";
import {
  assume,
  byInduction,
  detach,
  discharge,
  instantiate,
  underNots,
  type Fact,
} from "../../tactics/shared/fact.js";
import { unknown, type Context, type Tactic } from "../../tactics/shared/tactic.js";
import { operandsOf } from "../../term/ac.js";
import { equals } from "../../term/equality.js";
import { bodyAt, quantifierOf, witnessOf } from "../../term/quantifiers.js";
import { matchInto, substitute, type Substitution } from "../../term/substitution.js";
import { subtermsOf } from "../../term/subterms.js";
import { isApplication, termKey, Variable, type Term } from "../../term/term.js";
import { formulaOf, holdsAny, type Contract } from "./contract.js";

/** A contract that may be used at some calls. */
export interface Usable {
  readonly contract: Contract;
  /** That it holds for all values of `bound`, where its other variables have these. Undefined if that is not known. */
  at(values: Substitution): Fact | undefined;
  readonly bound: readonly Variable[];
}

const MAX_INSTANCES = 40;
const MAX_SPLITS = 6;

class CasesByCalls extends CaseProver {
  constructor(
    claim: Claim,
    context: Context,
    patterns: Patterns,
    private readonly usable: readonly Usable[],
  ) {
    super(claim, context, patterns, new Simplifier(claim.sorts, context));
  }

  /** What is known of a call's parts must come before the call, for its rules' conditions to be decided. */
  protected override refute(known: readonly Known[], path: Path): CaseResult {
    const { logic } = this.context;
    const largestCall = ({ fact }: Known): number =>
      subtermsOf([fact.lhs]).reduce((most, part) => (isCall(part, logic) ? Math.max(most, part.size) : most), 0);
    const sized = known.map((each) => [largestCall(each), each] as const).sort(([a], [b]) => a - b);
    return super.refute(
      sized.map(([, each]) => each),
      path,
    );
  }

  protected override infer(state: Simplified, path: Path): CaseResult | undefined {
    const { items, rewriter } = state;
    const terms = activeTerms(items);
    const added = this.usable
      .flatMap((own) => terms.flatMap((call) => this.instanceFor(own, call, state, path) ?? []))
      .concat(items.flatMap((item) => this.instanceOfDenied(item, state) ?? []))
      .filter(({ lhs }) => !isAmong(lhs, path.instances));
    if (added.length > 0 && path.instances.length < MAX_INSTANCES) {
      const instances = [...path.instances, ...added.map(({ lhs }) => lhs)];
      return this.refute([...items, ...added.map((fact) => ({ fact, ofGoal: false }))], { ...path, instances });
    }
    const inferred = super.infer(state, path);
    if (inferred || path.termSplits >= MAX_SPLITS) return inferred;
    // What a `:=` waits for comes before the variables, since a split of those would unfold the calls that contracts speak of.
    const isSplit = ({ formula }: Item): boolean => formula.args.some((side) => isAmong(side, path.tried));
    const waited = activeTerms(items.filter((item) => item.ofGoal || isSplit(item)))
      .flatMap((call) => [...obstaclesTo(call, rewriter, this.patterns)].flatMap(({ waits }) => waits))
      .filter((term) => term.kind !== "variable" || isAmong(term, path.local))
      .find((term) => this.patterns.isOpen(term) && !isAmong(term, path.tried));
    const deeper = { ...path, termSplits: path.termSplits + 1, maxTermSplits: MAX_SPLITS };
    return waited && (this.splitOn(waited, items, deeper) ?? { stuck: items });
  }

  private instanceFor({ contract, at, bound }: Usable, call: Term, state: Simplified, path: Path): Fact | undefined {
    if (termKey(call) !== termKey(contract.call)) return undefined;
    const { sorts } = this.claim;
    const values = this.withIndices(contract, new Map(bind(contract.call.args as Variable[], call.args)), state);
    let fact = at(values);
    // A hypothesis is an assumption, which must not hold what a split has brought in.
    if (!fact || holdsAny(fact.lhs, path.local as Variable[])) return undefined;
    const guards: Term[] = [];
    for (const variable of bound) {
      const value = values.get(variable.name);
      const needs = value && membership(value, sorts.sortOf(variable), sorts);
      if (!needs) return undefined;
      guards.push(...needs);
      fact = detach(instanceLink(fact.lhs, value, needs.map(assume)), fact);
    }
    return guards.reduceRight((rest, guard) => discharge(guard, rest), fact);
  }

  /** With values for the `open` variables that make the formula a literal which is known, if there are such. */
  private asKnown(
    formula: Term,
    open: readonly Variable[],
    values: Map<string, Term>,
    { items }: Simplified,
  ): Map<string, Term> {
    // The goal has variables of the same names.
    const holes = open.map(({ name, sort }) => new Variable(`\u0001${name}`, sort));
    const pattern = substitute(formula, new Map([...values, ...bind(open, holes)]));
    const ranges = new Map(holes.map((hole) => [hole.name, this.claim.sorts.sortOf(hole)]));
    for (const { formula: known } of items.filter(({ holds }) => holds)) {
      const found = new Map<string, Term>();
      if (!matchInto(pattern, known, found, ranges)) continue;
      return new Map([...values, ...Array.from(found, ([name, value]) => [name.slice(1), value] as const)]);
    }
    return values;
  }

  /** A call asks that some values of its indices fit. What is known may say which. */
  private instanceOfDenied(item: Item, state: Simplified): Fact | undefined {
    const { sorts } = this.claim;
    const open: Variable[] = [];
    let body = item.formula;
    for (; !item.holds && quantifierOf(body)?.kind === "exists"; body = bodyAt(body, open.at(-1)!))
      open.push(this.patterns.fresh(new Variable("i"), sorts.rangeOf(body)));
    if (open.length === 0) return undefined;
    const values = this.withIndices({ indices: open, requires: operandsOf("and", body) }, new Map(), state);
    if (!open.every((x) => values.has(x.name) && sorts.has(values.get(x.name)!, sorts.sortOf(x)))) return undefined;
    return open.reduce((fact, { name }) => {
      const denied = { fact, ...underNots(fact.lhs) };
      return across(denied, instanceLink(denied.formula, values.get(name)!));
    }, item.fact);
  }

  /** Values for the indices with which what is known gives the requirements. Else an index keeps the value that it has in the goal. */
  private withIndices(
    { indices, requires }: Pick<Contract, "indices" | "requires">,
    values: Map<string, Term>,
    state: Simplified,
  ): Substitution {
    const { sorts, universals } = this.claim;
    const normal = (term: Term, own = values): Term => state.rewriter.normalize(substitute(term, own)).rhs;
    const open = (): Variable[] => indices.filter(({ name }) => !values.has(name));
    for (const formula of requires) {
      const sides = isApplication(formula, "=", 2) ? formula.args : [];
      const [pattern, other] = [true, false].map((is) => sides.find((side) => holdsAny(side, open()) === is));
      const matched = new Map(values);
      if (pattern && other && matchInto(pattern, normal(other), matched)) values = matched;
      else values = this.asKnown(formula, open(), values, state);
      const [index, second] = open().filter((each) => holdsAny(formula, [each]));
      if (!index || second) continue;
      const nearby = subtermsOf([
        ...formula.args.flatMap((side) => (holdsAny(side, open()) ? [] : substitute(side, values))),
        ...state.items.map((item) => item.formula),
      ]).filter((value) => sorts.has(value, sorts.sortOf(index)));
      const holdsAt = (value: Term): boolean => {
        const instance = normal(formula, new Map(values).set(index.name, value));
        return isTrue(instance) || (/^[<>]=\/2$/.test(termKey(instance)) && equals(instance.args[0], instance.args[1]));
      };
      const value = nearby.find(holdsAt);
      if (value) values.set(index.name, value);
    }
    for (const index of open()) if (isAmong(index, universals)) values.set(index.name, index);
    return values;
  }
}

/** By cases, with the contracts that have been proved. */
export function byCalls(proved: readonly Usable[]): Tactic {
  return (claim, context) => {
    const outcome = new CasesByCalls(claim, context, new Patterns(claim, context), proved).prove(claim.formula);
    return isStuck(outcome)
      ? unknown("the contracts of its calls are not enough")
      : { status: "proved", fact: outcome };
  };
}

/** A formula that binds the variables, from its body. `generalize` would spell it anew, and the checker goes by the spelling. */
function closing(formula: Term, bound: readonly Variable[], body: Fact): Fact {
  const layers = [formula];
  while (layers.length < bound.length) layers.push(bodyAt(layers.at(-1)!, witnessOf(layers.at(-1)!)));
  return bound.reduceRight(
    (inner, _, i) => detach(witnessLink(layers[i]), inner),
    instantiate(
      body,
      bound.map((variable, i) => [variable, witnessOf(layers[i])]),
    ),
  );
}

/** Proves a contract by induction on what its function's patterns take apart. The hypothesis is for all other values. */
export function byRecursion(contract: Contract, proved: readonly Usable[]): Tactic {
  return (claim, context) => {
    const { sorts } = claim;
    const patterns = new Patterns(claim, context);
    for (const { variables, rows } of new Schemes(context.logic, patterns).for(contract.call, contract.call)) {
      const bound = variablesIn([formulaOf(contract)]).filter((each) => !isAmong(each, variables));
      const formula = closedOver("forall", bound, formulaOf(contract), sorts);
      const proofs: Fact[] = [];
      for (const row of rows) {
        const at = (values: Substitution): Fact | undefined => {
          const given = variables.map(({ name }) => values.get(name)!);
          const i = given.findIndex((value, j) => !equals(value, row[j]));
          const isSmaller = i >= 0 && isAmong(given[i], smallerThan(row[i], sorts.sortOf(variables[i]), sorts));
          const isSorted = given.every((value, j) => sorts.has(value, sorts.sortOf(variables[j])));
          return isSmaller && isSorted ? assume(substitute(formula, bind(variables, given))) : undefined;
        };
        const cases = new CasesByCalls(claim, context, patterns, [{ contract, at, bound }, ...proved]);
        const outcome = cases.prove(substitute(claim.formula, bind(variables, row)));
        if (isStuck(outcome)) break;
        proofs.push(closing(substitute(formula, bind(variables, row)), bound, outcome));
      }
      if (proofs.length === rows.length)
        return { status: "proved", fact: specialize(byInduction(formula, variables, rows, proofs), bound) };
    }
    return unknown("no induction on what its rules take apart shows it");
  };
}
