// `npm run playground`: builds the page into build/playground, serves it, and opens it.
import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import { buildSite, serveSite } from "./site.js";

/** The same each time if it is free, so that saved links keep working. */
const USUAL_PORT = 8377;
const OPENERS = { darwin: "open", win32: "explorer" };

const folder = fileURLToPath(new URL("../../build/playground", import.meta.url));
await buildSite(folder);
const { address } = await serveSite(folder, USUAL_PORT).catch((error) => {
  if (error.code !== "EADDRINUSE") throw error;
  return serveSite(folder);
});
console.log(`The playground is at ${address} (Ctrl+C stops it)`);

if (process.stdout.isTTY) {
  spawn(OPENERS[process.platform] ?? "xdg-open", [address], { stdio: "ignore", detached: true })
    .on("error", () => console.log("Open that address in a browser."))
    .unref();
}
