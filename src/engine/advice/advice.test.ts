import { describe, expect, test } from "vitest";
import { withInputHints } from "../pipeline/input-hints";
import { stageOf } from "../pipeline/plan";
import { proposeRescue, suggestParams } from "../pipeline/propose";
import { unwatchedTask } from "../task";
import { draw, houses, rowsOf, tableWithRoles } from "../testing/shapes";
import { cellsFrom, fit } from "../testing/stages";
import { sparse } from "../testing/tables";
import { additionsFor } from "./additions";
import { chooseWithConversions } from "./choice";
import { adviceOn } from "./column-advice";
import { columnGroups } from "./column-groups";
import { draftsFor } from "./drafts";
import { offersFor } from "./offers";

const table = tableWithRoles(houses(), { price: "target" });
const suggested = (id, on = table) => suggestParams(stageOf(id), on, new Map());

async function after(...drafts) {
  const { output, runs, last } = await fit(table, ...drafts);
  const cells = cellsFrom(...drafts);
  return {
    table: output,
    runs: new Map(runs.map((run) => [run.cellId, run])),
    cells,
    notices: last && (await withInputHints(last, cells.at(-1), unwatchedTask)),
  };
}

const IMPUTE = { stage: "Imputer", params: { inputCols: ["frontage"] } };
const ENCODE = [
  { stage: "StringIndexer", params: { inputCols: ["zone", "roof"] } },
  {
    stage: "OneHotEncoder",
    params: { inputCols: ["zone_Index", "roof_Index"], outputCols: ["zone_OneHot", "roof_OneHot"] },
  },
];

describe("a dropped stage", () => {
  test("scales and centres the signals, not their clock or counter", () => {
    const signal = tableWithRoles({
      Timestamp: rowsOf(500, (row) => 1631386663.81 + row / 128),
      COUNTER: rowsOf(500, (row) => row % 128),
      marker: rowsOf(500, () => 0),
      left: rowsOf(500, (row) => 4200 + draw(row, 1)),
    });
    expect(suggested("StandardScaler", signal)).toEqual({ inputCols: ["left"], withMean: true });
  });

  test("does not centre a sparse vector, and a left-out withMean stays false", async () => {
    const counts = tableWithRoles({ v: [sparse([0, 2]), sparse([4, 0])] });
    expect(suggested("StandardScaler", counts)).toEqual({ inputCol: "v", outputCol: "v_Scaled" });
    expect(
      (await fit(counts, { stage: "StandardScaler", params: { inputCol: "v" } })).last.params.withMean,
    ).toBe(false);
  });

  test("leaves the id, the target, flags and codes out of a scaler, and the first two out of a vector", () => {
    expect(suggested("MinMaxScaler").inputCols).toEqual(["area", "frontage"]);
    expect(suggested("VectorAssembler").inputCols).toEqual(["area", "frontage", "garage", "season"]);
    expect(suggested("StringIndexer").inputCols).toEqual(["zone", "roof"]);
  });

  test.each(["UnivariateFeatureSelector", "ChiSqSelector"])(
    "%s never takes the id as its label",
    async (id) => {
      const assemble = { stage: "VectorAssembler", params: { inputCols: ["area", "garage"] } };
      const withoutTarget = (await fit(tableWithRoles(houses()), assemble)).output;
      expect(suggested(id, withoutTarget).labelCol).not.toBe("Id");
      expect(
        suggested(id, (await fit(tableWithRoles(houses(), { roof: "target" }), assemble)).output).labelCol,
      ).toBe("roof");
    },
  );

  test("after one-hot encoding, PCA and the scaler offer to assemble every feature", async () => {
    const all = ["area", "garage", "season", "frontage_Imputed", "zone_OneHot", "roof_OneHot"];
    const encoded = await after(IMPUTE, ...ENCODE);
    expect(suggested("PCA", encoded.table)).toBeUndefined();
    const rescue = await proposeRescue(stageOf("PCA"), "p", encoded.table, encoded.runs, unwatchedTask);
    expect(rescue.fix.insertBefore[0].params.inputCols).toEqual(all);

    const params = suggested("StandardScaler", encoded.table);
    expect(params.inputCols).toEqual(["area", "frontage_Imputed"]);
    const [{ fixes }] = (await after(IMPUTE, ...ENCODE, { stage: "StandardScaler", params })).notices;
    expect(fixes[0].insertBefore[0].params.inputCols).toEqual(all);
    expect(fixes[0].replaceWith.params.inputCol).toBe("features");
  });
});

describe("hints", () => {
  test("a flag is never called skewed", async () => {
    const { notices } = await after({ stage: "MinMaxScaler", params: { inputCols: ["garage", "season"] } });
    expect(notices).toEqual([]);
  });

  test("an assembler behind an Imputer is offered its columns, not a second Imputer", async () => {
    const assemble = { stage: "VectorAssembler", params: { inputCols: ["area", "frontage"] } };
    const error = await after(IMPUTE, assemble).catch((thrown) => thrown);
    expect(error.fixes[0]).toEqual({
      label: "Use “frontage_Imputed”",
      params: { inputCols: ["area", "frontage_Imputed"] },
    });
  });

  test("a Log in front replaces the scaler's advice on skew", async () => {
    const scale = { stage: "MinMaxScaler", params: { inputCols: ["area"] } };
    expect((await after(scale)).notices[0].message).toMatch(/skewed/);
    const { notices } = await after({ stage: "Log", params: { inputCols: ["area"] } }, scale);
    expect(notices.map(({ fixes }) => fixes[0].params.inputCols)).toEqual([["area_Log"]]);
  });

  test("the target among the features is a warning", async () => {
    const { notices } = await after({
      stage: "VectorAssembler",
      params: { inputCols: ["area", "price", "Id"] },
    });
    expect(notices[0]).toMatchObject({ level: "warning", fixes: [{ params: { inputCols: ["area"] } }] });
  });
});

