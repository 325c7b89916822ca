// What a theory declares of its symbols' sorts. The checker trusts this file.
import { ARITHMETIC, INTEGER_OPERATIONS } from "../algebra/arithmetic.js";
import { hasBuiltIn, type Declarations, type FunctionDeclaration, type Sort } from "../declarations/declarations.js";
import { TheoryError, type Place } from "../base/errors.js";
import { printSymbol } from "../term/print.js";
import { apply, symbolKey, Variable } from "../term/term.js";
import { variablesOf } from "../term/walk.js";
import { WORD_KEYS } from "../algebra/words.js";
import { wordSignature } from "./word-sorts.js";
import { genericSort, whereDeclared, type Datatypes } from "./datatypes.js";
import { ANY, BOOL, FN, instantiateSort, NATURAL, NUM, type Signature } from "./sort.js";
import { APPLY } from "../term/template.js";

const [A, B] = [new Variable("A"), new Variable("B")];
const CONNECTIVE: Signature = { parameters: [BOOL, BOOL], result: BOOL };
const COMPARISON: Signature = { parameters: [ANY, ANY], result: BOOL };
const LOGIC: readonly [string, Signature][] = [
  ["true/0", { parameters: [], result: BOOL }],
  ["false/0", { parameters: [], result: BOOL }],
  ["not/1", { parameters: [BOOL], result: BOOL }],
  ["and/2", CONNECTIVE],
  ["or/2", CONNECTIVE],
  ["=>/2", CONNECTIVE],
  ["=/2", COMPARISON],
  ["!=/2", COMPARISON],
  ["if/3", { parameters: [BOOL, A, A], result: A }],
];

const MAX_TRIED_VARIABLES = 8;

/**
 * Whether the function would have to give a value of an empty sort, as `head(List(?A)): ?A` would. Terms do not say at
 * which sort they are meant, so `head([])` would then be a value of every sort at once.
 */
function promisesTooMuch({ parameters, result }: FunctionDeclaration, datatypes: Datatypes): boolean {
  const names = [...variablesOf(result)];
  if (names.length > MAX_TRIED_VARIABLES) return true;
  // Nothing is promised of a sort that a function in the result takes, as the state in `Fn(?S, Pair(?A, ?S))`.
  const promised = instantiateSort(
    datatypes.meaningOf(result),
    new Map(names.map((name) => [name, new Variable(name)])),
    ANY,
  );
  for (let empty = 1; empty < 2 ** names.length; empty++) {
    const hasValues = (sort: Sort): boolean =>
      datatypes.hasValues(sort, (name) => !names.includes(name) || !((empty >> names.indexOf(name)) & 1));
    if (parameters.every((sort) => hasValues(datatypes.meaningOf(sort))) && !hasValues(promised)) return true;
  }
  return false;
}

/** By the symbol's key. */
export function signaturesOf(declarations: Declarations, datatypes: Datatypes): Map<string, Signature> {
  const signatures = new Map(LOGIC);
  if (declarations.bare) return signatures;
  for (const key of hasBuiltIn(declarations, "bits") ? WORD_KEYS : []) {
    signatures.set(
      key,
      ARITHMETIC.has(key) ? { parameters: key.endsWith("1") ? [ANY] : [ANY, ANY], result: ANY } : wordSignature(key),
    );
  }
  const integers = hasBuiltIn(declarations, "integers");
  const operations = [...ARITHMETIC.keys(), ...(integers ? INTEGER_OPERATIONS.keys() : [])];
  for (const key of hasBuiltIn(declarations, "arithmetic") ? operations : []) {
    signatures.set(key, { parameters: key.endsWith("1") ? [NUM] : [NUM, NUM], result: /[<>]/.test(key) ? BOOL : NUM });
  }
  if (datatypes.functions) signatures.set(symbolKey(APPLY, 2), { parameters: [apply(FN, [A, B]), A], result: B });
  for (const datatype of datatypes.byName.values()) {
    for (const { name, fields } of datatype.constructors)
      signatures.set(symbolKey(name, fields.length), { parameters: fields, result: genericSort(datatype) });
  }
  const places = new Map<string, Place>();
  for (const declared of declarations.functions) {
    const { name, parameters, result } = declared;
    const key = symbolKey(name, parameters.length);
    if (signatures.has(key)) {
      const what = places.has(key)
        ? whereDeclared(places.get(key)!)
        : datatypes.owners.has(key)
          ? "a constructor"
          : "built in";
      throw new TheoryError(`${printSymbol(name)} is already ${what}`, declared);
    }
    for (const sort of [...parameters, result]) datatypes.checkSort(sort, declared);
    places.set(key, declared);
    const isLength = integers && declared.file === "<lists>" && name === "length";
    signatures.set(key, {
      parameters: parameters.map((sort) => datatypes.meaningOf(sort)),
      result: isLength ? NATURAL : datatypes.meaningOf(result),
      isFunction: true,
      forNumbersOnly: promisesTooMuch(declared, datatypes),
    });
  }
  return signatures;
}
