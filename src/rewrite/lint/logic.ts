// Slips with relations and quantifiers.
import { conditionOf, relationsOf } from "../../declarations/relations.js";
import { conditionTerms, ruleTerms } from "../../declarations/rule.js";
import { print, printName } from "../../term/print.js";
import { quantifierOf } from "../../term/quantifiers.js";
import { BOUND } from "../../term/template.js";
import { isApplication, symbolKey, termKey, Variable } from "../../term/term.js";
import { variablesOf } from "../../term/walk.js";
import { applicationsIn, visitWritten, type Slip, type Survey } from "./survey.js";

export function* relationSlips({ declarations, rewrites }: Survey): Generator<Slip> {
  const { clauses, functions } = declarations;
  const relations = relationsOf(declarations);
  for (const rule of relations.size > 0 ? rewrites : []) {
    const call = applicationsIn(rule.conditions.flatMap(conditionTerms)).find((part) => relations.has(termKey(part)));
    if (call)
      yield [
        rule,
        "pred-in-condition",
        `${printName(call.name)} is a pred, which normalize cannot run, so this condition is never decided there: write it with fun and rules`,
      ];
  }
  const heads = new Set(clauses.map(({ lhs }) => termKey(lhs)));
  for (const own of functions) {
    if (own.isRelation && !heads.has(symbolKey(own.name, own.parameters.length)))
      yield [
        own,
        "no-clauses",
        `${printName(own.name)} has no clauses, so it never holds: write some, or declare it with fun if it may be any relation`,
      ];
  }
  for (const clause of clauses) {
    const given = variablesOf(clause.lhs);
    visitWritten([conditionOf(clause)], (part) => {
      if (part.kind === "variable") given.add(part.name);
      return !isApplication(part, "not", 1);
    });
    const name = [...variablesOf(conditionOf(clause))].find((each) => !given.has(each));
    if (name !== undefined)
      yield [
        clause,
        "only-under-not",
        `${print(new Variable(name))} stands only under not, so one value that fails is enough: for none, write not exists`,
      ];
  }
}

export function* misboundNames({ declarations, rewrites, requests }: Survey): Generator<Slip> {
  if (!declarations.hasQuantifiers) return;
  for (const place of [...rewrites, ...declarations.axioms, ...declarations.clauses, ...requests]) {
    const names: string[] = [];
    visitWritten("term" in place ? [place.term] : ruleTerms(place), (part) => {
      const template = quantifierOf(part);
      if (template && !template.body.includes(BOUND) && variablesOf(part).has(template.bound))
        names.push(printName(template.bound));
    });
    for (const name of names)
      yield [
        place,
        "unused-binder",
        `${name} is bound and never used, and ?${name} is another name: write both with a ?, or both without`,
      ];
  }
}
