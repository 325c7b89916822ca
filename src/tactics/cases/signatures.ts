// Shows that functions keep to signatures that speak of whole numbers, for the checker's `signature` step.
// Functions that call each other are taken together. All readings are presumed, and dropped until the rest hold up.
import { Components } from "../../base/components.js";
import { addTo } from "../../base/multimap.js";
import { ruleTerms } from "../../declarations/rule.js";
import { symbolsIn } from "../../logic/cases.js";
import type { Claim } from "../../logic/claim.js";
import { Definitions } from "../../logic/definitions.js";
import type { Logic } from "../../logic/logic.js";
import { obligationsOf, readingsOf } from "../../logic/promises.js";
import { implication } from "../../logic/requirements.js";
import type { Signature } from "../../sorts/sort.js";
import type { Promises } from "../../sorts/sorts.js";
import { equals } from "../../term/equality.js";
import { TermMap } from "../../term/term-map.js";
import { symbolKey, termKey, TRUE, type Term } from "../../term/term.js";
import { derive, factsIn, type Fact } from "../shared/fact.js";
import type { Context } from "../shared/tactic.js";
import { proveUnder } from "./plain.js";

/** One reading of one function's signature, with the numbers by which the step cites it. */
interface Reading {
  readonly key: string;
  readonly signature: Signature;
  readonly data: readonly [declared: number, reading: number];
}

/** What has been shown of some functions that call each other. */
interface Shown {
  readonly promises: Promises;
  readonly step?: Fact;
}

/** A claim whose sorts go beyond what the checker takes for granted. It must get the `stated` ones, and the evidence. */
export interface InformedClaim extends Claim {
  readonly stated?: Pick<Claim, "sorts" | "sortsWithout">;
}

type Group = ReadonlySet<string>;

const sortsOf = ({ parameters, result }: Signature): Term[] => [...parameters, result];

function promisesOf(readings: readonly Reading[]): Promises {
  const promises = new Map<string, Signature[]>();
  for (const { key, signature } of readings) addTo(promises, key, signature);
  return promises;
}

const byLogic = new WeakMap<Logic, Signatures>();

export class Signatures {
  /** By a function's key, the terms of its equations. */
  private readonly equations = new Map<string, Term[]>();
  private readonly components = new Components<string>((key) => this.callees(key));
  /** Callees come before their callers. */
  private readonly shown = new Map<Group, Shown>();

  private constructor(private readonly logic: Logic) {
    for (const key of logic.observers) this.equations.set(key, []);
    for (const rule of logic.rules) {
      const subject = logic.cases.caseOf(rule) ? logic.cases.subjectOf(rule.lhs) : rule.lhs;
      for (const term of ruleTerms(rule)) addTo(this.equations, termKey(subject), term);
    }
    for (const { lhs, rhs } of logic.axioms) {
      addTo(this.equations, termKey(lhs), rhs);
      addTo(this.equations, termKey(rhs), lhs);
    }
  }

  static of(logic: Logic): Signatures {
    if (!byLogic.has(logic)) byLogic.set(logic, new Signatures(logic));
    return byLogic.get(logic)!;
  }

  /** The claim, with what can be shown of the functions that it, the laws and the lemmas lead to. */
  inform(claim: Claim, context: Context): InformedClaim {
    const { logic } = this;
    if (!logic.integers) return claim;
    // Any producer may give a counterexample its value.
    const producers = [...this.equations.keys()].filter((key) => logic.cases.observing(key).length > 0);
    const groups = this.groupsFrom([
      ...symbolsIn([claim.formula]),
      ...logic.cases.constrained,
      ...logic.observers,
      ...producers,
    ]);
    // A caller reaches more than its callees do.
    const pending = groups.filter((group) => !this.shown.has(group));
    const reach = new Map(pending.map((group) => [group, this.groupsFrom(group)]));
    for (const group of pending.sort((a, b) => reach.get(a)!.length - reach.get(b)!.length)) {
      const sorts = logic.sorts.promising(this.promisesIn(reach.get(group)!));
      this.shown.set(group, this.show(group, { ...claim, sorts }, context));
    }
    const promises = this.promisesIn([...this.shown.keys()]);
    const { sorts, sortsWithout } = claim;
    return {
      ...claim,
      sorts: sorts.promising(promises),
      sortsWithout: (keys) => sortsWithout(keys).promising(promises),
      stated: { sorts, sortsWithout },
    };
  }

