import { sparkForm } from "../../export/spark/form";
import { addSparkStage } from "../../export/spark/spark-stage";
import { regexTokenizer } from "./regex-tokenizer";

export const regexTokenizerInSpark = sparkForm(regexTokenizer, (cell) =>
  addSparkStage(cell, {
    className: "RegexTokenizer",
    passed: ["inputCol", "pattern", "gaps", "toLowercase", "minTokenLength"],
  }),
);
