import { useEffect, useState } from "react";
import type { Attempt } from "../../cells/reports";
import type { Bundle } from "../../engine/notebook/bundle";
import { toProblem } from "../../engine/problems";
import { bundleOf } from "../store/files";
import type { HandedIn } from "../store/interface";
import { currentNotebook } from "../store/notebook";
import { ask } from "../worker/client";
import { type Assignment, chooseAssignment } from "./assignment";
import { type ClassRow, inOrder, markFile } from "./rows";

export interface Marking {
  assignment?: Assignment;
  rows: ClassRow[];
  /** What is being done, until all is done. */
  activity?: string;
}

/** One file a call, so that a file which stops the worker costs only its own row. */
async function* mark(chosen: readonly HandedIn[]): AsyncGenerator<Marking> {
  const read: [path: string, read: Attempt<Bundle>][] = [];
  for (const one of chosen) {
    const { value: files = [], problem } = /\.zip$/i.test(one.path)
      ? await ask((engine) => engine.unzipHandedIn(one.file))
      : { value: [one], problem: undefined };
    if (problem) read.push([one.path, { problem }]);
    for (const { path, file } of files) {
      yield { rows: [], activity: `Reading ${path}` };
      read.push([path, await ask((engine) => engine.readHandedIn(path, file))]);
    }
  }
  const assignment = chooseAssignment(
    bundleOf(currentNotebook()),
    read.flatMap(([, { value }]) => value ?? []),
  );
  const rows: ClassRow[] = [];
  for (const [path, attempt] of read) {
    yield { assignment, rows: inOrder(rows), activity: `Checking file ${rows.length + 1} of ${read.length}` };
    const row = markFile(path, attempt, assignment, (work, goals) =>
      ask((engine) => engine.checkAgain(work, goals)),
    );
    rows.push(await row.catch((error) => ({ path, name: "", notes: [toProblem(error).message] })));
  }
  yield { assignment, rows: inOrder(rows) };
}

export function useMarking(files: readonly HandedIn[]): Marking {
  const [marking, setMarking] = useState<Marking>({ rows: [], activity: "Reading the files" });
  useEffect(() => {
    let isWanted = true;
    void (async () => {
      for await (const state of mark(files)) {
        if (!isWanted) return;
        setMarking(state);
      }
    })();
    return () => void (isWanted = false);
  }, [files]);
  return marking;
}
