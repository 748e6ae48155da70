import * as z from "zod/mini";
import { importOptionsSchema } from "./import-options";
import { LIVE_SCALERS, MOST_NEIGHBOURS } from "./live-pictures";
import { questionCellSchema } from "./question-shapes";
import { ROLES } from "./roles";
import { NOTEBOOK_VERSION } from "./version";

// Objects are loose, so keys that this release does not know survive opening and saving.
const id = z.string().check(z.minLength(1));
const plainRecord = z.record(z.string(), z.unknown());

const typedSourceSchema = z.looseObject({
  kind: z.literal("typed"),
  name: z.string(),
  columns: z.array(z.string()),
  rows: z.array(z.array(z.string())),
});

const dataSourceSchema = z.discriminatedUnion("kind", [
  z.looseObject({ kind: z.literal("sample"), name: z.string() }),
  // The bytes live outside the document, under `key`: see `files` below.
  z.looseObject({ kind: z.literal("file"), name: z.string(), key: id }),
  typedSourceSchema,
]);

const rowIndex = z.int().check(z.minimum(0));

const valueEditSchema = z.looseObject({
  row: rowIndex,
  column: z.string(),
  /** Null is missing, and a date is ISO text. */
  value: z.nullable(z.union([z.number(), z.string(), z.boolean()])),
});

const dataEditsSchema = z.looseObject({
  /** For each row added at the end, the row that it starts as a copy of. */
  copies: z.optional(z.array(rowIndex)),
  values: z.optional(z.array(valueEditSchema)),
});

const splitSchema = z.looseObject({
  kind: z.literal("split"),
  fraction: z.number().check(z.gt(0), z.lt(1)),
  seed: z.int(),
  /** How `column` chooses the rows. Left out, they are drawn at random. */
  method: z.optional(z.enum(["time", "group", "stratified"])),
  column: z.optional(z.string()),
  /** By time, in the place of `fraction`: the first time of the test rows, as an ISO date or a number. */
  from: z.optional(z.union([z.string(), z.number()])),
});

/** Rows that are transformed but never fitted on. */
const testRowsSchema = z.discriminatedUnion("kind", [
  splitSchema,
  z.looseObject({ kind: z.literal("table"), source: dataSourceSchema }),
]);

const dataCellSchema = z.looseObject({
  kind: z.literal("data"),
  id,
  source: z.optional(dataSourceSchema),
  options: z.optional(importOptionsSchema),
  edits: z.optional(dataEditsSchema),
  test: z.optional(testRowsSchema),
  /** The roles that the user chose, by column name. The rest are guessed or inherited. */
  roles: z.optional(z.record(z.string(), z.enum(ROLES))),
  collapsed: z.optional(z.boolean()),
});

const chartSettingsSchema = z.looseObject({
  type: z.optional(z.enum(["bars", "histogram", "box", "lines", "scatter", "rows"])),
  /** The column that labels bars, orders lines or colours a scatter; "" for none. */
  by: z.optional(z.string()),
  /** The features to draw, by label. */
  series: z.optional(z.array(z.string())),
  pastOutliers: z.optional(z.boolean()),
  /** The category that splits histograms, boxes or lines; "" for none. */
  split: z.optional(z.string()),
  log: z.optional(z.boolean()),
  /** Each lane of lines has a value axis of its own. */
  ownAxes: z.optional(z.boolean()),
  /** The order of a row for each column: by name, or widest range first on the first or the last side. */
  sort: z.optional(z.enum(["name", "before", "after"])),
});

const stageCellSchema = z.looseObject({
  kind: z.literal("stage"),
  id,
  stage: z.string(),
  params: z.optional(plainRecord),
  fitted: z.optional(plainRecord),
  /** For a stage that reads another table, as Join does: that table, and how it is read. */
  source: z.optional(dataSourceSchema),
  options: z.optional(importOptionsSchema),
  off: z.optional(z.boolean()),
  collapsed: z.optional(z.boolean()),
  chart: z.optional(chartSettingsSchema),
  /** Choices inside the stage's own picture, such as the word whose neighbours are listed. */
  picture: z.optional(plainRecord),
  /** The output value whose sum is shown. */
  explain: z.optional(z.looseObject({ column: z.string(), row: rowIndex, slot: z.optional(rowIndex) })),
});

