import { readFileSync } from "node:fs";
import { InputError, LimitError, TermwrightError } from "../base/errors.js";
import { CommandError } from "./command-error.js";
import { complete } from "./complete.js";
import { excerpt, located, tell } from "./diagnostics.js";
import { ExitStatus } from "./exit-status.js";
import { Inputs } from "./inputs.js";
import { FLAGS, parseOptions, type Options } from "./options.js";
import { Output, OutputClosed, writeToStandardOutput } from "./output.js";
import { run } from "./run.js";

interface Subcommand {
  readonly help: string;
  perform(inputs: Inputs, options: Options, output: Output): ExitStatus;
}

const SUBCOMMANDS = new Map<string, Subcommand>([
  ["run", { help: "answer what FILE asks: normal forms, goals, or a TPTP or DIMACS problem", perform: run }],
  ["complete", { help: "print FILE's equations as convergent rules, in .tw text", perform: complete }],
]);

function helpText(): string {
  const row = (left: string, help: string): string => `  ${left.padEnd(22)}${help}`;
  return [
    "Usage: termwright COMMAND FILE [OPTION]...",
    "",
    ...[...SUBCOMMANDS].map(([name, { help }]) => row(`${name} FILE`, help)),
    "",
    "FILE may be - for standard input.",
    "",
    ...FLAGS.map(({ name, short, value, help }) => row(`${short ? `${short}, ` : ""}${name} ${value ?? ""}`, help)),
    "",
    "Exit status: 0 when done, 1 at a limit or when a goal is not answered as asked, 2 for bad input.",
    "For a DIMACS problem: 10 if satisfiable, 20 if unsatisfiable.",
  ].join("\n");
}

function version(): string {
  // The bundled command lies in dist/, one folder below the manifest.
  const manifest = readFileSync(new URL("../package.json", import.meta.url), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}

function performSubcommand(options: Options): ExitStatus {
  const [name, path, surplus] = options.operands;
  const subcommand = SUBCOMMANDS.get(name);
  if (subcommand === undefined) {
    throw new CommandError(`unknown command ${name}: expected ${[...SUBCOMMANDS.keys()].join(" or ")}`);
  }
  if (path === undefined) throw new CommandError(`${name} needs a file, or - for standard input`);
  if (surplus !== undefined) throw new CommandError(`${name} takes one file, but ${surplus} follows ${path}`);
  if (name === "complete" && (options.evals.length > 0 || options.steps || options.stats))
    throw new CommandError("--eval, --steps and --stats are options of run, not of complete");
  if (name !== "complete" && options.order) throw new CommandError(`--order is an option of complete, not of ${name}`);
  const inputs = new Inputs(path);
  try {
    return subcommand.perform(inputs, options, new Output(writeToStandardOutput));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const input = inputs.at(error);
    tell(located(input, error, error.reason) + excerpt(input.text, error));
    return ExitStatus.BadInput;
  }
}

function main(args: readonly string[]): ExitStatus {
  try {
    const options = parseOptions(args);
    if (options.help || options.version) {
      writeToStandardOutput(Buffer.from(`${options.help ? helpText() : version()}\n`));
      return ExitStatus.Done;
    }
    if (options.operands.length > 0) return performSubcommand(options);
    tell(helpText());
  } catch (error) {
    if (error instanceof OutputClosed) return ExitStatus.Done;
    if (!(error instanceof CommandError || error instanceof TermwrightError)) throw error;
    tell(`termwright: ${error.message}`);
    if (error instanceof LimitError) return ExitStatus.Unanswered;
  }
  return ExitStatus.BadInput;
}

// Every write has finished by now, and waiting would only be for the engine to tidy up.
process.exit(main(process.argv.slice(2)));
