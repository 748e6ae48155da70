import { expect, test } from "vitest";
import { suggestParams } from "../../pipeline/propose";
import { fit, pictureOf } from "../../testing/stages";
import { tableOf } from "../../testing/tables";
import { findStage } from "../registry";

test.each([[[5, 5, null]], [[-Infinity, 0, 1, Infinity]], [[1e-300, 3e-300]], [[1e300, -1e300]]])(
  "every suggestion runs and is drawn on %j",
  async (x) => {
    const table = tableOf({ x });
    for (const stage of ["Binarizer", "Bucketizer", "QuantileDiscretizer"]) {
      const { last } = await fit(table, {
        stage,
        params: suggestParams(findStage(stage)!, table, new Map()),
      });
      const { buckets } = await pictureOf(last);
      expect(buckets.reduce((sum, { count }) => sum + count, 0)).toBe(x.length);
    }
  },
);
