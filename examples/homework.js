// Checks a pupil's algebra, and shows the first wrong line with values for which it fails.
//   node examples/homework.js "2(x + 3) = 10" "2x + 3 = 10" "x = 7/2"
//   node examples/homework.js work.txt
//   node examples/homework.js < work.txt
import { existsSync, readFileSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { isatty } from "node:tty";
import { mark } from "./homework/mark.js";

const DEMONSTRATION = ["1/x + 1/(x+1)", "= (x+1)/(x(x+1)) + x/(x(x+1))", "= (2x + 1)/(x² + x)", "= 3/(x + 1)"];

/** Windows saves "Unicode" as UTF-16, with a mark at the start. A guess at any other encoding could change a sign. */
function decode(bytes) {
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)] ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error("the text is not UTF-8: save it as that");
  }
}

/** One argument is a file's name, unless it has an equals sign and there is no such file. */
async function readLines(args) {
  if (args.length > 1 || (args[0]?.includes("=") && !existsSync(args[0]))) return args;
  if (args.length === 0 && isatty(0)) return DEMONSTRATION;
  const text = decode(args.length === 0 ? await buffer(process.stdin) : readFileSync(args[0]));
  return args.length === 0 && text === "" ? DEMONSTRATION : text.trimEnd().split(/\r\n?|\n/);
}

const lines = await readLines(process.argv.slice(2)).catch(({ message }) => {
  console.error(`homework.js: ${message}\nGive two or more lines, or the name of a file.`);
  process.exit(2);
});
lines.forEach((line, index) => console.log(`${index + 1}. ${line}`));
for (const remark of mark(lines)) console.log(remark);
