import { latestVersions } from "../../table/lineage";
import { param } from "../core/params";
import { keepRowsOrWarn, pictureOfRows } from "../core/rows";
import { defineStage } from "../core/stage";
import { measurementColumns } from "../core/suggestions";

export const sample = defineStage({
  id: "Sample",
  group: "Reshape the table",
  summary: "Keep rows chosen at random",
  description:
    "Keeps a share or a number of the rows, drawn without replacement and left in their order. The same seed draws the same rows, here and in the exports. Training and test rows are drawn separately.",
  keywords: ["random rows", "subsample", "downsample", "subset", "fraction", "fewer rows"],
  params: {
    by: param.choice({
      label: "Keep",
      help: "With test rows, that many are kept of the training rows, and as many of the test rows.",
      default: "fraction",
      options: { fraction: "A share of the rows", count: "A number of rows" },
    }),
    fraction: param.number({
      label: "Share",
      help: "0.1 keeps a tenth, rounded to whole rows. A larger share keeps the rows of a smaller one.",
      default: 0.1,
      above: 0,
      max: 1,
      slider: { min: 0.01, max: 1, step: 0.01 },
      shownWhen: { param: "by", oneOf: ["fraction"] },
    }),
    count: param.number({
      label: "Rows",
      help: "A shorter table is kept whole.",
      default: 1000,
      min: 1,
      max: 2 ** 31 - 1,
      integer: true,
      shownWhen: { param: "by", oneOf: ["count"] },
    }),
    seed: param.number({
      label: "Seed",
      help: "Another seed draws other rows.",
      default: 1,
      min: 0,
      max: 2 ** 31 - 1,
      integer: true,
    }),
  },

  suggest: ({ rowCount }) => ({ fraction: rowCount < 2000 ? 0.5 : 0.1 }),
  outputs: () => [],

  async transform(table, params, _fitted, context) {
    const { drawRows } = await import("./sampling");
    const isKept = drawRows(table, params);
    return keepRowsOrWarn(table, (row) => isKept[row] === 1, "Keep a larger share.", context);
  },

  picture(run) {
    const shown = latestVersions(measurementColumns(run.input)).slice(0, 1);
    const names = shown.map(({ name }) => name);
    return names.length > 0 && run.output.rowCount > 0
      ? { kind: "beforeAfter", before: names, after: names }
      : pictureOfRows(run, { causes: [] });
  },
});
