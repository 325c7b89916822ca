import { operandsOf, type Commutations } from "../term/ac.js";
import { TheoryError } from "../base/errors.js";
import { addTo } from "../base/multimap.js";
import { conditionOf, relationsOf } from "../declarations/relations.js";
import { isLambda, bodyAt, symbolsIn } from "../term/quantifiers.js";
import { isReserved } from "../term/template.js";
import { ARITHMETIC, calculate, INTEGER_OPERATIONS, type Operation } from "../algebra/arithmetic.js";
import { Budget } from "../base/budget.js";
import { hasBuiltIn, type Declarations, type Sort } from "../declarations/declarations.js";
import { callHost, type HostFunction } from "../declarations/host.js";
import { GUARDS } from "../declarations/guards.js";
import { conditionTerms, mapRule, ruleTerms, type Rule } from "../declarations/rule.js";
import {
  apply,
  FALSE,
  nameInKey,
  symbolKey,
  termKey,
  TRUE,
  withArgs,
  type Application,
  type Term,
} from "../term/term.js";
import { foldTerm, variablesOf, visitSubterms } from "../term/walk.js";
import { reduceWords, WORD_KEYS } from "../algebra/words.js";
import { bringBack, setApart } from "./bare.js";
import { isBuiltInKey, LOGIC_KEYS, reduceLogic } from "../declarations/builtins.js";
import { Cases } from "./cases.js";
import { checkConditions } from "../sorts/conditions.js";
import type { Datatypes } from "../sorts/datatypes.js";
import { ANY, BOOL, isWhole, INT, widen, type Signature } from "../sorts/sort.js";
import { signaturesOf } from "../sorts/signatures.js";
import { Demands, Sorts } from "../sorts/sorts.js";
import { FunctionNames } from "../sorts/function-values.js";
import { Inference } from "../sorts/inference.js";
import { checkRuleSorts, checkAxiomSorts } from "../sorts/sort-check.js";
import { isApplied } from "../term/functions.js";
import { withDomains, doubtingDomains, unconfined } from "./lambdas.js";

const askGuard = (term: Term): Term => (GUARDS.get(termKey(term))!(term.args[0], term.args[1]) ? TRUE : FALSE);

const observersOf = ({ codata }: Declarations): Set<string> =>
  new Set(codata.flatMap(({ observers }) => observers.map(({ name }) => symbolKey(name, 1))));

function sortsOf(declarations: Declarations, datatypes: Datatypes): Sorts {
  const { bare, rules, axioms } = declarations;
  const signatures = signaturesOf(declarations, datatypes);
  const words = hasBuiltIn(declarations, "bits");
  if (!hasBuiltIn(declarations, "integers")) return new Sorts(signatures, bare, words, datatypes);
  // With no equation to break it, a signature is all that is known of a function.
  const equated = new Set([...rules.map(({ lhs }) => lhs), ...axioms.flatMap(ruleTerms)].map(termKey));
  // A producer's equations are its observers' rules.
  const observers = observersOf(declarations);
  for (let { lhs } of rules) while (observers.has(termKey(lhs))) equated.add(termKey((lhs = lhs.args[0])));
  const given = [...signatures].filter(([key, { isFunction }]) => isFunction && !equated.has(key));
  const promises = new Map(given.map(([key, signature]) => [key, [signature]]));
  return new Sorts(signatures, bare, words, datatypes, { promises, loosen: (sort) => datatypes.loosen(sort) });
}

/** A name that only clauses mention, as `tom` in `clause parent(tom, bob)`, has the sort of its place if that is a mere name too. */
function sortsOfNames(declarations: Declarations, sorts: Sorts): Map<string, Signature> {
  const { clauses, rules, axioms } = declarations;
  const equated = symbolsIn(clauses.length > 0 ? [...rules, ...axioms].flatMap(ruleTerms) : []);
  const demands = new Demands();
  for (const term of clauses.flatMap(ruleTerms)) {
    sorts.expectations(term, BOOL, (part, sort) => {
      if (termKey(part).endsWith("/0") && !equated.has(termKey(part))) demands.add(termKey(part), sort);
    });
  }
  const named = [...demands.sorts].filter(
    ([key, sort]) => !demands.conflicts.has(key) && sorts.datatypes.isMereName(sort),
  );
  return new Map(named.map(([key, result]) => [key, { parameters: [], result }]));
}

