import type { ReactElement } from "react";
import { sourcesOf } from "../../cells/kinds";
import { progressOf } from "../../cells/question/marking";
import { type Notebook, stageCellsOf } from "../../engine/notebook/schema";
import { countOf, listOf } from "../../engine/wording";
import type { Entry, Origin } from "./record";
import "./list.css";

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "medium" });

function when(time: unknown): string | undefined {
  const date = new Date(Number(time));
  return Number.isNaN(date.getTime()) ? undefined : WHEN.format(date);
}

function describeOrigin({ kind, key, at }: Origin): string {
  const starts = {
    lesson: "From a lesson, begun",
    link: "From a link, opened",
    file: `From ${key}, opened`,
    new: "Made here",
  };
  return [starts[kind], when(at)].filter(Boolean).join(" ");
}

function describeSteps(notebook: Notebook): string {
  const stages = stageCellsOf(notebook).map(({ stage, off }) => (off ? `${stage} (off)` : stage));
  const table = sourcesOf(notebook)[0]?.name ?? "No table";
  return `${table}, ${countOf(stages.length, "stage")}${stages.length > 0 ? `: ${listOf(stages, 3)}` : ""}`;
}

export function describeProgress(notebook: Notebook): string | undefined {
  const { total, answered, correct, marked } = progressOf(notebook);
  if (total === 0) return undefined;
  return `${answered} of ${total} answered${marked > 0 && answered > 0 ? `, ${correct} correct` : ""}`;
}

/** What tells a stored notebook from others of the same title. */
export function CopyFacts({ entry: { record, notebook } }: { entry: Entry }): ReactElement {
  const changed = when(record.savedAt);
  const work = [notebook?.student, notebook && describeProgress(notebook), changed && `Changed ${changed}`];
  return (
    <span className="copy-facts">
      <span>{work.filter(Boolean).join(" · ")}</span>
      {notebook && <span className="muted">{describeSteps(notebook)}</span>}
      {notebook && record.origin && <span className="muted">{describeOrigin(record.origin)}</span>}
    </span>
  );
}
