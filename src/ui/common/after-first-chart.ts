let release: () => void;

/** Whatever the first chart does not need waits for this, so that it has the network to itself. */
export const afterFirstChart = new Promise<void>((resolve) => (release = resolve));

export function chartWasDrawn(): void {
  setTimeout(release, 200);
}

/** A notebook may have no chart to wait for. */
export function runEnded(): void {
  setTimeout(release, 1200);
}
