// The goals that `verify` makes of a function's rules.
import { isComparison } from "../../algebra/comparison.js";
import { ONE, ZERO } from "../../base/rational.js";
import type { Rule } from "../../declarations/rule.js";
import type { Logic } from "../../logic/logic.js";
import { conditionFormula } from "../../logic/recursion/calls.js";
import { conjunction, implication } from "../../logic/requirements.js";
import { membership } from "../../sorts/membership.js";
import { ANY, instantiateSort, isFn, isOpenFn, meet, writtenSort } from "../../sorts/sort.js";
import type { Sorts } from "../../sorts/sorts.js";
import { Patterns } from "../../tactics/induction/patterns.js";
import { bind } from "../../tactics/induction/schemes.js";
import { closedOver } from "../../tactics/quantifiers/facts.js";
import { not } from "../../tactics/shared/fact.js";
import { show } from "../../tactics/shared/show.js";
import type { Context } from "../../tactics/shared/tactic.js";
import { isApplied } from "../../term/functions.js";
import { printSymbol } from "../../term/print.js";
import { binderOf, bodyAt, isLambda } from "../../term/quantifiers.js";
import { match, substitute, type Substitution } from "../../term/substitution.js";
import { subtermsOf } from "../../term/subterms.js";
import { apply, FALSE, isApplication, nameInKey, NumberTerm, termKey, Variable, type Term } from "../../term/term.js";
import { holdsAny, type Contract } from "./contract.js";
import { along, CannotFollow, knowing, Paths, type Fork, type Path } from "./paths.js";

export interface Obligation {
  /** That a rule applies to the call, that the call's result has its sort, or that the call is given what it asks for. */
  readonly kind: "cover" | "result" | "call";
  readonly call: Term;
  readonly rule?: Rule;
  /** The values worth reporting, by name. */
  readonly shown: Substitution;
  readonly formula: Term;
  /** A formula with no `exists` that implies that one. */
  readonly enough?: Term;
}

/** A call that a rule makes. */
interface Site {
  readonly call: Term;
  readonly path: Path;
}

const MAX_GUESSES = 16;
const MAX_SITES = 5000;

/** What a lazy symbol's first argument must be for the one at `index` to be run. */
function guardsOf(term: Term, index: number): Term[] {
  const key = index === 0 ? "" : termKey(term);
  if (key === "and/2" || key === "=>/2" || (key === "if/3" && index === 1)) return [term.args[0]];
  return key === "or/2" || key === "if/3" ? [not(term.args[0])] : [];
}

export class Obligations {
  /** That some rule applies, and that each call is given what it asks for. */
  readonly needed: Obligation[] = [];
  /** The contract, rule by rule, given that the calls of the function keep to it. These only say where a fault lies. */
  readonly results: Obligation[] = [];
  /** Why a term is not known to have its base sort, though no formula says so. */
  doubt: string | undefined;
  private readonly ownCalls: Site[] = [];
  private readonly logic: Logic;
  private readonly sorts: Sorts;
  private readonly patterns: Patterns;
  private readonly paths: Paths;

  constructor(
    private readonly contract: Contract,
    private readonly contractFor: (key: string) => Contract | undefined,
    private readonly context: Context,
  ) {
    const { claim, call, requires } = contract;
    [this.logic, this.sorts] = [context.logic, claim.sorts];
    this.patterns = new Patterns(claim, context);
    this.paths = new Paths(this.logic, this.patterns);
    let open: Path[] = [{ shapes: new Map(), known: requires, bindings: new Map() }];
    for (const rule of this.logic.cases.of(termKey(call))) open = open.flatMap((path) => this.follow(rule, path));
    const named = bind(call.args as Variable[], call.args);
    for (const path of open) this.needed.push(this.make("cover", call, { ...path, bindings: named }, FALSE));
  }

  /** That a measure of the arguments is not negative where the function calls itself, and falls there by 1 or more. */
  falling(measure: Term): Term {
    const goals = this.ownCalls.map(({ call, path }) => {
      const after = substitute(measure, bind(this.contract.call.args as Variable[], call.args));
      const bounds = [new NumberTerm(ZERO), apply("+", [after, new NumberTerm(ONE)])];
      return along(path, implication(path.known, conjunction(bounds.map((bound) => apply("<=", [bound, measure])))));
    });
    return conjunction(goals);
  }

