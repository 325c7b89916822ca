// Finds rules that load and then do nothing. A warning that is often wrong gets ignored, so each test asks for a sign that
// the text was not meant as it stands, and not only that it is unusual.
import { ARITHMETIC } from "../../algebra/arithmetic.js";
import { addTo } from "../../base/multimap.js";
import { CONNECTIVES, LOGIC_KEYS } from "../../declarations/builtins.js";
import { hasBuiltIn } from "../../declarations/declarations.js";
import { GUARDS } from "../../declarations/guards.js";
import { ruleTerms, type Rule } from "../../declarations/rule.js";
import { holdsSplice } from "../../declarations/runs.js";
import type { Warning } from "../../declarations/warning.js";
import { holdsCommutation } from "../../term/ac.js";
import { equals } from "../../term/equality.js";
import { printBriefly, printName, printSymbol } from "../../term/print.js";
import { quantifierOf } from "../../term/quantifiers.js";
import { match } from "../../term/substitution.js";
import { isReserved } from "../../term/template.js";
import { isApplication, symbolKey, termKey, type Application, type Term } from "../../term/term.js";
import { foldTerm, occursIn, visitSubterms } from "../../term/walk.js";
import { misboundNames, relationSlips } from "./logic.js";
import { nearestName } from "./nearest.js";
import {
  applicationsIn,
  callsOf,
  innerPatternsOf,
  Survey,
  visitWritten,
  type Request,
  type Slip,
  type Theory,
} from "./survey.js";

/** With more names or rules than these, comparing each with each would slow the loading of a generated theory. */
const MAX_NAMES = 2000;
const MAX_EARLIER = 64;
const BUILT_IN_SORTS = ["Num", "Bool", "String", "Any"];
/** As variables are named in mathematics and in functional programs. `z`, `e` and the like are more often constants. */
const LIKE_A_VARIABLE = /^([a-dg-mnp-y]s?\d?|rest|tail|head|acc|args)$/;

/** The tests that a rule's conditions make, under their connectives. */
function testsOf({ conditions }: Rule): Application[] {
  const tests: Application[] = [];
  for (const condition of conditions) {
    if (condition.kind !== "holds") continue;
    visitWritten([condition.term], (part) => {
      const isConnective = CONNECTIVES.has(termKey(part)) || quantifierOf(part) !== undefined;
      if (!isConnective && part.kind === "application") tests.push(part);
      return isConnective;
    });
  }
  return tests;
}

function* undefinedCalls(survey: Survey): Generator<Slip> {
  const { arities, declarations } = survey;
  const names = arities.size > MAX_NAMES ? [] : [...arities.keys(), ...survey.theory.functions.keys()];
  const uses = [
    ...survey.rewrites.map((rule) => [rule, applicationsIn(callsOf(rule)), testsOf(rule)] as const),
    // A clause takes terms apart by `=` too, so only its tests must be defined. A bound name may be one of those.
    ...declarations.clauses.map((clause) => {
      const tests = testsOf(clause).filter(({ name, args }) => args.length > 0 && !isReserved(name));
      return [clause, tests, tests] as const;
    }),
    ...survey.requests.flatMap((request) =>
      request.isEvaluated ? [[request, applicationsIn([request.term]), []] as const] : [],
    ),
  ];
  for (const [place, calls, tests] of uses) {
    for (const call of calls) {
      const isTest = (tests as readonly Term[]).includes(call);
      const key = termKey(call);
      if (isTest ? survey.computes(call) || survey.declared.has(key) : call.args.length === 0 || !survey.isStray(call))
        continue;
      if (ARITHMETIC.has(key) || LOGIC_KEYS.has(key) || key === "::/2") continue;
      const name = printSymbol(call.name);
      const others = arities.get(call.name);
      const isFunctionValue = others?.length === 1 && (others[0] === 0 || others[0] > call.args.length);
      if (isFunctionValue && hasBuiltIn(declarations, "functions")) continue;
      const isOnce = survey.calls.get(key)!.length === 1;
      const meant =
        (isTest || isOnce) &&
        nearestName(
          call.name,
          names.filter((each) => !arities.has(each) || arities.get(each)!.includes(call.args.length)),
        );
      if (GUARDS.has(key) && isTest && !declarations.bare)
        yield [place, "no-guards", `${name} is not defined, so this condition never holds: add use guards`];
      else if (others && /^\w/.test(name))
        yield [
          place,
          "wrong-arity",
          `${name} has no rule for ${call.args.length} argument${call.args.length === 1 ? "" : "s"}, so ${printBriefly(call)} stays as it is: give it ${others.join(" or ")}`,
        ];
      // `parsed` is more likely what `parse` gives than a slip for it.
      else if (meant && (isTest || !call.name.startsWith(meant)))
        yield [place, "misspelt", `no rule defines ${name}: write ${printSymbol(meant)}`];
      else if (isTest)
        yield [
          place,
          "undefined-condition",
          `no rule defines ${name}, so this condition is never decided: write its rules, or declare a host function with fun`,
        ];
    }
  }
}

