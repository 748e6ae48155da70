import * as z from "zod/mini";
import { importOptionsSchema } from "./import-options";

export const NOTEBOOK_VERSION = 1;

// Objects are loose, so keys that this release does not know survive opening and saving.
const id = z.string().check(z.minLength(1));
const plainRecord = z.record(z.string(), z.unknown());

const dataSourceSchema = z.discriminatedUnion("kind", [
  z.looseObject({ kind: z.literal("sample"), name: z.string() }),
  // The bytes live outside the document, under `key`: see `files` below.
  z.looseObject({ kind: z.literal("file"), name: z.string(), key: id }),
]);

const dataCellSchema = z.looseObject({
  kind: z.literal("data"),
  id,
  source: z.optional(dataSourceSchema),
  options: z.optional(importOptionsSchema),
  collapsed: z.optional(z.boolean()),
});

const chartSettingsSchema = z.looseObject({
  type: z.optional(z.enum(["bars", "histogram", "box", "lines", "scatter"])),
  /** The column that labels bars, orders lines or colours a scatter; "" for none. */
  by: z.optional(z.string()),
  /** The features to draw, by label. */
  series: z.optional(z.array(z.string())),
  pastOutliers: z.optional(z.boolean()),
});

const stageCellSchema = z.looseObject({
  kind: z.literal("stage"),
  id,
  stage: z.string(),
  params: z.optional(plainRecord),
  fitted: z.optional(plainRecord),
  off: z.optional(z.boolean()),
  collapsed: z.optional(z.boolean()),
  chart: z.optional(chartSettingsSchema),
  /** Choices inside the stage's own picture, such as the word whose neighbours are listed. */
  picture: z.optional(plainRecord),
});

const chartCellSchema = z.looseObject({
  kind: z.literal("chart"),
  id,
  columns: z.array(z.string()),
  chart: z.optional(chartSettingsSchema),
});

const noteCellSchema = z.looseObject({ kind: z.literal("note"), id, text: z.string() });

export const notebookSchema = z.looseObject({
  format: z.literal("scalebook"),
  version: z.literal(NOTEBOOK_VERSION),
  title: z.optional(z.string()),
  cells: z.array(
    z.discriminatedUnion("kind", [dataCellSchema, stageCellSchema, chartCellSchema, noteCellSchema]),
  ),
  /** In a saved file only: the user's data files by key, gzipped and in base64. */
  files: z.optional(z.record(z.string(), z.string())),
});

export type Notebook = z.infer<typeof notebookSchema>;
export type Cell = Notebook["cells"][number];
export type DataCell = z.infer<typeof dataCellSchema>;
export type DataSource = z.infer<typeof dataSourceSchema>;
export type StageCell = z.infer<typeof stageCellSchema>;
export type ChartCell = z.infer<typeof chartCellSchema>;
export type NoteCell = z.infer<typeof noteCellSchema>;
export type ChartSettings = z.infer<typeof chartSettingsSchema>;
export type ChartType = NonNullable<ChartSettings["type"]>;

export function dataCellOf(notebook: Notebook): DataCell | undefined {
  return notebook.cells.find((cell) => cell.kind === "data");
}

export function stageCellsOf(notebook: Notebook): StageCell[] {
  return notebook.cells.filter((cell) => cell.kind === "stage");
}
