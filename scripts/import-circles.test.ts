import { expect, test } from "vitest";
import { importCircles } from "./import-circles";

const circlesIn = (sources) => importCircles(new Map(Object.entries(sources)));

test("finds a circle made of a dynamic import, a type import and a re-export", () => {
  expect(
    circlesIn({
      "a.ts": '/* χ² 😀 */ export const load = () => import("./views/b");',
      "views/b.tsx": 'import type { C } from "../c";',
      "c.ts": 'export * from "./a";',
    }),
  ).toEqual([["a.ts", "views/b.tsx", "c.ts", "a.ts"]]);
});

test("two paths to one file, or a package of the same name, are no circle", () => {
  expect(
    circlesIn({ "a.ts": 'import "./b"; import "./c";', "b.ts": 'import "./c";', "c.ts": 'import "a";' }),
  ).toEqual([]);
});