/** A theory as proofs see it. The checker trusts this file. */
export class Logic {
  readonly bare: boolean;
  readonly arithmetic: boolean;
  readonly integers: boolean;
  private readonly operations: ReadonlyMap<string, Operation>;
  private readonly guards: boolean;
  readonly commutations: Commutations;
  readonly rules: readonly Rule[];
  readonly axioms: readonly Rule[];
  readonly clauses: readonly Rule[];
  readonly sorts: Sorts;
  /** The keys of the constructors that are distinct and injective. */
  readonly free: ReadonlySet<string>;
  /** The keys of the symbols that `pred` declares. */
  readonly relations: ReadonlySet<string>;
  /** The keys of the symbols that `codata` declares. */
  readonly observers: ReadonlySet<string>;
  /** Under `use functions`. */
  readonly names: FunctionNames | undefined;
  private readonly clausesByKey = new Map<string, Rule[]>();
  private readonly mentioned: Set<string>;
  private sorted: Cases | undefined;
  private equated: Set<string> | undefined;
  private readonly ranges = new Map<Rule, ReadonlyMap<string, Sort>>();

  constructor(
    readonly declarations: Declarations,
    readonly datatypes: Datatypes,
    readonly hostFunctions: ReadonlyMap<string, HostFunction> = new Map(),
  ) {
    const { bare, rules, axioms } = declarations;
    this.bare = bare;
    checkConditions(declarations, datatypes);
    const declared = sortsOf(declarations, datatypes);
    const asProofsSeeIt =
      (check: typeof checkRuleSorts) =>
      (law: Rule): Rule => {
        if (bare) return mapRule(law, setApart);
        const infer = (marked: Rule): Inference => {
          const inference = new Inference(declared, law);
          check(declared, marked, inference);
          return inference;
        };
        const spares = (term: Term): "root" | "all" | undefined =>
          check === checkAxiomSorts ? "root" : term === law.lhs ? "all" : undefined;
        return datatypes.functions ? withDomains(law, mapRule, infer, declared, spares) : law;
      };
    this.rules = rules.map(asProofsSeeIt(checkRuleSorts));
    this.axioms = axioms.map(asProofsSeeIt(checkAxiomSorts));
    this.clauses = declarations.clauses.map(asProofsSeeIt(checkRuleSorts));
    this.names = datatypes.functions ? new FunctionNames(declarations) : undefined;
    this.arithmetic = hasBuiltIn(declarations, "arithmetic");
    this.integers = hasBuiltIn(declarations, "integers");
    this.operations = new Map([...(this.arithmetic ? ARITHMETIC : []), ...(this.integers ? INTEGER_OPERATIONS : [])]);
    this.guards = hasBuiltIn(declarations, "guards");
    this.sorts = declared.assuming(sortsOfNames(declarations, declared));
    const innerName = (name: string): string => (this.toInner(apply(name, [TRUE, TRUE])) as Application).name;
    this.commutations = new Map(Array.from(declarations.commutations, ([name, kind]) => [innerName(name), kind]));
    this.free = bare ? new Set(["true/0", "false/0"]) : datatypes.freeConstructors;
    this.mentioned = new Set([
      ...datatypes.owners.keys(),
      ...declarations.functions.map(({ name, parameters }) => symbolKey(name, parameters.length)),
      ...Array.from(this.commutations.keys(), (name) => symbolKey(name, 2)),
      ...symbolsIn([...this.rules, ...this.axioms, ...this.clauses].flatMap(ruleTerms)),
    ]);
    this.relations = relationsOf(declarations);
    for (const clause of this.clauses) addTo(this.clausesByKey, termKey(clause.lhs), clause);
    this.observers = observersOf(declarations);
    if (datatypes.functions)
      this.sorts = doubtingDomains(this.sorts, this.rules, (rule) => this.variablesOf(rule, false));
  }

  clausesOf(key: string): readonly Rule[] {
    return this.clausesByKey.get(key) ?? [];
  }

  get cases(): Cases {
    return (this.sorted ??= new Cases(this));
  }

