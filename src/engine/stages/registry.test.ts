import { existsSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { STAGES } from "./registry";

const kebabCase = (id) => id.replace(/([a-z])([A-Z])|([A-Z])([A-Z][a-z])/g, "$1$3-$2$4").toLowerCase();

test("each stage and its test are in one family's folder", () => {
  const families = readdirSync(new URL(".", import.meta.url));
  const homesOf = (id) =>
    families.filter((family) =>
      [".ts", ".test.ts"].every((ending) =>
        existsSync(new URL(`${family}/${kebabCase(id)}${ending}`, import.meta.url)),
      ),
    );
  expect(STAGES.map(({ id }) => id).filter((id) => homesOf(id).length !== 1)).toEqual([]);
});
