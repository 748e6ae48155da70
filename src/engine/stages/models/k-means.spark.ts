import { sparkForm } from "../../export/spark/form";
import {
  addFittedModel,
  addSparkStage,
  noticeCarried,
  noticeFixedSlots,
} from "../../export/spark/spark-stage";
import { kMeans } from "./k-means";
import { outputColumns } from "./models.spark";

const STARTS_ELSEWHERE = "Spark starts from other centres";

export const kMeansInSpark = sparkForm(kMeans, (cell) => {
  const stage = {
    className: "KMeans",
    passed: ["featuresCol", "k", "maxIter", "tol", "seed", "initMode", "initSteps"],
    changes: outputColumns(cell),
  } as const;
  if (cell.refits && (cell.isSnippet || !cell.knownFitted)) {
    addSparkStage(cell, stage);
    return cell.notice(
      "warning",
      `${STARTS_ELSEWHERE}, so the clusters may differ. The fitted model keeps the notebook's.`,
    );
  }
  addFittedModel(cell, {
    ...stage,
    saved: ({ clusterCenters }) => ({
      fields: { clusterIdx: "integer", clusterCenter: "vector" },
      rows: clusterCenters.map((centre, cluster) => [cluster, centre]),
    }),
  });
  noticeCarried(cell, STARTS_ELSEWHERE);
  noticeFixedSlots(cell);
});
