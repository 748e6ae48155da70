import { REPORT_MARK } from "../../engine/notebook/report-mark";
import { type HandedIn, useInterface } from "./interface";
import { isNotebook } from "./open";

const textOf = (blob: Blob): Promise<string> => blob.text().catch(() => "");

/** A zip file ends with the list of its files, each entry of which starts with these bytes. */
async function listsClassWork(zip: File): Promise<boolean> {
  const entries = (await textOf(zip.slice(-65_536))).split("PK\u0001\u0002").slice(1);
  return (
    entries.filter((entry) => /-report[^/]{0,40}\.html|\.scalebook[^/]{0,40}\.json/.test(entry)).length > 1
  );
}

/** A report with answers, a zip file of several, or several notebooks of which one has questions. */
export async function isClassWork(files: readonly File[]): Promise<boolean> {
  const notebooks: File[] = [];
  for (const file of files) {
    if (/\.zip$/i.test(file.name) && (await listsClassWork(file))) return true;
    if (/\.html?$/i.test(file.name) && (await textOf(file.slice(0, 2000))).includes(`"${REPORT_MARK}"`))
      return true;
    if (files.length > 1 && /\.json$/i.test(file.name) && (await isNotebook(file))) notebooks.push(file);
  }
  for (const file of notebooks.length > 1 ? notebooks : [])
    if (/"kind":\s*"question"/.test(await textOf(file.slice(0, 20_000_000)))) return true;
  return false;
}

/** Opens the class's table, or adds to it. A file that it already has is not added twice. */
export function showClassWork(files: readonly HandedIn[]): void {
  const keyOf = ({ path, file }: HandedIn): string => `${path} ${file.size} ${file.lastModified}`;
  const added = files.filter(({ file }) => !file.name.startsWith("."));
  const keys = new Set(added.map(keyOf));
  useInterface.setState(({ classWork = [] }) => ({
    classWork: [...classWork.filter((old) => !keys.has(keyOf(old))), ...added],
  }));
}

export function pickClassWork(): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  input.addEventListener("change", () =>
    showClassWork(Array.from(input.files ?? [], (file) => ({ path: file.name, file }))),
  );
  input.click();
}
