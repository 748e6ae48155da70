import { posix } from "node:path";
import { parseSync } from "vite";

/** What a module imports: values, types, re-exports and `import()` with a plain string. */
function specifiersIn(file: string, source: string): string[] {
  const { staticImports, staticExports, dynamicImports } = parseSync(file, source).module;
  return [
    ...staticImports.map(({ moduleRequest }) => moduleRequest.value),
    ...staticExports.flatMap(({ entries }) =>
      entries.flatMap(({ moduleRequest }) => moduleRequest?.value ?? []),
    ),
    ...dynamicImports.map(({ moduleRequest: { start, end } }) => source.slice(start + 1, end - 1)),
  ];
}

/**
 * Import circles among `sources`, which are keyed by path. Each starts and ends with the same file.
 * oxlint's `import/no-cycle` does not follow `import()`, and knip does not follow types.
 */
export function importCircles(sources: ReadonlyMap<string, string>): string[][] {
  const circles: string[][] = [];
  const finished = new Set<string>();
  const visit = (file: string, path: readonly string[]): void => {
    if (finished.has(file)) return;
    if (path.includes(file)) {
      circles.push([...path.slice(path.indexOf(file)), file]);
      return;
    }
    for (const specifier of new Set(specifiersIn(file, sources.get(file)!))) {
      if (!specifier.startsWith(".")) continue;
      const stem = posix.join(posix.dirname(file), specifier);
      const imported = [stem, `${stem}.ts`, `${stem}.tsx`].find((name) => sources.has(name));
      if (imported) visit(imported, [...path, file]);
    }
    finished.add(file);
  };
  for (const file of sources.keys()) visit(file, []);
  return circles;
}
