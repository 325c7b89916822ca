import { describeValue, requireOptions, TermwrightError, TheoryError, type Place } from "../base/errors.js";
import type { Limits } from "../base/budget.js";
import { requireRoomToRead } from "./reading-cost.js";
import { Source } from "./source.js";

/** Gives the text of an included file by its name, or undefined when there is none. */
export type Include =
  Readonly<Record<string, string>> | ReadonlyMap<string, string> | ((name: string) => string | undefined);

const MAX_NESTING = 200;

/** Finds included files for one reading: each is read once, and a missing or circular one is named. */
export class Includes {
  private readonly open: string[] = [];
  private readonly finished = new Set<string>();

  constructor(
    private readonly include: Include = {},
    private readonly limits?: Pick<Limits, "maxMemoryBytes">,
  ) {
    if (typeof include !== "function") requireOptions("the option include", include);
  }

  /** Hands the file to `read`, unless it has been read. `names` are its possible spellings, the usual one first. Gives the one that it has. */
  read(names: readonly string[], place: Place, read: (source: Source) => void, hint = ""): string {
    // A caller's function may throw for a file that is not there, and yet have the next spelling.
    const failures: unknown[] = [];
    for (const name of names) {
      if (this.finished.has(name)) return name;
      if (this.open.includes(name)) {
        throw new TheoryError(
          `circular include: ${[...this.open.slice(this.open.indexOf(name)), name].join(" -> ")}`,
          place,
        );
      }
      let text: unknown;
      try {
        text = this.find(name);
      } catch (error) {
        if (error instanceof TermwrightError) throw error;
        failures.push(error);
      }
      if (text === undefined || text === null) continue;
      if (typeof text !== "string")
        throw new TheoryError(`the included ${name} must be a string, not ${describeValue(text)}`, place);
      if (this.open.push(name) > MAX_NESTING)
        throw new TheoryError(`includes nest more than ${MAX_NESTING} deep`, place);
      requireRoomToRead(text, this.limits);
      read(new Source(text, name));
      this.finished.add(this.open.pop()!);
      return name;
    }
    throw failures[0] ?? new TheoryError(`cannot find the included file ${names[0]}${hint}`, place);
  }

  /** What `look` makes of a file, in a reading of its own in which that file is missing. Undefined if there is none. */
  peek<T>(names: readonly string[], look: (source: Source, others: Includes) => T): T | undefined {
    const others = new Includes(
      (name) => (names.includes(name) ? undefined : (this.find(name) as string)),
      this.limits,
    );
    for (const name of names) {
      let text: unknown;
      try {
        text = this.open.includes(name) ? undefined : this.find(name);
      } catch {
        // A caller's function may throw for a file that is not there.
      }
      if (typeof text !== "string") continue;
      requireRoomToRead(text, this.limits);
      return look(new Source(text, name), others);
    }
    return undefined;
  }

  readBuiltIn(name: string, text: string, read: (source: Source) => void): void {
    const file = `<${name}>`;
    if (!this.finished.has(file)) read(new Source(text, file));
    this.finished.add(file);
  }

  private find(name: string): unknown {
    if (typeof this.include === "function") return this.include(name);
    if (this.include instanceof Map) return this.include.get(name);
    return Object.hasOwn(this.include, name) ? (this.include as Record<string, string>)[name] : undefined;
  }
}
