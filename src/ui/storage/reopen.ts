import type { Notebook } from "../../engine/notebook/schema";
import { useInterface } from "../store/interface";
import { beginStored } from "./autosave";
import { readStored } from "./drafts";
import { earlierWork } from "./earlier-work";
import { readLibrary } from "./entries";
import type { Entry, Origin } from "./record";

type Begin = () => void;

async function prepare(entry: Entry | undefined): Promise<Begin | undefined> {
  const stored = entry && (await readStored(entry.record.id).catch(() => undefined));
  return stored && (() => beginStored(stored));
}

/** Opens earlier work on a lesson or a link in the place of a fresh copy, and offers to start again. */
export async function preferEarlierWork(
  origin: Origin,
  original: Notebook,
  beginFresh: Begin,
): Promise<Begin> {
  const { worked, untouched } = earlierWork((await readLibrary()).entries, origin, original);
  const startAgain = async (): Promise<Begin> => (await prepare(untouched)) ?? beginFresh;
  const resume = await prepare(worked[0]);
  if (!resume) return startAgain();
  return () => {
    resume();
    useInterface.setState({ earlierWork: { copies: worked, startAgain } });
  };
}
