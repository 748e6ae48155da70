import type { Column } from "../../table/column";

/** A sparse vector with more slots than this is never made dense. */
const WIDEST_LIST = 256;

export function isWideSparse(column: Column): boolean {
  return column.type === "vector" && column.storage.layout === "sparse" && column.size > WIDEST_LIST;
}
