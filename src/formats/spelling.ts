import type { Format } from "./index.js";

/** How a format without operators writes terms, such that its reader takes them back. Applications end in ")". */
export interface Spelling {
  constant(name: string): string;
  variable(name: string): string;
  /** All that comes before an application's first argument. */
  opening(name: string): string;
  /** The one ASCII character between two arguments. */
  readonly separator: string;
}

const PREFIX: Spelling = {
  constant: (name) => name,
  variable: (name) => name,
  opening: (name) => `${name}(`,
  separator: ",",
};

const ARI_SIMPLE_NAME = /^[A-Za-z~!@$%^&*_+=<>.?/-][\w~!@$%^&*+=<>.?/-]*$/;
const ARI_KEYWORDS = new Set(["format", "fun", "rule", "sort", "theory", "define-fun"]);

function ariName(name: string): string {
  return ARI_SIMPLE_NAME.test(name) && !ARI_KEYWORDS.has(name) ? name : `|${name}|`;
}

const S_EXPRESSION: Spelling = {
  constant: ariName,
  variable: ariName,
  opening: (name) => `(${ariName(name)} `,
  separator: " ",
};

function tptpName(name: string): string {
  return /^[a-z]\w*$/.test(name) ? name : `'${name.replace(/['\\]/g, "\\$&")}'`;
}

const TPTP: Spelling = { ...PREFIX, constant: tptpName, opening: (name) => `${tptpName(name)}(` };

/** The .tw language has operators and literals, and a printer of its own. */
export const SPELLINGS: Readonly<Record<Exclude<Format, "tw">, Spelling>> = {
  rec: PREFIX,
  trs: PREFIX,
  ari: S_EXPRESSION,
  tptp: TPTP,
};
