import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { ignoringDecorators } from "./scripts/lint/assemblyscript.mjs";
import { layers, noCircles } from "./scripts/lint/layers.mjs";

export default defineConfig(
  globalIgnores(["build/", "dist/", "**/*.generated.ts"]),
  js.configs.recommended,
  {
    rules: { eqeqeq: "error", "no-eval": "error", "no-new-func": "error", "no-var": "error", "prefer-const": "error" },
  },
  { files: ["**/*.{js,mjs,cjs}"], languageOptions: { globals: globals.node } },
  {
    files: ["examples/playground/{page,worker}/*.js", "test/package/playground.test.js"],
    languageOptions: { globals: { ...globals.browser, ...globals.worker, termwright: "readonly", katex: "readonly" } },
  },
  {
    files: ["{src,assembly}/**/*.ts"],
    extends: [typescript.configs.recommended],
    plugins: { termwright: { rules: { layers, "no-circles": noCircles } } },
    rules: {
      "termwright/layers": "error",
      "termwright/no-circles": "error",
      "@typescript-eslint/explicit-module-boundary-types": "error",
      // Const enums also group offsets and masks, which may coincide.
      "@typescript-eslint/no-duplicate-enum-values": "off",
    },
  },
  {
    files: ["src/**/*.ts"],
    ignores: ["src/cli/**"],
    // The library must run in a browser too.
    rules: { "no-restricted-globals": ["error", "process", "require", "global", "__dirname", "__filename"] },
  },
  {
    files: ["assembly/**/*.ts"],
    languageOptions: { parser: ignoringDecorators(typescript.parser) },
    // Here == never coerces, and a 64-bit literal is exact.
    rules: { eqeqeq: "off", "no-loss-of-precision": "off" },
  },
);
