import { findProgram } from "../../scripts/find-program.mjs";

function browser(name, variable, ...programs) {
  const found = process.env[variable] ?? findProgram(...programs);
  const missing = `no ${name}: put it on PATH, or name it in ${variable}`;
  return {
    name,
    missing,
    /** In CI a missing browser is a failure. */
    skipped: !found && process.env.CI !== "true",
    path() {
      if (!found) throw new Error(missing);
      return found;
    },
  };
}

export const CHROMIUM = {
  ...browser("Chromium", "CHROMIUM", "chromium", "chromium-browser", "google-chrome"),
  kind: "chrome",
  flags: [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    // Chromium will not start as root with its sandbox on.
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
  ],
};

export const FIREFOX = { ...browser("Firefox", "FIREFOX", "firefox-esr", "firefox"), kind: "firefox", flags: [] };
