import { isYesNo } from "../../stages/formulas/yes-no";
import { inPlace, namesOf, sentences, type Step } from "../preparation";
import { categorySizes, useOfText } from "../treatment";

export const convert: Step = {
  title: "Turn answers into numbers",
  plan(preparation) {
    const texts = preparation.features("text");
    // A third answer, such as “No internet service”, would be lost in a flag.
    const answers = [
      ...texts.filter((column) => categorySizes(column).length === 2 && isYesNo(column)),
      ...preparation.features("boolean"),
    ];
    const numbers = texts.filter((column) => useOfText(column) === "numbers");
    const columns = namesOf([...answers, ...numbers]);
    if (columns.length === 0) return undefined;
    const reason = sentences(
      answers.length > 0 && "Yes or true becomes 1, and no or false becomes 0.",
      numbers.length > 0 &&
        "Text that is nearly all numbers becomes numbers, and its other values become missing.",
    );
    return {
      reason,
      columns,
      drafts: [...inPlace("YesNo", answers), ...inPlace("ConvertType", numbers, { to: "number" })],
    };
  },
};
