import { py } from "../../export/python/template";
import { sparkForm } from "../../export/spark/form";
import { addSparkStage } from "../../export/spark/spark-stage";
import { stopWordsRemover } from "./stop-words-remover";
import { loadStopWords } from "./stop-words/languages";

export const stopWordsRemoverInSpark = sparkForm(stopWordsRemover, async (cell) => {
  const { language, locale, stopWords: own } = cell.params;
  const builtIn = language === "english" ? undefined : py`StopWordsRemover.loadDefaultStopWords(${language})`;
  const stopWords = own ?? (cell.isCode ? builtIn : await loadStopWords(language));
  addSparkStage(cell, {
    className: "StopWordsRemover",
    passed: ["inputCol", "inputCols", "stopWords", "caseSensitive", "locale"],
    changes: { stopWords, ...(locale === "" && { locale: undefined }) },
  });
});
