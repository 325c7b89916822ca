// The entry point `termwright/mathjson`: expressions in the MathJSON format.
import { language, type Language } from "../api/language.js";
import type { CaseDescription, Description } from "../rewrite/trees/description.js";
import { fromValue } from "../term/from-value.js";
import { parseTerm } from "../syntax/term-reader.js";
import { equals } from "../term/equality.js";

/** A number, a symbol or a string, an operator with its operands, or an object such as `{ sym: "x" }`. */
export type MathJson = number | string | readonly unknown[] | object;

const UNARY = `Negate Sqrt Square Exp Ln Lg Lb Abs Sign Floor Ceil Round Factorial Not Sin Cos Tan Cot Sec Csc Arcsin Arccos
  Arctan Sinh Cosh Tanh Arsinh Arcosh Artanh`;
const BINARY = "Subtract Divide Power Root Rational Complex Mod Implies Equivalent Element D";
const ANY_NUMBER =
  "Add Multiply And Or Xor Min Max List Set Tuple Sequence Equal NotEqual Less LessEqual Greater GreaterEqual";

function describe(): Description {
  const all = (names: string, items: CaseDescription["items"]): [string, CaseDescription][] =>
    names.split(/\s+/).map((name) => [name, { items }]);
  return {
    leaves: ["number", "string"],
    // For the values of a dictionary.
    descend: true,
    cases: {
      ...Object.fromEntries([
        ...all(UNARY, ["node"]),
        ...all(BINARY, ["node", "node"]),
        ...all(ANY_NUMBER, ["...node[]"]),
      ]),
      Operation: { anyHead: true, items: ["...node[]"] },
      Num: { has: "num", fields: { num: "string" } },
      Sym: { has: "sym", fields: { sym: "string" } },
      Str: { has: "str", fields: { str: "string" } },
      Fn: { has: "fn", fields: { fn: "node" } },
      Dict: { has: "dict", fields: { dict: "node" } },
    },
    ignore: ["sourceOffsets"],
  };
}

/** The description behind `mathJson`, to extend or change. */
export const description: Description = /* @__PURE__ */ describe();

/**
 * MathJSON. A sum or a product has its operands in one list, and an operator with no symbol of its own is an `Operation`.
 *
 * @example
 * mathJson.print(["Add", 1, ["Sin", "x"], ["f", 2]]); // 'Add([1, Sin("x"), Operation("f", [2])])'
 */
export const mathJson = /* @__PURE__ */ language(description) as unknown as Language<Description, MathJson>;

function isExact(digits: string): boolean {
  const value = Number(digits);
  const isPlain = /^-?\d{1,400}(\.\d{1,400})?(e[+-]?\d{1,3})?$/i.test(digits) && !Object.is(value, -0);
  return isPlain && equals(fromValue(value), parseTerm(digits));
}

/**
 * The expression with `{ sym }`, `{ fn }` and `{ num }` in their short forms, so that rules need not know both. Their
 * metadata is dropped. A `{ num }` stays unless a JavaScript number shows it exactly.
 *
 * @example
 * shorthand({ fn: ["Add", { sym: "x" }, { num: "1.5" }] }); // ["Add", "x", 1.5]
 */
export function shorthand(expression: MathJson): MathJson {
  return mathJson.map(expression, (node) => {
    const { sym, fn, num } = node as { sym?: unknown; fn?: unknown; num?: unknown };
    if (typeof num === "string") return isExact(num) ? Number(num) : node;
    return typeof sym === "string" ? sym : Array.isArray(fn) ? fn : node;
  });
}
