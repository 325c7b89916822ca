// What the names in a strategy mean. A strategy is written as a term, and becomes a graph of a few primitives, as in
// Stratego. A call is unfolded when it is first reached, and equal calls are one node, so recursion ties a knot.
import { TheoryError, type Place } from "../../base/errors.js";
import { addTo } from "../../base/multimap.js";
import type { Declarations, StrategyDeclaration } from "../../declarations/declarations.js";
import type { Rule } from "../../declarations/rule.js";
import { requireBound } from "../../declarations/runnable.js";
import { writtenRules } from "../../declarations/runs.js";
import { printBriefly, printName, publicName } from "../../term/print.js";
import { substitute } from "../../term/substitution.js";
import { TermMap } from "../../term/term-map.js";
import { apply, Variable, type Term } from "../../term/term.js";
import { visitSubterms } from "../../term/walk.js";
import { hasRunAmongOperands, isTooDeep, MAX_RULE_DEPTH } from "../cells/rule.js";
import { nearestName } from "../lint/nearest.js";

export const enum Kind {
  Id,
  Fail,
  Normalize,
  /** One rewrite at the root, by the first of `rules` that applies. */
  Rewrite,
  Seq,
  First,
  Repeat,
  All,
  One,
}

export interface Strategy {
  readonly kind: Kind;
  /** Its parts, as they are written. `Strategies.partOf` gives their meanings. */
  readonly args: readonly Term[];
  readonly parts: (Strategy | undefined)[];
  readonly name: string;
  readonly rules: readonly Rule[];
}

/** By name: the kind, and the number of arguments, or -1 for any. */
const PRIMITIVES = new Map<string, readonly [Kind, number]>([
  ["id", [Kind.Id, 0]],
  ["fail", [Kind.Fail, 0]],
  ["normalize", [Kind.Normalize, 0]],
  ["seq", [Kind.Seq, -1]],
  ["first", [Kind.First, -1]],
  ["repeat", [Kind.Repeat, 1]],
  ["all", [Kind.All, 1]],
  ["one", [Kind.One, 1]],
]);

type Definition = Pick<StrategyDeclaration, "parameters" | "body">;

function builtInDefinitions(): [string, Definition][] {
  const s = new Variable("s");
  const call = (name: string, ...args: Term[]): Term => apply(name, args);
  const bodies = {
    try: call("first", s, call("id")),
    topdown: call("seq", s, call("all", call("topdown", s))),
    bottomup: call("seq", call("all", call("bottomup", s)), s),
    once: call("first", s, call("one", call("once", s))),
    alltop: call("first", s, call("all", call("alltop", s))),
    outermost: call("repeat", call("once", s)),
    innermost: call("bottomup", call("try", call("seq", s, call("innermost", s)))),
  };
  return Object.entries(bodies).map(([name, body]) => [name, { parameters: ["s"], body }]);
}

/** A strategy whose arguments keep growing makes ever new calls. */
const MAX_KEPT = 10_000;

/** One theory's strategies. Making this refuses those that make no sense. */
export class Strategies {
  readonly steps: ReadonlySet<Rule>;
  private readonly definitions = new Map<string, Definition>(builtInDefinitions());
  private readonly builtIn = new Set([...PRIMITIVES.keys(), ...this.definitions.keys()]);
  private readonly rules = new Map<string, Rule[]>();
  private meanings = new TermMap<Strategy>();
  private kept = 0;

  constructor(private readonly declarations: Declarations) {
    const { steps, rules, axioms, strategies } = declarations;
    this.steps = new Set(steps);
    for (const rule of [...steps, ...writtenRules(rules), ...axioms])
      if (rule.name !== undefined) addTo(this.rules, rule.name, rule);
    for (const step of steps) {
      if (PRIMITIVES.get(step.name!)?.[1] === 0)
        throw new TheoryError(`${step.name} is a built-in strategy: give the step another name`, step);
      this.requireUsable(step);
    }
    for (const strategy of strategies) {
      const { name, parameters } = strategy;
      const isRule = parameters.length === 0 && this.rules.has(name);
      const owner = this.builtIn.has(name)
        ? "built in"
        : this.definitions.has(name)
          ? "a strategy"
          : isRule && "a step, a rule or an axiom";
      if (owner)
        throw new TheoryError(`${printName(name)} is already ${owner}: give the strategy another name`, strategy);
      if (new Set(parameters).size < parameters.length)
        throw new TheoryError(`${printName(name)} has the same parameter twice`, strategy);
      this.definitions.set(name, strategy);
    }
    for (const strategy of strategies) this.check(strategy.body, strategy, strategy.parameters);
  }

