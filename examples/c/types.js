// C's types, as gcc has them on x86-64. An integer type has `bits`, a pointer a `target`, and an array an `element`.
import { refuse, SourceError } from "./source-error.js";

function integerType(name, bits, signed, rank) {
  const min = signed ? -(1n << BigInt(bits - 1)) : 0n;
  return { name, bits, signed, rank, min, max: min + (1n << BigInt(bits)) - 1n, bytes: Math.ceil(bits / 8) };
}

const RANKS = [
  ["char", 8],
  ["short", 16],
  ["int", 32],
  ["long", 64],
  ["long long", 64],
];
const SIGNED = RANKS.map(([name, bits], rank) => integerType(rank ? name : "signed char", bits, true, rank));
const UNSIGNED = RANKS.map(([name, bits], rank) => integerType(`unsigned ${name}`, bits, false, rank));
const CHAR = integerType("char", 8, true, 0);

export const VOID = { name: "void" };
export const BOOL = integerType("_Bool", 1, false, -1);
export const [, , INT, LONG] = SIGNED;
export const [, , UNSIGNED_INT, SIZE] = UNSIGNED;

export const pointerTo = (target, readOnly = false) => ({
  name: `${readOnly ? "const " : ""}${target.name} *`,
  target,
  readOnly,
});
export const arrayOf = (element, length) => ({ name: `${element.name}[${length}]`, element, length });

/** No object is larger than PTRDIFF_MAX bytes. */
export const longestArrayOf = (element) => LONG.max / BigInt(element.bytes);

const bothSigns = (name, rank) => [
  [name, SIGNED[rank]],
  [`u${name}`, UNSIGNED[rank]],
];
const SIZED = ["int8", "int16", "int32", "int64"]
  .flatMap(bothSigns)
  .concat(bothSigns("intptr", 3), bothSigns("intmax", 3));

export const STANDARD_TYPES = new Map([
  ...SIZED.map(([name, type]) => [`${name}_t`, type]),
  ...Object.entries({ size_t: SIZE, ssize_t: LONG, ptrdiff_t: LONG, bool: BOOL, _Bool: BOOL, void: VOID }),
]);

export const promoted = (type) => (type.rank < INT.rank ? INT : type);

/** The usual arithmetic conversions. */
export function commonType(first, second) {
  const [a, b] = [promoted(first), promoted(second)];
  if (a.signed === b.signed) return a.rank >= b.rank ? a : b;
  const [signed, unsigned] = a.signed ? [a, b] : [b, a];
  if (unsigned.rank >= signed.rank) return unsigned;
  return signed.bits > unsigned.bits ? signed : UNSIGNED[signed.rank];
}

const LIMITED = [
  ...SIZED.map(([name, type]) => [name.toUpperCase(), type]),
  ...["SHRT", "INT", "LONG", "LLONG"].flatMap((name, i) => bothSigns(name, i + 1)),
  ...Object.entries({ CHAR, SCHAR: SIGNED[0], UCHAR: UNSIGNED[0], SIZE, PTRDIFF: LONG }),
];

/** The macros of limits.h, stdint.h and stdbool.h. */
export const STANDARD_CONSTANTS = new Map([
  ...LIMITED.flatMap(([name, type]) => [
    [`${name.toUpperCase()}_MAX`, { type: promoted(type), value: type.max }],
    ...(type.signed ? [[`${name}_MIN`, { type: promoted(type), value: type.min }]] : []),
  ]),
  ...Object.entries({ CHAR_BIT: 8n, true: 1n, false: 0n }).map(([name, value]) => [name, { type: INT, value }]),
]);

export const TYPE_WORDS = ["signed", "unsigned", "char", "short", "int", "long"];

/** The type that words such as `unsigned long` name. `named` has the typedefs and the enums. */
export function typeOfWords(at, words, named) {
  if (named.has(words.join(" "))) return named.get(words.join(" "));
  const signs = words.filter((word) => word.endsWith("signed"));
  const size = words
    .filter((word) => !signs.includes(word))
    .sort()
    .join(" ");
  const rank = RANKS.findIndex(([name]) => name === (size.replace(/^int (?=long|short)/, "") || "int"));
  if (rank < 0 || signs.length > 1) refuse(at, `the type ${words.join(" ")}`);
  if (rank === 0 && signs.length === 0) return CHAR;
  return (signs[0] === "unsigned" ? UNSIGNED : SIGNED)[rank];
}

/** An integer constant has the first type that holds it, among those that its base and suffix allow. */
export function integerConstant(at, text) {
  const [, digits, suffix] = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?l{0,2}|l{1,2}u)$/i.exec(text) ?? [];
  if (!digits) refuse(at, `the ${/^(0x.*p|[\d.]*[.e])/i.test(text) ? "floating-point " : ""}number ${text}`);
  const value = BigInt(digits.replace(/^0(?=\d)/, "0o"));
  const families = /u/i.test(suffix) ? [UNSIGNED] : digits[0] === "0" ? [SIGNED, UNSIGNED] : [SIGNED];
  const ranks = [2, 3, 4].slice(suffix.replace(/u/i, "").length);
  const type = ranks.flatMap((rank) => families.map((family) => family[rank])).find(({ max }) => value <= max);
  return { type, value };
}

const ESCAPES = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, '"': 34, "'": 39, "?": 63, "\\": 92 };

/** The constants of a string's characters, without the zero that ends it. */
export function charactersOf(at, text) {
  if (text[0] !== '"' || /\?\?/.test(text)) refuse(at, `the string ${text}`);
  const characters = text.slice(1, -1).match(/\\(?:[0-7]{1,3}|x[\da-fA-F]+|.)|[^]/g) ?? [];
  return characters.map((one) => characterConstant(at, `'${one}'`));
}

export function characterConstant(at, text) {
  const [, plain, octal, hex, escape] =
    /^'(?:([ -[\]-~])|\\([0-7]{1,3})|\\x([\da-fA-F]{1,2})|\\(.))'$/.exec(text) ?? [];
  const code = plain?.charCodeAt(0) ?? (octal ? parseInt(octal, 8) : hex ? parseInt(hex, 16) : ESCAPES[escape]);
  if (!(code < 256)) throw new SourceError(at, `${text} is not a single ASCII character`);
  return { type: INT, value: BigInt.asIntN(8, BigInt(code)) };
}
