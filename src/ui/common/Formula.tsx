import { type ReactElement, useEffect, useRef } from "react";

export function Formula({ tex, isInline = false }: { tex: string; isInline?: boolean }): ReactElement {
  const holder = useRef<HTMLSpanElement>(null);
  useEffect(() => {
    void import("./typeset").then(({ typeset }) => holder.current && typeset(tex, holder.current, isInline));
  }, [tex, isInline]);
  return <span ref={holder} className={isInline ? "formula" : "formula formula-block"} />;
}
