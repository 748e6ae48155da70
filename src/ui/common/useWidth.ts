import { type RefCallback, useCallback, useState } from "react";

function contentWidth(element: HTMLElement): number {
  const { width, paddingLeft, paddingRight, borderLeftWidth, borderRightWidth } = getComputedStyle(element);
  const edges = [paddingLeft, paddingRight, borderLeftWidth, borderRightWidth];
  // Every box is sized by its border. A hidden one has no width in pixels.
  return width.endsWith("px") ? edges.reduce((rest, edge) => rest - parseFloat(edge), parseFloat(width)) : 0;
}

/** The width of the element that gets the ref; 0 until it is measured. */
export function useWidth(): [RefCallback<HTMLElement>, number] {
  const [width, setWidth] = useState(0);
  const ref = useCallback((element: HTMLElement) => {
    // The observer first reports after a frame, which would be painted empty.
    setWidth(Math.floor(contentWidth(element)));
    const observer = new ResizeObserver(([entry]) => setWidth(Math.floor(entry.contentRect.width)));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [ref, width];
}