  /** Whether a term's root is the name of a strategy, or of what one can be made of. */
  knows(term: Term): boolean {
    return (
      term.kind === "application" && [this.builtIn, this.definitions, this.rules].some((names) => names.has(term.name))
    );
  }

  /** Refuses a term that is no strategy. */
  check(root: Term, place: Place, parameters: readonly string[] = []): void {
    const refuse = (reason: string): never => {
      throw new TheoryError(reason, place);
    };
    visitSubterms(root, (term) => {
      if (term.kind === "variable" && parameters.includes(term.name)) return;
      if (term.kind !== "application")
        return refuse(`${printBriefly(term)} is ${term.kind === "variable" ? "no parameter of the" : "no"} strategy`);
      const { name, args } = term;
      const arity = PRIMITIVES.get(name)?.[1] ?? this.definitions.get(name)?.parameters.length;
      const named = this.rulesOf(term);
      if (named) return named.forEach((rule) => this.requireUsable(rule));
      if (arity === args.length || (arity === -1 && args.length > 0)) return;
      if (arity !== undefined || this.rules.has(name))
        refuse(
          `${printName(name)} takes ${arity === -1 ? "at least one strategy" : arity === 1 ? "one strategy" : `${arity || "no"} strategies`}, not ${args.length}`,
        );
      const meant = nearestName(name, [...this.rules.keys(), ...this.definitions.keys(), ...this.builtIn]);
      const advice = parameters.includes(name) ? `: write ?${name}` : meant ? `: write ${printName(meant)}` : "";
      refuse(`no step, rule, axiom or strategy is named ${printName(publicName(name))}${advice}`);
    });
  }

  /** A step that a checked strategy may reach, if there is one. */
  stepIn(root: Term): Rule | undefined {
    const bodies = new Set([root]);
    let found: Rule | undefined;
    for (const body of bodies) {
      visitSubterms(body, (term) => {
        found ??= this.rulesOf(term)?.find((rule) => this.steps.has(rule));
        const definition = term.kind === "application" && !this.rulesOf(term) && this.definitions.get(term.name);
        if (definition) bodies.add(definition.body);
      });
    }
    return found;
  }

  /** For a term that has been checked, and has no parameters. */
  meaningOf(term: Term): Strategy {
    const known = this.meanings.get(term);
    if (known) return known;
    if (++this.kept % MAX_KEPT === 0) this.meanings = new TermMap();
    const { name, args } = term as Term & { name: string };
    const rules = this.rulesOf(term);
    const definition = rules ? undefined : this.definitions.get(name);
    // A call is a sequence of one, its body.
    const body =
      definition && substitute(definition.body, new Map(definition.parameters.map((own, i) => [own, args[i]])));
    const kind = rules ? Kind.Rewrite : body ? Kind.Seq : PRIMITIVES.get(name)![0];
    return this.meanings.set(term, { kind, args: body ? [body] : args, parts: [], name, rules: rules ?? [] });
  }

  partOf(strategy: Strategy, index: number): Strategy {
    const known = strategy.parts[index];
    if (known) return known;
    const part = this.meaningOf(strategy.args[index]);
    return this.kept < MAX_KEPT ? (strategy.parts[index] = part) : part;
  }

  private rulesOf(term: Term): Rule[] | undefined {
    const isName = term.kind === "application" && term.args.length === 0 && PRIMITIVES.get(term.name)?.[1] !== 0;
    return isName ? this.rules.get(term.name) : undefined;
  }

  private requireUsable(rule: Rule): void {
    const what = `${printName(rule.name!)} cannot be used in a strategy`;
    requireBound(rule, () => what);
    if (isTooDeep(rule)) throw new TheoryError(`${what}: it is more than ${MAX_RULE_DEPTH} levels deep`, rule);
    if (hasRunAmongOperands(rule, this.declarations.commutations))
      throw new TheoryError(
        `${what}: it has a run under an ac or comm symbol. Match the list with := in a condition`,
        rule,
      );
  }
}

const known = new WeakMap<Declarations, Strategies>();

export function strategiesOf(declarations: Declarations): Strategies {
  if (!known.has(declarations)) known.set(declarations, new Strategies(declarations));
  return known.get(declarations)!;
}
