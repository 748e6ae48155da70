import { readFile } from "node:fs/promises";
import { App } from "./app";
import { linkTo, notebookOf, titleField } from "./browser-storage";
import { expect, test } from "./test";

const SAMPLE = { kind: "data", id: "d", source: { kind: "sample", name: "brain-waves.csv" } };

const ODD_VALUES = [
  null,
  true,
  -1e308,
  "",
  "constructor",
  [],
  [null, {}],
  [[1]],
  { toString: 1, valueOf: 1 },
];

test("odd parameters, pinned values and choices leave every cell standing", async ({ page }) => {
  const app = new App(page);
  const lesson = JSON.parse(await readFile("public/samples/brain-waves.scalebook.json", "utf8"));
  const inputCols = lesson.cells.find((cell) => cell.stage).params.inputCols;
  const stages = (odd) => [
    { stage: "MinMaxScaler", params: { inputCols, min: odd, max: odd, outputCols: odd } },
    { stage: "MinMaxScaler", params: { inputCols: odd, inputCol: odd, outputCol: odd } },
    { stage: "StandardScaler", params: { inputCols, withMean: odd }, fitted: { mean: odd, std: odd } },
    { stage: "Denormalize", params: { of: odd, inputCols: odd } },
    { stage: "Normalizer", params: { inputCol: odd, p: odd }, picture: { row: odd } },
    { stage: "VectorAssembler", params: { inputCols: odd, handleInvalid: odd } },
    { stage: "constructor", params: { toString: odd } },
  ];
  for (const [at, odd] of ODD_VALUES.entries()) {
    const cells = stages(odd).map((stage, place) => ({
      kind: "stage",
      id: place ? `s${place}` : "__proto__",
      ...stage,
    }));
    const chart = {
      kind: "chart",
      id: "c",
      columns: ["", "constructor"],
      chart: { by: "toString", series: [""] },
    };
    await page.goto(
      linkTo({ ...notebookOf(`Odd ${at}`, { ...SAMPLE, extra: odd }, chart, ...cells), extra: odd }),
    );
    await expect(titleField(page)).toHaveValue(`Odd ${at}`);
    await app.settled();
    await expect(page.getByRole("article")).toHaveCount(cells.length + 2);
  }
});

test("odd tables, edits and notes never blank the page", async ({ page }) => {
  const app = new App(page);
  const typed = (columns, rows) => ({ ...SAMPLE, source: { kind: "typed", name: "", columns, rows } });
  const oddCells = [
    typed([], []),
    typed(["a", "a", ""], [[], ["1", "2", "3", "4"]]),
    { ...SAMPLE, edits: { copies: [9e15], values: [{ row: 9e15, column: "constructor", value: true }] } },
    { ...SAMPLE, options: { encoding: "none", separator: "(((", headerLine: 9e15 } },
    {
      ...SAMPLE,
      source: { kind: "file", name: "", key: "__proto__" },
      test: { kind: "table", source: SAMPLE.source },
    },
    { kind: "note", id: "n", text: `${">".repeat(5000)} deep $${"{".repeat(5000)}$` },
  ];
  for (const [at, cell] of oddCells.entries()) {
    await page.goto(linkTo(notebookOf(`Odd ${at}`, cell)));
    await expect(titleField(page)).toHaveValue(`Odd ${at}`);
    await app.settled();
    await expect(page.getByRole("button", { name: "Add note" })).toBeVisible();
  }
});