  /** Gives the paths on which the rule does not apply. */
  private follow(rule: Rule, start: Path): Path[] {
    const { paths, contract } = this;
    this.context.budget.checkTime();
    const pairs = rule.lhs.args.map((pattern, i) => [pattern, contract.call.args[i]] as const);
    const { hits, misses } = paths.match({ ...start, bindings: new Map() }, pairs);
    let live = hits;
    for (const condition of rule.conditions) {
      live = live.flatMap((path) => {
        const term = substitute(
          condition.kind === "match" ? condition.term : conditionFormula(condition),
          path.bindings,
        );
        this.demandOfCalls(term, path, rule);
        const fork =
          condition.kind === "match" ? paths.match(path, [[condition.pattern, term]]) : paths.test(path, term);
        misses.push(...fork.misses);
        return fork.hits;
      });
    }
    for (const path of live) {
      this.demandOfCalls(substitute(rule.rhs, path.bindings), path, rule);
      this.demandOfResult(rule, path);
    }
    return misses;
  }

  private make(kind: Obligation["kind"], call: Term, path: Path, goal: Term, rule?: Rule, enough?: Term): Obligation {
    const under = (conclusion: Term): Term => along(path, implication(path.known, conclusion));
    const named = [...bind(this.contract.indices, this.contract.indices), ...path.bindings];
    const shown = new Map(named.map(([name, term]) => [name, along(path, term)]));
    return { kind, call: along(path, call), rule, shown, formula: under(goal), enough: enough && under(enough) };
  }

  /** Innermost first, as they are run. */
  private sitesIn(root: Term, start: Path): Site[] {
    const { sorts } = this;
    const sites: Site[] = [{ call: root, path: start }];
    for (const { call, path } of sites) {
      if (sites.length > MAX_SITES)
        throw new CannotFollow("write it as several functions: a rule makes too many calls");
      const template = binderOf(call);
      if (template) {
        const sort = isLambda(call) ? sorts.domainOf(call) : sorts.rangeOf(call);
        sites.push({ call: bodyAt(call, this.patterns.fresh(new Variable(template.bound), sort)), path });
        continue;
      }
      call.args.forEach((arg, i) => sites.push({ call: arg, path: knowing(path, ...guardsOf(call, i)) }));
    }
    return sites.reverse();
  }

  /** What it takes for a term to have a base sort. Loading has checked all but whole numbers, and undeclared symbols. */
  private fitting(term: Term, sort: Term): Term[] {
    const { logic, sorts } = this;
    const stray = subtermsOf([term]).find(
      (part) => part.kind === "application" && !sorts.signatureOf(part) && !logic.cases.isBuiltIn(termKey(part)),
    );
    // The claim's sorts take an undeclared symbol for a number, on trust.
    const needs = membership(term, sort, stray ? logic.sorts : sorts);
    if (needs) return needs;
    const doubt = `${show(logic, term)} is not known to have the sort ${writtenSort(sort)}`;
    if (stray) this.doubt ??= `declare ${printSymbol(nameInKey(termKey(stray)))} with fun or data: ${doubt}`;
    else if (logic.datatypes.holdsWhole(sort)) this.doubt ??= `state the sort with a condition: ${doubt}`;
    else if (this.wholeDomainOf(term)) this.doubt ??= `let the function take any number: ${doubt}`;
    return [];
  }

  /** The domain of a function value, where that says that some numbers are whole. Loading has not checked that much. */
  private wholeDomainOf(value: Term): Term | undefined {
    const { logic, sorts } = this;
    const sort = [sorts.sortOf(value), sorts.signatureOf(value)?.result].find((each) => each && isFn(each));
    return sort && logic.datatypes.holdsWhole(sort.args[0]) ? sort.args[0] : undefined;
  }

  /** The sorts that a call asks of its arguments. In `map(f, l)`, the domain of `f` is asked of the items of `l`. */
  private parametersOf(call: Term, path: Path): Term[] {
    const isOwn = isApplied(call) || !this.logic.isBuiltIn(termKey(call));
    const parameters = (isOwn && this.sorts.signatureOf(call)?.parameters) || [];
    const domains = new Map<string, Term>();
    parameters.forEach((sort, i) => {
      const domain = isOpenFn(sort) && this.wholeDomainOf(along(path, call.args[i]));
      for (const [name, part] of (domain && match(sort.args[0], domain)) || [])
        domains.set(name, meet(domains.get(name) ?? ANY, part) ?? part);
    });
    return parameters.map((sort) => instantiateSort(sort, domains, ANY));
  }

