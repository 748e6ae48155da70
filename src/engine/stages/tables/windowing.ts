import { asNewColumn, type Column } from "../../table/column";
import { roleOf } from "../../table/roles";
import { takeRowsOrMissing } from "../../table/rows";
import { addColumns, freeName, getColumn, rowNumber, type Table } from "../../table/table";
import { countOf, formatNumber, operand, quoted } from "../../wording";
import { type Look, lookBack, reportOrder, rowsUpTo, type Sequences, sequencesOf } from "../core/sequences";
import type { Explanation, StageContext } from "../core/stage";
import { withWorking } from "../core/workings";
import type { WindowParams } from "./window-params";

type Combine = (a: number, b: number) => number;

const add: Combine = (a, b) => a + b;

/** How each rolling function combines two values, and the value that changes nothing. */
const ROLLING = {
  mean: [add, 0],
  sum: [add, 0],
  min: [Math.min, Infinity],
  max: [Math.max, -Infinity],
} satisfies Record<string, [Combine, number]>;

/**
 * Every window is the end of one block of `size` rows and the start of the next, so each row costs three
 * steps whatever the size. Nothing is ever subtracted, so a huge value leaves no rounding error behind.
 * van Herk (1992), "A fast algorithm for local minimum and maximum filters on rectangular and octagonal kernels".
 */
function rolling(values: Float64Array, name: keyof typeof ROLLING, size: number): Look<Float64Array> {
  const [combine, neutral] = ROLLING[name];
  const toBlockEnd = new Float64Array(values.length);
  return (rows, start, end, results) => {
    const valueAt = (at: number): number => (Number.isNaN(values[rows[at]]) ? neutral : values[rows[at]]);
    let count = 0;
    for (let block = start; block < end; block += size) {
      const blockEnd = Math.min(end, block + size);
      let fromBlockStart = neutral;
      for (let at = block; at < blockEnd; at++) {
        if (!Number.isNaN(values[rows[at]])) count++;
        if (at - size >= start && !Number.isNaN(values[rows[at - size]])) count--;
        fromBlockStart = combine(fromBlockStart, valueAt(at));
        const first = at - size + 1;
        const total =
          block > start && first < block ? combine(toBlockEnd[first], fromBlockStart) : fromBlockStart;
        results[rows[at]] = count === 0 ? NaN : name === "mean" ? total / count : total;
      }
      for (let at = blockEnd - 1, rest = neutral; at >= block; at--)
        toBlockEnd[at] = rest = combine(valueAt(at), rest);
    }
  };
}

function windowed(table: Table, params: WindowParams, name: string, sequences: Sequences): Column {
  const { rowCount } = table;
  const { function: kind, size, inputCol } = params;
  if (kind === "lag") {
    const earlier = lookBack(sequences, new Uint32Array(rowCount), (rows, start, end, results) => {
      for (let at = start; at < end; at++)
        results[rows[at]] = at - size >= start ? rows[at - size] : rowCount;
    });
    return asNewColumn(takeRowsOrMissing(getColumn(table, inputCol), rowCount, earlier), name);
  }
  const { values } = getColumn(table, inputCol, "number");
  const difference: Look<Float64Array> = (rows, start, end, results) => {
    for (let at = start; at < end; at++)
      results[rows[at]] = at - size >= start ? values[rows[at]] - values[rows[at - size]] : NaN;
  };
  const look = kind === "difference" ? difference : rolling(values, kind, size);
  return { type: "number", name, values: lookBack(sequences, new Float64Array(rowCount), look) };
}

function explainRolling(window: number[], { function: kind, size }: WindowParams): Explanation {
  const present = window.filter((value) => !Number.isNaN(value));
  if (present.length === 0) return { working: "no value in the window" };
  const terms = (present.length > 5 ? [...present.slice(0, 2), NaN, ...present.slice(-2)] : present).map(
    (value) => (Number.isNaN(value) ? "…" : operand(value)),
  );
  const sum = terms.join(" + ");
  const notes = [
    window.length < size && `only ${countOf(window.length, "row")} so far`,
    present.length < window.length && `${countOf(window.length - present.length, "missing value")} left out`,
  ];
  return {
    working:
      kind === "sum"
        ? sum
        : kind === "mean"
          ? `(${sum}) / ${present.length}`
          : `${kind}(${terms.join(", ")})`,
    note: notes.filter(Boolean).join(", and ") || `this row and the ${countOf(size - 1, "row")} before it`,
  };
}

function explainWindow(table: Table, params: WindowParams, rows: Uint32Array): Explanation {
  const { function: kind, size, inputCol } = params;
  const valueOf = (row: number): number => getColumn(table, inputCol, "number").values[row];
  if (kind !== "lag" && kind !== "difference")
    return explainRolling(Array.from(rows.subarray(-size), valueOf), params);
  const earlier = rows.at(-1 - size);
  if (earlier === undefined) return { working: `no row lies ${formatNumber(size)} back` };
  const place = `row ${rowNumber(table, earlier)}`;
  return kind === "lag"
    ? { working: `${inputCol} of ${place}`, note: `${countOf(size, "row")} back` }
    : {
        working: `${formatNumber(valueOf(rows.at(-1)!))} − ${operand(valueOf(earlier))}`,
        note: `this row minus ${place}`,
      };
}

function advise(table: Table, params: WindowParams, context: StageContext): void {
  const { function: kind, size, inputCol, orderCol, groupCols } = params;
  if (size === 1 && kind in ROLLING)
    context.notice({
      level: "hint",
      message: "A window of 1 row holds only the row itself, so nothing changes. Cover more rows.",
      fixes: [{ label: "Cover 7 rows", params: { size: 7 } }],
    });
  if (kind === "lag" || roleOf(table, { name: inputCol }) !== "target") return;
  const lag = { inputCol, function: "lag", size: 1, orderCol, groupCols };
  const isThatLag = (other: Record<string, unknown>): boolean =>
    Object.entries(lag).every(([key, value]) => String(other[key]) === String(value));
  const made = [...context.earlier.values()].find(
    (run) => run.stage.id === "Window" && isThatLag(run.params),
  );
  const lagged = made?.added[0].name ?? freeName(table, `${inputCol}_Lag1`);
  context.notice({
    level: "warning",
    message: `${quoted(inputCol)} is the target, and this uses each row's own value of it. As a feature, it would give a model part of its answer (data leakage).`,
    fixes: [
      {
        label: "Start one row earlier",
        insertBefore: made ? [] : [{ stage: "Window", params: { ...lag, outputCol: lagged } }],
        params: { inputCol: lagged },
      },
    ],
  });
}

export async function addWindowed(
  table: Table,
  params: WindowParams,
  name: string,
  context: StageContext,
): Promise<Table> {
  const sequences = await sequencesOf(table, params, context.task);
  reportOrder(table, params, sequences, context);
  advise(table, params, context);
  const column = windowed(table, params, name, sequences);
  return addColumns(table, [
    withWorking(column, (row) => explainWindow(table, params, rowsUpTo(sequences, row))),
  ]);
}
