import { FORMATS, type Format } from "../formats/index.js";
import { ORDERS } from "../api/options.js";
import { CommandError } from "./command-error.js";

/** A DIMACS file holds no theory, so only the command reads it. */
export const FILE_FORMATS = [...FORMATS, "cnf"] as const;
export type FileFormat = Format | "cnf";

const BACKENDS = ["auto", "wasm", "js"] as const;

export interface Options {
  /** The subcommand and its operands. */
  readonly operands: string[];
  readonly evals: string[];
  readonly limits: { timeoutMs: number; maxSteps?: number; maxMemoryBytes?: number };
  format?: FileFormat;
  order?: (typeof ORDERS)[number];
  backend: (typeof BACKENDS)[number];
  compile: false | "auto";
  memo: false | "auto";
  assume: boolean;
  steps: boolean;
  stats: boolean;
  json: boolean;
  help: boolean;
  version: boolean;
}

interface Flag {
  readonly name: string;
  readonly short?: string;
  /** What the help calls its value. A switch has none. */
  readonly value?: string;
  readonly help: string;
  set(options: Options, value: string): void;
}

/** Says what a flag takes; the parser adds which flag, and what it was given. */
class BadValue extends Error {}

function oneOf<T extends string>(choices: readonly T[], value: string): T {
  const choice = choices.find((name) => name === value.toLowerCase());
  if (choice === undefined) throw new BadValue(`one of ${choices.join(", ")}`);
  return choice;
}

function toMilliseconds(value: string): number {
  const seconds = value.trim() === "" ? NaN : Number(value);
  if (!(seconds >= 0)) throw new BadValue("a number of seconds, or 0 for no limit");
  return seconds === 0 ? Infinity : Math.ceil(seconds * 1000);
}

function toCount(value: string): number {
  if (!/^\d+(e\d+)?$/i.test(value)) throw new BadValue("a whole number");
  return Number(value);
}

function toBytes(value: string): number {
  const parts = /^(\d+(?:\.\d+)?) ?([kmg]?)(?:i?b)?$/i.exec(value);
  if (parts === null) throw new BadValue("a size such as 512M or 2G");
  return Math.floor(Number(parts[1]) * 1024 ** ["", "k", "m", "g"].indexOf(parts[2].toLowerCase()));
}

export const FLAGS: readonly Flag[] = [
  {
    name: "--eval",
    short: "-e",
    value: "TERM",
    help: "normalise TERM in place of the file's own requests; may be repeated",
    set: (options, value) => options.evals.push(value),
  },
  {
    name: "--format",
    value: "NAME",
    help: `${FILE_FORMATS.join(", ")} (default: the file's ending; tw for standard input)`,
    set: (options, value) => (options.format = oneOf(FILE_FORMATS, value)),
  },
  {
    name: "--backend",
    value: "NAME",
    help: `${BACKENDS.join(", ")} (default: auto)`,
    set: (options, value) => (options.backend = oneOf(BACKENDS, value)),
  },
  { name: "--no-compile", help: "never compile the rules to WASM", set: (options) => (options.compile = false) },
  { name: "--no-memo", help: "never remember normal forms", set: (options) => (options.memo = false) },
  {
    name: "--no-assume",
    help: "answer unknown where a proof would take anything on trust",
    set: (options) => (options.assume = false),
  },
  {
    name: "--timeout",
    value: "SECONDS",
    help: "time for each statement (default: 60; 0 for no limit)",
    set: (options, value) => (options.limits.timeoutMs = toMilliseconds(value)),
  },
  {
    name: "--max-steps",
    value: "COUNT",
    help: "steps for each statement (default: no limit)",
    set: (options, value) => (options.limits.maxSteps = toCount(value)),
  },
  {
    name: "--max-memory",
    value: "SIZE",
    help: "the kernel's working memory, such as 512M (default: 1G)",
    set: (options, value) => (options.limits.maxMemoryBytes = toBytes(value)),
  },
  {
    name: "--order",
    value: "NAME",
    help: `the term order for complete: ${ORDERS.join(" or ")}`,
    set: (options, value) => (options.order = oneOf(ORDERS, value)),
  },
  {
    name: "--steps",
    help: "show each step, as a chain of equations, under its result",
    set: (options) => (options.steps = true),
  },
  {
    name: "--stats",
    help: "report rewrites, time, memory, tier and the busiest rules",
    set: (options) => (options.stats = true),
  },
  { name: "--json", help: "write each result as a line of JSON", set: (options) => (options.json = true) },
  { name: "--help", short: "-h", help: "show this help", set: (options) => (options.help = true) },
  { name: "--version", help: "show the version", set: (options) => (options.version = true) },
];

function applyFlag(options: Options, argument: string, rest: string[]): void {
  const equals = argument.indexOf("=");
  const name = equals < 0 ? argument : argument.slice(0, equals);
  const flag = FLAGS.find((candidate) => candidate.name === name || candidate.short === name);
  if (flag === undefined) throw new CommandError(`unknown option ${name} (see termwright --help)`);
  if (flag.value === undefined) {
    if (equals >= 0) throw new CommandError(`${name} takes no value`);
    return flag.set(options, "");
  }
  // The next argument is the value even if it starts with a dash, as the term -x does.
  const value = equals < 0 ? rest.shift() : argument.slice(equals + 1);
  if (value === undefined) throw new CommandError(`${name} needs a value: ${name} ${flag.value}`);
  try {
    flag.set(options, value);
  } catch (error) {
    throw error instanceof BadValue ? new CommandError(`${name} takes ${error.message}, not "${value}"`) : error;
  }
}

export function parseOptions(args: readonly string[]): Options {
  const options: Options = {
    operands: [],
    evals: [],
    limits: { timeoutMs: 60_000 },
    backend: "auto",
    compile: "auto",
    memo: "auto",
    assume: true,
    steps: false,
    stats: false,
    json: false,
    help: false,
    version: false,
  };
  const rest = [...args];
  for (let argument; (argument = rest.shift()) !== undefined;) {
    if (argument === "--") options.operands.push(...rest.splice(0));
    else if (argument.startsWith("-") && argument !== "-") applyFlag(options, argument, rest);
    else options.operands.push(argument);
  }
  return options;
}
