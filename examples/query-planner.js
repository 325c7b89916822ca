// A query planner. The laws of relational algebra say which plans are equal, a cost function estimates their work, and
// `optimize` finds the best join order and the best place for each filter. Exhaustive search then checks the answer.
// Run: node examples/query-planner.js
import { apply, parse, theory } from "termwright";

/** Tables join on the keys that they share. */
const TABLES = {
  customers: { rows: 100_000, keys: ["customer", "country"] },
  orders: { rows: 2_000_000, keys: ["order", "customer"] },
  items: { rows: 9_000_000, keys: ["order", "product"] },
  products: { rows: 20_000, keys: ["product"] },
  countries: { rows: 200, keys: ["country"] },
};
const DISTINCT_VALUES = { customer: 100_000, order: 2_000_000, product: 20_000, country: 200 };
/** The table that each filter reads, and the share of rows that it keeps. */
const FILTERS = {
  nordic: { table: "countries", share: 0.025 },
  recent: { table: "orders", share: 0.1 },
  cheap: { table: "products", share: 0.6 },
};

const LAWS = `
axiom swap: join(?a, ?b) = join(?b, ?a)
axiom regroup: join(join(?a, ?b), ?c) = join(?a, join(?b, ?c))
axiom reorder: filter(?p, filter(?q, ?a)) = filter(?q, filter(?p, ?a))
step pushDown: filter(?p, join(?a, ?b)) -> join(filter(?p, ?a), ?b) when canTest(?p, ?a)
step pullUp: join(filter(?p, ?a), ?b) -> filter(?p, join(?a, ?b))`;

const reads = (plan, table) => plan.name === table || plan.args.some((part) => reads(part, table));
const canTest = (filter, plan) => reads(plan, FILTERS[filter.name].table);

/** A cost that carries the estimates which a parent needs. Costs are compared by `valueOf`: the rows that pass through the plan. */
const estimate = (rows, keys, work) => ({ rows, keys, work, valueOf: () => work });

function cost(name, [first, second]) {
  if (name in TABLES) return estimate(TABLES[name].rows, TABLES[name].keys, 0);
  if (name in FILTERS) return { ...estimate(0, [], 0), share: FILTERS[name].share };
  if (name === "filter") return estimate(second.rows * first.share, second.keys, second.work + second.rows);
  const shared = first.keys.filter((key) => second.keys.includes(key));
  const rows = shared.reduce((pairs, key) => pairs / DISTINCT_VALUES[key], first.rows * second.rows);
  // A hash join builds a table from its left side, which costs more than looking the right side up in it.
  const work = first.work + second.work + 2 * first.rows + second.rows + rows;
  return estimate(rows, [...new Set([...first.keys, ...second.keys])], work);
}
const costOf = (plan) => cost(plan.name, plan.args.map(costOf));

/** Every plan that joins just these tables, and applies just these filters. */
function* allPlans(tables, filters) {
  if (tables.length === 1 && filters.length === 0) yield apply(tables[0]);
  for (const last of filters) {
    const others = filters.filter((filter) => filter !== last);
    for (const plan of allPlans(tables, others)) yield apply("filter", [apply(last), plan]);
  }
  const plansOn = (part) => [
    ...allPlans(
      part,
      filters.filter((filter) => part.includes(FILTERS[filter].table)),
    ),
  ];
  for (let choice = 1; choice < 2 ** tables.length - 1; choice++) {
    const [lefts, rights] = [1, 0].map((side) => plansOn(tables.filter((_, i) => ((choice >> i) & 1) === side)));
    for (const left of lefts) for (const right of rights) yield apply("join", [left, right]);
  }
}

const query = parse(`filter(nordic, filter(recent, filter(cheap,
  join(join(join(join(items, products), orders), customers), countries))))`);
const { result, cost: best, stop } = theory(LAWS, { functions: { canTest } }).optimize(query, { cost });

let [count, least] = [0, Infinity];
for (const plan of allPlans(Object.keys(TABLES), Object.keys(FILTERS))) {
  count++;
  least = Math.min(least, costOf(plan).work);
}

const rounded = (work) => Math.round(work).toLocaleString("en-US");
console.log(`as written: ${query}\n  work: ${rounded(costOf(query).work)}`);
console.log(`optimised:  ${result}\n  work: ${rounded(best.work)} (${stop})`);
console.log(`the least work of all ${rounded(count)} plans: ${rounded(least)}`);
if (rounded(least) !== rounded(best.work)) throw new Error("exhaustive search found a better plan");
