// AssemblyScript puts decorators on functions and constants, where TypeScript's parsers refuse them.
// This file is a parser for ESLint and a plugin for Prettier, each of which hides them and hands on the rest.
import { format } from "prettier";

const DECORATORS = /^([ \t]*)((?:@\w+(?:\([^)\n]*\))?[ \t]*)+)/gm;

/** Wraps an ESLint parser. Decorators become spaces, so that every place stays where it is. */
export function ignoringDecorators(parser) {
  return {
    meta: { name: "assemblyscript" },
    parseForESLint: (text, options) =>
      parser.parseForESLint(
        text.replace(DECORATORS, (found) => " ".repeat(found.length)),
        options,
      ),
  };
}

export const parsers = {
  assemblyscript: {
    astFormat: "formatted-text",
    locStart: () => 0,
    locEnd: (node) => node.text.length,
    async parse(text, { printWidth }) {
      const hidden = text.replace(DECORATORS, (_found, indent, decorators) => `${indent}/*<${decorators.trim()}>*/ `);
      const formatted = await format(hidden, { parser: "typescript", printWidth });
      return { text: formatted.replace(/\/\*<(@.*?)>\*\//g, "$1") };
    },
  },
};

export const printers = { "formatted-text": { print: (path) => path.node.text } };
