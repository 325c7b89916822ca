import { beforeEach, describe, expect, test } from "vitest";
import { add, divide, MINUS_ONE, multiply, ONE, rational, subtract, ZERO } from "../../src/base/rational.ts";
import { apply, LimitError, parse, run, solve, TermwrightError } from "../../src/index.ts";
import { termwright } from "../cli/command.js";
import { askPari, grid, range, samples, skipWithoutPari, valueAt } from "../support/fractions.js";

const LIMITS = { maxSteps: 100_000 };
const solveFor = (equations, names, options) => solve(equations, { unknowns: names.split(" "), ...LIMITS, ...options });
const isZero = ({ numerator }) => numerator === 0n;

test.each([
  ["total = 4 * share", "total", "unique: total = 4 * share", []],
  ["u = 5, 0.6 = 1 - u / (10 + v)", "u v", "unique: u = 5, v = 5/2", []],
  ["a * x = b", "x", "unique: x = b / a", ["a"]],
  ["a * x = a", "x", "unique: x = 1", ["a"]],
  ["x / a = b / a", "x", "unique: x = b", ["a"]],
  ["sin(t) * ?x = 1", "?x", "unique: ?x = 1 / sin(t)", ["sin(t)"]],
  ["x / (x - 1) = a / (x - 1)", "x", "unique: x = a", ["a - 1"]],
  ["1/f = 1/u + 1/v", "v", "unique: v = -f * u / (f - u)", ["f", "u", "f - u"]],
  ["a * x + y = 1, x + a * y = 1", "x y", "unique: x = 1 / (a + 1), y = 1 / (a + 1)", ["a^2 - 1"]],
  // The first pivot is no part of the determinant.
  ["a * x + y = 1, (a^2 - 1) * x + a * y = 0", "x y", "unique: x = a, y = -a^2 + 1", []],
  ["a * x = a, x = 1", "x", "unique: x = 1", []],
  ["a * x = a, (a + 1) * x = a + 1", "x", "unique: x = 1", []],
  ["a * (a + 1) * x = 0, a * (a + 2) * x = 0", "x", "unique: x = 0", ["a"]],
  ["x / y = 2", "x y", "many: x = 2 * y", ["y"]],
  ["x + y = a", "y x", "many: y = -x + a", []],
  ["x / x = 1", "x", "many: ", ["x"]],
  ["0 * x + a = 0", "x", "none: ", ["a"]],
  ["a * x = 1, b * x = 1", "x", "none: ", ["a - b"]],
  ["x = a, x = 1, x = 2", "x", "none: ", []],
  ["x / (x - 1) = 1 / (x - 1)", "x", "none: ", []],
  ["(x^2 - 1) / (x - 1) = 2", "x", "none: ", []],
  ["x + (1 / x)^0 = 1", "x", "none: ", []],
  ["x + 0 / x = 0", "x", "none: ", []],
  ["x^-1 = a", "x", "unique: x = 1 / a", ["a"]],
  ["x^0 = 1", "x", "many: ", []],
  ["x^(10^12) / x^(10^12 - 1) = 2", "x", "unique: x = 2", []],
  ["a * x = a, y = 1 / (x - 1) - 1 / (x - 1)", "x y", "none: ", ["a"]],
])("%j for %s is %j", (text, names, expected, provided) => {
  for (const backend of ["wasm", "js"]) {
    const found = solveFor(text, names, { backend });
    expect(`${found.status}: ${[...found.solution].map((pair) => pair.join(" = ")).join(", ")}`).toBe(expected);
    expect(found.provided.map(String)).toEqual(provided);
  }
});

test("a root that is dropped names its divisor", () => {
  const { zeroDivisor, conflict } = solveFor("x = a, y = (x - a) / (x - a)", "x y");
  expect([String(zeroDivisor), conflict]).toEqual(["a - x", undefined]);
});

function rankOf(matrix) {
  let rows = matrix;
  let rank = 0;
  for (let column = 0; column < matrix[0].length; column++) {
    const pivot = rows.find((row) => !isZero(row[column]));
    if (!pivot) continue;
    rank++;
    const less = (row) =>
      row.map((entry, j) => subtract(entry, multiply(divide(row[column], pivot[column]), pivot[j])));
    rows = rows.map(less);
  }
  return rank;
}

function randomSystem({ between, pick, polynomial }, height = between(1, 4), width = between(1, 3)) {
  const part = () => polynomial(["a", "b"], 2, 1, 2);
  const entry = () => pick(["0", "1", "a", "b", part(), part(), `(${part()} / ${pick(["a", "(b + 1)"])})`]);
  const rows = range(height, () => range(width + 1, entry));
  if (height > 1 && between(0, 1))
    rows[height - 1] = rows[0].map((each, j) => `(a * ${each} + ${rows[height - 2][j]})`);
  const unknowns = range(width, (j) => `x${j}`);
  const texts = rows.map((row) => `${unknowns.map((name, j) => `${row[j]} * ${name}`).join(" + ")} = ${row[width]}`);
  return { rows, unknowns, texts };
}

