import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { diskBlob } from "./disk-blob";

const folder = mkdtempSync(join(tmpdir(), "scalebook-"));
afterAll(() => rmSync(folder, { recursive: true }));

async function opened(name, text) {
  const path = join(folder, name);
  writeFileSync(path, text);
  return { path, blob: await diskBlob(path, statSync(path)) };
}

test("slices, and slices of slices, are those of any blob", async () => {
  const [{ blob }, plain] = [await opened("a.txt", "0123456789"), new Blob(["0123456789"])];
  const bounds = [undefined, 0, 3, 8, 20, -2, -20];
  const textsOf = (whole) =>
    Promise.all(
      [whole, whole.slice(2, 9)].flatMap((part) =>
        bounds.flatMap((start) =>
          bounds.map(async (end) => Buffer.from(await part.slice(start, end).arrayBuffer()).toString()),
        ),
      ),
    );
  expect(await textsOf(blob)).toEqual(await textsOf(plain));
  expect(await new Blob([blob.slice(8), "!"]).text()).toBe("89!");
});

test("a stream gives every byte, into its own buffers or into the reader's", async () => {
  const text = "0123456789".repeat(60_000);
  const { blob } = await opened("c.txt", text);
  expect(await new Response(blob.slice(3).stream()).text()).toBe(text.slice(3));
  const reader = blob.slice(2, 7).stream().getReader({ mode: "byob" });
  const next = async () => Buffer.from((await reader.read(new Uint8Array(3))).value).toString();
  expect([await next(), await next(), await next()]).toEqual(["234", "56", ""]);
});

test("a file that changes while it is read is refused", async () => {
  const { path, blob } = await opened("b.txt", "a,b\n");
  appendFileSync(path, "1,2\n");
  await expect(blob.slice(0, 2).arrayBuffer()).rejects.toThrow("changed while it was being read");
});
