import { hasRightAnswer } from "../../cells/question/marking";
import { replaceFigures } from "../../engine/notebook/figures";
import type { QuestionCell } from "../../engine/notebook/schema";
import type { Sheet } from "../../engine/questions/sheet";
import { shorten } from "../../engine/wording";
import { type ClassRow, countOfResult, type Entry } from "./rows";

const RESULTS: Record<Entry["result"], string> = {
  correct: "Correct",
  incorrect: "Not correct",
  answered: "Answered",
  unanswered: "No answer",
  unchecked: "Not checked",
};

export function resultLabel({ asks }: QuestionCell, { result }: Entry): string {
  if (asks !== "goal" || result === "unchecked") return RESULTS[result];
  return result === "correct" ? "Met" : "Not met";
}

/** The question on one line, without live figures or the most common Markdown marks. */
export function headingOf({ text }: QuestionCell, at: number): string {
  return `${at + 1}. ${shorten(
    replaceFigures(text, () => "…")
      .replace(/\*\*|`|^[#>]+ /gm, "")
      .replace(/\s+/g, " ")
      .trim(),
    120,
  )}`;
}

export function sheetOf(questions: readonly QuestionCell[], rows: readonly ClassRow[]): Sheet {
  const marked = questions.filter(hasRightAnswer).length;
  return [
    { name: "Name", texts: rows.map(({ name }) => name) },
    { name: "File", texts: rows.map(({ path }) => path) },
    { name: "Correct", numbers: rows.map((row) => countOfResult(row, "correct")) },
    { name: "Out of", numbers: rows.map(({ entries }) => entries && marked) },
    ...questions.flatMap((question, at): Sheet => {
      const entries = rows.map((row) => row.entries?.[at]);
      const hasTries = question.asks !== "goal" && hasRightAnswer(question);
      return [
        { name: headingOf(question, at), texts: entries.map((entry) => entry?.text) },
        { name: `Result ${at + 1}`, texts: entries.map((entry) => entry && resultLabel(question, entry)) },
        ...(hasTries ? [{ name: `Tries ${at + 1}`, numbers: entries.map((entry) => entry?.tries) }] : []),
      ];
    }),
    { name: "Notes", texts: rows.map(({ notes }) => shorten(notes.join(" "), 30_000)) },
  ];
}
