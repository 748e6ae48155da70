import { expect, test } from "vitest";
import { tableOf } from "../../../testing/tables";
import { noteAttachments, noteText } from "./jupyter-notes";

test("a figure is exported as its value, or without data as its description", async () => {
  const note = { kind: "note", id: "n", text: 'It is {{mean("x")}} for {{value("name", row=1)}}.' };
  const notebook = { cells: [note] };
  const loaded = { table: tableOf({ x: [1, 2], name: ["<b>", "c"] }) };
  expect(await noteText(note, { notebook, loaded, fitted: { runs: [] } })).toBe(
    String.raw`It is 1.5 for \<b\>.`,
  );
  expect(await noteText(note, { notebook })).toBe("It is (Mean: x) for (Value in a row: name, row 1).");
});

test("only bitmaps that the note holds become attachments", () => {
  const pictures = {
    a: "data:image/png;base64,AAAA",
    b: "data:image/svg+xml;base64,AAAA",
    c: "c.png",
    d: "data:image/png;base64,A",
  };
  const text = ["a", "b", "c", "d", "constructor"].map((key) => `![](attachment:${key})`).join(" ");
  expect(noteAttachments({ text, pictures })).toEqual({ a: { "image/png": "AAAA" } });
});