test("an answer holds at every value of the parameters that it allows", () => {
  const counts = { unique: 0, many: 0, none: 0 };
  for (const { rows, unknowns, texts } of samples(300, randomSystem)) {
    const { status, solution, free, conflict, provided } = solve(texts, { unknowns, ...LIMITS });
    const [entries, equations] = [
      rows.map((row) => row.map((entry) => parse(entry))),
      texts.map((text) => parse(text)),
    ];
    for (const point of grid(["a", "b"], [-2, -1, 0, 1, 2])) {
      if (provided.some((term) => isZero(valueAt(term, point)))) continue;
      counts[status]++;
      unknowns.forEach((name, j) => (point[name] = rational(BigInt(7 + 4 * j))));
      for (const [name, value] of solution) point[name] = valueAt(value, point);
      const differences = equations.map((equation) => valueAt(equation, point));
      if (status === "none") {
        const total = differences.reduce((sum, each, i) => add(sum, multiply(each, valueAt(conflict[i], point))), ZERO);
        expect(total, String(texts)).toEqual(MINUS_ONE);
        continue;
      }
      const rank = rankOf(entries.map((row) => row.slice(0, -1).map((entry) => valueAt(entry, point))));
      expect([differences.every(isZero), rank], String(texts)).toEqual([true, unknowns.length - free.length]);
    }
  }
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(300);
});

test("with unknowns in divisors, the answer has just the points at which the equations hold", () => {
  const make = ({ polynomial, between }) =>
    range(between(1, 2), () => {
      const form = () => `(${between(-1, 1)} * x + ${between(-1, 1)} * y + ${polynomial(["a"], 1, 1, 1)})`;
      const below = form();
      return `${form()} / ${below} = ${between(0, 1) ? polynomial(["a"], 1, 1, 2) : `${form()} / ${below}`}`;
    });
  let solutions = 0;
  for (const texts of samples(200, make)) {
    const equations = texts.map((text) => parse(text));
    const { status, solution, provided } = solveFor(texts, "x y");
    const ofParameters = provided.filter((term) => !/[xy]/.test(String(term)));
    const wrong = grid(["a", "x", "y"], [-2, -1, 0, 1, 2]).filter((point) => {
      const allows = (terms) => terms.every((term) => !isZero(valueAt(term, point)));
      if (!allows(ofParameters)) return false;
      const holds = equations.every((equation) => isZero(valueAt(equation, point) ?? ONE));
      const fits = ([name, value]) => isZero(subtract(valueAt(value, point), point[name]));
      if (holds) solutions++;
      return holds !== (status !== "none" && allows(provided) && [...solution].every(fits));
    });
    expect(wrong, String(texts)).toEqual([]);
  }
  expect(solutions).toBeGreaterThan(1000);
});

describe("beside PARI/GP", () => {
  beforeEach(skipWithoutPari);

  test("square systems have the same solutions, in lowest terms", () => {
    const systems = samples(60, (random) => randomSystem(random, 3, 3));
    const questions = systems.map(({ rows, unknowns, texts }) => {
      const { status, solution } = solve(texts, { unknowns, ...LIMITS });
      const matrix = `[${rows.map((row) => row.slice(0, -1)).join(";")}]`;
      if (status !== "unique") return `matdet(${matrix}) == 0`;
      const values = [...solution.values()];
      const coprime = values.flatMap(({ name, args }) =>
        name === "/" ? ` && #variables(simplify(gcd(${args}))) == 0` : [],
      );
      return `matsolve(${matrix}, [${rows.map((row) => row.at(-1))}]~) == [${values}]~${coprime.join("")}`;
    });
    expect(askPari(questions)).toEqual(systems.map(() => "1"));
  });
});

test("a system of numbers takes a step for each equation, and gives what it does without unknowns", () => {
  const unknowns = range(40, (j) => `x${10 + j}`);
  const texts = range(
    40,
    (i) =>
      `${unknowns.map((name, j) => `${((i + 2) ** 3 * (j + 1) ** 2 + i ** j) % 97} * ${name}`).join(" + ")} = ${i}`,
  );
  expect(solve(texts, { unknowns, maxSteps: 40 })).toEqual({ ...solve(texts), provided: [] });
});

test("independent parts do not swell each other, and a system that swells reaches a limit", () => {
  const unknowns = range(200, (i) => `x${i}`);
  const apart = unknowns.map((name, i) => `(a${i} + 1) * ${name} = 1`);
  expect(solve(apart, { unknowns, maxSteps: 1000 }).provided).toHaveLength(200);
  const few = unknowns.slice(0, 12);
  const generic = range(12, (i) => `${few.map((name) => `p${i}${name} * ${name}`).join(" + ")} = 1`);
  for (const limits of [{ maxSteps: 1000 }, { maxMemoryBytes: 2 ** 22 }])
    expect(() => solve(generic, { unknowns: few, ...limits })).toThrow(LimitError);
});

