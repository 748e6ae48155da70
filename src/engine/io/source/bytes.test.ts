import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { unwatchedTask } from "../../task";
import { Reading } from "../reading";
import { lineBlocks } from "./blocks";
import { isUtf8, spaceAt, spaceBefore } from "./utf8";

test("accepts the bytes that TextDecoder accepts", () => {
  const byte = fc.constantFrom(
    0x41,
    0x80,
    0x8f,
    0x90,
    0x9f,
    0xa0,
    0xbf,
    0xc1,
    0xc2,
    0xe0,
    0xe1,
    0xed,
    0xf0,
    0xf4,
    0xf5,
  );
  for (const values of fc.sample(fc.array(byte, { maxLength: 5 }), { seed: 1, numRuns: 20_000 })) {
    const bytes = Uint8Array.from(values);
    const isValid = !new TextDecoder().decode(bytes).includes("\ufffd");
    if (isUtf8(new DataView(bytes.buffer), 0, bytes.length) !== isValid) expect.fail(String(values));
  }
  expect(isUtf8(new DataView(new TextEncoder().encode("plain é東😀").buffer), 0, 15)).toBe(true);
});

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