  /** The steps that a proof must start with, for the functions in its derivations and its witnesses. */
  stepsFor(roots: readonly Fact[], witnesses: readonly Term[]): Fact[] {
    if (this.shown.size === 0) return [];
    const terms = new Set([
      ...witnesses,
      ...roots.flatMap((root) => [...factsIn(root)]).flatMap(({ lhs, rhs, terms }) => [lhs, rhs, ...terms]),
    ]);
    const needed = new Set(this.groupsFrom(symbolsIn([...terms])));
    return [...this.shown].flatMap(([group, { step }]) => (step && needed.has(group) ? step : []));
  }

  private callees(key: string): Set<string> {
    return symbolsIn(this.logic.isBuiltIn(key) ? [] : (this.equations.get(key) ?? []));
  }

  private groupsFrom(start: Iterable<string>): Group[] {
    const keys = new Set(start);
    for (const key of keys) for (const next of this.callees(key)) keys.add(next);
    return [...new Set([...keys].filter((key) => this.equations.has(key)).map((key) => this.components.of(key)))];
  }

  private promisesIn(groups: readonly Group[]): Promises {
    return new Map(groups.flatMap((group) => [...(this.shown.get(group)?.promises ?? [])]));
  }

  /** Those that say more than is taken for granted, each once. */
  private readingsIn(group: Group): Reading[] {
    const { declarations, datatypes, sorts } = this.logic;
    return declarations.functions.flatMap(({ name, parameters }, index) => {
      const key = symbolKey(name, parameters.length);
      const all = group.has(key) ? readingsOf(sorts.signatureFor(key)!) : [];
      return all.flatMap((signature, i): Reading[] => {
        const { result, forNumbersOnly } = signature;
        const isSame = (other: Signature): boolean =>
          sortsOf(other).every((sort, k) => equals(sort, sortsOf(signature)[k]));
        const saysMore = !forNumbersOnly && (!result.ground || datatypes.holdsWhole(result));
        return saysMore && all.findIndex(isSame) === i ? [{ key, signature, data: [index, i] }] : [];
      });
    });
  }

  private show(group: Group, claim: Claim, context: Context): Shown {
    const { logic, budget } = context;
    const { recursions } = Definitions.of(logic);
    // The evidence must assume nothing itself.
    const laws = context.declared.filter(
      (law) => law.case && recursions.behind(law.case).every((each) => recursions.isPlain(each, budget)),
    );
    const proofs = new TermMap<readonly [Fact | undefined]>();
    const prove = (known: readonly Term[], goal: Term): Fact | undefined => {
      const whole = implication(known, goal);
      return (proofs.get(whole) ?? proofs.set(whole, [proveUnder(known, goal, claim, { ...context, laws })]))[0];
    };
    for (let readings = this.readingsIn(group); ;) {
      const promises = promisesOf(readings);
      const after = claim.sorts.promising(promises);
      const from = new Set<Fact>();
      const kept = readings.filter(({ key, signature }) =>
        obligationsOf(logic, key, signature, claim.sorts, after)?.every(({ context: known, formulas }) =>
          formulas.every((formula) => {
            const fact = prove(known, formula);
            return fact && from.add(fact);
          }),
        ),
      );
      if (kept.length === 0) return { promises: new Map() };
      if (kept.length === readings.length)
        return {
          promises,
          step: derive(
            "signature",
            TRUE,
            TRUE,
            [...from],
            [],
            kept.flatMap(({ data }) => data),
          ),
        };
      readings = kept;
    }
  }
}
