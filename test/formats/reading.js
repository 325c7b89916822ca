import { readDocument } from "../../src/formats/index.js";

function showCondition(condition) {
  if (condition.kind === "match") return `${condition.pattern} := ${condition.term}`;
  return `${condition.kind}(${condition.left}, ${condition.right})`;
}

/** A document's rules, as text. */
export function rulesOf(document) {
  return document.declarations.rules.map(({ lhs, rhs, conditions }) =>
    [`${lhs} -> ${rhs}`, ...conditions.map(showCondition)].join(" | "),
  );
}

/** The message, with its place, with which a text is refused. */
export function refusalOf(text, options) {
  try {
    readDocument(text, options);
  } catch (error) {
    if (error.line === undefined) throw error;
    return error.message;
  }
  return "accepted";
}
