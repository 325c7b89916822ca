// Verifies the functions of a C file against their ACSL contracts: node examples/c/verify.js FILE.c
import { readFileSync, realpathSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { readFile } from "./read/file-reader.js";
import { forgetFormulas } from "./solve/formula.js";
import { Solver } from "./solve/solver.js";
import { orError, SourceError } from "./source-error.js";
import { valueOfConstant } from "./translate/expressions.js";
import { translate } from "./translate/statements.js";
import { verdictOf } from "./verdict.js";

function ownVerdict(file, owner, { timeoutMs = 9000, tries = 8, onProof }) {
  const deadline = Date.now() + timeoutMs;
  if (!owner.error && !owner.body) return { status: "unknown", line: owner.line, reason: "it has no definition" };
  const program = owner.error ? owner : orError(() => translate(file, owner));
  if (program.error) return { status: "unknown", line: program.error.line, reason: program.error.reason };
  const verdict = verdictOf(program, new Solver({ tries, deadline, onProof }), owner.line);
  forgetFormulas();
  return { ...verdict, callees: program.callees };
}

/**
 * A verdict for each annotated function, after one for each other annotation that is not covered: its `name` and
 * `status`, and unless that is "proved" a `line` and a `reason`.
 * A proof lists in `trusts` the functions that it uses and that the file does not define.
 * `timeoutMs` is for each function, `tries` bounds the work by steps, and `onProof` is given each checked proof.
 */
export function verify(source, options = {}) {
  const file = readFile(source, valueOfConstant);
  const owners = [...file.functions.values()].filter(({ isAnnotated }) => isAnnotated);
  const verdicts = new Map(owners.map((owner) => [owner.name, ownVerdict(file, owner, options)]));
  const unread = file.unread.map(({ name, error: { line, reason } }) => ({ name, status: "unknown", line, reason }));
  const settled = owners.map(({ name, line }) => {
    const { callees, ...verdict } = verdicts.get(name);
    if (verdict.status !== "proved") return { name, ...verdict };
    const used = new Set(callees);
    for (const callee of used) verdicts.get(callee).callees?.forEach((one) => used.add(one));
    const trusts = [...used].filter((callee) => !file.functions.get(callee).body);
    const unproved = [...used].find((callee) => !trusts.includes(callee) && verdicts.get(callee).status !== "proved");
    if (unproved) return { name, status: "unknown", line, reason: `it rests on ${unproved}, which is not proved` };
    return { name, ...verdict, ...(trusts.length > 0 && { trusts }) };
  });
  return [...unread, ...settled];
}

export function describe({ name, status, line, reason, trusts }) {
  if (status !== "proved") return `${name}: ${status} at line ${line}: ${reason}`;
  return `${name}: proved${trusts ? `, given the contract of ${trusts.join(" and of ")}` : ""}`;
}

function readSource(path) {
  const bytes = readFileSync(path);
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)];
  return new TextDecoder(encoding).decode(bytes);
}

function main([path, ...rest]) {
  try {
    if (!path || rest.length > 0) return fail("usage: node examples/c/verify.js FILE.c");
    const verdicts = verify(readSource(path));
    if (verdicts.length === 0)
      return fail(`${path}: no function has a contract, which is a comment that starts with /*@`);
    for (const verdict of verdicts) console.log(describe(verdict));
  } catch (error) {
    if (!(error instanceof SourceError) && !error.syscall) throw error;
    fail(`${path}: ${error.message}`);
  }
}

function fail(message) {
  console.error(message);
  process.exitCode = 2;
}

if (process.argv[1] && realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) main(process.argv.slice(2));
