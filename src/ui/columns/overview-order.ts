import type { Advice } from "../../engine/advice/column-advice";
import type { ColumnFacts } from "../../engine/summaries/overview/columns";

export type OverviewKey =
  | "name"
  | "role"
  | "kind"
  | "missing"
  | "distinct"
  | "skewness"
  | "toTarget"
  | "advice";

export interface OverviewSort {
  key: OverviewKey;
  isReversed: boolean;
}

const ROLE_ORDER = ["target", "feature", "time", "id", "ignored"];
const COLLATOR = new Intl.Collator("en", { numeric: true });

/** Texts go from A to Z and figures from the largest down, since that is what is looked for. */
export const STARTS_DESCENDING: OverviewKey[] = ["missing", "distinct", "skewness", "toTarget"];

function sortValue(
  facts: ColumnFacts,
  key: OverviewKey,
  advice: Advice | undefined,
): string | number | undefined {
  switch (key) {
    case "role":
      return ROLE_ORDER.indexOf(facts.role);
    case "skewness":
      return facts.skewness && Math.abs(facts.skewness);
    case "toTarget":
      return facts.role === "target" ? 2 : facts.toTarget && Math.abs(facts.toTarget.value);
    case "advice":
      return advice?.offer?.label;
    default:
      return facts[key];
  }
}

/** The rows that match the search by name, role or kind. Unsorted, the target leads and the rest keep their order. */
export function orderedFacts(
  columns: readonly ColumnFacts[],
  search: string,
  sort: OverviewSort | undefined,
  advice: ReadonlyMap<string, Advice> | undefined,
): ColumnFacts[] {
  const wanted = search.trim().toLowerCase();
  const found = columns.filter(
    ({ name, role, kind }) => name.toLowerCase().includes(wanted) || role === wanted || kind === wanted,
  );
  if (!sort) return found.sort((a, b) => Number(b.role === "target") - Number(a.role === "target"));
  const sign = STARTS_DESCENDING.includes(sort.key) === sort.isReversed ? 1 : -1;
  return found.sort((first, second) => {
    const [a, b] = [first, second].map((facts) => sortValue(facts, sort.key, advice?.get(facts.name)));
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
    return sign * (typeof a === "string" ? COLLATOR.compare(a, b as string) : a - (b as number));
  });
}