  /** A user's term as proofs have it, and back. */
  toInner(term: Term): Term {
    if (this.bare || !this.names) return this.bare ? setApart(term) : term;
    return withDomains(
      term,
      (whole, change) => change(whole),
      (marked) => {
        const inference = new Inference(this.sorts, { line: 1, column: 1 }, () => false, true);
        try {
          inference.infer(marked);
        } catch (error) {
          // The kernel applies anything to anything. The lambdas of such a result get what domains were found so far.
          if (!(error instanceof TheoryError)) throw error;
        }
        return inference;
      },
      this.sorts,
    );
  }

  toOuter(term: Term): Term {
    if (this.bare || !this.names) return this.bare ? bringBack(term) : term;
    return foldTerm<Term>(term, (part, args) => unconfined(withArgs(part, args)));
  }

  mentions(key: string): boolean {
    return this.mentioned.has(key) || this.isBuiltIn(key);
  }

  /** Whether a goal's name is a variable. Beside `?x`, one of the `marked` names, `x` is another thing, and stays a constant. */
  standsForAnything(name: string, marked: ReadonlySet<string>): boolean {
    return !this.mentions(symbolKey(name, 0)) && !marked.has(name) && name !== "[]";
  }

  /** A rule or an axiom with the user's own names. */
  asDeclared(kind: "rule" | "axiom", index: number): Rule {
    return this.declarations[kind === "rule" ? "rules" : "axioms"][index];
  }

  isBuiltIn(key: string): boolean {
    return (
      LOGIC_KEYS.has(key) ||
      isBuiltInKey(this.declarations, key) ||
      isReserved(key) ||
      (this.hostFunctions.size > 0 && this.hostFunctions.has(nameInKey(key)))
    );
  }

  /** The value that a built-in gives a term at its root, if one does. A guard has one only on values, which have one spelling. */
  compute(term: Term, budget?: Budget): Term | undefined {
    if (this.isHostCall(term)) return term.args.every((arg) => this.isInert(arg)) ? this.askHost(term) : undefined;
    const [a, b = a] = term.args;
    if (this.isRedex(term)) return this.sorts.has(b, this.sorts.domainOf(a)) ? bodyAt(a, b) : undefined;
    const operation = a?.kind === "number" && b.kind === "number" && this.operations.get(termKey(term));
    if (operation) return calculate(operation, a, b, budget ?? new Budget());
    if (this.isGuard(term)) return this.areValues(term.args) ? askGuard(term) : undefined;
    return this.sorts.words && WORD_KEYS.has(termKey(term)) ? reduceWords(term) : reduceLogic(term, this.free);
  }

  /** What a guard or a host function that is given other things than values says of how those are spelled; or a lambda, of an argument that may lie outside its domain. */
  computeGuard(term: Term): Term | undefined {
    if (this.isHostCall(term)) return term.args.every((arg) => this.isInert(arg)) ? undefined : this.askHost(term);
    if (this.isRedex(term)) return this.compute(term) ? undefined : bodyAt(term.args[0], term.args[1]);
    return this.isGuard(term) && !this.areValues(term.args) ? askGuard(term) : undefined;
  }

  /** Whether a rule rests on how terms are spelled. Then it may compute, but is no equation. A case's guards see values. */
  isSpelled(law: Rule): boolean {
    let found = law.conditions.some(({ kind }) => kind === "different");
    if (this.guards && !this.cases.caseOf(law))
      for (const term of ruleTerms(law)) visitSubterms(term, (part) => !(found ||= GUARDS.has(termKey(part))));
    return found;
  }

  /**
   * A rule's or an axiom's variables, in the order of first appearance, each with the sort that it ranges over.
   * That is what declared symbols ask of it. An equation that defines an undeclared symbol holds of anything.
   */
  variablesOf(law: Rule, isAxiom: boolean): ReadonlyMap<string, Sort> {
    if (!this.ranges.has(law)) {
      const { sorts } = this;
      const names = ruleTerms(law).reduce((found, term) => variablesOf(term, found), new Set<string>());
      const heads = isAxiom ? [law.lhs, law.rhs] : [law.lhs];
      const untyped =
        this.bare || heads.some((side) => side.kind === "application" && !sorts.signatureOf(side) && !isLambda(side));
      const demands = untyped ? undefined : this.demandsOf(law);
      this.ranges.set(law, new Map([...names].map((name) => [name, demands?.get(name) ?? sorts.widest])));
    }
    return this.ranges.get(law)!;
  }

