// Compiles assembly/ and embeds the result in a source file, so that every bundle carries its own WASM.
import { readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const { error } = await asc.main(process.argv.slice(2), { stdout: process.stdout, stderr: process.stderr });
if (error) {
  console.error(error.message);
  process.exit(1);
}
const base64 = readFileSync("build/termwright.wasm").toString("base64");
writeFileSync("src/kernel/wasm/binary.generated.ts", `export const BASE64: string = "${base64}";\n`);
