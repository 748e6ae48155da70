import { lines, py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { NoEquivalent } from "../../export/sklearn/step";
import { stopWordsRemover } from "./stop-words-remover";
import STOP_WORDS from "./stop-words/lists.json";

export const stopWordsRemoverInSklearn = sklearnForm(stopWordsRemover, (step) => {
  const { language, stopWords = STOP_WORDS[language].split(" "), caseSensitive, locale } = step.run.params;
  if (!caseSensitive && locale === "lt") throw new NoEquivalent("Python lacks the Lithuanian rules of case");
  const lowered = ["tr", "az"].includes(locale) ? py`turkish_lower(word)` : py`word.lower()`;
  const folded = caseSensitive ? py`word` : lowered;
  const words = step.constant("words", stopWords);
  const code = lines(
    py`stop_words = ${caseSensitive ? py`set(${words})` : py`{${folded} for word in ${words}}`}`,
    ...step.inputs.map(
      (input, at) => py`
      df[${step.outputs[at]}] = [
          [word for word in words if ${folded} not in stop_words] for words in df[${input}]
      ]`,
    ),
  );
  return step.function(code);
});
