import { toPlainJson } from "../../stages/core/params";
import { hasVariants } from "../../stages/formulas/trim-text";
import { isYesNo } from "../../stages/formulas/yes-no";
import { inPlace, namesOf, type Step } from "../preparation";
import { categorySizes, conversionOf, useOfText } from "../treatment";
import { allTexts } from "../../table/text-list";

export const convertTypes: Step = {
  title: "Read text as numbers or dates",
  plan(preparation) {
    const columns = preparation.features("text").filter((column) => useOfText(column) === "conversion");
    if (columns.length === 0) return undefined;
    return {
      reason: "Nearly all of this text is numbers or dates. Its other cells become missing values.",
      columns: namesOf(columns),
      drafts: columns.flatMap((column) =>
        inPlace("ConvertType", [column], toPlainJson(conversionOf(column))),
      ),
    };
  },
};

export const unifySpellings: Step = {
  title: "Merge spellings",
  plan(preparation) {
    // In codes such as “aB” and “Ab”, case can matter.
    const columns = preparation
      .features("text")
      .filter((column) => useOfText(column) === "categories" && hasVariants(column))
      .filter(({ dictionary }) => allTexts(dictionary).some((text) => /\p{L}{3}/u.test(text)));
    if (columns.length === 0) return undefined;
    return {
      reason: "Some categories differ only in case or spaces, so all are trimmed and put in lower case.",
      columns: namesOf(columns),
      drafts: inPlace("TrimText", columns, { case: "lower" }),
    };
  },
};

export const numberAnswers: Step = {
  title: "Turn answers into numbers",
  plan(preparation) {
    // A third answer, such as “No internet service”, would be lost in a flag.
    const columns = preparation
      .features("text", "boolean")
      .filter(
        (column) => column.type === "boolean" || (categorySizes(column).length === 2 && isYesNo(column)),
      );
    if (columns.length === 0) return undefined;
    return {
      reason: "Yes or true becomes 1, and no or false becomes 0.",
      columns: namesOf(columns),
      drafts: inPlace("YesNo", columns),
    };
  },
};