const chartCellSchema = z.looseObject({
  kind: z.literal("chart"),
  id,
  columns: z.array(z.string()),
  chart: z.optional(chartSettingsSchema),
});

const compareCellSchema = z.looseObject({ kind: z.literal("compare"), id, columns: z.array(z.string()) });

const learningRate = z.optional(z.number().check(z.gt(0)));

const liveCellSchema = z.looseObject({
  kind: z.literal("live"),
  id,
  picture: z.enum(["neighbours", "descent", "geometry"]),
  /** The horizontal column and the vertical one. */
  columns: z.optional(z.array(z.string())),
  /** "" for none. */
  target: z.optional(z.string()),
  scaler: z.optional(z.enum(LIVE_SCALERS)),
  k: z.optional(z.int().check(z.minimum(1), z.maximum(MOST_NEIGHBOURS))),
  /** In raw units. */
  point: z.optional(z.array(z.number()).check(z.length(2))),
  equalUnits: z.optional(z.boolean()),
  rawRate: learningRate,
  scaledRate: learningRate,
  /** The raw side uses `scaledRate` too. */
  sameRate: z.optional(z.boolean()),
  norm: z.optional(z.enum(["L1", "L2", "max"])),
  /** StandardScaler runs before Normalizer. */
  standardize: z.optional(z.boolean()),
});

const foldRuleSchema = z.looseObject({
  method: z.enum(["random", "time", "group"]),
  column: z.optional(z.string()),
});

const validationCellSchema = z.looseObject({
  kind: z.literal("validation"),
  id,
  /** Left out, it is judged from the target's values. */
  predicts: z.optional(z.enum(["classes", "numbers"])),
  score: z.optional(z.enum(["accuracy", "balancedAccuracy", "r2", "rmse", "mae"])),
  folds: z.optional(z.int().check(z.minimum(2), z.maximum(20))),
  /** Left out, it follows the rule for test rows, and then the roles. */
  foldsBy: z.optional(foldRuleSchema),
  /** A longer table is sampled. */
  rows: z.optional(z.int().check(z.minimum(100), z.maximum(20_000))),
});

const noteCellSchema = z.looseObject({
  kind: z.literal("note"),
  id,
  text: z.string(),
  /** Data addresses, by the key that follows `attachment:` in the text. */
  pictures: z.optional(z.record(z.string(), z.string())),
});

const cellSchema = z.discriminatedUnion("kind", [
  dataCellSchema,
  stageCellSchema,
  chartCellSchema,
  compareCellSchema,
  liveCellSchema,
  validationCellSchema,
  noteCellSchema,
  questionCellSchema,
]);

export const notebookSchema = z.looseObject({
  format: z.literal("scalebook"),
  version: z.literal(NOTEBOOK_VERSION),
  title: z.optional(z.string()),
  /** The name of whoever answers its questions. */
  student: z.optional(z.string()),
  cells: z.array(cellSchema),
  /** The lesson that it began as, with that lesson's data and stages, and its notes without their text. */
  lesson: z.optional(z.looseObject({ name: z.string(), cells: z.array(cellSchema) })),
  /** In a saved file only: the user's data files by key, gzipped and in base64. */
  files: z.optional(z.record(z.string(), z.string())),
});

export type Notebook = z.infer<typeof notebookSchema>;
export type Cell = Notebook["cells"][number];
export type DataCell = z.infer<typeof dataCellSchema>;
export type SplitSettings = z.infer<typeof splitSchema>;
export type DataSource = z.infer<typeof dataSourceSchema>;
export type TypedSource = z.infer<typeof typedSourceSchema>;
export type DataEdits = z.infer<typeof dataEditsSchema>;
export type ValueEdit = z.infer<typeof valueEditSchema>;
export type CompareCell = z.infer<typeof compareCellSchema>;
export type ValidationCell = z.infer<typeof validationCellSchema>;
export type FoldRule = z.infer<typeof foldRuleSchema>;
export type ScoreName = NonNullable<ValidationCell["score"]>;
export type StageCell = z.infer<typeof stageCellSchema>;
export type ChartCell = z.infer<typeof chartCellSchema>;
export type LiveCell = z.infer<typeof liveCellSchema>;
export type NoteCell = z.infer<typeof noteCellSchema>;
export type ChartSettings = z.infer<typeof chartSettingsSchema>;
export type ChartType = NonNullable<ChartSettings["type"]>;
