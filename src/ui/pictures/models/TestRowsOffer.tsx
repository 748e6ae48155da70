import type { ReactElement } from "react";
import { dataCellOf } from "../../../engine/notebook/schema";
import type { TestRows } from "../../../engine/stages/models/parts";
import { announce } from "../../store/interface";
import { editCell, useNotebook } from "../../store/notebook";
import { useResults } from "../../store/results";

const NO_SCORE = {
  none: "There are no test rows, so the model is scored only on rows that it learned from. It may do worse on new ones.",
  unlabelled: "The test rows have no target, so they are predicted but cannot be scored.",
};

/** Says why there is no test score, and offers the rows for one. */
export function TestRowsOffer({ testRows }: { testRows: TestRows }): ReactElement | null {
  const data = useNotebook(({ notebook }) => dataCellOf(notebook));
  const time = useResults(
    ({ reports }) =>
      data &&
      reports
        .get(data.id)
        ?.output?.fields.find(({ role, type }) => role === "time" && (type === "date" || type === "number"))
        ?.name,
  );
  if (testRows === "scored" || !data) return null;
  const holdBack = (): void => {
    // Rows drawn at random from a series would let the model learn from the future.
    const rule = time !== undefined && ({ method: "time", column: time } as const);
    editCell(data, { test: { kind: "split", fraction: 0.25, seed: 1, ...rule } });
    announce("A quarter of the rows are now test rows.");
  };
  return (
    <div className="notice notice-info test-rows-offer">
      <p>{NO_SCORE[testRows]}</p>
      {!data.test && (
        <button className="button" onClick={holdBack}>
          {time === undefined ? "Hold back 25% at random" : "Hold back the latest 25%"}
        </button>
      )}
    </div>
  );
}
