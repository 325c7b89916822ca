import { equals } from "../term/equality.js";
import { describeValue, requireOptions, TermwrightError } from "../base/errors.js";
import { fromValue } from "../term/from-value.js";
import { apply, type Term } from "../term/term.js";

/**
 * A function of the host's, which rules call by its name. It is given normal forms. Its result goes in as a template's
 * value does, except that `undefined` leaves the call to the rules. It must give the same result for the same arguments.
 */
export type HostFunction = (...args: Term[]) => unknown;

export type HostFunctions = Readonly<Record<string, HostFunction>> | ReadonlyMap<string, HostFunction>;

export function hostFunctionsOf(given: HostFunctions = {}): ReadonlyMap<string, HostFunction> {
  requireOptions("the option functions", given);
  const functions = new Map<string, HostFunction>(given instanceof Map ? given : Object.entries(given));
  for (const [name, value] of functions) {
    if (typeof value !== "function")
      throw new TermwrightError(`functions.${name} must be a function, not ${describeValue(value)}`);
  }
  return functions;
}

/** Each call into a theory from inside a host function takes a workspace, and some native stack. */
const MAX_NESTING = 100;
let nesting = 0;

/** What the function makes of the call, unless that is nothing, or the call itself. */
export function callHost(name: string, call: HostFunction, args: Term[]): Term | undefined {
  if (nesting === MAX_NESTING)
    throw new TermwrightError(`calls to host functions nest more than ${MAX_NESTING} deep, at ${name}`);
  nesting++;
  try {
    const answer = call(...args);
    if (answer instanceof Promise)
      throw new TermwrightError(`functions.${name} gave a promise, but host functions must be synchronous`);
    const value = answer === undefined ? undefined : fromValue(answer);
    return value && !equals(value, apply(name, args)) ? value : undefined;
  } finally {
    nesting--;
  }
}
