import { findProgram } from "../../scripts/find-program.mjs";

const found = process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");

export const NO_CHROMIUM = "no Chromium: put it on PATH, or name it in CHROMIUM";

/** In CI a missing browser is a failure. */
export const skipsBrowser = !found && process.env.CI !== "true";

export function chromiumPath() {
  if (!found) throw new Error(NO_CHROMIUM);
  return found;
}
