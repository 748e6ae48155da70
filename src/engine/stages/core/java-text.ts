/**
 * A double as Java writes it, which is how Spark turns a number into text: "1.0", "1.0E7", "-0.0". The
 * digits are the shortest that read back, as from Java 19 on. Older Javas add a digit to a few very large or
 * very small values.
 * See `Double.toString` in the Java SE API specification.
 */
export function javaDoubleText(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  const size = Math.abs(value);
  if (size >= 1e-3 && size < 1e7) return Number.isInteger(value) ? `${value}.0` : String(value);
  const shortest = value.toExponential();
  return (shortest.includes(".") ? shortest : value.toExponential(1)).replace(/e\+?/, "E");
}

/** The order of Java's `String.compareTo`: by UTF-16 code units, whatever the language. */
export function compareJavaText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
