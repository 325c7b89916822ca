import type { Warning } from "../declarations/warning.js";
import { slipsIn } from "../rewrite/lint/slips.js";
import type { Engine } from "./engine.js";

/** What the reader passed over, and the slips in a .tw text. Other tools' files are taken as they are. */
export function warningsOf({ document, system, options }: Engine): Warning[] {
  if ((options.format ?? "tw") !== "tw") return document.warnings;
  const requests = document.commands.flatMap((command) => {
    const terms = "term" in command ? [command.term] : "request" in command ? [command.request.goal.formula] : [];
    return terms.map((term) => ({ ...command, term, isEvaluated: command.kind === "eval" }));
  });
  const { sorts, functions } = document.declarations;
  const conditions = [...sorts, ...functions].flatMap((own) =>
    ("body" in own ? [...own.parameters, own.body] : (own.written ?? [])).flatMap(({ condition }) =>
      condition ? { ...own, term: condition, isEvaluated: false } : [],
    ),
  );
  return slipsIn(system, [...requests, ...conditions]);
}
