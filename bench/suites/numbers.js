// Loops on whole numbers and on words, against the same loops on BigInt, written by hand.
import { parse, theory } from "termwright";
import { compare } from "../support/compare.js";
import { onEachEngine } from "../support/engines.js";

const CRC_TABLE = Array.from({ length: 256 }, (_, byte) => {
  let crc = BigInt(byte);
  for (let bit = 0; bit < 8; bit++) crc = crc & 1n ? (crc >> 1n) ^ 0xedb88320n : crc >> 1n;
  return crc;
});

const mixing = (width, factor) => {
  const mask = 2n ** BigInt(width) - 1n;
  return {
    title: `mixing ${width}-bit words`,
    rules: `use bits, arithmetic
fun mix(Bits(${width}), Num): Bits(${width})
rule mix(?x, ?n) -> if(?n = 0, ?x, mix((?x xor (?x << 13)) * ${factor}u${width} + 1, ?n - 1))`,
    size: 100_000n,
    input: (n) => `mix(1u${width}, ${n})`,
    byHand(n) {
      let x = 1n;
      for (; n !== 0n; n--) x = ((x ^ ((x << 13n) & mask)) * factor + 1n) & mask;
      return `${x}u${width}`;
    },
  };
};

function gcd(a, b) {
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}
const fibonacci = (n) => (n < 2n ? n : fibonacci(n - 1n) + fibonacci(n - 2n));

const WORKLOADS = [
  mixing(32, 2654435761n),
  mixing(64, 11400714819323198485n),
  {
    title: "CRC-32 by a table",
    rules: `use bits, arithmetic
rule table -> [${CRC_TABLE.map((entry) => `${entry}u32`)}]
rule crc(?c, ?n) -> if(?n = 0u32, ?c, crc(lookup(table, (?c xor ?n) & 255u32) xor (?c >> 8u32), ?n - 1u32))`,
    size: 100_000n,
    input: (n) => `crc(1u32, ${n}u32)`,
    byHand(n) {
      let c = 1n;
      for (; n !== 0n; n--) c = CRC_TABLE[Number((c ^ n) & 255n)] ^ (c >> 8n);
      return `${c}u32`;
    },
  },
  {
    title: "Collatz steps",
    rules: `use arithmetic
rule steps(?n, ?k) -> if(?n = 1, ?k, if(?n % 2 = 0, steps(?n / 2, ?k + 1), steps(3 * ?n + 1, ?k + 1)))
rule all(?n, ?total) -> if(?n = 0, ?total, all(?n - 1, steps(?n, ?total)))`,
    size: 5000n,
    input: (n) => `all(${n}, 0)`,
    byHand(n) {
      let total = 0n;
      for (; n !== 0n; n--) for (let m = n; m !== 1n; total++) m = m % 2n === 0n ? m / 2n : 3n * m + 1n;
      return total;
    },
  },
  ...[1_000_003n, 2n ** 61n - 1n].map((other) => ({
    title: `gcds with ${other}`,
    rules: `use arithmetic
rule gcd(?a, 0) -> ?a
rule gcd(?a, ?b) -> gcd(?b, ?a % ?b)
rule total(0, ?sum) -> ?sum
rule total(?n, ?sum) -> total(?n - 1, ?sum + gcd(${other}, ?n * ${other / 100_000n}))`,
    size: 30_000n,
    input: (n) => `total(${n}, 0)`,
    byHand(n) {
      let sum = 0n;
      for (const scale = other / 100_000n; n !== 0n; n--) sum += gcd(other, n * scale);
      return sum;
    },
  })),
  {
    title: "Fibonacci with no memo",
    rules: `use arithmetic
rule fib(?n) -> ?n when ?n < 2
rule fib(?n) -> fib(?n - 1) + fib(?n - 2)`,
    size: 27n,
    input: (n) => `fib(${n})`,
    byHand: fibonacci,
  },
];
const SMOKE_SIZE = 5n;

export function run({ smoke }) {
  return WORKLOADS.map(({ title, rules, size, input, byHand }) => {
    const n = smoke ? SMOKE_SIZE : size;
    const term = parse(input(n));
    const warm = onEachEngine((engine) => {
      const loaded = theory(rules, engine);
      return () => loaded.normalize(term, { timeoutMs: Infinity });
    });
    const contenders = {
      BigInt: () => byHand(n),
      ...warm,
      "wasm, loading the rules too": () => theory(rules, { memo: false }).normalize(term),
    };
    return compare(`${title}, ${n}`, contenders, { smoke, canonical: String });
  });
}
