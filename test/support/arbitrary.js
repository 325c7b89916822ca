// Random terms and rule sets for the property tests.
import fc from "fast-check";
import { apply, parse, term, variable, variables, word } from "../../src/index.ts";

/** Fixed, so that a failure repeats. Set SEED to try others, and RUNS to scale their number. */
export const seeded = (runs) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: runs * Number(process.env.RUNS ?? 1),
});

const INFIX = "=> or and = != < <= > >= :: ++ | xor & << >> + - * / % ^".split(" ");
const anyText = fc.oneof(
  fc.string({ unit: "binary", maxLength: 4 }),
  fc.string({ unit: fc.constantFrom(..."'\"\\\n #?\ud800a") }),
);
const anyName = fc.oneof(
  fc.constantFrom("a", "f", "x'", "λ", "数", "when", "by", "forall", "[]", "not", "~", ...INFIX),
  anyText,
);

/** Any term with no opaque value. */
export const anyTerm = fc.letrec((tie) => ({
  term: fc.oneof({ maxDepth: 5 }, tie("leaf"), tie("infix"), tie("infix"), tie("prefix"), tie("call"), tie("list")),
  leaf: fc.oneof(
    anyName.map((name) => apply(name)),
    anyName.map(variable),
    anyText.map((text) => term`${text}`),
    fc.integer({ min: -3, max: 3 }).map((n) => term`${n}`),
    fc.tuple(fc.bigInt(), fc.bigInt({ min: 1n, max: 12n })).map(([n, d]) => term`${n} / ${d}`),
    fc.tuple(fc.bigInt(), fc.integer({ min: 1, max: 70 })).map(([n, width]) => word(BigInt.asUintN(width, n), width)),
  ),
  infix: fc.tuple(fc.constantFrom(...INFIX), tie("term"), tie("term")).map(([name, ...args]) => apply(name, args)),
  prefix: fc.tuple(fc.constantFrom("-", "~", "not"), tie("term")).map(([name, arg]) => apply(name, [arg])),
  call: fc.tuple(anyName, fc.array(tie("term"), { maxLength: 3 })).map(([name, args]) => apply(name, args)),
  list: fc.array(tie("term"), { maxLength: 3 }).map((items) => term`${items}`),
})).term;

const CONSTRUCTORS = [["s", 1], ["s", 1], ["c", 2], ["c", 2]]; // prettier-ignore
const DEFINED = [["f", 1], ["f", 1], ["g", 2], ["g", 2], ["h", 3]]; // prettier-ignore
const BUILT_IN = [["if", 3], ["and", 2], ["or", 2], ["=>", 2], ["not", 1], ["=", 2], ["!=", 2], ["-", 1], ["/", 2]]; // prettier-ignore
const LEAVES = ["z", "z", "z", "n", "k", "d", "true", "false", "2", "0", '"t"'];
const VARIABLES = ["?x", "?x", "?y", "?y", "?w", "?v"];

const applied = (symbols, arg) =>
  fc
    .constantFrom(...symbols)
    .chain(([name, arity]) => fc.tuple(...Array(arity).fill(arg)).map((args) => apply(name, args)));

function termOver(leaves, symbols, depth) {
  const leaf = fc.constantFrom(...leaves).map((text) => parse(text));
  if (depth === 0) return leaf;
  return fc.oneof(
    { arbitrary: leaf, weight: 1 },
    { arbitrary: applied(symbols, termOver(leaves, symbols, depth - 1)), weight: 2 },
  );
}

const EVERYTHING = [...CONSTRUCTORS, ...DEFINED, ...DEFINED, ...BUILT_IN];
const pattern = fc.oneof(
  { arbitrary: termOver([...VARIABLES, ...VARIABLES], CONSTRUCTORS, 0), weight: 4 },
  { arbitrary: termOver([...VARIABLES, "z", "z", "n"], CONSTRUCTORS, 2), weight: 6 },
  { arbitrary: termOver([...VARIABLES, ...VARIABLES, ...LEAVES], EVERYTHING, 1), weight: 1 },
);
const leftSide = fc
  .oneof({ arbitrary: applied(DEFINED, pattern), weight: 14 }, applied([["d", 0], ["s", 1], ...BUILT_IN], pattern)) // prettier-ignore
  .filter((lhs) => lhs.kind === "application");

const bodyOver = (patterns, depth) => {
  const bound = patterns.flatMap(variables).map((name) => `?${name}`);
  return termOver([...bound, ...bound, ...bound, ...bound, ...bound, ...LEAVES], EVERYTHING, depth);
};

const rule = fc.tuple(leftSide, pattern, fc.nat(6)).chain(([lhs, binder, shape]) => {
  const part = bodyOver([lhs], 1);
  if (shape > 2) return bodyOver([lhs], 3).map((rhs) => `rule ${lhs} -> ${rhs}`);
  return fc.tuple(bodyOver(shape === 2 ? [lhs, binder] : [lhs], 2), part, part).map(([rhs, a, b]) => {
    const condition = [`(${a}) = (${b}) or (${b})`, `(${a}) != (${b})`, `(${binder}) := (${a}) and (${b}) = (${b})`][
      shape
    ];
    return `rule ${lhs} -> ${rhs} when ${condition}`;
  });
});

export const FREE_CONSTRUCTORS = ["z", "n", "s", "c"];

/** A theory's text. It need not terminate. */
export const anyRuleSet = fc
  .array(rule, { minLength: 1, maxLength: 14, size: "max" })
  .map((rules) => ["data T = z | n | s(T) | c(T, T)", ...rules].join("\n"));

export const anyInput = applied(DEFINED, termOver(LEAVES, [...CONSTRUCTORS, ...CONSTRUCTORS, ...EVERYTHING], 3));
