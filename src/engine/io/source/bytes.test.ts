import { expect, test, vi } from "vitest";
import { unwatchedTask } from "../../task";
import { Reading } from "../reading";
import { lineBlocks } from "./blocks";
import { spaceAt, spaceBefore } from "./utf8";

test("white space is what trim removes", () => {
  const characters = Array.from({ length: 0x10100 }, (_, code) => String.fromCodePoint(code));
  const isSpace = (character) => {
    const { buffer, length } = new TextEncoder().encode(character);
    return (
      spaceAt(new DataView(buffer), 0) === length && spaceBefore(new DataView(buffer), length) === length
    );
  };
  expect(characters.filter(isSpace)).toEqual(characters.filter((character) => character.trim() === ""));
});

const TEXT = Array.from({ length: 30_000 }, (_, line) => `${line},${"x".repeat(line % 200)}\r\n`).join("");

async function joinedBlocks(blob) {
  let text = "";
  for await (const { bytes } of lineBlocks(blob, new Reading("t.csv", {}, unwatchedTask))) {
    expect(bytes.at(-1)).toBe(10);
    text += Buffer.from(bytes).toString();
  }
  return text;
}

/** A stream of the text that gives up, in the way of `stop`, in the middle. */
function breakingStream(stop) {
  const bytes = Buffer.from(TEXT);
  let offset = 0;
  return new ReadableStream({
    type: "bytes",
    pull(controller) {
      if (offset > 1_500_000) return stop(controller);
      controller.enqueue(new Uint8Array(bytes.subarray(offset, (offset += 70_000))));
    },
  });
}

test.each([
  ["works", undefined],
  ["cannot fill a buffer", () => new ReadableStream()],
  ["fails", () => breakingStream((controller) => controller.error(new TypeError("network error")))],
  [
    "ends early",
    () => breakingStream((controller) => (controller.close(), controller.byobRequest.respond(0))),
  ],
])("a large file arrives whole when its stream %s", async (_, stream) => {
  const blob = new Blob([TEXT]);
  if (stream) vi.spyOn(blob, "stream").mockImplementation(stream);
  expect((await joinedBlocks(blob)) === TEXT).toBe(true);
});
