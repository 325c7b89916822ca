// Holds a theory against a language: a rule that names what the trees never hold can never fire.
import { isBuiltInKey } from "../../declarations/builtins.js";
import { ruleTerms, type Rule } from "../../declarations/rule.js";
import { isSplice, writtenRules } from "../../declarations/runs.js";
import type { Warning } from "../../declarations/warning.js";
import { printBriefly, printSymbol } from "../../term/print.js";
import { isApplication, nameInKey, symbolKey, termKey, type Application, type Term } from "../../term/term.js";
import type { Vocabulary } from "../cells/builtins.js";
import { patternsOf } from "../cells/rule.js";
import { nearestName } from "../lint/nearest.js";
import { absentValue, NOTHING, scalarValue } from "./scalars.js";
import type { Field, Form, Schema } from "./schema.js";
import { applicationsIn } from "../lint/survey.js";

const STRUCTURE = ["::/2", "[]/0", "null/0", "undefined/0", "missing/0", "true/0", "false/0", "bigint/1", "-/1", "//2"];

const fieldsOf = ({ of, implied }: Form): Field[] =>
  of.fields.filter((_, i) => implied === undefined || i !== of.selector);

const usage = (form: Form): string => {
  const names = fieldsOf(form).map(({ key, kind, list, spread }) => {
    const name = typeof key === "string" ? key : kind;
    return spread ? `?${name}, ...` : list ? `[...?${name}]` : `?${name}`;
  });
  return printSymbol(form.symbol) + (names.length > 0 ? `(${names.join(", ")})` : "");
};

export function lint(schema: Schema, { declarations, functions }: Vocabulary): Warning[] {
  const rules = [...writtenRules(declarations.rules), ...declarations.steps].sort((a, b) => a.line - b.line);
  const keysIn = (terms: readonly Term[]): Set<string> => new Set(applicationsIn(terms).map(termKey));
  const matched = keysIn(rules.flatMap(patternsOf));
  const built = keysIn(rules.flatMap((rule) => ruleTerms(rule).filter((term) => !patternsOf(rule).includes(term))));
  const declared = new Set([
    ...STRUCTURE,
    ...declarations.functions.map(({ name, parameters }) => symbolKey(name, parameters.length)),
    ...declarations.datatypes.flatMap(({ constructors }) =>
      constructors.map(({ name, fields }) => symbolKey(name, fields.length)),
    ),
  ]);
  const heads = new Set(rules.map(({ lhs }) => termKey(lhs)));
  const computes = (term: Term): boolean => isBuiltInKey(declarations, termKey(term));
  /** A symbol that the rules both build and take apart is their own affair. */
  const isOwn = (term: Application): boolean => {
    const key = termKey(term);
    const isGiven =
      declared.has(key) || (computes(term) && built.has(key)) || functions.has(term.name) || isSplice(term);
    const isHelper = heads.has(key) && (built.has(key) || /^[\p{Ll}_]/u.test(term.name));
    return (
      isGiven ||
      ((isHelper || (matched.has(key) && built.has(key))) && schema.aritiesOf(term.name) === "" && !nearest(term))
    );
  };
  const names = new Set([...heads].map(nameInKey));
  const isDefined = (name: string): boolean => names.has(name);
  const symbols = schema.cases.flatMap(({ forms }) => forms.map(({ symbol }) => symbol));
  const nearest = ({ name }: Application): string | undefined =>
    schema.cases.find((each) => each.name === name)?.general.symbol ??
    (isDefined(name) && !/^\p{Lu}/u.test(name) ? undefined : nearestName(name, symbols));

  const misfit = (field: Field, part: Term): boolean => {
    const isList = isApplication(part, "::", 2) || isApplication(part, "[]", 0) || isSplice(part);
    const isNode =
      part.kind === "application" && !computes(part) && schema.formOf(part.name, part.args.length) !== undefined;
    const isLiteral = part.kind === "string" || part.kind === "number";
    const isAbsent = part.kind === "application" && part.args.length === 0 && absentValue(part.name) !== NOTHING;
    if (field.list && !field.spread) return isNode || isLiteral || (isAbsent && !field.optional);
    if (isAbsent) return !field.optionalElement && field.kind !== "scalar" && field.kind !== "opaque";
    return isList || (isNode && field.kind !== "node") || (isLiteral && scalarValue(schema, field, part) === NOTHING);
  };

  function* faultsOf(term: Application): Generator<[code: string, message: string]> {
    const name = printSymbol(term.name);
    const form = schema.formOf(term.name, term.args.length);
    if (form && computes(term)) return;
    if (form) {
      const fields = fieldsOf(form);
      const at = term.args.findIndex((part, i) => misfit(fields[Math.min(i, fields.length - 1)], part));
      if (at < 0) return;
      const { choices, kind, list } = fields[Math.min(at, fields.length - 1)];
      const wanted = choices
        ? `one of ${JSON.stringify(choices)}`
        : list
          ? `a list, as in [?first, ...?rest]`
          : `a ${kind}`;
      yield [
        "wrong-field",
        `argument ${at + 1} of ${name} is ${wanted}, and never ${printBriefly(term.args[at])}: write ${usage(form)}`,
      ];
    } else if (isOwn(term)) return;
    else if (schema.aritiesOf(term.name) !== "") {
      const forms = schema.formsOf(term.name).map(usage).join(" or ");
      yield [
        "wrong-arity",
        `the number of arguments of ${name} is ${schema.aritiesOf(term.name)}, not ${term.args.length}: write ${forms}`,
      ];
    } else {
      const meant = nearest(term);
      const advice = meant
        ? `write ${printSymbol(meant)}`
        : term.args.length === 0
          ? `write ?${name} for a variable, or "${name}" for a string`
          : "describe it, or correct its name";
      yield ["unknown-symbol", `the language has no symbol ${name}: ${advice}`];
    }
  }

  return rules.flatMap((rule: Rule) => {
    const faults = new Map(
      applicationsIn(ruleTerms(rule)).flatMap((term) => [...faultsOf(term)].map(([code, message]) => [message, code])),
    );
    return Array.from(faults, ([message, code]) => ({
      code,
      message,
      line: rule.line,
      column: rule.column,
      file: rule.file,
    }));
  });
}
