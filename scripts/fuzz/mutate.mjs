import { ODD_TOKENS } from "./samples.mjs";

/** Whole numbers below a bound, the same for the same seed. */
export function randomFrom(seed) {
  let state = seed | 0;
  const below = (bound) => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) % bound;
  };
  return { below, pick: (items) => items[below(items.length)] };
}

const tokensOf = (text) => text.match(/\??\w+|[-+*/<>=!:&|^]+|[^]/gu) ?? [];
const kindOf = (token) => [/^\d/, /^\??\w/, /^[-+*/<>=!:&|^]/].findIndex((kind) => kind.test(token));

/** A sample with a few faults, or now and then a row of random tokens. */
export function mutateText(samples, { below, pick }) {
  const tokens = tokensOf(pick(samples));
  const pool = [...tokens, ...tokensOf(pick(samples)), ...ODD_TOKENS];
  if (below(10) === 0) return Array.from({ length: below(30) }, () => pick(pool)).join(pick(["", " "]));
  // Like for like mostly still reads, and so reaches what lies behind the reader.
  const swapLike = (from) => {
    const at = tokens.findIndex((token, i) => i >= from && kindOf(token) >= 0);
    const kind = at < 0 ? undefined : kindOf(tokens[at]);
    if (at >= 0) tokens[at] = pick(pool.filter((token) => kindOf(token) === kind));
  };
  const edits = [
    (at) => tokens.splice(at, 1 + below(3)),
    (at) => tokens.splice(at, 0, pick(pool)),
    (at) => tokens.splice(at),
    (at) => tokens.splice(at, 0, pick(samples)),
    (at) => {
      const phrase = tokens.slice(at, at + 1 + below(6)).join("");
      tokens.splice(at, 0, phrase.slice(0, 100).repeat(pick([1, 2, 300, 20_000])));
    },
  ];
  for (let count = 1 + below(3); count > 0 && tokens.length > 0; count--) {
    (below(3) === 0 ? pick(edits) : swapLike)(below(tokens.length));
  }
  return tokens.join("").slice(0, 200_000);
}

const ODD_VALUES = [null, true, -1, 0.5, 2 ** 31, 2 ** 53, "", "0", "-1", "__proto__", [], [[]], {}];

/** A copy of a proof with a few of its parts changed. */
export function mutateProof(proof, { below, pick }) {
  const copy = structuredClone(proof);
  const places = [];
  for (const owners = [copy]; owners.length > 0;) {
    const owner = owners.pop();
    for (const [key, value] of Object.entries(owner)) {
      places.push([owner, key, value]);
      if (typeof value === "object" && value !== null) owners.push(value);
    }
  }
  for (let count = 1 + below(3); count > 0; count--) {
    const [owner, key, value] = pick(places);
    const choice = below(6);
    if (choice === 0) owner[key] = structuredClone(pick(ODD_VALUES));
    else if (choice === 1 && Array.isArray(owner)) owner.splice(Number(key), 1);
    else if (choice < 4 && typeof value === "number") owner[key] = value + pick([-2, -1, 1, 2]);
    else owner[key] = structuredClone(pick(places.filter((other) => typeof other[2] === typeof value))[2]);
  }
  return copy;
}
