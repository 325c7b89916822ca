// Builds the playground as a folder of static files, and serves such a folder.
import { copyFile, mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import { once } from "node:events";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { dirname, extname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { rollup } from "rollup";
import { manualFiles } from "./manual.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const BUNDLED = { "page.js": "page/main.js", "worker.js": "worker/main.js" };
const COPIED = {
  "index.html": "index.html",
  "style.css": "style.css",
  "answers.css": "answers.css",
  "manual.css": "manual.css",
  "termwright.min.js": "../../dist/termwright.min.js",
};
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml; charset=utf-8",
  ".woff2": "font/woff2",
};

/** Of each font, only the format that browsers try first. */
async function copyKatex(folder) {
  const from = dirname(createRequire(import.meta.url).resolve("katex"));
  const fonts = (await readdir(join(from, "fonts"))).filter((name) => extname(name) === ".woff2");
  await mkdir(join(folder, "fonts"), { recursive: true });
  for (const name of ["katex.min.js", "katex.min.css", ...fonts.map((font) => join("fonts", font))])
    await copyFile(join(from, name), join(folder, name));
  await copyFile(join(from, "../LICENSE"), join(folder, "LICENSE"));
}

export async function buildSite(folder) {
  for (const [name, entry] of Object.entries(BUNDLED)) {
    const bundle = await rollup({ input: here(entry), plugins: [nodeResolve()], treeshake: false });
    await bundle.write({ file: join(folder, name), format: "iife" });
    await bundle.close();
  }
  for (const [name, path] of Object.entries(COPIED)) await copyFile(here(path), join(folder, name));
  await copyKatex(join(folder, "katex"));
  await mkdir(join(folder, "manual"), { recursive: true });
  for (const [name, contents] of await manualFiles()) await writeFile(join(folder, name), contents);
}

/** Serves the site's own files, to this computer alone. Port 0 takes any that is free. */
export async function serveSite(folder, port = 0) {
  const files = new Map();
  for (const name of await readdir(folder, { recursive: true }))
    if (extname(name) in TYPES) files.set(name.replaceAll(sep, "/"), await readFile(join(folder, name)));
  const server = createServer((request, response) => {
    const name = request.url.split("?")[0].slice(1) || "index.html";
    if (!files.has(name)) return response.writeHead(404).end("Not found\n");
    response.writeHead(200, { "content-type": TYPES[extname(name)], "cache-control": "no-cache" });
    response.end(files.get(name));
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return { server, address: `http://127.0.0.1:${server.address().port}/` };
}
