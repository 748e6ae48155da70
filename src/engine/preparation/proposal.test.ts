import { describe, expect, test } from "vitest";
import { withTestRows } from "../data/test-rows";
import { partOfResult } from "../result/part";
import { readinessOf } from "../result/readiness";
import { statisticsOf } from "../table/statistics";
import { getColumn } from "../table/table";
import { unwatchedTask } from "../task";
import { draw, houses, rowsOf, tableWithRoles } from "../testing/shapes";
import { expectClose, fit } from "../testing/stages";
import { cellsOf, tableOf } from "../testing/tables";
import { draftsOf, proposePreparation } from "./proposal";

async function prepare(table, skipped = []) {
  const proposal = await proposePreparation(table, new Map(), skipped, unwatchedTask);
  const fitted = await fit(table, ...draftsOf(proposal));
  const featuresOf = (output) => partOfResult(output, fitted, { columns: "features" }, "csv");
  const features = featuresOf(fitted.output);
  return {
    proposal,
    fitted,
    features,
    names: features.columns.map(({ name }) => name),
    columnsOf: (title) => proposal.steps.find((step) => step.title.startsWith(title))?.columns,
    apply: async (other) => featuresOf(await fitted.apply(other)),
  };
}

const withTarget = (columns, target = "y") => tableWithRoles(columns, { [target]: "target" });

describe("house sales", () => {
  const table = withTarget({ ...houses(), street: rowsOf(600, () => "paved") }, "price");

  test("become flat, complete, standardized features beside their id and target", async () => {
    const { names, features, fitted, columnsOf } = await prepare(table);
    expect(names.toSorted()).toEqual(
      [
        "Id",
        "price",
        "area",
        "frontage",
        "frontage_Missing",
        "garage",
        "season=1",
        "season=2",
        "season=3",
        "season=4",
        "zone=north",
        "zone=south",
        "zone=east",
        "roof=flat",
        "roof=gable",
      ].toSorted(),
    );
    expect(columnsOf("Drop")).toEqual(["street"]);
    expect(readinessOf(fitted)).toEqual([]);
    const { mean, std, missing } = statisticsOf(getColumn(features, "frontage", "number").values);
    expectClose([mean, std, missing], [0, 1, 0]);
    expect(cellsOf(features, "price")).toEqual(cellsOf(table, "price"));
  });

  test("a new row with an unseen category, new missing values and no target gets the same features", async () => {
    const { names, apply } = await prepare(table);
    const applied = await apply(
      tableOf({
        Id: [601, 602],
        area: [null, 900],
        frontage: [50, 60],
        garage: [null, 1],
        season: [9, null],
        zone: ["west", null],
        roof: ["flat", "flat"],
        street: ["paved", "paved"],
      }),
    );
    expect(applied.columns.map(({ name }) => name)).toEqual(names.filter((name) => name !== "price"));
    expect(applied.columns.flatMap(({ name }) => cellsOf(applied, name)).every(Number.isFinite)).toBe(true);
    expect(["north", "south", "east"].map((zone) => cellsOf(applied, `zone=${zone}`)[0])).toEqual([0, 0, 0]);
  });

  test("an unticked step is left out, and the later ones do without it", async () => {
    const { proposal, fitted, names } = await prepare(table, ["One-hot encode categories"]);
    expect(proposal.steps.filter((step) => step.isSkipped)).toHaveLength(1);
    expect(names).toContain("season");
    expect(readinessOf(fitted).map(({ message }) => message)).toEqual([
      "“zone” and “roof” are not in numbers yet, and so not among the features.",
    ]);
  });

  test("a prepared table needs nothing more", async () => {
    const { fitted } = await prepare(table);
    const runs = new Map(fitted.runs.map((run) => [run.cellId, run]));
    expect((await proposePreparation(fitted.output, runs, [], unwatchedTask)).steps).toEqual([]);
  });
});

test("no choice rests on a test row", async () => {
  const isTest = Uint8Array.from({ length: 200 }, (_, row) => Number(row >= 100));
  const table = withTestRows(
    withTarget({
      even: rowsOf(200, (row) => (row < 100 ? 10 * draw(row, 1) : 1 / draw(row, 1) ** 3)),
      flat: rowsOf(200, (row) => (row < 100 ? 1 : row)),
      y: rowsOf(200, (row) => draw(row, 2)),
    }),
    isTest,
  );
  const { columnsOf } = await prepare({ ...table, roles: new Map([...table.roles, ["split", "ignored"]]) });
  expect([columnsOf("Drop"), columnsOf("Reduce")]).toEqual([["flat"], undefined]);
});

test("categories are encoded by how many there are", async () => {
  const { columnsOf, names } = await prepare(
    withTarget({
      few: rowsOf(3000, (row) => `kind${row % 3}`),
      some: rowsOf(3000, (row) => (row < 40 ? `rare${row}` : `town${row % 4}`)),
      many: rowsOf(3000, (row) => `shop${row % 300}`),
      all: rowsOf(3000, (row) => `ticket${Math.floor(row / 2)}`),
      y: rowsOf(3000, (row) => draw(row, 1)),
    }),
  );
  expect(["Drop", "Merge", "Encode many", "One-hot"].map(columnsOf)).toEqual([
    ["all"],
    ["some"],
    ["many"],
    ["few", "some"],
  ]);
  expect(names).toEqual(expect.arrayContaining(["some=other", "some=town0", "many"]));
});

test("whole numbers that go with the target along a curve are categories, and along a line are not", async () => {
  const [slot, size] = [1, 2].map((stream) => rowsOf(900, (row) => Math.floor(12 * draw(row, stream))));
  const y = rowsOf(900, (row) => (slot[row] - 5.5) ** 2 + 3 * size[row] + draw(row, 3));
  expect((await prepare(withTarget({ slot, size, y }))).columnsOf("One-hot")).toEqual(["slot"]);
});

