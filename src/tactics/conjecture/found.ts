import type { Fact } from "../shared/fact.js";

/** For a goal's proof: the lemmas in it that nobody stated, so that its steps can show them. */
export const foundLemmas = new WeakMap<Fact, readonly Fact[]>();
