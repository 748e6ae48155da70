/** For a notebook that has no chart to wait for. */
const LONGEST_WAIT_MS = 2500;

let release: () => void;

/** Whatever the first chart does not need waits for this, so that it has the network to itself. */
export const afterFirstChart = new Promise<void>((resolve) => {
  release = resolve;
  setTimeout(resolve, LONGEST_WAIT_MS);
});

export function chartWasDrawn(): void {
  requestAnimationFrame(() => setTimeout(release));
}