function* missingArithmetic(survey: Survey): Generator<Slip> {
  const { declarations } = survey;
  if (declarations.bare || hasBuiltIn(declarations, "arithmetic")) return;
  const isUndefined = (term: Application): boolean =>
    ARITHMETIC.has(termKey(term)) &&
    term.args.length === 2 &&
    !survey.computes(term) &&
    !survey.declared.has(termKey(term));
  const isSum = (term: Application): boolean => isUndefined(term) && survey.isStray(term) && term.name !== "/";
  for (const rule of [...survey.rewrites, ...declarations.clauses]) {
    const test =
      testsOf(rule).find(isUndefined) ??
      applicationsIn(testsOf(rule)).find((part) => isSum(part) && part.args.some(({ kind }) => kind === "number"));
    // A count such as f(?n - 1), beside a rule for f(0).
    const counts = (call: Application): boolean =>
      call.args.some(
        (arg, i) =>
          arg.kind === "application" &&
          isSum(arg) &&
          survey.bySymbol.get(termKey(call))?.some(({ lhs }) => lhs.args[i].kind === "number"),
      );
    const call = test ?? applicationsIn([rule.rhs]).find((part) => termKey(part) === termKey(rule.lhs) && counts(part));
    if (call)
      yield [
        rule,
        "no-arithmetic",
        `nothing computes ${test ? "the condition " : ""}${printBriefly(call)}: add use arithmetic`,
      ];
  }
  for (const request of survey.requests) {
    const { term, isEvaluated } = request;
    const isNumeric = foldTerm<boolean>(term, (part, args) =>
      part.kind === "application" ? isSum(part) && !args.includes(false) : part.kind === "number",
    );
    if (isEvaluated && isNumeric && term.kind === "application")
      yield [
        request,
        "no-arithmetic",
        `nothing computes ${printBriefly(term)}, so it stays as it is: add use arithmetic`,
      ];
  }
}

/** Whether a function's rules leave no call on constructors as it is, going by the roots of one argument. */
function isTotal(key: string, survey: Survey): boolean {
  const rules = survey.bySymbol.get(key)?.filter(({ conditions }) => conditions.length === 0) ?? [];
  const isOpen = (args: readonly Term[]): boolean =>
    args.every((arg, i) => arg.kind === "variable" && !args.slice(0, i).some((other) => equals(other, arg)));
  if (rules.some(({ lhs }) => lhs.args.length > 0 && isOpen(lhs.args))) return true;
  return (rules[0]?.lhs.args ?? []).some((_, i) => {
    const roots = new Set(rules.map(({ lhs }) => termKey(lhs.args[i])));
    return survey.declarations.datatypes.some(({ constructors }) =>
      constructors.every(({ name, fields }) => roots.has(symbolKey(name, fields.length))),
    );
  });
}