test.each([
  ["y = 2, 1 + abs(y) = 9", ["y"], "1:12: the unknown y stands inside abs(y), which is not linear (equation 2)"],
  ["x(y + 1) = 4", ["x", "y"], "for a product, write x * (y + 1)"],
  ["x(a + 1) = 4", ["x"], "x occurs only as the function in x(a + 1); for a product, write x * (a + 1)"],
  ["x + abs(x)^0 = 1", ["x"], "the unknown x stands inside abs(x)"],
  ["x + 0 * (0 / 0) = 1", ["x"], "0 / 0 divides by zero"],
  ["2^x = 8", ["x"], "1:2: the unknown x stands inside 2^x"],
  ["x * y = a", ["x", "y"], "1:7: x * y = a is not linear: it has degree 2 in the unknowns"],
  ["x = 1 / x", ["x"], "with its divisors cleared, it has degree 2"],
  ["x / (a - a) = 1", ["x"], "1:3: x / (a - a) divides by zero"],
  ["x < 1", ["x"], "expected an equation"],
  ["x = 1", ["x", "x"], "the unknown x is named twice"],
  ["a = 0", ["x"], "the unknown x occurs in no equation"],
  ["x = 1", "x", 'must be an array of names, such as ["x", "y"], not "x"'],
  ["x = 1", [], "names nothing"],
  ["x = y", ["x, y"], 'unknowns[0] must be one name, not "x, y"'],
  ["x = 1", ["x", 1], "unknowns[1] must be one name, not 1"],
  ["a * x = 1 for x", undefined, "option unknowns"],
])("%j for %j is refused", (text, unknowns, message) => {
  expect(() => solve(text, { unknowns })).toThrow(TermwrightError);
  expect(() => solve(text, { unknowns })).toThrow(message);
});

test.each([
  ["solve x = 1 for x, x", "1:20: the unknown x is named twice"],
  ["solve x = 1 for x, y", "1:20: the unknown y occurs in no equation"],
  ["solve x = 1 for", "expected the name of an unknown"],
  ["solve x = y for x y", "each unknown is one name"],
  ["sum x = 1 for x", "expected the end of the statement"],
])("the statement %j is refused", (text, message) => {
  expect(() => [...run(text)]).toThrow(message);
});

test.each([
  ["y = 2, abs(y) = 9", [["unknown-in-function", 8]]],
  ["x(y + 1) = 4, y = 1", [["unknown-in-function", 1]]],
  ["g(a) + f(h(g(a))) = 1", [["unknown-in-function", 8]]],
  ["x = 2, x(3) = 6", [["unknown-as-function", 8]]],
  ["f(a) + f(b) = 1, g(a) = y", undefined],
  ["for + 1 = 2", undefined],
])("without unknowns, %j warns of %j", (text, expected) => {
  const found = solve(text);
  expect(found.warnings?.map(({ code, column }) => [code, column])).toEqual(expected);
  expect(found).not.toHaveProperty("provided");
});

test.each([
  ["x(a + 1) + x = 4", [[1, "x(a + 1) is taken as a parameter of its own, which has nothing to do with x"]]],
  ["x = 3, x(2) = 6, x(3) = 9", [[8, "for a product, write x * (2) (equation 2)"]]],
  ["x * a(b + 1) = a", [[5, "for a product, write a * (b + 1)"]]],
  ["x * sin(a) = -a + f(a, a) + f", undefined],
])("for x, %j warns of %j", (text, expected) => {
  expect(solveFor(text, "x").warnings).toEqual(
    expected?.map(([column, words]) => ({
      code: "unknown-as-function",
      line: 1,
      column,
      message: expect.stringContaining(words),
    })),
  );
});

test("an unknown is found in a call that is huge when written out", () => {
  const shared = range(50, (i) => i).reduce((term) => apply("+", [term, term]), parse("y"));
  const inside = apply("=", [apply("f", [shared]), parse("y")]);
  expect(() => solveFor([inside], "y")).toThrow("the unknown y stands inside f(");
});

test("the command shows what is provided, and warns", () => {
  const input = "solve a * x = b / c for x\nsolve x = 1, x = a\n  for x\nsolve y = 2, abs(y) = 9\n";
  const { status, stdout, stderr } = termwright(["run", "-"], { input });
  expect([status, ...stdout.split("\n")]).toEqual([
    0,
    "x = b / (a * c), provided a != 0 and c != 0",
    "false, provided a - 1 != 0",
    "abs(y) = 9, y = 2",
    "",
  ]);
  expect(stderr).toMatch(/^<stdin>:4:14: warning: abs\(y\) .* \[unknown-in-function\]\n$/);
  const lines = termwright(["run", "-", "--json"], { input }).stdout.trim().split("\n");
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { status: "unique", solution: { x: "b / (a * c)" }, provided: ["a", "c"] },
    { status: "none", provided: ["a - 1"] },
    { warnings: [{ code: "unknown-in-function", line: 4, column: 14 }] },
  ]);
});
