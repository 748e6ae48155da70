import { lines, py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { eachRow } from "./text.sklearn";
import { tokenizer } from "./tokenizer";

export const tokenizerInSklearn = sklearnForm(tokenizer, (step) => {
  const code = lines(
    py`space = re.compile(r"\s", re.ASCII)`,
    eachRow(step, py`text`, py`java_split(space, text.lower())`),
  );
  const textbook = {
    code: py`df[${step.output}] = df[${step.run.params.inputCol}].str.lower().str.split()`,
    differs: "split() makes no empty token between two spaces, as Tokenizer does.",
  };
  return step.function(code, { textbook });
});
