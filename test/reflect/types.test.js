import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

// Each line that must fail to compile is marked, and the compiler reports a mark on a line that does not.
const SOURCE = `
import { language, theory } from "../../src/index.js";

const calc = language({
  tag: "kind",
  cases: {
    Num: { fields: { value: "number" } },
    Op: { symbolFrom: { op: ["+"] }, fields: { op: ["+", "-"], args: "node[]", label: "string?" } },
  },
});
const made = calc.rewrite({ kind: "Op", op: "+", args: [{ kind: "Num", value: 1 }] }, theory(""), { maxSteps: 9 });
export const value: number = made.kind === "Num" ? made.value : made.args.length;
export const total: number = calc.fold<number>(made, { Num: ({ value }) => value, Op: ({ args }) => args[0] + 1 });
// @ts-expect-error
calc.reify({ kind: "Op", op: "+", args: [{ kind: "Num", valeu: 1 }] });
// @ts-expect-error
calc.reify({ kind: "Op", op: "*", args: [] });
// @ts-expect-error
calc.fold<number>(made, { Num: ({ value }) => value });
// @ts-expect-error
calc.fold<number>(made, { Num: ({ valeu }) => valeu, Op: () => 0 });
// @ts-expect-error
language({ cases: { A: { fields: { x: "nod" } } } });
// @ts-expect-error
language({ cases: { A: { symbolFrom: { po: ["+"] }, fields: { op: "string" } } } });

type Expr = { type: "Var"; name: string; line: number } | { type: "Not"; operand: Expr };
const own = language<Expr>()({ cases: { Var: { fields: { name: "string" } }, Not: { fields: { operand: "node" } } } });
export const same: Expr = own.denote('Var("x")');
own.fold<number>(same, { Var: (_, node) => node.line, Not: ({ operand }) => operand });
// @ts-expect-error
language<Expr>()({ cases: { Var: { fields: { nmae: "string" } } } });
// @ts-expect-error
language<Expr>()({ cases: { Vra: { fields: {} } } });

type Sum = { type: "Num"; value: number } | { type: "Add"; left: Sum; right: Sum; note?: string };
const pair = { fields: { left: "node", right: "node" } } as const;
language<Sum>()({ cases: { Num: { fields: { value: "number" } }, Add: pair } });
// @ts-expect-error
language<Sum>()({ cases: { Num: { fields: { value: "string" } }, Add: pair } });
// @ts-expect-error
language<Sum>()({ cases: { Add: { fields: { left: "node[]", right: "node" } } } });
// @ts-expect-error
language<Sum>()({ cases: { Add: { fields: { left: "node" } } } });
type Let = { type: "Let"; kind: "let" | "const"; parts: readonly Let[] };
language<Let>()({ cases: { Let: { fields: { kind: ["let", "const"], parts: "node[]" } } } });
// @ts-expect-error
language<Let>()({ cases: { Let: { fields: { kind: ["let", "var"], parts: "node[]" } } } });
// @ts-expect-error
language<Let>()({ cases: { Let: { fields: { kind: "string", parts: "node" } } } });
language<Sum>()({ cases: { Num: { fields: { value: "number", valeu: "number" } } } });
// @ts-expect-error: a strategy may fail
export const stepped: Expr = own.rewrite(same, theory(""), { by: "once(s)" });

class Box {
  constructor(readonly content: Box | string) {}
}
const boxes = language({ leaves: ["string"], cases: { Box: { class: Box, fields: { content: "node" } } } });
export const box: Box | string = boxes.denote('"x"');
// @ts-expect-error
language({ cases: { Box: { class: Box, fields: { contents: "node" } } } });

const arrays = language({ leaves: ["number"], cases: { Add: { items: ["...node"] }, Neg: { items: ["node"] } } });
arrays.fold<number>(["Add", 1, ["Neg", 2]], { Add: ([all]) => all.length, Neg: ([one]) => -one }, Number);
// @ts-expect-error
arrays.reify(["Add", 1, ["Nge", 2]]);
// @ts-expect-error
arrays.fold<number>(1, { Add: () => 0, Neg: () => 0 });
`;

test("the types take what is right, and refuse wrong names and missing cases", () => {
  const path = fileURLToPath(new URL("usage.ts", import.meta.url)).replaceAll("\\", "/");
  const options = {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    lib: ["lib.es2022.d.ts"],
    types: [],
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (name === path ? SOURCE : readFile(name));
  const program = ts.createProgram([path], options, host);
  const file = program.getSourceFile(path);
  const faults = ts
    .getPreEmitDiagnostics(program, file)
    .map(
      ({ start, messageText }) =>
        `${file.getLineAndCharacterOfPosition(start ?? 0).line}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`,
    );
  expect(faults).toEqual([expect.stringContaining("the type has no field valeu")]);
});
