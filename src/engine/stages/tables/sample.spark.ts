import { sparkForm } from "../../export/spark/form";
import { select, sqlDouble } from "../../export/spark/sql";
import { partitionBy, placedRows, selectWithout, splitMark } from "../core/row-order.spark";
import { sample } from "./sample";

/** Spark's own `sample` keeps each row by chance, so its rows depend on the partitions. */
export const sampleInSpark = sparkForm(sample, (cell) => {
  const { by, fraction, count, seed } = cell.params;
  const temporary = (["_place", "_lot", "_rows", "_rank"] as const).map((name) => cell.temporary(name));
  const [place, lot, rows, rank] = temporary;
  const mark = splitMark(cell);
  const part = partitionBy(mark ? [mark] : []);
  const drawn = select(
    [
      "*",
      `hash(${seed}, row_number() OVER (${part}ORDER BY ${place}) - 1) AS ${lot}`,
      `count(*) OVER (${part.trim()}) AS ${rows}`,
    ],
    placedRows(place),
  );
  const ranked = select(["*", `row_number() OVER (${part}ORDER BY ${lot}) AS ${rank}`], `(${drawn})`);
  const kept = by === "count" ? count : `floor(${rows} * ${sqlDouble(fraction)} + 0.5D)`;
  cell.notice("info", "To draw the notebook's rows, Spark numbers all the rows on one machine.");
  cell.addSql(`${selectWithout(cell, `(${ranked})`, temporary)}\nWHERE ${rank} <= ${kept} ORDER BY ${place}`);
});
