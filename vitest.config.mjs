import { defineConfig } from "vitest/config";
import { skipReporter } from "./scripts/skip-reporter.mjs";

export default defineConfig({
  test: {
    maxWorkers: 2,
    include: ["test/**/*.test.js"],
    setupFiles: ["test/support/time.js"],
    reporters: ["default", skipReporter],
    // Only a guard against hanging: no test is about how long it takes.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    // Built files run as Node loads them, and not through Vite's transform, which slows every call between modules.
    server: { deps: { external: [/\/dist\/[^/]+$/, /\/build\/js\//] } },
  },
});
