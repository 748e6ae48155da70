import { cellLabel } from "../../table/labels";
import { getColumn, type Table } from "../../table/table";
import { COLOUR_COUNT } from "../../colours";
import { formatNumber } from "../../wording";
import { type PackingPicture, packingPicture } from "./packing.picture";
import { termOfSlot } from "./r-encoding";

/** The columns of the terms above the vector, whose slots have one colour for each term. */
export function formulaPicture(
  table: Table,
  featuresCol: string,
  terms: readonly string[][],
): PackingPicture {
  const features = getColumn(table, featuresCol, "vector");
  const picture = packingPicture(table, features, false, (slot) =>
    terms[termOfSlot(features, slot)].join(":"),
  );
  const sources = [...new Set(terms.flat())].slice(0, picture.slots.length + terms[0].length).map((name) => {
    const column = getColumn(table, name);
    const alone = terms.findIndex((term) => term.length === 1 && term[0] === name);
    const cells = picture.rows.map((_, row) => {
      if (column.type === "vector") return "a vector";
      return column.type === "number" ? formatNumber(column.values[row]) : cellLabel(column, row);
    });
    return {
      name,
      colour: (alone < 0 ? terms.findIndex((term) => term.includes(name)) : alone) % COLOUR_COUNT,
      cells,
    };
  });
  const slots = picture.slots.map((slot, at) => ({
    ...slot,
    colour: termOfSlot(features, at) % COLOUR_COUNT,
  }));
  return { ...picture, slots, sources };
}
