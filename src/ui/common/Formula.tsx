import { type ReactElement, useEffect, useRef } from "react";
import { afterFirstChart } from "./after-first-chart";

export function Formula({ tex, isInline = false }: { tex: string; isInline?: boolean }): ReactElement {
  const holder = useRef<HTMLSpanElement>(null);
  useEffect(() => {
    void afterFirstChart
      .then(() => import("./typeset"))
      .then(
        ({ typeset }) => holder.current && typeset(tex, holder.current, isInline),
        () => holder.current?.replaceChildren(tex),
      );
  }, [tex, isInline]);
  return <span ref={holder} className={isInline ? "formula" : "formula formula-block"} />;
}
