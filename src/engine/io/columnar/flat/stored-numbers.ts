// https://github.com/apache/parquet-format/blob/master/LogicalTypes.md. Arrow stores its numbers in the same ways.
import { POWERS_OF_TEN } from "../../../powers-of-ten";
import { MILLISECONDS_PER_DAY } from "../../../time";
import { rawBytes } from "../../bytes";
import { type Cells, Unusual } from "./field";

/** A way of storing numbers or times side by side. */
export interface NumberLayout {
  /** In bytes. */
  width: number;
  /** Fills `cells` from the first values in `view`. */
  decode(view: DataView, cells: Cells): void;
}

const WORD = 2 ** 32;
/** Below this, a decimal has at most 15 digits. */
const LONG_DECIMAL = 1e15;
/** Some 126,000 years. Up to here, a double holds halves of a millisecond. */
const FURTHEST_TIME = 4e15;
const JULIAN_DAY_OF_1970 = 2_440_588;

export const FLOAT64: NumberLayout = {
  width: 8,
  decode: (view, cells) => rawBytes(cells).set(rawBytes(view).subarray(0, cells.byteLength)),
};

export const FLOAT32: NumberLayout = {
  width: 4,
  decode(view, cells) {
    for (let at = 0; at < cells.length; at++) cells[at] = view.getFloat32(4 * at, true);
  },
};

export function int32(isSigned: boolean): NumberLayout {
  return {
    width: 4,
    decode(view, cells) {
      for (let at = 0; at < cells.length; at++)
        cells[at] = isSigned ? view.getInt32(4 * at, true) : view.getUint32(4 * at, true);
    },
  };
}

export function int64(isSigned: boolean): NumberLayout {
  const least = isSigned ? Number.MIN_SAFE_INTEGER : 0;
  return {
    width: 8,
    decode(view, cells) {
      for (let at = 0; at < cells.length; at++) {
        const value = view.getInt32(8 * at + 4, true) * WORD + view.getUint32(8 * at, true);
        if (value < least || value > Number.MAX_SAFE_INTEGER) throw new Unusual();
        cells[at] = value;
      }
    },
  };
}

/** Two's complement. It is exact for the values that `decimal` accepts. */
export function wideInteger(width: number, isLittleEndian: boolean): NumberLayout {
  const [highest, step] = isLittleEndian ? [width - 1, -1] : [0, 1];
  return {
    width,
    decode(view, cells) {
      for (let at = 0; at < cells.length; at++) {
        let value = view.getInt8(width * at + highest);
        for (let byte = 1; byte < width; byte++)
          value = value * 256 + view.getUint8(width * at + highest + step * byte);
        cells[at] = value;
      }
    },
  };
}

/** Only for a scale at which both sides of the division are exact, so that each value is rounded once. */
export function decimal(unscaled: NumberLayout, scale: number): NumberLayout | undefined {
  if (!(scale in POWERS_OF_TEN)) return undefined;
  const divisor = POWERS_OF_TEN[scale];
  return {
    width: unscaled.width,
    decode(view, cells) {
      unscaled.decode(view, cells);
      for (let at = 0; at < cells.length; at++) {
        if (Math.abs(cells[at]) >= LONG_DECIMAL) throw new Unusual();
        cells[at] /= divisor;
      }
    },
  };
}

function usualTime(time: number): number {
  if (Math.abs(time) > FURTHEST_TIME) throw new Unusual();
  return time;
}

/** Counts of a unit that is a whole number of milliseconds. */
function coarseTimes(counts: NumberLayout, unit: number): NumberLayout {
  return {
    width: counts.width,
    decode(view, cells) {
      counts.decode(view, cells);
      for (let at = 0; at < cells.length; at++) cells[at] = usualTime(cells[at] * unit);
    },
  };
}

/** Long division, a word at a time, since nanoseconds since 1970 have more digits than a double. */
function millisecondsAt(view: DataView, at: number, perMillisecond: number): number {
  const high = view.getInt32(at + 4, true);
  const highQuotient = Math.floor(high / perMillisecond);
  const rest = (high - highQuotient * perMillisecond) * WORD + view.getUint32(at, true);
  const lowQuotient = Math.floor(rest / perMillisecond);
  return highQuotient * WORD + lowQuotient + (lowQuotient * perMillisecond === rest ? 0 : 0.5);
}

export const DAYS = coarseTimes(int32(true), MILLISECONDS_PER_DAY);

/** 64-bit counts of 10^-`digits` seconds since 1970. */
export function timestamps(digits: number): NumberLayout {
  if (digits <= 3) return coarseTimes(int64(true), 10 ** (3 - digits));
  const perMillisecond = 10 ** (digits - 3);
  return {
    width: 8,
    decode(view, cells) {
      for (let at = 0; at < cells.length; at++)
        cells[at] = usualTime(millisecondsAt(view, 8 * at, perMillisecond));
    },
  };
}

/** Spark's timestamps: the nanoseconds of the day, then the Julian day. */
export const INT96: NumberLayout = {
  width: 12,
  decode(view, cells) {
    for (let at = 0; at < cells.length; at++) {
      const timeOfDay = millisecondsAt(view, 12 * at, 1e6);
      if (timeOfDay < 0) throw new Unusual();
      const day = view.getInt32(12 * at + 8, true) - JULIAN_DAY_OF_1970;
      cells[at] = usualTime(day * MILLISECONDS_PER_DAY + timeOfDay);
    }
  },
};
