import { expect, test } from "vitest";
import { changesUnder, restoreLesson } from "./lesson-match";

const note = (id, text = "") => ({ kind: "note", id, text });
const stage = (id, more = {}) => ({ kind: "stage", id, stage: id, params: { a: 1, b: 2 }, ...more });
const data = { kind: "data", id: "data", source: { kind: "sample", name: "wine.csv" } };
const CELLS = [note("intro"), data, stage("Log"), note("middle", "Next, Clip."), stage("Clip"), note("end")];
const notebookOf = (cells) => ({ cells, lesson: { name: "synthetic", cells: CELLS } });
const marks = (cells) =>
  cells
    .filter(({ kind }) => kind === "note")
    .map((cell) => changesUnder(cell, notebookOf(cells), () => ({ c: 3 })).join());

test("views, defaults written out, and stages added at the end mark nothing", () => {
  const same = stage("Log", {
    params: { c: 3, b: 2, a: 1 },
    collapsed: true,
    chart: { log: true },
    off: false,
  });
  const cells = CELLS.with(2, same).with(1, { ...data, edits: { values: [] } });
  expect(marks([...cells, stage("Mine"), note("mine")])).toEqual(["", "", "", ""]);
});

test.each([
  [CELLS.with(1, { ...data, edits: { copies: [0] } }), "the data was changed", [1, 1, 1]],
  [CELLS.with(2, stage("Log", { off: true })), "Log was switched off", [0, 1, 1]],
  [CELLS.with(4, stage("Clip", { params: { a: 5 } })), "Clip was changed", [0, 1, 1]],
  [CELLS.toSpliced(4, 1), "Clip was deleted", [0, 1, 1]],
  [CELLS.toSpliced(5, 0, stage("Mine")), "Mine was added", [0, 0, 1]],
  [CELLS.with(2, CELLS[4]).with(4, CELLS[2]), "the order was changed", [0, 1, 1]],
])("a change marks the notes that depend on it, and restoring clears them (%#)", (cells, reason, marked) => {
  expect(marks(cells)).toEqual(marked.map((isMarked) => (isMarked ? reason : "")));
  expect(marks(restoreLesson(notebookOf(cells), () => "key").cells)).toEqual(["", "", ""]);
});

test("restoring keeps the user's cells and words", () => {
  const cells = [...CELLS.toSpliced(4, 1, stage("Mine"), note("mine", "So.")), stage("Last")];
  expect(restoreLesson(notebookOf(cells.with(0, note("intro", "Edited"))), () => "key").cells).toEqual([
    note("intro", "Edited"),
    ...CELLS.slice(1, 4),
    stage("Mine", { off: true }),
    note("mine", "So."),
    ...CELLS.slice(4),
    stage("Last"),
  ]);
});

test("restoring cannot name a stored file", () => {
  const lesson = { cells: [{ ...data, source: { kind: "file", name: "a.csv", key: "theirs" } }] };
  expect(restoreLesson({ cells: [data], lesson }, () => "fresh").cells[0].source.key).toBe("fresh");
});

test("a live picture marks only the note that quotes it, and moving its point marks nothing", () => {
  const live = { kind: "live", id: "live", picture: "neighbours", columns: ["a", "b"] };
  const cells = [data, live, note("quotes", '{{score("live", "share", "raw", "a")}}'), note("other")];
  const changed = (more) => ({ cells: cells.with(1, { ...live, ...more }), lesson: { cells } });
  const marked = (notebook) => cells.slice(2).map((cell) => changesUnder(cell, notebook, () => ({})).length);
  expect(marked(changed({ point: [1, 2] }))).toEqual([0, 0]);
  expect(marked(changed({ columns: ["a", "c"] }))).toEqual([1, 0]);
  expect(restoreLesson(changed({ columns: ["a", "c"] }), () => "key").cells).toEqual(cells);
});
