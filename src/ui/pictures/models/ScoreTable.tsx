import { Fragment, type ReactElement } from "react";
import { countOf } from "../../../engine/wording";
import "./models.css";

interface Part {
  isTest: boolean;
  count: number;
}

export interface ScoreRow<P> {
  name: string;
  /** The model's score, and that of guessing. */
  of(part: P): [model: string, guessing?: string];
}

interface Props<P> {
  parts: readonly P[];
  rows: readonly ScoreRow<P>[];
  /** The heading of the scores that need no model. */
  guessing: string;
}

export function partTitle({ isTest, count }: Part): string {
  return countOf(count, isTest ? "test row" : "training row");
}

/** Training and test scores separately, each beside the score of always guessing. */
export function ScoreTable<P extends Part>({ parts, rows, guessing }: Props<P>): ReactElement {
  return (
    // A narrow screen scrolls it, which the keyboard must be able to do too.
    <div className="model-scores" role="group" aria-label="Scores" tabIndex={0}>
      <table className="plain-table">
        <thead>
          <tr>
            <td rowSpan={2} />
            {parts.map((part, at) => (
              <th key={at} colSpan={2} scope="col" className="numeric plain-group">
                {partTitle(part)}
              </th>
            ))}
          </tr>
          <tr>
            {parts
              .flatMap(() => ["Model", guessing])
              .map((heading, at) => (
                <th key={at} scope="col" className="numeric">
                  {heading}
                </th>
              ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ name, of }) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              {parts.map(of).map(([model, guess], at) => (
                <Fragment key={at}>
                  <td className="numeric">
                    <strong>{model}</strong>
                  </td>
                  <td className="numeric muted">{guess}</td>
                </Fragment>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
