import { expect, test } from "vitest";
import { scriptLibrary } from "./library";

test("no two Python files define one name, since a script would get only the second", () => {
  const files = import.meta.glob(["./**/*.py", "../reading/*.py", "../../stages/**/*.py", "!**/*spark*"], {
    query: "?raw",
    import: "default",
    eager: true,
  });
  const names = Object.values(files).flatMap(
    (source) => String(source).match(/(?<=^(?:def|class) )\w+/gm) ?? [],
  );
  expect(names.filter((name, at) => names.indexOf(name) < at)).toEqual([]);
  expect(names.filter((name) => !scriptLibrary().definitions.has(name))).toEqual([]);
});
