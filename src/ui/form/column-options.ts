import { converterFor } from "../../engine/notebook/conversions";
import type { ColumnType } from "../../engine/table/column";
import type { Field } from "../../engine/table/schema";
import { listOf } from "../../engine/wording";
import type { NameOption } from "../common/name-choice";
import { besideSources } from "../grid/layout";

const TYPE_WORDS: Record<ColumnType, string> = {
  number: "numbers",
  text: "text",
  boolean: "true/false",
  date: "dates",
  tokens: "words",
  vector: "a vector",
};

/** "text, not numbers: needs StringIndexer". */
export function whyUnsuitable({ type }: Field, accepts: readonly ColumnType[], verb = "needs"): string {
  const converter = converterFor(type, accepts);
  const wanted = listOf(accepts.slice(0, 1).map((accepted) => TYPE_WORDS[accepted]));
  return `${TYPE_WORDS[type]}, not ${wanted}${converter ? `: ${verb} ${converter}` : ""}`;
}

export interface ColumnRules {
  accepts: readonly ColumnType[];
  /** Types that can only be chosen one at a time. */
  alone?: readonly ColumnType[];
  /** Choosing a column of another type adds the stage that converts it. */
  converts?: boolean;
  /** The stage is meant for categories, so text leads the list although it needs an indexer. */
  isForCategories?: boolean;
}

export function columnOptions(fields: readonly Field[], rules: ColumnRules): NameOption[] {
  const { accepts, alone = [], converts, isForCategories } = rules;
  const several = accepts.filter((type) => !alone.includes(type));
  const derived = fields.filter(({ sources, type }) => sources?.length === 1 && several.includes(type));
  // An index takes the place of its text, so that a ticked row stays where it is.
  const indexed = new Set(isForCategories ? derived.map(({ sources }) => sources![0]) : []);
  const ordered = isForCategories ? besideSources(fields, new Set(derived.map(({ name }) => name))) : fields;
  return ordered.flatMap((field): NameOption[] => {
    const { name, type, role = "feature" } = field;
    const about = role === "feature" ? type : role;
    if (accepts.includes(type)) return [{ name, detail: about, standsAlone: alone.includes(type) }];
    if (indexed.has(name)) return [];
    const converter = converts && type !== "vector" ? converterFor(type, several) : undefined;
    if (converter && isForCategories) return [{ name, detail: `${about}, adds ${converter}` }];
    return [
      {
        name,
        detail: whyUnsuitable(field, several, converter ? "adds" : "needs"),
        needs: converter ? "stage" : "other type",
      },
    ];
  });
}
