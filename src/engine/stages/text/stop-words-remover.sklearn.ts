import { lines, py } from "../../export/python/template";
import { pairsOf } from "../../export/sklearn/columns";
import { sklearnForm } from "../../export/sklearn/form";
import { NoEquivalent } from "../../export/sklearn/step";
import { stopWordsRemover } from "./stop-words-remover";
import STOP_WORDS from "./stop-words/lists.json";

export const stopWordsRemoverInSklearn = sklearnForm(stopWordsRemover, (step) => {
  const { language, stopWords = STOP_WORDS[language].split(" "), caseSensitive, locale } = step.run.params;
  if (!caseSensitive && locale === "lt") throw new NoEquivalent("Python lacks the Lithuanian rules of case");
  const lowered = ["tr", "az"].includes(locale) ? py`turkish_lower(word)` : py`word.lower()`;
  const folded = caseSensitive ? py`word` : lowered;
  return lines(
    py`stop_words = ${stopWords}`,
    py`stop_words = ${caseSensitive ? py`set(stop_words)` : py`{${folded} for word in stop_words}`}`,
    ...pairsOf(step).map(
      ({ input, output }) => py`
      df[${output}] = [
          [word for word in words if ${folded} not in stop_words] for words in df[${input}]
      ]`,
    ),
  );
});
