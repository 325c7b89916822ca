import { Application, NO_ARGS, Variable, type Term } from "../term/term.js";

interface Entry {
  /** The one copy of the string that all its terms share. */
  readonly name: string;
  readonly arities: number[];
  /** What the name means with no arguments: a constant or a variable, one object for all its uses. */
  leaf?: Term;
}

/** The symbols and variables that a file has introduced so far. Of two meanings for a bare name, the later holds. */
export class Vocabulary {
  private readonly entries = new Map<string, Entry>();

  declareSymbol(name: string, arity: number): void {
    const entry = this.entry(name);
    if (!entry.arities.includes(arity)) entry.arities.push(arity);
    if (arity === 0 && entry.leaf?.kind !== "application") entry.leaf = new Application(name, NO_ARGS);
  }

  declareVariable(name: string): void {
    if (!this.isVariable(name)) this.entry(name).leaf = new Variable(name);
  }

  has(name: string): boolean {
    return this.entries.has(name);
  }

  isVariable(name: string): boolean {
    return this.entries.get(name)?.leaf?.kind === "variable";
  }

  /** The term, or undefined when the name is not declared for that many arguments. */
  build(name: string, args: readonly Term[]): Term | undefined {
    const entry = this.entries.get(name);
    if (entry === undefined) return undefined;
    if (args.length === 0) return entry.leaf;
    return entry.arities.includes(args.length) ? new Application(entry.name, args) : undefined;
  }

  /** Why `build` refused a name that is declared. */
  mismatch(name: string, given: number): string {
    const { arities } = this.entries.get(name)!;
    if (arities.length === 0) return `${name} is a variable, so it takes no arguments`;
    const takes = arities.join(" or ");
    return `${name} takes ${takes} argument${takes === "1" ? "" : "s"}, but is given ${given} here`;
  }

  private entry(name: string): Entry {
    let entry = this.entries.get(name);
    if (entry === undefined) this.entries.set(name, (entry = { name, arities: [], leaf: undefined }));
    return entry;
  }
}