  private demandOfCalls(root: Term, start: Path, rule: Rule): void {
    for (const { call, path } of this.sitesIn(root, start)) {
      if (termKey(call) === termKey(this.contract.call)) this.ownCalls.push({ call, path });
      const whole = this.parametersOf(call, path).flatMap((sort, i) => this.fitting(along(path, call.args[i]), sort));
      const demand = (own: Path, goal: Term, enough?: Term): unknown =>
        this.needed.push(this.make("call", call, { ...own, bindings: path.bindings }, goal, rule, enough));
      if (whole.length > 0) demand(path, conjunction(whole));
      const callee = this.contractFor(termKey(call));
      if (!callee?.requires.length) continue;
      const { hits, misses, rest } = this.matchIndices(callee, call, path);
      for (const miss of misses) demand(miss, FALSE);
      for (const hit of rest.length > 0 ? hits : []) {
        const [values, open] = this.withOpenIndices(callee, hit);
        const goal = substitute(conjunction(rest), values);
        const used = open.filter((index) => holdsAny(goal, [index]));
        demand(
          hit,
          closedOver("exists", used, goal, this.sorts),
          used.length > 0 ? this.guessed(used, goal) : undefined,
        );
      }
    }
  }

  /** An equation such as `typeOf(e) = some(?t)` is a pattern, which gives its indices their values. `rest` are the others. */
  private matchIndices({ call, indices, requires }: Contract, site: Term, path: Path): Fork & { rest: Term[] } {
    const { logic, patterns } = this;
    const given = bind(call.args as Variable[], site.args);
    const isPattern = (side: Term): boolean =>
      side.kind !== "variable" &&
      holdsAny(side, indices) &&
      subtermsOf([side]).every((part) =>
        part.kind === "variable" ? !logic.datatypes.holdsWhole(this.sorts.sortOf(part)) : logic.free.has(termKey(part)),
      );
    const pairs: [Term, Term][] = [];
    const rest = requires.filter((formula) => {
      const sides = isApplication(formula, "=", 2) ? formula.args : [];
      const pattern = sides.find(isPattern);
      const other = sides.find((side) => !holdsAny(side, indices));
      const term = other && substitute(other, given);
      return !(pattern && term && patterns.hasDatatype(term) && pairs.push([pattern, term]));
    });
    return { ...this.paths.match({ ...path, bindings: given }, pairs), rest };
  }

  /** The path's bindings, with a new variable for each index that has none, and those variables. */
  private withOpenIndices({ indices }: Contract, { bindings }: Path): [Substitution, Variable[]] {
    const unbound = indices.filter(({ name }) => !bindings.has(name));
    const open = unbound.map((index) => this.patterns.fresh(index, this.sorts.sortOf(index)));
    return [new Map([...bindings, ...bind(unbound, open)]), open];
  }

  /** That the goal holds at one of some likely values: what an index is compared with, and the caller's own indices. */
  private guessed(open: readonly Variable[], goal: Term): Term | undefined {
    const one = new NumberTerm(ONE);
    const compared = subtermsOf([goal]).flatMap((part) => {
      const bound = isComparison(part) && holdsAny(part, open) && part.args.find((side) => !holdsAny(side, open));
      return bound ? [bound, apply("-", [bound, one]), apply("+", [bound, one])] : [];
    });
    let guesses = [goal];
    for (const index of open) {
      guesses = [...this.contract.indices, ...compared]
        .flatMap((value) => {
          const needs = membership(value, this.sorts.sortOf(index), this.sorts);
          return needs ? guesses.map((own) => conjunction([...needs, substitute(own, bind([index], [value]))])) : [];
        })
        .slice(0, MAX_GUESSES);
    }
    return guesses.length > 0 ? guesses.reduce((others, guess) => apply("or", [others, guess])) : undefined;
  }

  private demandOfResult(rule: Rule, path: Path): void {
    const { contract } = this;
    const { call, ensures, result } = contract;
    const rhs = along(path, substitute(rule.rhs, path.bindings));
    const goal = [...this.fitting(rhs, result), ...ensures];
    if (goal.length === 0) return;
    const tested = rule.conditions.map((condition) => substitute(conditionFormula(condition), path.bindings));
    let ways = [path];
    for (const inner of subtermsOf([rhs, ...tested]).filter((part) => termKey(part) === termKey(call))) {
      ways = ways.flatMap((way) => {
        const { hits, rest } = this.matchIndices(contract, inner, way);
        const kept = implication(rest, conjunction([...(membership(call, result, this.sorts) ?? []), ...ensures]));
        return hits.map((hit) => knowing(hit, substitute(kept, hit.bindings)));
      });
    }
    for (const way of ways)
      this.results.push(this.make("result", call, { ...way, bindings: path.bindings }, conjunction(goal), rule));
  }
}
