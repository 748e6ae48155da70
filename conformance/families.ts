import { readdirSync } from "node:fs";
import type { Family } from "./case";

/** Every file in cases/ is a family, which exports `cases` and may export `probes`. */
export async function loadFamilies(wanted: readonly string[] = []): Promise<Family[]> {
  const known = readdirSync(new URL("cases", import.meta.url))
    .filter((file) => file.endsWith(".ts"))
    .map((file) => file.slice(0, -".ts".length))
    .sort();
  const unknown = wanted.find((name) => !known.includes(name));
  if (unknown) throw new Error(`There is no family "${unknown}". Choose from ${known.join(", ")}.`);
  return Promise.all((wanted.length > 0 ? wanted : known).map(loadFamily));
}

async function loadFamily(name: string): Promise<Family> {
  const { cases, probes = [] }: Pick<Family, "cases"> & Partial<Family> = await import(`./cases/${name}.ts`);
  const names = [...cases, ...probes].map((check) => check.name);
  const repeated = names.find((other, at) => names.indexOf(other) !== at);
  if (repeated) throw new Error(`The family ${name} has two checks named "${repeated}".`);
  return { name, cases, probes };
}
