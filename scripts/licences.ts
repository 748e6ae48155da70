import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Plugin, Rolldown } from "vite";

interface Manifest {
  name: string;
  version: string;
  license?: string;
  author?: string | { name: string };
  dependencies?: Record<string, string>;
}

const PACKAGE_FOLDER = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/;
const LEGAL_FILE = /^(licen[cs]e|copying|notice)/i;

function manifestIn(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

function packageSection(folder: string): string {
  const { name, version, license, author } = manifestIn(folder);
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && LEGAL_FILE.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), "utf8").trim());
  if (!license && texts.length === 0) throw new Error(`${name} is bundled, and states no licence.`);
  const by = typeof author === "object" ? author.name : author;
  const body =
    texts.join("\n\n") || `The package names this licence and ships no text of it.${by ? ` By ${by}.` : ""}`;
  return `## ${name} ${version}${license ? ` (${license})` : ""}\n\n\`\`\`\`text\n${body}\n\`\`\`\``;
}

function withDependencies(name: string): string[] {
  const folder = join("node_modules", name);
  return [folder, ...Object.keys(manifestIn(folder).dependencies ?? {}).flatMap(withDependencies)];
}

export interface LicencePlugins {
  /** For a bundle that is built on the way, as a worker is. */
  collect(): Plugin;
  write(): Plugin;
}

/**
 * Writes `licences.md`: every package in the bundles, and the `CREDITS.md` beside any of our own modules.
 * Vite's own list leaves workers out. `alsoShipped` names packages that another tool bundles afterwards.
 */
export function licences(alsoShipped: readonly string[] = []): LicencePlugins {
  const [packages, credits] = [new Set(alsoShipped.flatMap(withDependencies)), new Set<string>()];
  const collectFrom = (bundle: Rolldown.OutputBundle): void => {
    const files = Object.values(bundle).flatMap((file) =>
      file.type === "chunk"
        ? file.moduleIds
        : file.originalFileNames.map((name) => join(process.cwd(), name)),
    );
    for (const file of files.filter((id) => !id.startsWith("\0"))) {
      const folder = PACKAGE_FOLDER.exec(file.replaceAll("\\", "/"))?.[0];
      const credit = join(dirname(file), "CREDITS.md");
      if (folder) packages.add(folder);
      else if (existsSync(credit)) credits.add(credit);
    }
  };
  return {
    collect: () => ({ name: "collect-licences", generateBundle: (_, bundle) => collectFrom(bundle) }),
    write: () => ({
      name: "write-licences",
      generateBundle(_, bundle) {
        collectFrom(bundle);
        const sections = [
          "# Licences\n\nScalebook includes the data and the libraries below. The sample tables have their own `samples/CREDITS.md`.",
          ...[...credits].sort().map((file) => `#${readFileSync(file, "utf8").trim()}`),
          ...[...new Set([...packages].map(packageSection))].sort(),
        ];
        this.emitFile({ type: "asset", fileName: "licences.md", source: `${sections.join("\n\n")}\n` });
      },
    }),
  };
}
