const KEY = "scalebook-theme";
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

/** Storage can be forbidden. The choice then lasts until the page closes. */
function withStorage<T>(work: (storage: Storage) => T): T | undefined {
  try {
    return work(localStorage);
  } catch {
    return undefined;
  }
}

function apply(theme: string): void {
  document.documentElement.style.colorScheme = theme;
}

export function restoreTheme(): void {
  apply(withStorage((storage) => storage.getItem(KEY)) ?? "");
}

/** Switching back to what the system uses follows the system again. */
export function toggleTheme(): void {
  const opposite = systemIsDark.matches ? "light" : "dark";
  const theme = document.documentElement.style.colorScheme === opposite ? "" : opposite;
  apply(theme);
  withStorage((storage) => storage.setItem(KEY, theme));
}