function* functionsInPatterns(survey: Survey): Generator<Slip> {
  const totals = new Map<string, boolean>();
  const vanishes = (term: Term): boolean => {
    const key = termKey(term);
    if (!totals.has(key)) totals.set(key, isTotal(key, survey));
    return totals.get(key)!;
  };
  for (const [key, rules] of survey.bySymbol) {
    // The rules that apply lambdas are not the user's.
    if (isReserved(key)) continue;
    const inner = rules.map(({ lhs }) =>
      applicationsIn(lhs.args).find((part) => termKey(part) !== key && vanishes(part)),
    );
    // Beside rules for constructors, such a rule is a law.
    for (const [i, rule] of inner.includes(undefined) ? [] : rules.entries()) {
      const advice = inner[i]!.name === "++" ? "a run, as in [...?init, ?last]" : "the constructors that it gives";
      yield [
        rule,
        "function-in-pattern",
        `${printSymbol(inner[i]!.name)} is evaluated before this rule is tried, so the pattern does not match: write ${advice}`,
      ];
    }
    if (!hasBuiltIn(survey.declarations, "arithmetic")) continue;
    const counted = new Set(rules.flatMap(({ lhs }) => lhs.args.flatMap((arg, i) => (arg.kind === "number" ? i : []))));
    const isOffset = (arg: Term, i: number): boolean =>
      counted.has(i) &&
      ["+/2", "-/2"].includes(termKey(arg)) &&
      arg.args[0].kind === "variable" &&
      arg.args[1].kind === "number";
    for (const rule of ARITHMETIC.has(key) ? [] : rules) {
      const sum = rule.lhs.args.find(isOffset);
      if (sum)
        yield [
          rule,
          "function-in-pattern",
          `the pattern ${printBriefly(sum)} matches no number: write ${printBriefly(sum.args[0])} there, and do the sum on the right`,
        ];
    }
  }
}

function* unreachedRules({ bySymbol, declarations }: Survey): Generator<Slip> {
  const byName = new Map<string, Rule[]>();
  for (const step of declarations.steps) addTo(byName, step.name!, step);
  for (const rules of [...bySymbol.values(), ...byName.values()]) {
    /** The earlier rules with no conditions, by the root of their first argument. */
    const earlier = new Map<string, Rule[]>();
    for (const rule of rules) {
      const { lhs } = rule;
      const [first] = lhs.args;
      const start = !first || first.kind === "variable" ? "" : termKey(first) || String(first.hash);
      const candidates = [...new Set(["", start])].flatMap((key) => earlier.get(key)?.slice(0, MAX_EARLIER) ?? []);
      const cover = candidates.find((other) => match(other.lhs, lhs));
      if (cover)
        yield [
          rule,
          "never-reached",
          `this rule is never reached, since the one on line ${cover.line} matches all that it does: put it before that one`,
        ];
      else if (rule.conditions.length === 0 && !holdsSplice(lhs) && !holdsCommutation(lhs, declarations.commutations))
        addTo(earlier, start, rule);
    }
  }
}

function* misnamedVariables(survey: Survey): Generator<Slip> {
  /** The constants that something builds from nothing, or that the file asks about. */
  const meant = new Set([...survey.declared, ...applicationsIn(survey.requests.map(({ term }) => term)).map(termKey)]);
  const isCopied = ({ lhs, rhs }: Rule, name: Term): boolean =>
    lhs !== name && occursIn(name, lhs) && occursIn(name, rhs);
  const candidates = (rule: Rule): Application[] =>
    applicationsIn(ruleTerms(rule)).filter(({ name, args }) => args.length === 0 && LIKE_A_VARIABLE.test(name));
  for (const rule of survey.rewrites) {
    // Beside variables that have their marks, `a`, `b` and `c` are the usual names for constants.
    for (const name of candidates(rule))
      if (
        rule.lhs === name ||
        !occursIn(name, rule.lhs) ||
        (!rule.lhs.ground && /^[a-di]/.test(name.name) && name.name !== "acc")
      )
        meant.add(termKey(name));
  }
  for (const rule of survey.rewrites) {
    const name = candidates(rule).find((part) => !meant.has(termKey(part)) && isCopied(rule, part))?.name;
    if (name)
      yield [rule, "no-question-mark", `${name} is a constant, and matches only itself: write ?${name} for a variable`];
    let [blanks, marked] = [0, 0];
    for (const pattern of innerPatternsOf(rule)) {
      visitSubterms(pattern, (part) => {
        if (isApplication(part, "_", 0)) blanks++;
        if (part.kind === "variable" && part.name === "_") marked++;
      });
    }
    if (blanks > 0 && !survey.calls.has("_/0") && !survey.declared.has("_/0"))
      yield [rule, "underscore", "_ is a constant, and matches only itself: write ? to match anything"];
    if (marked > 1)
      yield [
        rule,
        "same-name-twice",
        "?_ is a variable like any other, so its places must all hold the same term: write ? for each",
      ];
  }
}

