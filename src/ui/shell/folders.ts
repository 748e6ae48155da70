import type { ImportOptions } from "../../engine/notebook/import-options";
import { toProblem } from "../../engine/problems";
import { countOf } from "../../engine/wording";
import { isClassWork, showClassWork } from "../store/class-work";
import { type HandedIn, showError, showToast, useInterface } from "../store/interface";
import { isNotebook, openFile } from "../store/open";
import { whileBusy } from "../worker/client";

/** While a class's table is open, whatever arrives is for it, so a stray file cannot replace the teacher's table. */
async function takenAsClassWork(files: HandedIn[]): Promise<boolean> {
  const isFor = useInterface.getState().classWork || (await isClassWork(files.map(({ file }) => file)));
  if (isFor) showClassWork(files);
  return Boolean(isFor);
}

async function openFolder(name: string, files: HandedIn[], options?: ImportOptions): Promise<void> {
  if (!options?.combine && (await takenAsClassWork(files))) return;
  const { value, problem } = await whileBusy(`Reading ${name}`, (engine) =>
    engine.packFolder(name, files, options?.combine),
  );
  if (problem) showError(problem.message);
  else await openFile(new File([value], name), options);
}

/** Several tables open as one. They are packed like a folder, so they are stored and shared as one file. */
export async function openFiles(files: File[]): Promise<void> {
  if (await takenAsClassWork(files.map((file) => ({ path: file.name, file })))) return;
  if (files.length < 2) return files[0] && openFile(files[0]);
  const areNotebooks = await Promise.all(files.map(isNotebook));
  if (areNotebooks.includes(true)) {
    const notebook = files[areNotebooks.indexOf(true)];
    await openFile(notebook);
    return void showToast({
      message: `A notebook opens by itself, so Scalebook took only ${notebook.name}.`,
    });
  }
  const [{ name }, more] = [files[0], countOf(files.length - 1, "more file")];
  await openFolder(
    `${name} and ${more}`,
    files.map((file) => ({ path: file.name, file })),
    { combine: true },
  );
}

async function filesIn(folder: FileSystemDirectoryEntry, prefix: string): Promise<HandedIn[]> {
  const reader = folder.createReader();
  // A folder is listed in batches, and an empty one is the last.
  const nextBatch = (): Promise<FileSystemEntry[]> =>
    new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  const files: HandedIn[] = [];
  for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch()) {
    for (const entry of batch.filter(({ name }) => !name.startsWith("."))) {
      const path = prefix + entry.name;
      if (entry.isDirectory) files.push(...(await filesIn(entry as FileSystemDirectoryEntry, `${path}/`)));
      else
        files.push({
          path,
          file: await new Promise<File>((resolve, reject) =>
            (entry as FileSystemFileEntry).file(resolve, reject),
          ),
        });
    }
  }
  return files;
}

export async function openDroppedFolder(folder: FileSystemDirectoryEntry): Promise<void> {
  try {
    await openFolder(folder.name, await filesIn(folder, ""));
  } catch (error) {
    showError(`The folder ${folder.name} could not be read. ${toProblem(error).message}`);
  }
}

/** For the files of a folder picker, whose paths start with the folder's name. */
export async function openChosenFolder(files: File[]): Promise<void> {
  if (files.length === 0) return showError("That folder is empty. Choose a folder of part files.");
  const [name] = files[0].webkitRelativePath.split("/");
  await openFolder(
    name,
    files.map((file) => ({ path: file.webkitRelativePath.slice(name.length + 1), file })),
  );
}
