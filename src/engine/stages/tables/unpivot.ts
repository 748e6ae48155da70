import { UserError } from "../../problems";
import { latestVersions } from "../../table/lineage";
import { freeName } from "../../table/table";
import { quoted } from "../../wording";
import { assertSomeChosen, PLAIN_TYPES } from "../core/column-lists";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { candidateColumns, measurementColumns } from "../core/suggestions";
import { explainFromWorking } from "../core/workings";

/** A dropped stage should answer at once, however long the table is. */
const MOST_SUGGESTED_ROWS = 2_000_000;

export const unpivot = defineStage({
  id: "Unpivot",
  group: "Reshape the table",
  summary: "Turn columns into rows",
  description:
    "Makes a wide table long. Each row becomes one row for each chosen column, with that column's name and its value. Missing values are kept, and the other columns are repeated.",
  keywords: ["melt", "stack", "gather", "pivot_longer", "wide to long", "tidy", "long format"],
  reference: "Spark",
  params: {
    inputCols: param.columns({
      label: "Columns",
      help: "The columns to put under one another. They must be of one type.",
      accepts: PLAIN_TYPES,
    }),
    nameCol: param.name({
      label: "Column of names",
      help: "It says which column a row came from.",
      default: "name",
    }),
    valueCol: param.name({ label: "Column of values", help: "It holds their values.", default: "value" }),
  },
  readsWholeTable: true,
  maxSlots: Infinity,

  suggest(table) {
    const numbers = latestVersions(measurementColumns(table));
    const columns = numbers.length > 0 ? numbers : candidateColumns(table, "text");
    if (columns.length === 0) return undefined;
    const most = Math.max(2, Math.floor(MOST_SUGGESTED_ROWS / table.rowCount));
    return {
      inputCols: columns.slice(0, most).map(({ name }) => name),
      nameCol: freeName(table, "name"),
      valueCol: freeName(table, "value"),
    };
  },

  outputs({ inputCols, nameCol, valueCol }, input) {
    assertSomeChosen(inputCols);
    const chosen = new Set(inputCols);
    const [first, ...others] = input.fields.filter(({ name }) => chosen.has(name));
    const odd = others.filter(({ type }) => type !== first.type).map(({ name }) => name);
    if (odd.length > 0)
      throw new UserError(
        `${quoted(first.name)} is a ${first.type} column and ${quoted(odd[0])} is not, so they cannot share a column. Choose columns of one type.`,
        [
          {
            label: `Keep the ${first.type} columns`,
            params: { inputCols: inputCols.filter((name) => !odd.includes(name)) },
          },
        ],
      );
    return {
      ...input,
      fields: [
        ...input.fields.filter(({ name }) => !chosen.has(name)),
        { name: nameCol, type: "text", sources: [] },
        { name: valueCol, type: first?.type ?? "number", sources: inputCols },
      ],
    };
  },

  async transform(table, params, _fitted, { task }) {
    const { unpivoted } = await import("./unpivoting");
    return unpivoted(table, params, task);
  },

  example: ({ params }) => ({ column: params.valueCol, row: 0, slot: 0 }),
  explain: explainFromWorking,

  async picture({ input, output, params }) {
    const { unpivotPicture } = await import("./unpivot.picture");
    return unpivotPicture(input, output, params);
  },
});