function* undecidedComparisons(survey: Survey): Generator<Slip> {
  const { free } = survey.theory;
  const asked = new Set<Term>(
    applicationsIn(survey.requests.flatMap(({ term, isEvaluated }) => (isEvaluated ? term : []))),
  );
  const isUndeclared = (term: Term): term is Application =>
    term.kind === "application" &&
    !isReserved(term.name) &&
    !survey.computes(term) &&
    !survey.declared.has(termKey(term)) &&
    !free.has(termKey(term));
  for (const rule of survey.declarations.bare ? [] : survey.rewrites) {
    for (const test of testsOf(rule).filter((part) => isApplication(part, "!=", 2))) {
      const placeOf = (side: Term): number => rule.lhs.args.findIndex((arg) => equals(arg, side));
      const isCall = (term: Term): boolean => asked.has(term) && test.args.every((side) => placeOf(side) >= 0);
      // One such name in an input may be meant as an unknown, but two are there to be told apart.
      const compared = (survey.calls.get(termKey(rule.lhs)) ?? [])
        .filter(isCall)
        .map(({ args }) => test.args.map((side) => args[placeOf(side)]))
        .find(([a, b]) => isUndeclared(a) && isUndeclared(b) && !equals(a, b));
      const name = (compared ?? test.args).find(isUndeclared)?.name;
      if (name !== undefined)
        yield [
          rule,
          "not-known-to-differ",
          `!= is decided only on literals and declared constructors: declare ${printName(name)} with data, or put a rule for equal terms first and leave this condition out`,
        ];
    }
  }
}

function* synonyms({ declarations }: Survey): Generator<Slip> {
  const { datatypes } = declarations;
  const sorts = new Set([...BUILT_IN_SORTS, ...[...datatypes, ...declarations.sorts].map(({ name }) => name)]);
  for (const datatype of datatypes) {
    const [{ name, fields }, other] = datatype.constructors;
    if (other || name === datatype.name || !sorts.has(name) || (fields.length > 0 && BUILT_IN_SORTS.includes(name)))
      continue;
    const own = printName(datatype.name);
    yield [
      datatype,
      "not-a-synonym",
      `this makes ${printName(name)} a constructor, and is no other name for that sort: write sort in place of data, or data ${own} = make${own}(${printName(name)})`,
    ];
  }
}

const TESTS = [
  undefinedCalls,
  missingArithmetic,
  functionsInPatterns,
  unreachedRules,
  misnamedVariables,
  undecidedComparisons,
  synonyms,
  relationSlips,
  misboundNames,
];

/** In the order of the text, each once. */
export function slipsIn(theory: Theory, requests: readonly Request[]): Warning[] {
  const survey = new Survey(theory, requests);
  const warnings = new Map<string, Warning>();
  for (const test of TESTS) {
    for (const [{ line, column, file }, code, message] of test(survey))
      warnings.set(`${file} ${line} ${message}`, { code, message, line, column, ...(file !== undefined && { file }) });
  }
  return [...warnings.values()].sort((a, b) => (a.file ?? "").localeCompare(b.file ?? "") || a.line - b.line);
}
