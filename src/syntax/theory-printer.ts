import type { Datatype, Declarations, FunctionDeclaration, WrittenSort } from "../declarations/declarations.js";
import { TheoryError } from "../base/errors.js";
import { INFIX } from "../term/notation.js";
import { print, printName, printSymbol } from "../term/print.js";
import { binderOf } from "../term/quantifiers.js";
import { ruleLabel, ruleTerms, type Condition, type Rule } from "../declarations/rule.js";
import { apply, Variable, type Term } from "../term/term.js";
import { opaquesOf, variablesOf } from "../term/walk.js";
import { writtenRules } from "../declarations/runs.js";

/** Brackets what would not read back as one conjunct of a condition. */
function printConjunct(term: Term): string {
  const operator = term.kind === "application" && term.args.length === 2 ? INFIX.get(term.name) : undefined;
  return binderOf(term) || (operator && operator.level <= INFIX.get("and")!.level) ? `(${print(term)})` : print(term);
}

function refuse(rule: Rule, why: string): never {
  throw new TheoryError(`${ruleLabel(rule)} cannot be written as .tw text: ${why}`, rule);
}

/** Says "the normal forms are the same" without the built-in `=`: a variable that is bound twice must match itself. */
function printSame(rule: Rule, left: Term, right: Term, index: number): string {
  const used = ruleTerms(rule).reduce((names, term) => variablesOf(term, names), new Set<string>());
  let name = `same${index + 1}`;
  while (used.has(name)) name += "_";
  return `?${name} := ${printConjunct(left)} and ?${name} := ${printConjunct(right)}`;
}

function printCondition(rule: Rule, condition: Condition, index: number): string {
  if (condition.kind === "match") return `${printConjunct(condition.pattern)} := ${printConjunct(condition.term)}`;
  if (condition.kind === "holds") return (rule.conditions.length === 1 ? print : printConjunct)(condition.term);
  if (condition.kind === "different") refuse(rule, "no condition there says that two terms are spelled differently");
  return printSame(rule, condition.left, condition.right, index);
}

function printLaw(keyword: "rule" | "axiom" | "step" | "clause", law: Rule): string {
  const { name, lhs, rhs, conditions } = law;
  if (ruleTerms(law).some((term) => opaquesOf(term).length > 0)) refuse(law, "it holds a value of the host's");
  const label = name === undefined ? "" : `${printName(name)}: `;
  const isRewrite = keyword === "rule" || keyword === "step";
  const sides = isRewrite
    ? `${print(lhs)} -> ${print(rhs)}`
    : print(keyword === "axiom" ? apply("=", [lhs, rhs]) : lhs);
  const guard = conditions.map((condition, i) => printCondition(law, condition, i)).join(" and ");
  return `${keyword} ${label}${sides}${guard && ` when ${guard}`}`;
}

function printWrittenSort({ name, sort, condition }: WrittenSort): string {
  return `${name === undefined ? "" : `${printName(name)}: `}${print(sort)}${condition ? ` where ${print(condition)}` : ""}`;
}

function printHead(name: string, args: readonly (Term | WrittenSort)[]): string {
  const texts = args.map((arg) => ("kind" in arg ? print(arg) : printWrittenSort(arg)));
  return printName(name) + (args.length > 0 ? `(${texts.join(", ")})` : "");
}

function printFunction({ name, parameters, result, isRelation, written }: FunctionDeclaration): string {
  const head = printHead(name, written?.slice(0, -1) ?? parameters);
  return isRelation ? `pred ${head}` : `fun ${head}: ${printWrittenSort(written?.at(-1) ?? { sort: result })}`;
}

const variablesNamed = (names: readonly string[]): Term[] => names.map((name) => new Variable(name));

function printDatatype({ name, parameters, constructors }: Datatype): string {
  const head = printHead(name, variablesNamed(parameters));
  return `data ${head} = ${constructors.map((part) => printHead(part.name, part.fields)).join(" | ")}`;
}

/** The declarations as a .tw file, a statement on each line. */
export function printTheory(declarations: Declarations): string {
  const { bare, uses, commutations, datatypes, functions, rules, axioms, clauses, steps, strategies } = declarations;
  return [
    ...(bare ? ["use bare"] : []),
    ...Array.from(uses, (theory) => `use ${theory}`),
    ...Array.from(commutations, ([name, kind]) => `${kind} ${printSymbol(name)}`),
    ...datatypes.map(printDatatype),
    ...declarations.codata.map(
      ({ name, parameters, observers }) =>
        `codata ${printHead(name, variablesNamed(parameters))} = ${observers.map((each) => `${printName(each.name)}: ${print(each.result)}`).join(", ")}`,
    ),
    ...declarations.sorts.map(
      ({ name, parameters, body }) => `sort ${printHead(name, parameters)} = ${printWrittenSort(body)}`,
    ),
    ...functions.filter(({ isObserver }) => !isObserver).map(printFunction),
    ...writtenRules(rules).map((rule) => printLaw("rule", rule)),
    ...axioms.map((axiom) => printLaw("axiom", axiom)),
    ...clauses.map((clause) => printLaw("clause", clause)),
    ...steps.map((step) => printLaw("step", step)),
    ...strategies.map(
      ({ name, parameters, body }) => `strategy ${printHead(name, variablesNamed(parameters))} = ${print(body)}`,
    ),
  ]
    .map((statement) => `${statement}\n`)
    .join("");
}
