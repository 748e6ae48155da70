import { guessRoles, withRoles } from "../data/guess-roles";
import { scramble } from "../scramble";
import { tableOf } from "./tables";

export const rowsOf = (count, make) => Array.from({ length: count }, (_, row) => make(row));
/** A seeded draw between 0 and 1. */
export const draw = (row, stream) => (scramble(row * 97 + stream * 1_000_003 + 1) + 0.5) / 2 ** 32;

export function tableWithRoles(columns, chosen = {}) {
  const table = tableOf(columns);
  return withRoles(table, guessRoles(table), chosen);
}

/** Synthetic house sales: an id, skewed and incomplete numbers, a flag, a code, categories and a price. */
export function houses(count = 600) {
  const area = rowsOf(count, (row) => Math.round(500 / draw(row, 1) ** 0.5));
  return {
    Id: rowsOf(count, (row) => row + 1),
    area,
    frontage: rowsOf(count, (row) => (row % 6 === 2 ? null : Math.round(400 + 600 * draw(row, 2)) / 10)),
    garage: rowsOf(count, (row) => row % 2),
    season: rowsOf(count, (row) => 1 + Math.floor(4 * draw(row, 3))),
    zone: rowsOf(count, (row) => ["north", "south", "east"][Math.floor(3 * draw(row, 4))]),
    roof: rowsOf(count, (row) => ["flat", "gable"][Math.floor(2 * draw(row, 5))]),
    price: area.map((value, row) => Math.round(100 * value * (1 + draw(row, 6)))),
  };
}
