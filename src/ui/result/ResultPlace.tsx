import { type ReactElement, useEffect, useState } from "react";
import { afterFirstChart } from "../common/after-first-chart";
import { lazy, Suspense } from "../common/lazy";
import { useInterface } from "../store/interface";
import { useAwaitedPrediction } from "../store/predictions";
import { setPreparing } from "../store/preparing";

const ResultPanel = lazy(() => import("./ResultPanel"));
const PrepareDialog = lazy(() => import("../prepare/PrepareDialog"));

/** The notebook's end, and the dialog that proposes a way to it. Neither is needed for the first chart. */
export function ResultPlace(): ReactElement {
  const [isDue, setIsDue] = useState(false);
  const isPreparing = useInterface((state) => state.isPreparing);
  const isHidden = useAwaitedPrediction() !== undefined;
  useEffect(() => void afterFirstChart.then(() => setIsDue(true)), []);
  return (
    <>
      <Suspense>{isDue && !isHidden && <ResultPanel />}</Suspense>
      <Suspense>{isPreparing && <PrepareDialog onClose={() => setPreparing(false)} />}</Suspense>
    </>
  );
}
