// Which cases call one another in a circle, and whether that is harmless. The checker trusts this file.
//
// A recursive case need not be true of any function: `f(?x) -> f(?x) + 1` is not. Some function does satisfy the cases
// if every chain of calls ends. It also does if all the calls are tail calls, since a chain that never ends may then be
// given any one value (Manolios and Moore).
import type { Case } from "../cases.js";
import type { Logic } from "../logic.js";
import type { Budget } from "../../base/budget.js";
import { Components } from "../../base/components.js";
import { termKey, type Term } from "../../term/term.js";
import { callsOf, type Call } from "./calls.js";
import { allChainsEnd, type Arc, type Graph } from "./size-change.js";
import { calleeOf } from "../../term/functions.js";

/** Cases that each lead to all the others. */
export interface Recursion {
  readonly cases: ReadonlySet<Case>;
  /** Those that may come back to one of the cases. */
  readonly calls: readonly Call[];
  /** Whether they are all tail calls. */
  readonly isTail: boolean;
}

/** A larger argument is not measured. */
const MAX_MEASURED_SIZE = 10_000;

/** A case leads to the groups of cases that its calls may reach, and a group to its members. */
type Node = Case | readonly Case[];

export class Recursions {
  private readonly calls = new Map<Case, readonly (readonly [Call, targets: readonly Case[]])[]>();
  private readonly components = new Components<Node>((node) =>
    "lhs" in node ? this.callsFrom(node).map(([, targets]) => targets) : node,
  );
  private readonly byComponent = new Map<ReadonlySet<Node>, Recursion>();
  private readonly ending = new Map<Recursion, boolean>();

  constructor(private readonly logic: Logic) {}

  /** The recursions that a case rests on: its own, and any that decides whether one of its shadows applies. */
  behind(own: Case): Recursion[] {
    const tested = this.logic.cases
      .shadowsOf(own)
      .filter((earlier) => earlier.conditions.length > 0 && this.testsItself(earlier));
    return [...new Set([own, ...tested].flatMap((each) => this.of(each) ?? []))];
  }

  /** Undefined if the case never leads back to itself. */
  of(own: Case): Recursion | undefined {
    const component = this.components.of(own);
    if (component.size === 1) return undefined;
    if (!this.byComponent.has(component)) {
      const cases = [...component].filter((node) => "lhs" in node);
      const inner = cases.flatMap((member) => this.callsFrom(member)).filter(([, targets]) => component.has(targets));
      const calls = inner.map(([call]) => call);
      this.byComponent.set(component, { cases: new Set(cases), calls, isTail: calls.every(({ isTail }) => isTail) });
    }
    return this.byComponent.get(component);
  }

  private testsItself(own: Case): boolean {
    return this.callsFrom(own).some(([call, targets]) => call.isInCondition && this.components.of(own).has(targets));
  }

  /** Whether it is harmless with no evidence: it ends on constructors, or has only tail calls. */
  isPlain(recursion: Recursion, budget: Budget): boolean {
    return recursion.isTail || this.endsOnConstructors(recursion, budget);
  }

  endsOnConstructors(recursion: Recursion, budget: Budget): boolean {
    if (!this.ending.has(recursion)) {
      const graphs = recursion.calls.map((call) => this.graphOf(call));
      this.ending.set(recursion, allChainsEnd(graphs, budget));
    }
    return this.ending.get(recursion)!;
  }

  /** The measures here are the sizes of the arguments, numbered as they are. */
  graphOf({ shapes: [caller, callee] }: Call): Graph {
    const arcs = caller.args.flatMap((pattern, i) =>
      // What a function gives is no larger than the function.
      callee.args
        .map(calleeOf)
        .flatMap((arg, j): Arc[] => (this.isNoLarger(arg, pattern) ? [[i, j, arg.size < pattern.size]] : [])),
    );
    return { caller: termKey(caller), callee: termKey(callee), arcs };
  }

  /** Whether an argument has no more nodes than the pattern, and only constructors and its variables, each no more often. */
  private isNoLarger(arg: Term, pattern: Term): boolean {
    if (arg.size > pattern.size || pattern.size > MAX_MEASURED_SIZE) return false;
    const unused = nodesOf(pattern).flatMap((node) => (node.kind === "variable" ? node.name : []));
    const { cases, datatypes } = this.logic;
    return nodesOf(arg).every((node) => {
      if (node.kind === "variable") return unused.includes(node.name) && unused.splice(unused.indexOf(node.name), 1);
      const key = termKey(node);
      return cases.isConstructed(node) || cases.tags.has(key) || (datatypes.owners.has(key) && !cases.computes(key));
    });
  }

  private callsFrom(own: Case): readonly (readonly [Call, readonly Case[]])[] {
    const { cases } = this.logic;
    const targetsOf = ({ term }: Call): readonly Case[] => {
      const all = cases.of(termKey(term));
      return term.args.some((arg) => cases.isConstructed(arg)) ? all.filter((next) => !cases.misses(term, next)) : all;
    };
    if (!this.calls.has(own))
      this.calls.set(
        own,
        callsOf(this.logic, own).map((call) => [call, targetsOf(call)]),
      );
    return this.calls.get(own)!;
  }
}

function nodesOf(root: Term): Term[] {
  const nodes = [root];
  for (const node of nodes) for (const arg of node.args) nodes.push(arg);
  return nodes;
}
