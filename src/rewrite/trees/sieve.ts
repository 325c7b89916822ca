// A quick look at one of the host's nodes, which shows for most that no rule can apply. For each left side it tests the
// node's own fields: that a string or a number is the pattern's, and that a child is of the pattern's case.
import { isSplice } from "../../declarations/runs.js";
import type { Term } from "../../term/term.js";
import { numberValue } from "../../term/to-number.js";
import type { Program } from "../cells/program.js";
import { readValue } from "./nodes.js";
import type { Case, Field, Form, Schema } from "./schema.js";
import type { TreeCells } from "./view.js";

/** A field that must hold this scalar, or else a node of this case that passes these probes. */
interface Probe {
  readonly field: Field;
  readonly value: unknown;
  readonly of: Case | undefined;
  readonly inner: readonly Probe[];
}

const DEPTH = 2;
const sieves = new WeakMap<Schema, WeakMap<Program, Sieve>>();

export class Sieve {
  /** By a case's number: the probes of each left side. One with no probes lets everything through. */
  private readonly byCase: (readonly (readonly Probe[])[])[] = [];

  static of(schema: Schema, program: Program): Sieve {
    if (!sieves.has(schema)) sieves.set(schema, new WeakMap());
    const byProgram = sieves.get(schema)!;
    if (!byProgram.has(program)) byProgram.set(program, new Sieve(schema, program));
    return byProgram.get(program)!;
  }

  private constructor(
    private readonly schema: Schema,
    private readonly program: Program,
  ) {}

  mayApply(node: object, of: Case, cells: TreeCells): boolean {
    const { cons, empty } = this.program;
    if (of.id < 0) return cons.isActive || empty.isActive;
    if (of.variadic && cells.headOf(node, of).isActive) return true;
    const sides = (this.byCase[of.id] ??= this.sidesFor(of));
    for (let i = 0; i < sides.length; i++) if (this.passes(node, sides[i])) return true;
    return false;
  }

  private passes(node: object, probes: readonly Probe[]): boolean {
    for (let i = 0; i < probes.length; i++) {
      const probe = probes[i];
      const value = readValue(node, probe.field);
      if (probe.of === undefined) {
        // A bigint may be that number too.
        if (value !== probe.value && typeof value !== "bigint") return false;
      } else if (this.schema.caseOf(value) !== probe.of || !this.passes(value as object, probe.inner)) return false;
    }
    return true;
  }

  private sidesFor(of: Case): Probe[][] {
    const { program } = this;
    const hasActiveList =
      (program.cons.isActive || program.empty.isActive) && of.fields.some(({ list, spread }) => list && !spread);
    if (hasActiveList) return [[]];
    return (of.variadic ? [] : of.forms).flatMap((form) => {
      const head = program.of(form.symbol, form.arity);
      if (!head.isActive) return [];
      const { builtins, rules } = program.definitionOf(head);
      return builtins.length > 0 ? [[]] : rules.map(({ lhs }) => this.probesFor(lhs, form, DEPTH));
    });
  }

  private probesFor(pattern: Term, { of, implied }: Form, depth: number): Probe[] {
    const probes: Probe[] = [];
    let next = 0;
    for (const [i, field] of of.fields.entries()) {
      const add = (value: unknown, child?: Case, inner: Probe[] = []): number =>
        probes.push({ field, value, of: child, inner });
      if (i === of.selector && implied !== undefined) {
        add(implied);
        continue;
      }
      const part = pattern.args[next++];
      if (field.list || isSplice(part)) continue;
      const form =
        part.kind === "application" && field.kind === "node" && this.schema.formOf(part.name, part.args.length);
      if (part.kind === "string") add(part.value);
      else if (part.kind === "number") add(numberValue(part));
      else if (form) add(undefined, form.of, depth > 1 ? this.probesFor(part, form, depth - 1) : []);
    }
    return probes;
  }
}
