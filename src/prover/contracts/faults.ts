// Words the verdict of a `verify` whose obligation is not proved.
import { ruleLabel, type Condition } from "../../declarations/rule.js";
import type { Logic } from "../../logic/logic.js";
import { conditionFormula } from "../../logic/recursion/calls.js";
import { onTrial } from "../../logic/trial.js";
import { bind, variablesIn } from "../../tactics/induction/schemes.js";
import { Inhabitants } from "../../tactics/quantifiers/inhabitants.js";
import type { Context } from "../../tactics/shared/tactic.js";
import { asReported, show } from "../../tactics/shared/show.js";
import { isApplied } from "../../term/functions.js";
import { printSymbol } from "../../term/print.js";
import { match, matchInto, substitute } from "../../term/substitution.js";
import { nameInKey, termKey, TRUE, type Term } from "../../term/term.js";
import { variablesOf } from "../../term/walk.js";
import type { Verdict } from "../verdict.js";
import { formulaOf, type Contract } from "./contract.js";
import type { Obligation } from "./obligations.js";

type Failed = Exclude<Verdict, { status: "proved" }>;

const MAX_RUN_STEPS = 10_000;

/** A counterexample leaves out the variables that do not matter. Here they have some value too. */
function valuesFor(logic: Logic, terms: readonly Term[], verdict: Failed): Map<string, Term> {
  if (verdict.status === "unknown") return new Map();
  const values = new Map(verdict.counterexample);
  const inhabitants = new Inhabitants(logic, logic.sorts, []);
  for (const variable of variablesIn(terms)) {
    const value = values.get(variable.name) ?? inhabitants.of(logic.sorts.sortOf(variable));
    if (value) values.set(variable.name, value);
  }
  return values;
}

/** The contract as a whole. Where it is refuted, this has the rule that runs at the counterexample, if one does. */
export function wholeObligation(contract: Contract, verdict: Failed, context: Context): Obligation {
  const { logic, budget, normalize } = context;
  const { call, indices } = contract;
  const formula = formulaOf(contract);
  const variables = variablesIn([call, formula]);
  const whole: Obligation = { kind: "result", call, formula, shown: bind(variables, variables) };
  const instance = substitute(call, valuesFor(logic, [call], verdict));
  for (const rule of instance.ground ? logic.cases.of(termKey(call)) : []) {
    const bindings = match(rule.lhs, instance);
    const isMet = (condition: Condition): boolean => {
      const term = condition.kind === "match" ? condition.term : conditionFormula(condition);
      const value = onTrial(logic, budget, MAX_RUN_STEPS, (own) => normalize(substitute(term, bindings!), own));
      return value !== undefined && matchInto(condition.kind === "match" ? condition.pattern : TRUE, value, bindings!);
    };
    if (bindings && rule.conditions.every(isMet))
      return { ...whole, rule, shown: new Map([...bind(indices, indices), ...bindings]) };
  }
  return whole;
}

export function faultOf(logic: Logic, { kind, call, rule, shown, formula }: Obligation, verdict: Failed): Failed {
  const values = valuesFor(logic, [call, ...shown.values()], verdict);
  const text = show(logic, substitute(call, values));
  const blamed = rule && {
    name: ruleLabel(rule),
    line: rule.line,
    ...(rule.file !== undefined && { file: rule.file }),
  };
  const place = blamed
    ? `in the rule ${blamed.name} (line ${blamed.line}${blamed.file ? ` of ${blamed.file}` : ""}), `
    : "";
  const callee = isApplied(call) ? "the function" : printSymbol(nameInKey(termKey(call)));
  const [wanted, found] = {
    cover: [`some rule applies to ${text}`, `no rule applies to ${text}`],
    result: [`the result of ${text} has its sort`, `the result of ${text} does not have its sort`],
    call: [`${text} is given what ${callee} asks for`, `${text} is not given what ${callee} asks for`],
  }[kind];
  const where = blamed && { rule: blamed };
  if (verdict.status === "unknown")
    return { status: "unknown", reason: `${place}it is not shown that ${wanted}: ${verdict.reason}`, ...where };
  const own = variablesOf(call, variablesOf(formula));
  for (const term of shown.values()) variablesOf(term, own);
  const counterexample = new Map([
    ...Array.from(shown, ([name, term]) => [name, asReported(logic, substitute(term, values))] as const).filter(
      ([name, value]) => /^\p{L}/u.test(name) && String(value) !== name,
    ),
    ...[...values].filter(([name]) => !own.has(name)),
  ]);
  const { assumes } = verdict;
  return {
    status: "refuted",
    reason: place + found,
    ...where,
    ...(counterexample.size > 0 && { counterexample }),
    ...(assumes && { assumes }),
  };
}
