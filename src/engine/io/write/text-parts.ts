/** The name of the sheet in workbooks that Scalebook writes. */
export const OWN_SHEET = "Scalebook table";

/** The shortest text that reads back as the same double. */
export function numberText(value: number): string {
  if (Object.is(value, -0)) return "-0.0";
  // Without an exponent, a whole number this long would be read back as an id.
  return Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
}
