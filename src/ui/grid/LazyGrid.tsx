import type { ComponentProps, ReactElement } from "react";
import { afterFirstChart } from "../common/after-first-chart";
import { lazy, Suspense } from "../common/lazy";
import { gridHeight } from "./layout";

const Grid = lazy(async () => ({ default: (await import("./Grid")).Grid }));
void afterFirstChart.then(Grid.preload);

/** The first page shows no grid, so it loads afterwards. */
export function LazyGrid(props: ComponentProps<typeof Grid>): ReactElement {
  const room = <div aria-busy="true" style={{ height: gridHeight(props.shape.rowCount) }} />;
  return (
    <Suspense fallback={room}>
      <Grid {...props} />
    </Suspense>
  );
}
