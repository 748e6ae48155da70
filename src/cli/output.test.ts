import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { exportNotebook } from "./export";
import { writeOutput } from "./output";
import { run } from "./run";

let root;
const at = (...names) => join(root, ...names);
const contents = () =>
  fs
    .readdirSync(root, { recursive: true })
    .sort()
    .map((name) => [name, fs.statSync(at(name)).isFile() && fs.readFileSync(at(name), "latin1")]);
const fitting = () => [at("notebook.json"), "--data", at("data.csv")];
const exportModel = () => exportNotebook([...fitting(), "--to", "spark-model", "--out", at("model")]);

beforeEach(() => {
  root = fs.mkdtempSync(join(tmpdir(), "scalebook-output-"));
  const cells = [{ kind: "stage", id: "s", stage: "MaxAbsScaler", params: { inputCols: ["x"] } }];
  fs.writeFileSync(at("notebook.json"), JSON.stringify({ format: "scalebook", version: 1, cells }));
  fs.writeFileSync(at("data.csv"), "x\n1\n4\n");
  fs.writeFileSync(at("more.csv"), "x\n2\n");
  fs.symlinkSync(at("data.csv"), at("link.csv"));
  fs.linkSync(at("data.csv"), at("hard.csv"));
});
afterEach(() => fs.rmSync(root, { recursive: true }));

test.each(["data.csv", "more.csv", "notebook.json", "link.csv", "hard.csv"])(
  "run does not write over its input by way of %s",
  async (name) => {
    const before = contents();
    const args = [...fitting(), "--apply", at("more.csv"), "--out", relative(".", at(name))];
    await expect(run(args)).rejects.toThrow(/would replace the input/);
    expect(contents()).toEqual(before);
  },
);

test.each(["data.csv", "notebook.json"])("export does not write over %s", async (name) => {
  const before = contents();
  await expect(exportNotebook([...fitting(), "--to", "pyspark", "--out", at(name)])).rejects.toThrow(
    /would replace the input/,
  );
  expect(contents()).toEqual(before);
});

test("another file is replaced, but not by half a file", async () => {
  await run([...fitting(), "--out", at("more.csv")]);
  expect(fs.readFileSync(at("more.csv"), "utf8")).toMatch(/1,0\.25\s+4,1/);
  const before = contents();
  const broken = {
    async *stream() {
      yield "x\n";
      throw new Error("cut short");
    },
  };
  await expect(writeOutput(broken, at("more.csv"))).rejects.toThrow(/cut short/);
  expect(contents()).toEqual(before);
});

test("an earlier model is replaced", async () => {
  await exportModel();
  const before = contents();
  fs.writeFileSync(at("data.csv"), "x\n1\n8\n");
  await exportModel();
  expect(contents().map(([name]) => name)).toEqual(before.map(([name]) => name));
  const inModel = (files) => files.filter(([name]) => name.startsWith("model"));
  expect(inModel(contents())).not.toEqual(inModel(before));
});

test.each(["notes.txt", "stages/notes.txt", "metadata/.hidden"])("a model with %s stays", async (name) => {
  await exportModel();
  fs.writeFileSync(at("model", name), "mine");
  const before = contents();
  await expect(exportModel()).rejects.toThrow(`holds other files, such as ${name}`);
  expect(contents()).toEqual(before);
});
