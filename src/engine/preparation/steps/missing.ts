import type { Column, NumberColumn } from "../../table/column";
import { missingCount, statisticsOf } from "../../table/statistics";
import { countOf } from "../../wording";
import { inPlace, namesOf, sentences, type Step } from "../preparation";
import { holdsCodes, targetNumbers, useOfText } from "../treatment";

const NEW_ROWS = "New rows with missing values are then handled too.";

/** Enough rows lack a value for a model to learn what that means. */
function isOftenMissing(column: NumberColumn): boolean {
  return missingCount(column) >= Math.max(5, 0.02 * column.values.length);
}

function describe(incomplete: readonly Column[], filling: string): string {
  const count = incomplete.reduce((sum, column) => sum + missingCount(column), 0);
  return `${countOf(count, "value")} ${count === 1 ? "is" : "are"} missing, and ${filling}.`;
}

export const fillNumbers: Step = {
  title: "Fill missing numbers",
  plan(preparation) {
    const target = targetNumbers(preparation.target);
    const numbers = preparation
      .features("number")
      .filter((column) => !holdsCodes(column, target) && statisticsOf(column.values).count > 0);
    const waiting = numbers.filter((column) => missingCount(column) > 0 || !preparation.wasFilled(column));
    if (waiting.length === 0) return undefined;
    const incomplete = waiting.filter((column) => missingCount(column) > 0);
    const flagged = incomplete.filter(isOftenMissing);
    const infinite = [Infinity, -Infinity].flatMap((end) => {
      const holders = numbers.filter(({ values }) => values.includes(end));
      return inPlace("Imputer", holders, { strategy: "median", missingValue: String(end) });
    });
    return {
      reason: sentences(
        incomplete.length > 0
          ? describe(incomplete, "the median takes their place")
          : `None is missing here, but the medians are learned. ${NEW_ROWS}`,
        flagged.length > 0 && "Where many are, a flag records which rows had none.",
        incomplete.length > 0 &&
          waiting.length > incomplete.length &&
          "The other numbers' medians are learned for new rows.",
        infinite.length > 0 && "Infinite values count as missing.",
      ),
      columns: namesOf(incomplete.length > 0 ? incomplete : waiting),
      drafts: [
        ...inPlace("Imputer", flagged, { strategy: "median", addIndicator: true }),
        ...inPlace(
          "Imputer",
          waiting.filter((column) => !flagged.includes(column)),
          { strategy: "median" },
        ),
        ...infinite,
      ],
    };
  },
};

export const fillTexts: Step = {
  title: "Fill missing text",
  plan(preparation) {
    const texts = preparation.features("text");
    // The encoder takes a missing category by itself, but a tokenizer stops at missing text.
    const waiting = texts.filter((column) => missingCount(column) > 0 || useOfText(column) === "words");
    if (waiting.length === 0) return undefined;
    const incomplete = waiting.filter((column) => missingCount(column) > 0);
    return {
      reason:
        incomplete.length > 0
          ? describe(
              incomplete,
              "“missing” becomes a value of its own, since having none often means something",
            )
          : `None is missing here. ${NEW_ROWS}`,
      columns: namesOf(waiting),
      drafts: inPlace("FillMissing", waiting, { value: "missing" }),
    };
  },
};
