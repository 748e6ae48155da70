import { describe, expect, test } from "vitest";
import { lineageOf } from "../../pipeline/makers";
import { checkPipeline } from "../../pipeline/check";
import { Pipeline } from "../../pipeline/pipeline";
import { draftChain } from "../../pipeline/propose";
import { explainValue } from "../../summaries/explanation";
import { historyOf } from "../../summaries/history";
import { digestStage } from "../../summaries/stage-picture";
import { roleOf } from "../../table/roles";
import { schemaOf } from "../../table/schema";
import { getColumn } from "../../table/table";
import { unwatchedTask } from "../../task";
import { cellsFrom, expectClose, fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";
import { STAGES } from "../registry";

const namesOf = (table) => table.columns.map(({ name }) => name);
const inPlace = (stage, params) => ({ stage, params: { ...params, replace: true } });

const table = tableOf({ x: [1, null, 100, 10], kind: ["b", "a", "b", null], y: [4, 3, 2, 1] });
const chain = [
  inPlace("Imputer", { inputCols: ["x"], strategy: "median" }),
  inPlace("Log", { inputCols: ["x"], base: 10 }),
  inPlace("MinMaxScaler", { inputCols: ["y", "x"] }),
];

test("a chain of stages works on one name, in its place and with its role", async () => {
  const { output, apply, last } = await fit({ ...table, roles: new Map([["y", "target"]]) }, ...chain);
  expect(namesOf(output)).toEqual(["x", "kind", "y"]);
  expect(cellsOf(output, "x")).toEqual([0, 0.5, 1, 0.5]);
  expect(roleOf(output, { name: "y" })).toBe("target");
  expect(explainValue(last, { column: "x", row: 2 })).toMatchObject({
    working: "(2 − 0) ÷ (2 − 0)",
    result: "1",
  });
  expect(cellsOf(await apply(tableOf({ x: [null, 1e4], y: [1, 1] })), "x")).toEqual([0.5, 2]);
});

test("Denormalize undoes replacements in reverse order, and warns of one that is passed over", async () => {
  const undo = (of) => inPlace("Denormalize", { of, inputCols: ["x"] });
  const undone = await fit(table, ...chain, undo("s3"), undo("s2"));
  expectClose(cellsOf(undone.output, "x"), [1, 10, 100, 10]);
  expect(undone.last.notices).toEqual([]);
  expect((await fit(table, ...chain, undo("s2"))).last.notices[0].message).toMatch(
    /MinMaxScaler has replaced “x”/,
  );
});

test("lineage and history follow a name through replacements and new names", async () => {
  const { runs } = await fit(
    table,
    chain[0],
    { stage: "Round", params: { inputCol: "x", outputCol: "early" } },
    chain[1],
    { stage: "RenameColumns", params: { inputCols: ["x", "y"], outputCols: ["y", "x"] } },
    inPlace("MinMaxScaler", { inputCols: ["y"] }),
  );
  const traced = (name) => {
    const { raw, steps } = lineageOf(runs, name);
    return [raw, steps.map(({ stage }) => stage.id)];
  };
  expect(traced("y")).toEqual([["x"], ["Imputer", "Log", "MinMaxScaler"]]);
  expect(traced("early")).toEqual([["x"], ["Imputer", "Round"]]);
  expect(traced("x")).toEqual([["y"], []]);
  expect(historyOf(table, runs, "early").map(({ stage }) => stage)).toEqual([undefined, "Imputer", "Round"]);
  expect(historyOf(table, runs.slice(0, 3), "x").map(({ heading }) => heading.caption)).toEqual([
    "1 to 100",
    "1 to 100",
    "1 to 100",
    "0 to 2",
  ]);
});

test("an edit to another column leaves a replacement as it is", async () => {
  const pipeline = new Pipeline();
  const resultWith = async (scale) => {
    const cells = cellsFrom(inPlace("Round", { inputCols: ["y"], scale }), chain[0]);
    let output = table;
    for await (const { run } of pipeline.run(table, cells, () => unwatchedTask)) output = run!.output;
    return output;
  };
  const [first, second] = [await resultWith(0), await resultWith(-1)];
  expect(getColumn(second, "x")).toBe(getColumn(first, "x"));
  expect(cellsOf(second, "y")).toEqual([0, 0, 0, 0]);
});

test("the type changes for later stages, and a replacing stage is not named as a column's maker", () => {
  const problemsOf = (...drafts) =>
    checkPipeline(schemaOf(table), cellsFrom(...drafts)).map(({ problem }) => problem?.message);
  const encode = [
    inPlace("StringIndexer", { inputCol: "kind" }),
    inPlace("OneHotEncoder", { inputCol: "kind" }),
  ];
  expect(problemsOf(...encode)).toEqual([undefined, undefined]);
  const lacking = inPlace("Log", { inputCols: ["z"] });
  expect(problemsOf(lacking, lacking)[0]).toMatch(/Choose from/);
});

test("a stage that is offered in the place of a replacing one replaces too", async () => {
  const error = await fit(tableOf({ x: [-1, 2] }), inPlace("Log", { inputCols: ["x"] })).catch(
    (thrown) => thrown,
  );
  expect(error.fixes.at(-1).replaceWith.params).toEqual({ inputCols: ["x"], replace: true });
});

describe("every stage that maps columns", () => {
  const rows = Array.from({ length: 24 }, (_, row) => row);
  const varied = {
    ...tableOf({
      size: rows.map((row) => 1.5 + ((row * 7) % 11)),
      weight: rows.map((row) => 0.25 + row ** 2),
      answer: rows.map((row) => ["yes", "no"][row % 2]),
      colour: rows.map((row) => ["red", "green", "blue"][row % 3]),
      note: rows.map((row) => `the item number ${row} is a ${["good", "bad"][row % 2]} one of its kind`),
      label: rows.map((row) => row % 2),
    }),
    roles: new Map([["label", "target" as const]]),
  };
  test.each(STAGES.filter((stage) => stage.mapsColumns).map((stage) => [stage.id, stage] as const))(
    "%s gives the same values, explanation and picture in place",
    async (_id, stage) => {
      const drafts = (await draftChain(stage, "last", varied, new Map(), unwatchedTask))!;
      const own = drafts.pop()!;
      if (own.params.outputCol) own.params.outputCol = "new column";
      delete own.params.replace;
      const { last: appended } = await fit(varied, ...drafts, own);
      // A formula replaces the column that it is named after.
      if (own.params.expression) own.params = { ...own.params, outputCol: appended.read[0].name };
      const { last: replaced } = await fit(varied, ...drafts, inPlace(own.stage, own.params));
      const [before, after] = [appended.added[0].name, replaced.added[0].name];
      expect(namesOf(replaced.output)).toEqual(namesOf(replaced.input));
      expect(cellsOf(replaced.output, after)).toEqual(cellsOf(appended.output, before));
      expect(explainValue(replaced, { column: after, row: 1 })?.working).toBe(
        explainValue(appended, { column: before, row: 1 })?.working,
      );
      const drawn = async (run) =>
        JSON.stringify((await digestStage(run, {}, undefined, unwatchedTask)).picture);
      const renamed = appended.added.reduce(
        (text, { name }, at) => text.replaceAll(`"${name}"`, `"${replaced.added[at].name}"`),
        await drawn(appended),
      );
      expect(await drawn(replaced)).toBe(renamed);
    },
  );
});
