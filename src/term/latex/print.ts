import { TermwrightError } from "../../base/errors.js";
import { binderOf } from "../quantifiers.js";
import type { Application, Term } from "../term.js";
import { layOut, needsBrackets, slot, type Piece } from "./layout.js";
import { latexOfLeaf } from "./names.js";

/** Below what any engine allows a string. */
const MAX_LENGTH = 2 ** 27;
/** A node takes a few characters. */
const MAX_NODES = MAX_LENGTH / 8;
const PIECES_PER_CHUNK = 4096;

/** Works from an explicit stack, which holds what is left of each open node. */
export function printLatex(root: Term): string {
  const open: Iterator<Piece>[] = [[slot(root)].values()];
  // A long number's digits are slow to work out, and a shared leaf may come millions of times.
  const leaves = new Map<Term, string>();
  let [text, length] = ["", 0];
  const chunk: string[] = [];

  function write(piece: string): void {
    length += piece.length;
    if (root.size > MAX_NODES || length > MAX_LENGTH)
      throw new TermwrightError(`a term of ${root.size} nodes is too long to write as LaTeX`);
    // Joining piece by piece would keep an object for each.
    if (chunk.push(piece) === PIECES_PER_CHUNK) text += chunk.splice(0).join("");
  }

  while (open.length > 0) {
    const piece = open[open.length - 1].next().value as Piece | undefined;
    if (piece === undefined) open.pop();
    else if (typeof piece === "string") write(piece);
    else if (needsBrackets(piece)) open.push(["\\left(", slot(piece.term), "\\right)"].values());
    else if (piece.term.args.length > 0 || binderOf(piece.term))
      open.push(layOut(piece.term as Application, piece.afterSign)[Symbol.iterator]());
    else write(leaves.get(piece.term) ?? leaves.set(piece.term, latexOfLeaf(piece.term)).get(piece.term)!);
  }
  return text + chunk.join("");
}
