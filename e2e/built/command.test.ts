import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeEach, expect, onTestFinished, test } from "vitest";
import { COMMAND, scalebook } from "./command";

const BRAIN_WAVES = "public/samples/brain-waves.scalebook.json";

let scratch: string;
beforeEach(() => {
  scratch = mkdtempSync(join(tmpdir(), "scalebook-command-"));
  return () => rmSync(scratch, { recursive: true });
});

const pathOf = (name: string) => join(scratch, name);

/** Starts the server on a free port, and gives its address. */
async function serve() {
  const server = spawn(process.execPath, [COMMAND, "--port", "0"]);
  onTestFinished(() => void server.kill());
  return /http:\S+/.exec(String(await once(server.stdout, "data")))[0];
}

function file(name: string, content: string | object) {
  const path = pathOf(name);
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
  const rows = JSON.parse(scalebook("run", BRAIN_WAVES, "--format", "json").stdout);
  expect(rows.map((row) => row.AVERAGE_Scaled).slice(3)).toEqual([0, 1]);
});

test("run names the flag that holds rows back when there are no test rows to write", () => {
  const { status, stderr } = scalebook("run", BRAIN_WAVES, "--rows", "test");
  expect(status).toBe(1);
  expect(stderr).toContain("--test-share");
});

test("suggest writes a notebook with its roles and settings, whose features another table gets too", () => {
  const notebook = pathOf("suggested.json");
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
  const out = pathOf("out.json");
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

test("mistakes get one clear line and a failing exit", async () => {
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
    [["--port", new URL(await serve()).port], /already in use.*--port/],
  ];
  for (const [args, message] of mistakes) {
    const { status, stdout, stderr } = scalebook(...args);
    expect([status, stdout, stderr.trim().split("\n")]).toEqual([1, "", [expect.stringMatching(message)]]);
  }
});

test("the server gives out the app's files alone", async () => {
  const address = await serve();
  expect((await fetch(`${address}samples/penguins.csv`)).status).toBe(200);
  expect((await fetch(`${address}..%2fcli%2fscalebook.js`)).status).toBe(404);
  expect((await fetch(address, { method: "POST" })).status).toBe(405);
});

test("the server lets a browser keep the assets, but not the page that names them", async () => {
  const address = await serve();
  const page = await fetch(address);
  const script = await fetch(address + /assets\/[^"]+\.js/.exec(await page.text())[0]);
  expect(page.headers.get("Cache-Control")).toBe("no-cache");
  expect(script.headers.get("Cache-Control")).toContain("immutable");
});

test("run reads several files as one table, and joins another", () => {
  const cell = {
    kind: "stage",
    id: "s1",
    stage: "Join",
    params: { on: [{ column: "k", otherColumn: "k" }] },
  };
  const notebook = file("join.scalebook.json", { format: "scalebook", version: 1, cells: [cell] });
  const data = ["--data", file("a.csv", "k,x\np,1\n"), "--data", file("b.csv", "x,k\n2,q\n")];
  expect(scalebook("run", notebook, ...data).stderr).toContain("--join FILE");
  const { stdout } = scalebook("run", notebook, ...data, "--join", file("names.csv", "k,y\nq,9\n"));
  expect(stdout).toBe("k,x,source,y\np,1,a.csv,\nq,2,b.csv,9\n");
});

test("export says when it needs data, and replaces no other files", () => {
  const notebook = pathOf("bare.scalebook.json");
  const cells = [{ kind: "stage", id: "s1", stage: "MinMaxScaler", params: { inputCols: ["a"] } }];
  writeFileSync(notebook, JSON.stringify({ format: "scalebook", version: 1, cells }));
  expect(scalebook("export", notebook, "--to", "pyspark").stdout).toContain("MinMaxScaler(");

  const folder = pathOf("taken");
  mkdirSync(`${folder}/stages`, { recursive: true });
  for (const [args, message] of [
    [[notebook, "--to", "spark-model", "--out", folder], /--data FILE/],
    [[BRAIN_WAVES, "--to", "spark-model", "--out", folder], /holds other files/],
    [[BRAIN_WAVES, "--to", "spark-model"], /--out PATH/],
    [[BRAIN_WAVES, "--to", "ipynb", "--snippet"], /no snippet of “ipynb”/],
    [[BRAIN_WAVES, "--to", "scala"], /no export “scala”/],
  ] as const)
    expect(scalebook("export", ...args)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  expect(existsSync(`${folder}/stages`)).toBe(true);
});

test("run stops a runaway pattern, and leaves its output file alone", () => {
  const params = { inputCol: "message", outputCol: "parts", pattern: "(.*.*)*#" };
  const cells = [{ kind: "stage", id: "s1", stage: "RegexTokenizer", params }];
  const notebook = file("runaway.scalebook.json", { format: "scalebook", version: 1, cells });
  const out = file("out.csv", "earlier");
  const { status, stderr } = scalebook(
    "run",
    notebook,
    "--data",
    "public/samples/messages.csv",
    "--out",
    out,
  );
  expect([status, readFileSync(out, "utf8")]).toEqual([1, "earlier"]);
  expect(stderr).toContain("took too long");
});
