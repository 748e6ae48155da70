import type { TipOptions } from "@observablehq/plot";

/** Options for a tip whose text is written only for the datum under the pointer, and not for all beforehand. */
export function titleOnDemand<Datum>(
  data: readonly Datum[],
  label: (datum: Datum) => string,
): Pick<TipOptions, "title" | "format"> {
  return { title: (_, at) => at, format: { title: (at: number) => label(data[at]) } };
}