  private isRedex(term: Term): boolean {
    return this.datatypes.functions && isApplied(term) && isLambda(term.args[0]);
  }

  private isGuard(term: Term): boolean {
    return this.guards && GUARDS.has(termKey(term));
  }

  private areValues(terms: readonly Term[]): boolean {
    return terms.every((term) => this.cases.isValue(term));
  }

  private isHostCall(term: Term): boolean {
    return this.hostFunctions.size > 0 && term.kind === "application" && this.hostFunctions.has(term.name);
  }

  private askHost(term: Term): Term | undefined {
    const { name, args } = this.toOuter(term) as Application;
    const answer = callHost(name, this.hostFunctions.get(name)!, [...args]);
    return answer && this.toInner(answer);
  }

  /** Whether a term stands for one thing, and no law gives that thing another spelling. */
  private isInert(root: Term): boolean {
    if (this.equated === undefined) {
      const equated = (this.equated = new Set(this.rules.map(({ lhs }) => termKey(lhs))));
      for (const key of symbolsIn(this.axioms.flatMap(ruleTerms))) equated.add(key);
      for (const name of this.commutations.keys()) equated.add(symbolKey(name, 2));
    }
    let inert = root.ground;
    visitSubterms(root, (part) => {
      const key = termKey(part);
      const isPlain = (): boolean =>
        this.mentioned.has(key) && !this.equated!.has(key) && !this.isBuiltIn(key) && !this.sorts.signatureOf(part);
      return (inert &&= part.kind !== "application" || this.free.has(key) || isPlain());
    });
    return inert;
  }

  private demandsOf(law: Rule): ReadonlyMap<string, Sort> {
    const { lhs, rhs, conditions, words } = law;
    // Only its patterns keep a case to whole numbers: `f(?x)` on its right may stand under a test of `?x`.
    // For a clause, the relations that its condition asks for outright do so too.
    const isClause = this.clausesOf(termKey(lhs)).includes(law);
    const isCase = this.integers && (isClause || this.cases.caseOf(law) !== undefined);
    const premises = isClause
      ? operandsOf("and", conditionOf(law)).filter((part) => this.relations.has(termKey(part)))
      : [];
    const demands = new Demands();
    words?.forEach((sort, name) => demands.add(name, sort));
    const expect = (term: Term, sort: Sort): void =>
      this.sorts.expectations(term, sort, (part, wanted) => {
        if (part.kind === "variable")
          demands.add(part.name, isCase && term !== lhs && !premises.includes(term) ? widen(wanted) : wanted);
      });
    expect(lhs, this.sorts.promisedSort(rhs));
    expect(rhs, this.sorts.promisedSort(lhs));
    for (const premise of premises) expect(premise, BOOL);
    for (const condition of conditions) {
      for (const term of conditionTerms(condition)) expect(term, condition.kind === "holds" ? BOOL : ANY);
    }
    if (isClause && this.integers) for (const name of this.wholeByPlace([lhs, ...premises])) demands.add(name, INT);
    return demands.sorts;
  }

  /** The variables that the calls have only inside sums and products where a whole number is asked for, as `?n` in `even(2 * ?n)`. */
  private wholeByPlace(calls: readonly Term[]): string[] {
    const [inside, elsewhere] = [new Set<string>(), new Set<string>()];
    for (const call of calls) {
      call.args.forEach((arg, i) => {
        const parts = new Set([arg]);
        for (const part of parts) if (/^[-+*]\/\d$/.test(termKey(part))) part.args.forEach((each) => parts.add(each));
        const isSum =
          isWhole(this.sorts.signatureOf(call)!.parameters[i]) &&
          [...parts].every((part) => part.kind !== "application" || part.args.every((each) => parts.has(each)));
        variablesOf(arg, isSum ? inside : elsewhere);
      });
    }
    return [...inside].filter((name) => !elsewhere.has(name));
  }
}
