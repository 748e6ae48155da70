import type { LinearMap, NumberColumn } from "./column";

export function applyLinear(map: LinearMap, value: number): number {
  // A flat map sends infinities to its offset too, where the product would be NaN.
  if (map.stretch === 0) return Number.isNaN(value) ? value : map.offset;
  return ((value - map.centre) / map.spread) * map.stretch + map.offset;
}

export function invertLinear(map: LinearMap, value: number): number {
  if (map.stretch === 0) return Number.isNaN(value) ? NaN : map.centre;
  return ((value - map.offset) / map.stretch) * map.spread + map.centre;
}

/** Its values are computed on first use: a chart of a scaled column never needs them. */
export function linearColumn(name: string, source: NumberColumn, map: LinearMap): NumberColumn {
  let computed: Float64Array | undefined;
  return {
    type: "number",
    name,
    linear: { source, map },
    get values(): Float64Array {
      if (computed) return computed;
      const input = source.values;
      const output = new Float64Array(input.length);
      for (let row = 0; row < input.length; row++) output[row] = applyLinear(map, input[row]);
      return (computed = output);
    },
  };
}

/** One value, without computing the whole of a linear column. */
export function numberAt(column: NumberColumn, row: number): number {
  return column.linear
    ? applyLinear(column.linear.map, numberAt(column.linear.source, row))
    : column.values[row];
}
