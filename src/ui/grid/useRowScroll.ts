import { type RefObject, useEffect, useRef, useState } from "react";
import { clamp, HEADER_HEIGHT, ROW_HEIGHT, VISIBLE_ROWS } from "./layout";

/** Browsers cap an element's height near 17 million pixels, so a longer table scrolls in proportion. */
const MOST_PIXELS = 8_000_000;

export interface RowScroll {
  /** The height of the element that holds the rows. */
  height: number;
  firstRow: number;
  /** The rows to draw: those in view, and a few on either side. */
  places: number[];
  topOf(place: number): number;
  scrollToRow(place: number): void;
  onScroll(): void;
}

export function useRowScroll(scroller: RefObject<HTMLElement | null>, rowCount: number): RowScroll {
  // The height left for rows is measured, since it depends on whether scroll bars take room.
  const [{ scrollTop, visible }, setView] = useState({ scrollTop: 0, visible: VISIBLE_ROWS * ROW_HEIGHT });
  const fullHeight = rowCount * ROW_HEIGHT;
  const height = Math.min(fullHeight, MOST_PIXELS);
  const speed = height === fullHeight ? 1 : (fullHeight - visible) / (height - visible);
  const passed = clamp(scrollTop * speed, 0, Math.max(0, fullHeight - visible));
  const firstRow = Math.floor(passed / ROW_HEIGHT);
  const from = Math.max(0, firstRow - 4);

  // A row that was just added is brought into view.
  const knownRows = useRef(rowCount);
  useEffect(() => {
    if (rowCount === knownRows.current + 1) scroller.current?.scrollTo({ top: height });
    knownRows.current = rowCount;
  }, [rowCount, height, scroller]);

  return {
    height,
    firstRow,
    places: Array.from(
      { length: Math.min(rowCount, firstRow + VISIBLE_ROWS + 5) - from },
      (_, at) => from + at,
    ),
    topOf: (place) => place * ROW_HEIGHT + (speed === 1 ? 0 : Math.min(scrollTop, height - visible) - passed),
    scrollToRow(place) {
      const top = clamp(passed, (place + 1) * ROW_HEIGHT - visible, Math.max(0, place) * ROW_HEIGHT) / speed;
      scroller.current?.scrollTo({ top });
    },
    onScroll: () =>
      setView({
        scrollTop: scroller.current!.scrollTop,
        visible: scroller.current!.clientHeight - HEADER_HEIGHT,
      }),
  };
}
