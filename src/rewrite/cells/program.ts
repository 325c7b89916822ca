// A theory, ready to run on cells. A symbol's rules are compiled when it is first met.
import type { Budget } from "../../base/budget.js";
import { Components } from "../../base/components.js";
import { addTo } from "../../base/multimap.js";
import type { RuleCount } from "../../base/errors.js";
import { LAZY_KEYS } from "../../declarations/builtins.js";
import { conditionTerms, ruleTerms, type Rule } from "../../declarations/rule.js";
import { withHeadSymbol, writtenRules } from "../../declarations/runs.js";
import { holdsCommutation, type Commutations } from "../../term/ac.js";
import { SPLICE } from "../../term/notation.js";
import { symbolKey, termKey, type Term } from "../../term/term.js";
import { visitSubterms } from "../../term/walk.js";
import { builtinsOf, type Builtin, type Vocabulary } from "./builtins.js";
import { Head } from "./cell.js";
import type { Heads } from "./cells.js";
import { CellRule, isTooDeep, patternsOf } from "./rule.js";
import { sweepFor, type Sweep } from "./sweep.js";

/** What rewriting on cells needs of a theory. */
export interface RuleSystem extends Vocabulary {
  /** Normalises in the kernel, and tells `onStats` which rules took steps. */
  normalize(
    term: Term,
    budget: Budget,
    onStats: (stats: { rewrites: number; rules: readonly RuleCount[] }) => void,
  ): Term;
}

export interface Definition {
  readonly builtins: readonly Builtin[];
  readonly rules: readonly CellRule[];
  readonly sweep: Sweep | undefined;
  /** Whether only the kernel can run it: it matches up to grouping or order, or has a very deep rule. */
  readonly needsKernel: boolean;
  /** Whether its rules lead back to it. */
  readonly isRecursive: boolean;
}

export class Program implements Heads {
  readonly cons: Head;
  readonly empty: Head;
  readonly splice: Head;
  readonly commutations: Commutations;
  private readonly heads = new Map<string, Head[]>();
  private readonly active: Head[] = [];
  private readonly definitions: (Definition | undefined)[] = [];
  /** By a symbol's key: each rule, with the one that was written. */
  private readonly rules = new Map<string, [Rule, Rule][]>();
  private readonly components = new Components<string>((key) => this.calledBy(key));

  /** With no system, nothing rewrites. */
  constructor(readonly system?: RuleSystem) {
    const { rules = [], steps = [], axioms = [], commutations = new Map() } = system?.declarations ?? {};
    this.commutations = commutations;
    const written = writtenRules(rules);
    for (const source of written)
      for (const rule of withHeadSymbol(source)) addTo(this.rules, termKey(rule.lhs), [rule, source]);
    // Patterns tell heads apart by identity, so all that a theory mentions are kept.
    for (const term of [...written, ...steps, ...axioms].flatMap(ruleTerms)) this.declareAll(term);
    this.cons = this.declare("::", 2);
    this.empty = this.declare("[]", 0);
    this.splice = this.declare(SPLICE, 2);
  }

  declareAll(term: Term): void {
    visitSubterms(term, (part) => void (part.kind === "application" && this.declare(part.name, part.args.length)));
  }

  /** Any other symbol gets a new head each time, so that the table does not grow with the inputs. */
  of(name: string, arity: number): Head {
    return this.heads.get(name)?.[arity] ?? this.create(name, arity);
  }

  definitionOf(head: Head): Definition {
    return (this.definitions[head.index] ??= this.define(head));
  }

  compile(rule: Rule, source = rule): CellRule {
    return new CellRule(rule, this, this.commutations, source);
  }

  /** Only lists that no rule rewrites can be edited in a buffer. */
  sweepFor(rules: readonly Rule[]): Sweep | undefined {
    if (this.cons.isActive || this.empty.isActive) return undefined;
    return sweepFor(rules, this, (edit, source) => this.compile(edit, source));
  }

  private declare(name: string, arity: number): Head {
    const head = this.of(name, arity);
    if (!this.heads.has(name)) this.heads.set(name, []);
    return (this.heads.get(name)![arity] = head);
  }

  private create(name: string, arity: number): Head {
    const { system } = this;
    const head = new Head(name, arity);
    const key = symbolKey(name, arity);
    if (system === undefined) return head;
    head.isActive =
      this.rules.has(key) || (arity === 2 && this.commutations.has(name)) || builtinsOf(head, system).length > 0;
    if (!head.isActive) return head;
    head.isLazy = !system.declarations.bare && LAZY_KEYS.has(key);
    head.index = this.active.push(head) - 1;
    if (!this.heads.has(name)) this.heads.set(name, []);
    return (this.heads.get(name)![arity] = head);
  }

  private define(head: Head): Definition {
    const key = symbolKey(head.name, head.arity);
    const pairs = this.rules.get(key) ?? [];
    const rules = pairs.map(([rule]) => rule);
    const commutes = (rule: Rule): boolean =>
      this.commutations.size > 0 && patternsOf(rule).some((pattern) => holdsCommutation(pattern, this.commutations));
    const needsKernel =
      (head.arity === 2 && this.commutations.has(head.name)) || rules.some((rule) => commutes(rule) || isTooDeep(rule));
    return {
      builtins: builtinsOf(head, this.system!),
      rules: needsKernel ? [] : pairs.map(([rule, source]) => this.compile(rule, source)),
      sweep: needsKernel ? undefined : this.sweepFor(rules),
      needsKernel,
      isRecursive: this.components.of(key).size > 1 || this.calledBy(key).has(key),
    };
  }

  private calledBy(key: string): Set<string> {
    const called = new Set<string>();
    for (const [{ rhs, conditions }] of this.rules.get(key) ?? [])
      for (const term of [rhs, ...conditions.flatMap(conditionTerms)])
        visitSubterms(term, (part) => void (this.rules.has(termKey(part)) && called.add(termKey(part))));
    return called;
  }
}

const programs = new WeakMap<RuleSystem, Program>();

export function programOf(system: RuleSystem): Program {
  if (!programs.has(system)) programs.set(system, new Program(system));
  return programs.get(system)!;
}
