import { type ComponentProps, type ReactElement, useState } from "react";
import { afterFirstChart } from "../common/after-first-chart";
import { lazy, Suspense } from "../common/lazy";
import type { Grid } from "./Grid";
import { gridHeight } from "./layout";

let loaded: typeof Grid | undefined;
const load = async (): Promise<{ default: typeof Grid }> => ({
  default: (loaded = (await import("./Grid")).Grid),
});
const Awaited = lazy(load);
afterFirstChart.then(load).catch(() => undefined);

/** The first page shows no grid, so it loads afterwards. Once it is here, a table's rows never wait for Suspense. */
export function LazyGrid(props: ComponentProps<typeof Grid>): ReactElement {
  const [View] = useState(() => loaded ?? Awaited);
  const room = <div aria-busy="true" style={{ height: gridHeight(props.shape.rowCount) }} />;
  return (
    <Suspense fallback={room}>
      <View {...props} />
    </Suspense>
  );
}
