import { TheoryError, type Place } from "../term/errors.js";
import { Source } from "./source.js";

/** Gives the text of an included file by its name, or undefined when there is none. */
export type Include = Readonly<Record<string, string>> | ((name: string) => string | undefined);

const MAX_NESTING = 200;

/** Finds included files for one reading: each is read once, and a missing or circular one is named. */
export class Includes {
  private readonly open: string[] = [];
  private readonly finished = new Set<string>();

  constructor(private readonly include: Include = {}) {}

  /** Hands the file to `read`, unless it has been read. `names` are its possible spellings, the usual one first. */
  read(names: readonly string[], place: Place, read: (source: Source) => void): void {
    for (const name of names) {
      if (this.finished.has(name)) return;
      if (this.open.includes(name)) {
        throw new TheoryError(
          `circular include: ${[...this.open.slice(this.open.indexOf(name)), name].join(" -> ")}`,
          place,
        );
      }
      const text = this.find(name);
      if (typeof text !== "string") continue;
      if (this.open.push(name) > MAX_NESTING)
        throw new TheoryError(`includes nest more than ${MAX_NESTING} deep`, place);
      read(new Source(text, name));
      this.finished.add(this.open.pop()!);
      return;
    }
    throw new TheoryError(`cannot find the included file ${names[0]}`, place);
  }

  private find(name: string): string | undefined {
    if (typeof this.include === "function") return this.include(name);
    return Object.hasOwn(this.include, name) ? this.include[name] : undefined;
  }
}
