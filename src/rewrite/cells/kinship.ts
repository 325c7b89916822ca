// Works out, from a rule's text alone, which node of its patterns each node of its right side comes from.
//
// A part that is written the same on both sides is the same part. Of the others, a node comes from the one with its
// symbol and its variables, or else from the one in its place. No node gives its properties to two, and where the text
// leaves a doubt, the node is new.
import { isSplice } from "../../declarations/runs.js";
import { equals, sameHead } from "../../term/equality.js";
import { isApplication, type Term } from "../../term/term.js";
import { variablesOf, visitSubterms } from "../../term/walk.js";
import { Tie } from "./cell.js";

export interface Source {
  /** A node or a variable of the patterns. */
  readonly from: Term;
  readonly tie: Tie;
}

const isLink = (term: Term): boolean => isApplication(term, "::", 2) || isSplice(term);

/** The links of a list, as far as it is written out, and then its end. */
function linksOf(list: Term): Term[] {
  const links = [list];
  for (; isLink(list); list = list.args[1]) links.push(list.args[1]);
  return links;
}

function nodesOf(root: Term, enters: (term: Term) => boolean): Term[] {
  const nodes: Term[] = [];
  visitSubterms(root, (part) => part.kind === "application" && nodes.push(part) > 0 && enters(part));
  return nodes;
}

/** By node of `rhs`. The first pattern is the left side. `canBind` says whether a match tells the parts of a pattern's node. */
export function kinship(patterns: readonly Term[], rhs: Term, canBind: (term: Term) => boolean): Map<Term, Source> {
  const [lhs] = patterns;
  const sources = new Map<Term, Source>();
  const olds = patterns.flatMap((pattern) => nodesOf(pattern, canBind));
  const claimed = new Set<Term>();
  const claim = (node: Term, from: Term, tie: Tie): void => {
    sources.set(node, { from, tie });
    claimed.add(from);
  };

  const findSame = (node: Term, inPlace: Term | undefined): void => {
    const equal = olds.filter((old) => equals(old, node));
    const same = equal.find((old) => old === inPlace) ?? equal.find((old) => !claimed.has(old)) ?? equal[0];
    if (same) {
      claim(node, same, Tie.Same);
      visitSubterms(same, (part) => void claimed.add(part));
    } else
      node.args.forEach((arg, i) => findSame(arg, inPlace && sameHead(inPlace, node) ? inPlace.args[i] : undefined));
  };
  findSame(rhs, lhs);

  const matched = patterns.reduce((names, pattern) => variablesOf(pattern, names), new Set<string>());
  const passed = new Set([...variablesOf(rhs)].filter((name) => matched.has(name)));
  const held = (term: Term, among = passed): string[] =>
    [...variablesOf(term)].filter((name) => among.has(name)).sort();
  const holdSame = (a: Term, b: Term, among = passed): boolean => String(held(a, among)) === String(held(b, among));
  const shares = (a: Term, b: Term): boolean => held(a, variablesOf(b)).length > 0;
  const news = nodesOf(rhs, (node) => !sources.has(node)).filter((node) => !sources.has(node) && !isLink(node));
  /** New nodes that have as good a claim as another. */
  const contested = new Set<Term>();
  for (const node of news) {
    const twins = (nodes: readonly Term[]): Term[] =>
      nodes.filter((other) => !claimed.has(other) && sameHead(other, node) && holdSame(other, node));
    const rivals = news.filter((other) => sameHead(other, node) && holdSame(other, node));
    if (held(node).length > 0 && rivals.length > 1) contested.add(node);
    if (held(node).length === 0 || rivals.length > 1) continue;
    const all = twins(olds);
    const exact = all.filter((old) => holdSame(old, node, matched));
    const [only, rival] = exact.length > 0 ? exact : all;
    if (only && !rival) claim(node, only, Tie.Kin);
  }

  const byPlace = (node: Term, inPlace: Term | undefined): void => {
    if (node.kind !== "application" || sources.get(node)?.tie === Tie.Same) return;
    if (isLink(node)) {
      const [links, old] = [linksOf(node), inPlace ? linksOf(inPlace) : []];
      const isAligned =
        links.length === old.length && links.every((link, i) => !isLink(link) || sameHead(link, old[i]));
      links.forEach((link, i) => {
        if (!isLink(link)) return byPlace(link, undefined);
        const alike = old.flatMap(({ args: [item] }) => (item && shares(item, link.args[0]) ? item : []));
        byPlace(link.args[0], isAligned ? old[i].args[0] : alike.length === 1 ? alike[0] : undefined);
      });
      return;
    }
    if (inPlace && !sources.has(node)) {
      // What holds only other variables has moved here, and what is in its place has gone elsewhere.
      const fits = node === rhs || shares(node, inPlace) || (held(inPlace).length === 0 && held(node).length === 0);
      if (fits && !claimed.has(inPlace) && inPlace.kind === "application")
        claim(node, inPlace, contested.has(node) ? Tie.Place : Tie.Kin);
      else if (fits && (node === rhs || inPlace.kind === "variable"))
        sources.set(node, { from: inPlace, tie: Tie.Place });
    }
    const from = sources.get(node)?.from;
    const isOpen = from && sameHead(from, node) && canBind(from);
    node.args.forEach((arg, i) => byPlace(arg, isOpen ? from.args[i] : undefined));
  };
  byPlace(rhs, lhs);
  return sources;
}
