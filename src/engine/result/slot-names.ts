import { qualifiedName } from "../io/write/spread";
import { lineageOf } from "../pipeline/makers";
import type { StageRun } from "../stages/core/stage";
import type { VectorColumn } from "../table/column";
import { type Part, partsOf, widthOf } from "./final-features";

type Namer = (slot: number) => string;

function namerOfPart({ column, runs }: Part): Namer {
  if (column.type !== "vector") return () => column.name;
  const { raw, steps } = lineageOf(runs, column.name);
  const countsWords = raw.length === 1 && steps.some(({ stage }) => stage.id === "CountVectorizer");
  return (slot) => {
    const name = column.nameOfSlot?.(slot);
    if (name === undefined || name === `${column.name}[${slot}]`) return qualifiedName(column, slot);
    // Spark labels the category 3 as “3.0”.
    return countsWords ? `${raw[0]}=${name}` : name.replace(/(=-?\d+)\.0$/, "$1");
  };
}

/** Short names for a vector's slots, such as `Age`, `Embarked=S` and `review=good`. */
export function slotNamer(column: VectorColumn, runs: readonly StageRun[]): Namer {
  let width = 0;
  const parts = partsOf({ column, runs }).map((part) => {
    width += widthOf(part.column);
    return { start: width - widthOf(part.column), nameOf: namerOfPart(part) };
  });
  return (slot) => {
    const { start, nameOf } = parts.findLast((part) => part.start <= slot)!;
    return nameOf(slot - start);
  };
}
