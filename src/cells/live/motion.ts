export function prefersReducedMotion(): boolean {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}

/** How long each still picture stays, where Play must not move things. */
export const STILL_MS = 1200;
