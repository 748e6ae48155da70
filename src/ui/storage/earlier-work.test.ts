import { expect, test } from "vitest";
import { earlierWork } from "./earlier-work";

const data = (key) => ({ kind: "data", id: "data", source: { kind: "file", name: "a.csv", key } });
const note = (text, id = "n") => ({ kind: "note", id, text });
const original = { title: "Lab", cells: [data("theirs"), note("Task")] };
const origin = { kind: "link", key: "abc" };
const entry = (from, changes) => ({ record: { origin: from }, notebook: { ...original, ...changes } });

test("a new file key or a folded cell is not work, and a new title is", () => {
  const untouched = entry(origin, { cells: [{ ...data("ours"), collapsed: true }, note("Task")] });
  const renamed = entry(origin, { title: "Mine" });
  expect(earlierWork([untouched, renamed], origin, original)).toEqual({ worked: [renamed], untouched });
});

test("a notebook of the same title from elsewhere is no copy", () => {
  const changes = { cells: [note("Done")] };
  const others = [
    entry({ kind: "link", key: "xyz" }, changes),
    entry({ kind: "new" }, changes),
    { record: { origin } },
  ];
  expect(earlierWork(others, origin, original)).toEqual({ worked: [] });
});

test("a record without an origin is known by its title and a cell, and is never reused as fresh", () => {
  const worked = entry(undefined, { cells: [data("ours"), note("Done")] });
  const namesake = entry(undefined, { cells: [data("ours"), note("Done", "other")] });
  expect(earlierWork([entry(undefined, {}), namesake, worked], origin, original)).toEqual({
    worked: [worked],
  });
});