test("a long tail is shortened, unless the target follows the raw values", async () => {
  const [ratio, amount, change] = [1, 2, 3].map((stream) =>
    rowsOf(900, (row) => Math.exp(7 * draw(row, stream))),
  );
  const y = rowsOf(900, (row) => 100 * Math.log(ratio[row]) + amount[row]);
  const { proposal } = await prepare(
    withTarget({ ratio, amount, change: change.map((value) => value - 50), y }),
  );
  const { drafts } = proposal.steps.find(({ title }) => title.startsWith("Reduce"));
  expect(drafts.map(({ stage, params }) => [stage, params.inputCols])).toEqual([
    ["Log", ["ratio"]],
    ["PowerTransformer", ["change"]],
  ]);
});

test("dates, Unix times, answers, numbers in text, infinities and free text all become numbers", async () => {
  const start = Date.UTC(2023, 0, 1);
  const words = ["good", "bad", "slow", "cheap", "kind", "late", "warm"];
  const { names, features, fitted } = await prepare(
    withTarget({
      day: rowsOf(400, (row) => new Date(start + row * 86_400_000)),
      created: rowsOf(400, (row) => start / 1000 + 600 * row),
      member: rowsOf(400, (row) => (row % 3 ? "No" : "Yes")),
      paid: rowsOf(400, (row) => (row % 7 ? row % 2 === 0 : null)),
      weight: rowsOf(400, (row) => (row === 5 ? "unknown" : String(50 + row / 8))),
      ratio: rowsOf(400, (row) => (row === 9 ? Infinity : draw(row, 9))),
      review: rowsOf(400, (row) => rowsOf(5, (at) => words[Math.floor(7 * draw(row, at))]).join(" ")),
      y: rowsOf(400, (row) => draw(row, 8)),
    }),
  );
  expect(names).toEqual(expect.arrayContaining(["member", "paid", "weight", "ratio", "review=good"]));
  const countOf = (pattern) => names.filter((name) => pattern.test(name)).length;
  expect([/^day_Month=/, /^day_DayOfWeek=/, /^day_Year$/, /^created.*Hour=/].map(countOf)).toEqual([
    12, 7, 1, 24,
  ]);
  expect(cellsOf(features, "member").slice(0, 3)).toEqual([1, 0, 0]);
  expect(readinessOf(fitted)).toEqual([]);
  expect(names.flatMap((name) => cellsOf(features, name)).every(Number.isFinite)).toBe(true);
});

test("dates and amounts with one stray cell are converted, and spellings are merged", async () => {
  const { names, features } = await prepare(
    withTarget({
      placed: rowsOf(60, (row) => (row === 4 ? "soon" : `${13 + (row % 15)}/${1 + (row % 4)}/2021`)),
      paid: rowsOf(60, (row) => (row === 7 ? "free" : `$1,${200 + row}.50`)),
      region: rowsOf(60, (row) => ["North", "north ", "South"][row % 3]),
      y: rowsOf(60, (row) => draw(row, 1)),
    }),
    ["Standardize"],
  );
  expect(names.filter((name) => /^(region|placed_Month)=/.test(name)).toSorted()).toEqual([
    "placed_Month=1",
    "placed_Month=2",
    "placed_Month=3",
    "placed_Month=4",
    "region=north",
    "region=south",
  ]);
  expect(cellsOf(features, "paid").slice(0, 2)).toEqual([1200.5, 1201.5]);
});

test("so are those of a table of a few rows", async () => {
  const paid = ["$1,200.50", "$30.00", "$45.10", "twelve", "$9.00"];
  const placed = ["03/04/2021", "25/04/2021", "01/05/2021", "soon", "09/08/2021"];
  const { columnsOf } = await prepare(withTarget({ paid, placed, y: [1, 2, 3, 4, 5] }));
  expect([columnsOf("Read text"), columnsOf("Drop")]).toEqual([["paid", "placed"], undefined]);
});

test("an id that names a few groups is a category", async () => {
  const { names } = await prepare(
    withTarget({
      order_id: rowsOf(200, (row) => 1000 + 7 * row),
      shop_id: rowsOf(200, (row) => 11 + (row % 3)),
      y: rowsOf(200, (row) => draw(row, 1)),
    }),
  );
  expect(names.toSorted()).toEqual([
    "order_id",
    "shop_id",
    "shop_id_Group=11",
    "shop_id_Group=12",
    "shop_id_Group=13",
    "y",
  ]);
});

test("an id of many groups stays a category, although its values are numbers", async () => {
  const { names } = await prepare(
    withTarget({ user_id: rowsOf(600, (row) => 1 + (row % 40)), y: rowsOf(600, (row) => draw(row, 1)) }),
  );
  expect(names.filter((name) => name.startsWith("user_id_Group="))).toHaveLength(40);
});

test("columns that give the target away are pointed out", async () => {
  const [a, b, c] = [1, 2, 3].map((stream) => rowsOf(200, (row) => draw(row, stream)));
  const leakWith = async (y) => (await prepare(withTarget({ a, b, c, y }))).proposal.leak?.columns.toSorted();
  expect(await leakWith(a.map((value, row) => value + c[row]))).toEqual(["a", "c"]);
  expect(await leakWith(b.map((value) => 3 * value))).toEqual(["b"]);
  expect(await leakWith(a.map((value, row) => value + draw(row, 4)))).toBeUndefined();
});

test("a table without rows is refused", async () => {
  await expect(prepare(tableOf({ x: [] }))).rejects.toThrow(/no rows to learn from/);
});
