import { type FormEvent, type ReactElement, useCallback, useId } from "react";
import type { MappedWord, WordMapPicture } from "../../../engine/stages/text/word2vec.picture";
import { countOf, formatNumber, quoted } from "../../../engine/wording";
import { ChartFrame } from "../../charts/ChartFrame";
import { Legend } from "../../charts/Legend";
import { PlotFigure } from "../../charts/PlotFigure";
import { plotLabelledBars } from "../core/LabelledBars";
import type { PictureProps } from "../core/picture-props";
import { plotWordMap, ROLE_COLOURS } from "./word-map-plot";
import "./text.css";

const nearOnes = (words: MappedWord[]): MappedWord[] => words.filter((word) => word.role === "near");

export default function WordMapView({
  picture,
  cell,
  explanation,
  onChoose,
}: PictureProps<WordMapPicture>): ReactElement {
  const { words, unknown, vocabularySize, vectorSize } = picture;
  const [chosen] = words;
  const listId = useId();
  const map = useCallback((width: number) => plotWordMap(words, width), [words]);
  const bars = useCallback(
    (width: number) => {
      const near = nearOnes(words).map((word) => ({
        ...word,
        value: word.similarity,
        colour: ROLE_COLOURS.near,
      }));
      return plotLabelledBars(near, width, 2, 1);
    },
    [words],
  );
  const choose = ({ word }: { word: string }): void => onChoose({ word });
  const find = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    onChoose({ word: String(new FormData(event.currentTarget).get("word")).trim() || undefined });
  };
  const controls = (
    <form className="row" onSubmit={find}>
      <input
        name="word"
        className="input word-search"
        aria-label="Word to look up"
        placeholder="Type or click a word"
        list={listId}
        autoComplete="off"
      />
      <datalist id={listId}>
        {words.map(({ word }) => (
          <option key={word} value={word} />
        ))}
      </datalist>
      <button className="button">Find</button>
      <span role="status" className="muted">
        {unknown !== undefined && `${quoted(unknown)} has no vector.`}
      </span>
    </form>
  );
  const legend = [
    { label: chosen.label, colour: ROLE_COLOURS.chosen },
    { label: "Its nearest words", colour: ROLE_COLOURS.near },
  ];
  const nearest = nearOnes(words).map(({ label, similarity }) => `${label} ${formatNumber(similarity, 2)}`);
  const scope =
    words.length < vocabularySize
      ? `${words.length} of ${countOf(vocabularySize, "word")}: the most common, and the nearest.`
      : `All ${countOf(vocabularySize, "word")}.`;
  return (
    <>
      <ChartFrame name={cell.stage} controls={controls}>
        <Legend entries={legend} />
        <div className="text-picture">
          <PlotFigure
            description={`A map of ${countOf(words.length, "word")}, on which similar words are close together. ${chosen.label} is marked.`}
            options={map}
            onPick={choose}
            notes={[
              scope,
              `${countOf(vectorSize, "dimension")} are flattened by PCA, so distances are rough.`,
            ]}
          />
          <PlotFigure
            title={`Nearest to ${quoted(chosen.label)}`}
            description={`Bars of cosine similarity: ${nearest.join(", ") || "there is no other word"}.`}
            options={bars}
            onPick={choose}
            notes={["Cosine similarity, over all dimensions and all words."]}
          />
        </div>
      </ChartFrame>
      {explanation}
    </>
  );
}
