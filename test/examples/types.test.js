import { expect, test } from "vitest";
import { outputOf } from "./run.js";

test("infers the most general types, and proves the rules sound", () =>
  expect(outputOf("types.js").split("\n")).toEqual([
    "app(lam(plus(var(z), var(z))), num(21)) has the type number, and gives vnum(42)",
    "lam(var(z)) has the type arrow(?_1, ?_1)",
    "lam(lam(app(var(s(z)), app(var(s(z)), var(z))))) has the type arrow(arrow(?_1, ?_1), arrow(?_1, ?_1))",
    "lam(app(var(z), var(z))) has no type",
    "plus(num(1), lam(var(z))) has no type",
    ...["found", "kept", "preservation", "safety", "soundness"].map((name) => `${name}: proved`),
    expect.stringMatching(/^safety without types: refuted by e = /),
  ]));

test("takes a program as an argument", () =>
  expect(outputOf("types.js", "lam(lam(var(s(z))))")).toBe(
    "lam(lam(var(s(z)))) has the type arrow(?_1, arrow(?_2, ?_1))",
  ));
