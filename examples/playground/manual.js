// The manual as pages of the playground's site, so that it is at hand with no network.
import { readdir, readFile } from "node:fs/promises";
import { Marked } from "marked";

const DOCS = new URL("../../docs/", import.meta.url);
const FIRST = ["tutorial", "language", "library"];

/** A heading's anchor, as GitHub makes it. */
export const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w\- ]/g, "")
    .replaceAll(" ", "-");

const markdown = new Marked({
  renderer: {
    heading({ depth, text, tokens }) {
      return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
    // The site has the manual alone, so a link to the rest of the project is left as text.
    link({ href, tokens }) {
      const label = this.parser.parseInline(tokens);
      return href.startsWith("../") ? label : `<a href="${href.replace(/^([\w-]+)\.md/, "$1.html")}">${label}</a>`;
    },
  },
});

function pageOf(name, text, names) {
  const links = names.map((other) => `<a href="${other}.html">${other}</a>`).join(" ");
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8" />
<meta name="viewport" content="width=device-width, initial-scale=1" />
<title>termwright: ${name}</title>
<link rel="icon" href="data:," />
<link rel="stylesheet" href="../manual.css" />
<nav><a href="../">playground</a> ${links}</nav>
${markdown.parse(text)}`;
}

/** The contents of each file, by its path in the site. */
export async function manualFiles() {
  const all = await readdir(DOCS);
  const names = [...new Set([...FIRST, ...all.flatMap((file) => /^(.*)\.md$/.exec(file)?.[1] ?? [])])];
  const files = new Map();
  for (const name of names)
    files.set(`manual/${name}.html`, pageOf(name, await readFile(new URL(`${name}.md`, DOCS), "utf8"), names));
  for (const picture of all.filter((file) => file.endsWith(".svg")))
    files.set(`manual/${picture}`, await readFile(new URL(picture, DOCS)));
  return files;
}
