/** How long a revealed cell is kept in view while its result arrives and makes it taller. */
const FOLLOW_MS = 1200;

/** Gives the function that lets it go. */
export function keepInView(element: HTMLElement): () => void {
  const observer = new ResizeObserver(() => {
    const isTall = element.offsetHeight > (element.closest("main")?.clientHeight ?? 0);
    element.scrollIntoView({ block: isTall ? "start" : "nearest" });
  });
  observer.observe(element);
  const release = (): void => observer.disconnect();
  const signal = AbortSignal.timeout(FOLLOW_MS);
  signal.addEventListener("abort", release);
  for (const type of ["wheel", "pointerdown", "keydown"]) addEventListener(type, release, { signal });
  return release;
}
