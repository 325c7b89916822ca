import type { Format } from "../formats/index.js";
import { isTerm } from "../term/term.js";
import type { Output } from "./output.js";
import { termWriter, type TermWriter } from "./term-writer.js";

/** Streams JSON in which terms are strings in the file's format. Cut short at any point, it can still be closed. */
export class JsonWriter {
  private readonly terms: TermWriter;
  private readonly closers: string[] = [];

  constructor(
    private readonly output: Output,
    format: Format,
  ) {
    this.terms = termWriter(output, format, (text) => JSON.stringify(text).slice(1, -1));
  }

  /** Adds to an open object that has a field already. */
  fields(fields: object): void {
    for (const [key, value] of Object.entries(fields)) {
      if (value !== undefined) this.value(`,${JSON.stringify(key)}:`, value);
    }
  }

  /** The text that closes what an interruption left open. */
  abandon(): string {
    return this.closers.splice(0).reverse().join("");
  }

  /** `lead` and the value's start are one write, so that no interruption comes between them. */
  private value(lead: string, value: unknown): void {
    const { output, closers } = this;
    if (typeof value !== "object" || value === null) return output.text(lead + JSON.stringify(value));
    const [opener, closer] = isTerm(value) ? '""' : Array.isArray(value) ? "[]" : "{}";
    output.text(lead + opener);
    closers.push(closer);
    if (isTerm(value)) this.terms.write(value);
    else if (Array.isArray(value)) value.forEach((item, i) => this.value(i > 0 ? "," : "", item));
    else {
      const entries = value instanceof Map ? [...value] : Object.entries(value);
      entries.forEach(([key, item], i) => this.value(`${i > 0 ? "," : ""}${JSON.stringify(key)}:`, item));
    }
    output.text(closer);
    closers.pop();
  }
}
