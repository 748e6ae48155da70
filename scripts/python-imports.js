// Lets tsx import "./file.py?raw" as text, as Vite does: tsx --import ./scripts/python-imports.js
import { readFileSync } from "node:fs";
import { register } from "node:module";
import { isMainThread } from "node:worker_threads";

// Node loads this file a second time, in the thread that runs the hooks.
if (isMainThread) register(import.meta.url);

export function load(url, context, nextLoad) {
  if (!url.endsWith(".py?raw")) return nextLoad(url, context);
  const source = `export default ${JSON.stringify(readFileSync(new URL(url), "utf8"))};`;
  return { format: "module", source, shortCircuit: true };
}
