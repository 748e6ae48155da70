import { quantilesOf } from "../table/quantiles";
import { statisticsOf } from "../table/statistics";
import { finiteRange, quartilesOf } from "./distribution";
import { remember } from "./remember";

/** A symmetric log scale: logarithmic in the distance from `origin`, and linear within about `unit` of it. */
export interface LogScale {
  origin: number;
  unit: number;
}

export function positionOn(scale: LogScale | undefined, value: number): number {
  if (!scale) return value;
  const distance = (value - scale.origin) / scale.unit;
  return distance < 0 ? -Math.log1p(-distance) : Math.log1p(distance);
}

export function valueOn(scale: LogScale | undefined, position: number): number {
  return scale ? scale.origin + Math.sign(position) * Math.expm1(Math.abs(position)) * scale.unit : position;
}

const VALUES_SEEN = 4000;

/** For positive values, a unit so small that the scale is a plain logarithm. */
export function logScaleOf(values: Float64Array): LogScale {
  return remember(values, "log scale", () => {
    const stride = Math.ceil(values.length / VALUES_SEEN);
    const sizes: number[] = [];
    for (let row = 0; row < values.length; row += stride)
      if (values[row] !== 0 && Number.isFinite(values[row])) sizes.push(Math.abs(values[row]));
    const small = Float64Array.from(sizes).sort()[Math.floor(sizes.length / 20)] ?? 1;
    const [low] = finiteRange(values);
    const unit = low > 0 ? Math.max(low / 100, small / 1e4) : 10 ** Math.floor(Math.log10(small));
    return { origin: 0, unit: unit || 1 };
  });
}

/** On a linear axis, four fifths of the values would share a fortieth of the width. */
export function hasExtremeTail(values: Float64Array): boolean {
  return remember(values, "tail", () => {
    const [min, max] = finiteRange(values);
    // Then the values cannot be that close together, and no quantiles are needed.
    if (statisticsOf(values).std > (max - min) / 3) return false;
    // Nor if half of them are further apart, and most charts need the quartiles anyway.
    const [lower, , upper] = quartilesOf(values);
    if ((upper - lower) / (max - min) >= 1 / 40) return false;
    const [low, high] = quantilesOf(values, [0.1, 0.9]);
    const scale = logScaleOf(values);
    const share = (on?: LogScale): number =>
      (positionOn(on, high) - positionOn(on, low)) / (positionOn(on, max) - positionOn(on, min));
    return low < high && share() < 1 / 40 && share(scale) > 2 * share();
  });
}
