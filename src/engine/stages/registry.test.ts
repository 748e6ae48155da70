import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { STAGES } from "./registry";

const FAMILY_OF_GROUP = {
  "Scale columns": "scaling",
  "Scale rows": "scaling",
  "Reshape a distribution": "distributions",
  "Clean and summarize": "cleaning",
  Bin: "bins",
  Categories: "categories",
  Vectors: "vectors",
  Text: "text",
  "Select features": "selection",
  "Find similar rows": "similarity",
};

const kebabCase = (id) => id.replace(/([a-z])([A-Z])|([A-Z])([A-Z][a-z])/g, "$1$3-$2$4").toLowerCase();

test("each stage and its test are in the folder of its palette group", () => {
  const files = STAGES.flatMap(({ id, group }) =>
    [".ts", ".test.ts"].map((ending) => `${FAMILY_OF_GROUP[group]}/${kebabCase(id)}${ending}`),
  );
  expect(files.filter((file) => !existsSync(new URL(file, import.meta.url)))).toEqual([]);
});
