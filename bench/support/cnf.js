// SAT problems, as lists of clauses.
const range = (length, item) => Array.from({ length }, (_, i) => item(i));

/** At 4.26 clauses a variable, about half are satisfiable. */
export function random3Sat(variables, seed, ratio = 4.26) {
  const below = (bound) => Math.floor(((seed = (seed * 48271) % 2147483647) / 2147483647) * bound);
  return range(Math.round(variables * ratio), () => {
    const chosen = new Set();
    while (chosen.size < 3) chosen.add(1 + below(variables));
    return [...chosen].map((variable) => (below(2) ? variable : -variable));
  });
}

/** One pigeon more than there are holes. */
export function pigeonhole(holes) {
  const pigeons = range(holes + 1, (pigeon) => range(holes, (hole) => pigeon * holes + hole + 1));
  const apart = (a, b) => a.map((variable, hole) => [-variable, -b[hole]]);
  return [...pigeons, ...pigeons.flatMap((a, i) => pigeons.slice(0, i).flatMap((b) => apart(a, b)))];
}

export function toCnf(clauses) {
  const literals = clauses.flatMap((clause) => [...clause, 0]);
  return { variables: literals.reduce((most, literal) => Math.max(most, Math.abs(literal)), 0), literals };
}

export function toDimacs(clauses) {
  const lines = clauses.map((clause) => `${clause.join(" ")} 0\n`);
  return `p cnf ${toCnf(clauses).variables} ${clauses.length}\n${lines.join("")}`;
}
