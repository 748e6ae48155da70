import { UserError } from "../../problems";
import { quoted, shorten } from "../../wording";
import { Places, type Reading } from "../reading";
import { bytesOf, decodeUtf8, HEAD_BYTES, lineBlocks, NotUtf8, startOf, textPieces } from "./blocks";

const BYTE_ORDER_MARKS: [encoding: string, bytes: number[]][] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];
const SAMPLE_BYTES = 16_384;

/** Without a mark, UTF-16 shows in the zero bytes of its separators, digits and line ends. */
function unmarkedUtf16(head: Uint8Array): string | undefined {
  const zeros = [0, 0];
  head.forEach((byte, at) => byte === 0 && zeros[at % 2]++);
  if (Math.max(...zeros) < Math.max(2, head.length / 20) || Math.min(...zeros) * 4 > Math.max(...zeros))
    return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

async function canonicalName(label: string): Promise<string> {
  const { decoderFor } = await import("./decoder");
  try {
    return decoderFor(label).encoding;
  } catch {
    throw new UserError(
      `${quoted(label)} is not a known encoding. Try utf-8, utf-16le, windows-1252, windows-1251, gbk or shift_jis.`,
    );
  }
}

async function transcode(blob: Blob, encoding: string, reading: Reading): Promise<Blob> {
  const parts: Blob[] = [];
  const { decoderFor } = await import("./decoder");
  let isDamaged = false;
  for await (const { text } of textPieces(blob, decoderFor(encoding))) {
    isDamaged ||= text.includes("\ufffd");
    parts.push(new Blob([text]));
    await reading.task.checkpoint(0);
  }
  if (isDamaged)
    reading.notice(
      "warning",
      `Some bytes are not valid ${encoding} and were read as “\ufffd”. Try another encoding.`,
    );
  reading.decided.encoding = encoding;
  return new Blob(parts);
}

/** Whether most runs of non-ASCII bytes are UTF-8, and a sample of the words that hold such bytes. */
async function surveyBytes(
  blob: Blob,
  reading: Reading,
): Promise<{ isMostlyUtf8: boolean; sample: Uint8Array }> {
  const sample: number[] = [];
  let [valid, invalid] = [0, 0];
  const lenient = new TextDecoder();
  for (let start = 0; start < blob.size && sample.length < SAMPLE_BYTES; start += 2 ** 20) {
    const bytes = await bytesOf(blob, start, start + 2 ** 20);
    for (const run of lenient.decode(bytes, { stream: true }).match(/\P{ASCII}+/gu) ?? []) {
      if (run.includes("\ufffd")) invalid++;
      else valid++;
    }
    for (let at = 0, taken = 0; at < bytes.length && sample.length < SAMPLE_BYTES; at++) {
      if (bytes[at] < 0x80) continue;
      let end = at;
      while (end < bytes.length && end - at < 2000 && bytes[end] > 0x3f) end++;
      // Keeps the word around the byte and the character after it.
      sample.push(...bytes.subarray(Math.max(taken, at - 12), end), 0x20);
      at = taken = end;
    }
    await reading.task.checkpoint(0);
  }
  return { isMostlyUtf8: valid >= invalid, sample: Uint8Array.from(sample) };
}

/** UTF-8 with lines from another program pasted in. */
async function repairUtf8(blob: Blob, reading: Reading): Promise<Blob> {
  const western = (await import("./decoder")).decoderFor("windows-1252");
  const parts: Blob[] = [];
  const mended = new Places();
  let line = 1;
  for await (const { bytes } of lineBlocks(blob, reading)) {
    let text = "";
    for (let start = 0; start < bytes.length;) {
      let end = start + 1;
      while (end < bytes.length && bytes[end] > 0x7f === bytes[start] > 0x7f) end++;
      const run = bytes.subarray(start, end);
      try {
        text += decodeUtf8(run);
      } catch {
        text += western.decode(run, { stream: true });
        mended.add(line);
      }
      for (const byte of run) if (byte === 10) line++;
      start = end;
    }
    parts.push(new Blob([text]));
    await reading.task.checkpoint(0);
  }
  reading.quirk("mixed-encodings");
  reading.notice(
    "warning",
    `The file is UTF-8, apart from bytes on ${mended.describe("line")}, which were read as windows-1252. Check the text there.`,
  );
  return new Blob(parts);
}

async function fromLegacy(blob: Blob, reading: Reading): Promise<Blob> {
  const { isMostlyUtf8, sample } = await surveyBytes(blob, reading);
  if (reading.decided.byteOrderMark || reading.options.encoding) return repairUtf8(blob, reading);
  const ranked = (await import("./code-pages")).rankCodePages(sample);
  // Some common Chinese characters happen to be valid UTF-8 as well.
  if (isMostlyUtf8 && !ranked[0].isClearlyMultiByte) return repairUtf8(blob, reading);
  const plausible = ranked.map((guess) => guess.encoding);
  // A second table may have too few words to tell, but most likely comes from the same program.
  const encoding = plausible.find((label) => label === reading.first?.decided.encoding) ?? plausible[0];
  const others = plausible.filter((label) => label !== encoding);
  const { decoderFor } = await import("./decoder");
  const exampleIn = (label: string): string =>
    shorten(
      /\p{L}{0,12}\P{ASCII}[\p{L}\P{ASCII}]*/u.exec(
        decoderFor(label).decode(sample, { stream: true }),
      )?.[0] ?? "",
      20,
    );
  const example = exampleIn(encoding);
  const rivals = others
    .filter((other) => exampleIn(other) !== example && !exampleIn(other).includes("\ufffd"))
    .slice(0, 2);
  reading.notice(
    "info",
    `The file is not UTF-8. Its encoding was taken to be ${encoding}, which gives text such as ${quoted(example)}.`,
    ...rivals.map((other) => ({
      label: `Use ${other}: ${quoted(exampleIn(other))}`,
      importOptions: { encoding: other },
    })),
  );
  return transcode(blob, encoding, reading);
}

/**
 * Runs `read` on the file as UTF-8 without a byte-order mark. Most files are that already, so they
 * are not checked first: the first byte that is not UTF-8 starts the read again. `peek` gets the start of
 * a long file that must be decoded.
 */
export async function readAsUtf8<T>(
  file: Blob,
  reading: Reading,
  read: (utf8: Blob) => Promise<T>,
  peek?: (head: Blob) => Promise<void>,
): Promise<T> {
  const peekIfLong = async (): Promise<void> =>
    file.size > HEAD_BYTES ? peek?.(file.slice(0, HEAD_BYTES)) : undefined;
  const head = (await startOf(file)).subarray(0, 4096);
  const [marked, mark] =
    BYTE_ORDER_MARKS.find(([, bytes]) => bytes.every((byte, at) => head[at] === byte)) ?? [];
  if (marked?.startsWith("utf-32")) throw reading.refusal("is in the encoding UTF-32. Save it as UTF-8.");
  const chosen = reading.options.encoding;
  const encoding = marked ?? (chosen ? await canonicalName(chosen) : (unmarkedUtf16(head) ?? "utf-8"));
  const blob = mark ? file.slice(mark.length) : file;
  reading.decided.byteOrderMark = marked !== undefined;
  reading.decided.encoding = encoding;
  if (encoding !== "utf-8") {
    await peekIfLong();
    return read(await transcode(blob, encoding, reading));
  }
  const restore = reading.remember();
  try {
    return await read(blob);
  } catch (error) {
    if (!(error instanceof NotUtf8)) throw error;
    restore();
    await peekIfLong();
    return read(await fromLegacy(blob, reading));
  }
}
