import { lines, py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { pythonPattern } from "../../java-pattern/python";
import { regexTokenizer } from "./regex-tokenizer";
import { eachRow } from "./text.sklearn";

export const regexTokenizerInSklearn = sklearnForm(regexTokenizer, (step) => {
  const { pattern, gaps, toLowercase, minTokenLength } = step.run.params;
  const { compiled, isPlain, hasWordBoundary } = pythonPattern(pattern);
  const text = toLowercase ? py`text.lower()` : py`text`;
  const split = isPlain && minTokenLength > 0 ? py`pattern.split(${text})` : py`java_split(pattern, ${text})`;
  const matches = isPlain
    ? py`pattern.findall(${text})`
    : py`[match[0] for match in java_matches(pattern, ${text})]`;
  const found = gaps ? split : matches;
  const isLong =
    minTokenLength === 1 ? py`token` : py`len(token.encode("utf-16-le")) >= 2 * ${minTokenLength}`;
  const code = lines(
    hasWordBoundary &&
      step.state.caveats.warn(
        "RegexTokenizer's pattern has a word boundary. Python places it otherwise than Java beside combining accents and signs such as ² or ½.",
      ),
    py`pattern = ${compiled}`,
    minTokenLength > 1 && py`# Java measures a token in UTF-16 units, so an emoji counts as 2.`,
    eachRow(step, py`text`, minTokenLength === 0 ? found : py`[token for token in ${found} if ${isLong}]`),
  );
  return step.function(code);
});
