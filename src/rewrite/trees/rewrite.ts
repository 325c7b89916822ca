// The ways between the host's trees and terms, and rewriting, which mostly does without terms.
import type { Budget } from "../../base/budget.js";
import { opaqueKey } from "../../term/equality.js";
import type { Term } from "../../term/term.js";
import { foldTerm } from "../../term/walk.js";
import { Cell } from "../cells/cell.js";
import type { Normalizer } from "../cells/normalizer.js";
import { Program } from "../cells/program.js";
import { reconcile } from "../cells/reconcile.js";
import { trailOf, type Rewrite } from "../cells/trail.js";
import { denote } from "./denote.js";
import { scan } from "./scan.js";
import type { Schema } from "./schema.js";
import { TreeCells } from "./view.js";

/** Terms that stand for scalars. The scan passes over those. */
const SCALARS = ["null", "undefined", "missing", "true", "false"];

let plain: Program | undefined;
const withNoRules = (schema: Schema): TreeCells => new TreeCells(schema, (plain ??= new Program()));

/** The cell of a whole tree, which is first refused if it is malformed. */
export function checkedView(cells: TreeCells, root: unknown): Cell {
  scan(cells, root);
  cells.shared = new Map();
  return cells.viewOf(root, false);
}

export function reify(schema: Schema, root: unknown): Term {
  const cells = withNoRules(schema);
  scan(cells, root);
  return cells.termOf(cells.viewOf(root, false));
}

/** Equal subterms become one object. They are numbered, since to a term's hash all opaque values are alike. */
export function denoteTerm(schema: Schema, root: Term, budget: Budget): unknown {
  const cells = withNoRules(schema);
  const made: Cell[] = [];
  const numbers = new Map<unknown, number>();
  const opaques = new Map<unknown, number>();
  const top = foldTerm<number>(root, (term, args) => {
    const [table, key] =
      term.kind === "opaque"
        ? [opaques, opaqueKey(term)]
        : [numbers, term.kind === "application" ? `${args}:${term.name}` : `=${term}`];
    if (table.has(key)) return table.get(key)!;
    if (made.length % 4096 === 4095) budget.checkTime();
    const parts = args.map((arg) => made[arg]);
    const cell =
      term.kind === "application" ? cells.make(cells.heads.of(term.name, args.length), parts) : cells.cellOf(term);
    table.set(key, made.length);
    return made.push(cell) - 1;
  });
  return denote(cells, made[top], budget);
}

const scannable = new WeakMap<Program, WeakMap<Schema, boolean>>();

/** Whether going bottom up through the nodes alone takes the kernel's steps. */
function isScannable(schema: Schema, program: Program): boolean {
  if (!scannable.has(program)) scannable.set(program, new WeakMap());
  const known = scannable.get(program)!;
  if (!known.has(schema)) {
    const isPlain = (name: string, arity: number): boolean => {
      const head = program.of(name, arity);
      return !head.isActive || (!head.isLazy && !program.definitionOf(head).needsKernel);
    };
    const arities = (least: number, variadic: boolean): number[] => (variadic ? [2, 3] : [least]);
    known.set(
      schema,
      SCALARS.every((name) => !program.of(name, 0).isActive) &&
        !program.of("bigint", 1).isActive &&
        isPlain("::", 2) &&
        schema.cases.every(({ forms, variadic }) =>
          forms.every(({ symbol, arity }) => arities(arity, variadic).every((each) => isPlain(symbol, each))),
        ),
    );
  }
  return known.get(schema)!;
}

/** The normal form as a cell; undefined if that is the tree itself. */
export function normalizeTree(cells: TreeCells, root: unknown, normalizer: Normalizer): Cell | undefined {
  if (isScannable(cells.schema, normalizer.program)) {
    const result = scan(cells, root, normalizer);
    return result === undefined || result instanceof Cell ? result : cells.viewOf(result, true);
  }
  return normalizer.normalize(checkedView(cells, root));
}

/** For anything that can rewrite a term, where origins can only be inferred: from the `steps`, if it gives those. */
export function rewriteThroughTerms(
  schema: Schema,
  root: unknown,
  rewrite: (term: Term) => { readonly result: Term; readonly steps?: readonly Rewrite[] },
  budgetForResult: () => Budget,
): unknown {
  const cells = withNoRules(schema);
  const input = checkedView(cells, root);
  const { result, steps } = rewrite(cells.termOf(input));
  return denote(cells, reconcile(cells, input, result, steps && trailOf(cells, input, steps)), budgetForResult());
}