describe("acting on columns", () => {
  const mixed = tableWithRoles(
    {
      ...houses(),
      sold: rowsOf(600, (row) => row % 3 === 0),
      day: rowsOf(600, (row) => new Date(row * 86_400_000)),
      remark: rowsOf(600, (row) => `a house with ${row} things to see inside`),
      words: rowsOf(600, (row) => ["a", `w${row % 9}`]),
      v: rowsOf(600, (row) => [draw(row, 7), draw(row, 8)]),
    },
    { price: "target" },
  );
  const names = mixed.columns.map(({ name }) => name);

  test.each([...names.map((name) => [[name]]), [["area", "garage", "zone", "price"]], [names]])(
    "every stage offered for %j runs on those columns",
    async (selected) => {
      const offers = offersFor(mixed, selected);
      expect(offers.length).toBeGreaterThan(0);
      for (const offer of offers) {
        const { runs } = await fit(mixed, ...(await draftsFor(offer, mixed, new Map(), unwatchedTask)));
        const read = runs[0].read.map(({ name }) => name);
        expect(read, offer.stage).toEqual(expect.arrayContaining(offer.columns));
        const named = [...offer.columns, ...selected, offer.params?.orderCol];
        const others = read.filter((name) => !named.includes(name));
        expect(others, offer.stage).toEqual([]);
      }
    },
  );

  test("the overview's advice follows the pipeline", async () => {
    const adviceAfter = async (...drafts) => {
      const place = await after(...drafts);
      const advice = await adviceOn(Object.keys(houses()), place.table, place.runs, unwatchedTask);
      return [...advice.values()].map(({ reason, offer }) => offer?.label ?? reason);
    };
    const encode = "One-hot encode";
    expect(await adviceAfter()).toEqual([
      "Left out of models",
      "Log",
      "Fill with median",
      "",
      encode,
      encode,
      encode,
      "Log",
    ]);
    expect((await adviceAfter(IMPUTE, ...ENCODE)).slice(2, 6)).toEqual([
      "Done: Imputer",
      "",
      encode,
      "Done: OneHotEncoder",
    ]);
  });

  test("a second column joins the stages of the first", async () => {
    const offer = (name) => ({ stage: "OneHotEncoder", columns: [name] });
    const place = await after(...(await draftsFor(offer("zone"), table, new Map(), unwatchedTask)));
    const drafts = await draftsFor(offer("roof"), place.table, place.runs, unwatchedTask);
    const { added, extended } = additionsFor(drafts, place.cells, place.runs);
    expect(added).toEqual([]);
    expect(extended.map(({ params }) => params)).toEqual(ENCODE.map(({ params }) => params));
  });

  test("choosing text for OneHotEncoder adds the indexer, once", async () => {
    const cell = { kind: "stage", id: "e", stage: "OneHotEncoder" };
    const first = await chooseWithConversions(cell, ["zone"], await after(), [], unwatchedTask);
    expect(first.added.map(({ stage }) => stage)).toEqual(["StringIndexer"]);
    const place = await after(...first.added);
    const second = await chooseWithConversions(cell, ["zone", "roof"], place, place.cells, unwatchedTask);
    expect(second).toEqual({
      added: [],
      extended: [{ id: "s1", params: { inputCols: ["zone", "roof"] } }],
      params: { inputCols: ["zone_Index", "roof_Index"] },
    });
  });

  test("the picker's groups hold features only", () => {
    expect(columnGroups(table).map(({ names: group }) => group)).toEqual([
      ["area", "frontage", "garage", "season"],
      ["season", "zone", "roof"],
      ["frontage"],
    ]);
  });
});

describe("an order export", () => {
  const orders = tableWithRoles({
    "Customer No": rowsOf(600, (row) => 5000 + Math.floor(200 * draw(row, 1))),
    zip: rowsOf(600, (row) => 10_000 + 997 * (row % 80)),
    share: rowsOf(600, (row) => (row % 50 === 0 ? 0 : 0.4 * draw(row, 2) ** 6)),
    discount: rowsOf(600, (row) => (row % 5 === 0 ? null : draw(row, 3))),
  });
  const place = { table: orders, runs: new Map() };

  test("a postal code is indexed before it is one-hot encoded", async () => {
    const cell = { kind: "stage", id: "e", stage: "OneHotEncoder" };
    const { added, params } = await chooseWithConversions(cell, ["zip"], place, [], unwatchedTask);
    expect([added[0].params.inputCol, params.inputCols]).toEqual(["zip", ["zip_Index"]]);
  });

  test("the vector offered to PCA keeps every row, and has no customer number or postal code", async () => {
    const { fix } = await proposeRescue(stageOf("PCA"), "p", orders, place.runs, unwatchedTask);
    const { output, last } = await fit(orders, ...fix.insertBefore);
    expect([output.rowCount, last.params.inputCols]).toEqual([600, ["share", "discount_Imputed"]]);
  });

  test("a number enters a vector once, and a logarithm's offset suits small values", async () => {
    const [log] = await draftsFor({ stage: "Log", columns: ["share"] }, orders, place.runs, unwatchedTask);
    expect(log.params.offset).toBe(0.01);
    const { output } = await fit(orders, log, { stage: "MinMaxScaler", params: { inputCols: ["share"] } });
    expect(suggested("VectorAssembler", output).inputCols).toEqual(["discount", "share_Scaled"]);
  });
});
