import { type Language, loadStopWords } from "../../../stages/text/stop-words/languages";
import { quotedList } from "../../../wording";
import { pythonCall, PythonCode } from "../../python/literals";
import type { Exporter, Lowering } from "../lowering";
import { isAwkward } from "../names";
import { select } from "../sql";
import { addDeclared, addFittedModel, noticeCarried } from "./declared";

/** Word vectors with more numbers than this would swamp the script. */
const MOST_CARRIED_NUMBERS = 100_000;
const CANNOT_REPEAT = "Spark's training cannot repeat the notebook's digit for digit";

async function exportStopWordsRemover(cell: Lowering): Promise<void> {
  const {
    language,
    locale,
    stopWords: own,
  } = cell.params<{ language: Language; locale: string; stopWords?: string[] }>();
  const builtIn =
    language === "english"
      ? undefined
      : new PythonCode(pythonCall("StopWordsRemover.loadDefaultStopWords", [language]));
  const stopWords = own ?? (cell.isScript ? builtIn : await loadStopWords(language));
  addDeclared(cell, { language: undefined, stopWords, ...(locale === "" && { locale: undefined }) });
}

function exportWord2Vec(cell: Lowering): void {
  const vectors = cell.plan.fitted?.vectors as number[][] | undefined;
  if (vectors && (!cell.refits || vectors.length * vectors[0].length <= MOST_CARRIED_NUMBERS)) {
    addFittedModel(cell, { vectorSize: vectors[0].length });
    return noticeCarried(cell, CANNOT_REPEAT);
  }
  addDeclared(cell);
  cell.notice("warning", `${CANNOT_REPEAT}, so the word vectors will differ. The fitted model keeps them.`);
}

function exportFeatureHasher(cell: Lowering): void {
  const { inputCols } = cell.params<{ inputCols: string[] }>();
  const awkward = inputCols.filter(isAwkward);
  if (awkward.length > 0) {
    cell.obstacle = `It hashes column names, and Spark cannot take ${quotedList(awkward)}. Add RenameColumns in front, with names that have no dot or backtick.`;
    return;
  }
  // Spark puts NaN in the slot, and hashes 1 and 1.0 differently. It hashes the names too, so copies will not do.
  const loose = inputCols.filter((name) => cell.isLooseNumber(name));
  const item = (name: string): string =>
    loose.includes(name) ? `double(${cell.value(name)}) AS ${cell.names.sql(name)}` : cell.names.sql(name);
  if (loose.length > 0) cell.addSql(select(cell.columnNames("input").map(item)), "prepare");
  addDeclared(cell);
}

export const TEXT_EXPORTERS: Record<string, Exporter> = {
  StopWordsRemover: exportStopWordsRemover,
  Word2Vec: exportWord2Vec,
  FeatureHasher: exportFeatureHasher,

  CountVectorizer(cell) {
    addDeclared(cell);
    if (cell.refits)
      cell.notice(
        "info",
        "Spark 3.5 may put equally common words in another order. Pin the vocabulary to prevent that.",
      );
  },
};
