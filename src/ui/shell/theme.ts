import { withStorage } from "../storage/web-storage";

const KEY = "scalebook-theme";
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

function apply(theme: string): void {
  document.documentElement.style.colorScheme = theme;
}

export function restoreTheme(): void {
  apply(withStorage("localStorage", (storage) => storage.getItem(KEY)) ?? "");
}

/** Switching back to what the system uses follows the system again. */
export function toggleTheme(): void {
  const opposite = systemIsDark.matches ? "light" : "dark";
  const theme = document.documentElement.style.colorScheme === opposite ? "" : opposite;
  apply(theme);
  withStorage("localStorage", (storage) => storage.setItem(KEY, theme));
}
