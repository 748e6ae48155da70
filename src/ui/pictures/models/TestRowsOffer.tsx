import type { ReactElement } from "react";
import { dataCellOf } from "../../../engine/notebook/schema";
import type { TestRows } from "../../../engine/stages/models/parts";
import { announce } from "../../store/interface";
import { editCell, useNotebook } from "../../store/notebook";

const NO_SCORE = {
  none: "There are no test rows, so the model is scored only on rows that it learned from. It may do worse on new ones.",
  unlabelled: "The test rows have no target, so they are predicted but cannot be scored.",
};

/** Says why there is no test score, and offers the rows for one. */
export function TestRowsOffer({ testRows }: { testRows: TestRows }): ReactElement | null {
  const data = useNotebook(({ notebook }) => dataCellOf(notebook));
  if (testRows === "scored" || !data) return null;
  const holdBack = (): void => {
    editCell(data, { test: { kind: "split", fraction: 0.25, seed: 1 } });
    announce("A quarter of the rows are now test rows.");
  };
  return (
    <div className="notice notice-info">
      <p>{NO_SCORE[testRows]}</p>
      {!data.test && (
        <button className="button" onClick={holdBack}>
          Hold back 25% at random
        </button>
      )}
    </div>
  );
}
