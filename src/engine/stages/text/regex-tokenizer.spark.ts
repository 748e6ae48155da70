import { sparkForm } from "../../export/spark/form";
import { addSparkStage } from "../../export/spark/spark-stage";
import { regexTokenizer } from "./regex-tokenizer";

export const regexTokenizerInSpark = sparkForm(regexTokenizer, (cell) => {
  // The stage's one warning names the rows that Spark may cut differently.
  for (const { level, message } of cell.plan.run?.notices ?? [])
    if (level === "warning") cell.notice(level, message);
  addSparkStage(cell, {
    className: "RegexTokenizer",
    passed: ["inputCol", "pattern", "gaps", "toLowercase", "minTokenLength"],
  });
});
