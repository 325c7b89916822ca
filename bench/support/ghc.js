// Translates a REC file into a strict Haskell program that prints what termwright prints.
// Each sort becomes a datatype, as a Haskell programmer would have it, so that GHC can keep constructors in pointer tags.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { termKey } from "../../build/js/term/term.js";
import { foldTerm } from "../../build/js/term/walk.js";

/** Gives each symbol the sorts of its result and its arguments, as the rules' use of them demands. */
function inferSorts(rules, terms) {
  const merged = [];
  const fresh = () => merged.push(merged.length) - 1;
  const find = (sort) => (merged[sort] === sort ? sort : (merged[sort] = find(merged[sort])));
  const unify = (a, b) => (merged[find(a)] = find(b));
  const symbols = new Map();
  const sortOf = (root, variables) =>
    foldTerm(root, (term, args) => {
      if (term.kind === "variable") return variables.get(term.name) ?? variables.set(term.name, fresh()).get(term.name);
      const key = termKey(term);
      if (!symbols.has(key)) symbols.set(key, { name: term.name, id: symbols.size, sorts: [0, ...args].map(fresh) });
      const [result, ...parameters] = symbols.get(key).sorts;
      args.forEach((arg, i) => unify(arg, parameters[i]));
      return result;
    });
  for (const { lhs, rhs, conditions } of rules) {
    const variables = new Map();
    for (const { left, right } of [{ left: lhs, right: rhs }, ...conditions])
      unify(sortOf(left, variables), sortOf(right, variables));
  }
  for (const term of terms) sortOf(term, new Map());
  for (const symbol of symbols.values()) symbol.sorts = symbol.sorts.map((sort) => `T${find(sort)}`);
  return symbols;
}

/** A call that no rule covers is an error there, so this suits only rules that define total functions. */
export function translateToHaskell({ declarations: { rules }, commands }) {
  const terms = commands.map(({ term }) => term);
  const symbols = inferSorts(rules, terms);
  const defined = new Set(rules.map(({ lhs }) => termKey(lhs)));
  const nameOf = (key) => `${defined.has(key) ? "f" : "C"}${symbols.get(key).id}`;

  const equation = ({ lhs, rhs, conditions }) => {
    const variables = new Map();
    const guards = [];
    const write = (root, binds) =>
      foldTerm(root, (term, args) => {
        if (term.kind !== "variable") return `(${[nameOf(termKey(term)), ...args].join(" ")})`;
        if (!variables.has(term.name)) variables.set(term.name, `x${variables.size}`);
        else if (binds) return `y${guards.push(`y${guards.length + 1} == ${variables.get(term.name)}`)}`;
        return variables.get(term.name);
      });
    const head = [nameOf(termKey(lhs)), ...lhs.args.map((arg) => write(arg, true))].join(" ");
    for (const { kind, left, right } of conditions)
      guards.push(`${write(left)} ${kind === "same" ? "==" : "/="} ${write(right)}`);
    // termwright and Maude compute a repeated subterm once, and GHC does not always see that it may.
    const named = new Map();
    const result = foldTerm(rhs, (term, args) => {
      if (term.kind === "variable") return variables.get(term.name);
      const text = [nameOf(termKey(term)), ...args].join(" ");
      if (term === rhs) return text;
      return named.get(text) ?? named.set(text, `z${named.size}`).get(text);
    });
    const bindings = [...named].map(([text, name]) => `let ${name} = ${text} in `).join("");
    return `${head}${guards.length > 0 ? ` | ${guards.join(", ")}` : ""} = ${bindings}${result}`;
  };

  const datatype = (sort) => {
    const own = [...symbols].filter(([key, { sorts }]) => !defined.has(key) && sorts[0] === sort);
    const alternatives = own.map(([key, { sorts }]) => [nameOf(key), ...sorts.slice(1)].join(" "));
    const printers = own.map(([key, { name, sorts }]) => {
      const args = sorts.slice(1).map((_, i) => `x${i}`);
      const opening = `byteString ${JSON.stringify(args.length > 0 ? `${name}(` : name)}`;
      const rest = args.map((arg, i) => ` <> text ${arg} <> char7 '${i < args.length - 1 ? "," : ")"}'`);
      return `  text (${[nameOf(key), ...args].join(" ")}) = ${opening}${rest.join("")}`;
    });
    const declaration = `data ${sort} = ${alternatives.join(" | ") || `No${sort}`} deriving Eq`;
    return [declaration, `instance Text ${sort} where`, ...printers];
  };

  const definition = (key) => {
    const [result, ...parameters] = symbols.get(key).sorts;
    const own = rules.filter(({ lhs }) => termKey(lhs) === key);
    return [`${nameOf(key)} :: ${[...parameters, result].join(" -> ")}`, ...own.map(equation)];
  };
  const print = (root) => {
    const call = foldTerm(root, (term, args) => `(${[nameOf(termKey(term)), ...args].join(" ")})`);
    return `  hPutBuilder stdout (text ${call} <> char7 '\\n')`;
  };
  return [
    "{-# LANGUAGE Strict, OverloadedStrings #-}",
    "import Data.ByteString.Builder",
    "import System.IO",
    "class Text a where text :: a -> Builder",
    ...[...new Set([...symbols.values()].flatMap(({ sorts }) => sorts))].flatMap(datatype),
    ...[...defined].flatMap(definition),
    "main :: IO ()",
    "main = do",
    ...terms.map(print),
    "",
  ].join("\n");
}

/** Compiles a program, and gives the command that runs it. */
export function ghcCommand(ghc, source, scratch) {
  const [file, program] = [join(scratch, "Main.hs"), join(scratch, "main")];
  writeFileSync(file, source);
  execFileSync(ghc, ["-O2", "-rtsopts", "-w", "-fforce-recomp", "-outputdir", scratch, "-o", program, file]);
  return [program, "+RTS", "-A32m", "-K3g"];
}
