// Long normalisations, where the kernel is nearly all of the cost.
import { parse, theory } from "termwright";
import { compare } from "../support/compare.js";
import { onEachEngine, readWorkload } from "../support/engines.js";

/** In `input`, N stands for the size in unary. */
const WORKLOADS = [
  { file: "examples/queens.tw", input: "queens(N)", size: 8 },
  { file: "bench/workloads/sort.tw", input: "sort(countdown(N))", size: 700 },
  { file: "bench/workloads/binary.tw", input: "factorial(N)", size: 400 },
  { file: "bench/workloads/unary.tw", input: "fibonacci(N)", size: 25 },
];
const SMOKE_SIZE = 5;

const unary = (number) => `${"s(".repeat(number)}z${")".repeat(number)}`;

export function run({ smoke }) {
  return WORKLOADS.map(({ file, input, size }) => {
    const number = smoke ? SMOKE_SIZE : size;
    const term = parse(input.replace("N", unary(number)));
    const contenders = onEachEngine((engine) => {
      const rules = theory(readWorkload(file), engine);
      return () => rules.normalize(term, { timeoutMs: Infinity });
    });
    return compare(input.replace("N", number), contenders, { smoke, canonical: String });
  });
}
