// Translates rules for Maude, and Maude's answers back.
// Terms all get one sort: REC's sorts have no subsorts, so they play no part in rewriting.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { foldTerm } from "../../build/js/term/walk.js";

/** Words that mean something in a Maude module. They get a `$` in front. */
const RESERVED = new Set(
  `true false if then else fi eq ceq cq op ops var vars sort sorts subsort subsorts mb cmb rl crl msg class
   is in to pr ex inc us protecting extending including using endfm endm endo endv jbo`.split(/\s+/),
);

/** To Maude, `_` marks an argument's place and `"` starts a string. REC's names hold neither stand-in. */
const STAND_INS = { _: "~", '"': "^" };

const ATTRIBUTES = { ac: "[assoc comm] ", comm: "[comm] " };

const maudeName = (name) => (RESERVED.has(name) ? `$${name}` : name.replace(/[_"]/g, (mark) => STAND_INS[mark]));

export function translateToMaude({ declarations, commands }) {
  const operators = new Set();
  const write = (root) =>
    foldTerm(root, (term, args) => {
      const name = maudeName(term.name);
      if (term.kind === "variable") return `${name}:T`;
      const attributes = ATTRIBUTES[declarations.commutations.get(term.name)] ?? "";
      operators.add(`op ${name} : ${"T ".repeat(args.length)}-> T ${attributes}.`);
      return args.length === 0 ? name : `${name}(${args.join(", ")})`;
    });
  const writeCondition = ({ kind, left, right }) => `${write(left)} ${kind === "same" ? "=" : "=/="} ${write(right)}`;

  const equations = declarations.rules.map(({ lhs, rhs, conditions }) => {
    const equation = `${write(lhs)} = ${write(rhs)}`;
    return conditions.length === 0
      ? `eq ${equation} .`
      : `ceq ${equation} if ${conditions.map(writeCondition).join(" /\\ ")} .`;
  });
  const reductions = commands.map(({ term }) => `reduce ${write(term)} .`);

  return [
    "set include BOOL off .",
    "set show command off .",
    "set show stats off .",
    "fmod REC is protecting TRUTH . sort T .",
    ...operators,
    ...equations,
    "endfm",
    ...reductions,
    "quit\n",
  ].join("\n");
}

/** Maude recurses on a term's depth, so it gets all the stack that the system allows. */
export function maudeCommand(maude, source, scratch) {
  const file = join(scratch, "benchmark.maude");
  writeFileSync(file, source);
  const flags = ["-no-banner", "-no-advise", "-no-wrap", "-batch"];
  return ["sh", "-c", 'ulimit -s "$(ulimit -H -s)" && exec "$@"', "sh", maude, ...flags, file];
}

/** Maude's output as termwright prints it: a normal form a line, with no spaces. Bytes, as a line may be huge. */
export function normalFormsOfMaude(output) {
  const RESULT = "result T: ";
  const [SPACE, ESCAPE, NEWLINE] = Buffer.from(" $\n");
  const originals = Uint8Array.from({ length: 256 }, (_, code) => code);
  for (const [mark, standIn] of Object.entries(STAND_INS)) originals[standIn.charCodeAt(0)] = mark.charCodeAt(0);

  const forms = Buffer.alloc(output.length);
  let length = 0;
  for (let at = output.indexOf(RESULT); at >= 0; at = output.indexOf(RESULT, at)) {
    for (at += RESULT.length; at < output.length && output[at] !== NEWLINE; at++) {
      if (output[at] !== SPACE && output[at] !== ESCAPE) forms[length++] = originals[output[at]];
    }
    forms[length++] = NEWLINE;
  }
  return forms.subarray(0, length);
}
