import type { Tables } from "../../cells/computation";
import { DataLoader } from "../../engine/data/loader";
import type { Lesson } from "../../engine/notebook/lessons";
import { parseNotebook } from "../../engine/notebook/parse";
import { dataCellOf } from "../../engine/notebook/schema";
import type { LessonPreview } from "../../engine/summaries/lesson-preview";
import { unwatchedTask } from "../../engine/task";

export const lessonQueries = {
  /** It has a loader of its own, so the open notebook's tables stay as they are. */
  async lessonPreview(tables: Tables, { name, preview }: Lesson): Promise<LessonPreview> {
    const { previewLesson } = await import("../../engine/summaries/lesson-preview");
    const store = tables.storeOf(new Map());
    const notebook = parseNotebook(await (await store.sample(`${name}.scalebook.json`)).text(), name);
    const data = dataCellOf(notebook)!;
    const { table } = await new DataLoader().load({ ...data, source: data.source! }, store, unwatchedTask);
    return previewLesson(notebook, table, preview, unwatchedTask);
  },
};
