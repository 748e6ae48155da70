/** How a time or a duration is laid out. Units are 0 for hours, 1 for minutes and 2 for seconds. */
export interface ClockShape {
  firstUnit: number;
  lastUnit: number;
  /** The fewest digits of the first unit, and of the fraction of a second. */
  width: number;
  decimals: number;
}

export const FULL_CLOCK: ClockShape = { firstUnit: 0, lastUnit: 2, width: 2, decimals: 0 };

const SECONDS_IN = [3600n, 60n, 1n];

/** "38:00:00" or "01:02.35" for a count of 10^-`digits` seconds. It grows past `shape` so that nothing is lost. */
export function clockText(count: bigint, digits: number, shape = FULL_CLOCK): string {
  if (count < 0n) return `-${clockText(-count, digits, shape)}`;
  const perSecond = 10n ** BigInt(digits);
  const needed = String(count % perSecond)
    .padStart(digits, "0")
    .replace(/0+$/, "");
  // Without a stated length, a fraction has milliseconds, microseconds or nanoseconds.
  const fraction = needed.padEnd(shape.decimals || Math.ceil(needed.length / 3) * 3, "0");
  const fields: string[] = [];
  let seconds = count / perSecond;
  for (let unit = shape.firstUnit; unit < 3 && (unit <= shape.lastUnit || seconds > 0n || fraction); unit++) {
    fields.push(String(seconds / SECONDS_IN[unit]).padStart(fields.length === 0 ? shape.width : 2, "0"));
    seconds %= SECONDS_IN[unit];
  }
  return fields.join(":") + (fraction && `.${fraction}`);
}
