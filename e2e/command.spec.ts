import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "@playwright/test";

function scalebook(...args: string[]) {
  return spawnSync(process.execPath, ["dist/cli/scalebook.js", ...args], { encoding: "utf8" });
}

function file(name: string, content: string | object) {
  const path = test.info().outputPath(name);
  writeFileSync(path, typeof content === "string" ? content : JSON.stringify(content));
  return path;
}

const scaling = (column: string) =>
  file(`${column}.scalebook.json`, {
    format: "scalebook",
    version: 1,
    cells: [{ kind: "stage", id: "s1", stage: "MinMaxScaler", params: { inputCols: [column] } }],
  });

test("run uses the notebook's own data by default", () => {
  const rows = JSON.parse(
    scalebook("run", "public/samples/brain-waves.scalebook.json", "--format", "json").stdout,
  );
  expect(rows.map((row) => row.AVERAGE_Scaled).slice(3)).toEqual([0, 1]);
});

test("suggest writes a notebook with its roles and settings, whose features another table gets too", () => {
  const notebook = test.info().outputPath("suggested.json");
  const table = file("shops.csv", "id;size;code;sold\n1;1,5;7;3\n2;;8;4\n3;3,5;7;5\n");
  scalebook("suggest", table, "--target", "sold", "--type", "code=text", "--out", notebook);
  expect(JSON.parse(readFileSync(notebook, "utf8")).cells[0]).toMatchObject({
    roles: { id: "id", sold: "target" },
    options: { types: { code: "text" } },
  });
  const other = file("new.csv", "id;size;code\n4;;9\n");
  const [row] = JSON.parse(
    scalebook("run", notebook, "--features", "--apply", other, "--format", "json").stdout,
  );
  // The median is 1.5, so the sizes are 1.5, 1.5 and 3.5, with mean 13/6 and variance 4/3.
  expect(row).toEqual({ id: 4, size: expect.closeTo(-(3 ** -0.5), 12), "code=7": 0, "code=8": 0 });
  expect(scalebook("suggest", table, "--target", "Sold").stderr).toMatch(/no column “Sold”.*“sold”/);
});

test("run fits on one table, applies to another and writes a file", () => {
  const out = test.info().outputPath("out.json");
  scalebook(
    "run",
    scaling("a"),
    "--data",
    file("fit.csv", "a,code\n10,007\n30,008\n"),
    "--apply",
    file("new.csv", "a,code\n15,123\n"),
    "--out",
    out,
  );
  expect(JSON.parse(readFileSync(out, "utf8"))).toEqual([{ a: 15, code: "123", a_Scaled: 0.25 }]);
});

test("inspect profiles each column", () => {
  const { rows, columns } = JSON.parse(
    scalebook("inspect", file("t.csv", "k,a\nx,1\ny,\nz,5\n"), "--json").stdout,
  );
  expect([rows, columns[1]]).toEqual([3, { name: "a", type: "number", missing: 1, min: 1, max: 5, mean: 3 }]);
});

test("mistakes get one clear line and a failing exit", ({ baseURL }) => {
  const data = file("t.csv", "a\n1\n2\n");
  const mistakes: [string[], RegExp][] = [
    [["run", scaling("weight"), "--data", data], /MinMaxScaler \(cell s1\).*“weight”/],
    [["run", scaling("a")], /holds no data.*--data/],
    [["run", "absent.scalebook.json"], /absent.scalebook.json could not be read/],
    [["run", data], /“t.csv” is not a readable notebook/],
    [["run", file("new.json", { format: "scalebook", version: 99, cells: [] })], /newer Scalebook/],
    [
      ["run", file("odd.json", { format: "scalebook", version: 1, cells: [{ kind: "stage", id: "a" }] })],
      /"stage" in cell 1/,
    ],
    [["inspect", data, "--jsno"], /--jsno/],
    [["frobnicate"], /no command/],
    [["--port", new URL(baseURL!).port], /already in use.*--port/],
  ];
  for (const [args, message] of mistakes) {
    const { status, stdout, stderr } = scalebook(...args);
    expect([status, stdout, stderr.trim().split("\n")]).toEqual([1, "", [expect.stringMatching(message)]]);
  }
});

test("the server gives out the app's files alone", async ({ request }) => {
  expect((await request.get("samples/penguins.csv")).status()).toBe(200);
  expect((await request.get("..%2fcli%2fscalebook.js")).status()).toBe(404);
  expect((await request.post("./")).status()).toBe(405);
});

test("run reads several files as one table, and joins another", () => {
  const join = {
    kind: "stage",
    id: "s1",
    stage: "Join",
    params: { on: [{ column: "k", otherColumn: "k" }] },
  };
  const notebook = file("join.scalebook.json", { format: "scalebook", version: 1, cells: [join] });
  const data = ["--data", file("a.csv", "k,x\np,1\n"), "--data", file("b.csv", "x,k\n2,q\n")];
  expect(scalebook("run", notebook, ...data).stderr).toContain("--join FILE");
  const { stdout } = scalebook("run", notebook, ...data, "--join", file("names.csv", "k,y\nq,9\n"));
  expect(stdout).toBe("k,x,source,y\np,1,a.csv,\nq,2,b.csv,9\n");
});
