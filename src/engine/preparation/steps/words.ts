import type { StageDraft } from "../../problems";
import { missingCount } from "../../table/statistics";
import { namesOf, type Step } from "../preparation";
import { useOfText } from "../treatment";

const MOST_WORDS = 2000;
/** Keeps the features small enough to be written as plain columns. */
const MOST_CELLS = 40_000_000;

function onColumn(inputCol: string, stage: string, params = {}): StageDraft {
  return { stage, params: { inputCol, ...params, replace: true } };
}

export const weighWords: Step = {
  title: "Turn free text into TF-IDF",
  plan(preparation) {
    const columns = preparation
      .features("text", "tokens")
      .filter(
        (column) => missingCount(column) === 0 && (column.type === "tokens" || useOfText(column) === "words"),
      );
    if (columns.length === 0) return undefined;
    const room = Math.floor(MOST_CELLS / preparation.table.rowCount / columns.length);
    const vocabSize = Math.max(50, Math.min(MOST_WORDS, room));
    return {
      reason:
        "Each word that is in two rows or more gets a column, and rare words weigh more than common ones.",
      columns: namesOf(columns),
      drafts: columns.flatMap(({ name, type }) => [
        ...(type === "text" ? [onColumn(name, "RegexTokenizer", { pattern: String.raw`(?U)\W+` })] : []),
        onColumn(name, "CountVectorizer", { vocabSize, minDF: 2 }),
        onColumn(name, "IDF"),
        onColumn(name, "Normalizer"),
      ]),
    };
  },
};
