import { strToU8, unzipSync, type UnzipFileInfo } from "fflate";
import { assertBytes, MAX_WHOLE_BYTES } from "../limits";
import type { Reading } from "../reading";
import { bytesOf, decodeUtf8 } from "../source/blocks";
import type { Entry } from "./entries";

export interface Zip {
  entries: Entry[];
  has(path: string): boolean;
  /** For a workbook, which is held whole. */
  unpack(pattern: RegExp): Record<string, Uint8Array>;
}

/** Many programs write names in UTF-8 without saying so, and the library then takes them for Latin-1. */
function pathOf(name: string): string {
  const path = name.replaceAll("\\", "/");
  if (/[\u0100-\uffff]/.test(path)) return path;
  try {
    return decodeUtf8(strToU8(path, true));
  } catch {
    return path;
  }
}

/** PKWARE, ".ZIP File Format Specification" (APPNOTE.TXT). */
export async function openZip(blob: Blob, reading: Reading): Promise<Zip> {
  const bytes = await bytesOf(blob);
  const listed: UnzipFileInfo[] = [];
  await reading.orDamaged("a workbook or zip file", () =>
    unzipSync(bytes, { filter: (entry) => listed.push(entry) < 0 }),
  );
  const open = async (wanted: string): Promise<Blob> => {
    const unpacked = await reading.orDamaged("a zip file", () =>
      unzipSync(bytes, { filter: ({ name }) => name === wanted }),
    );
    return new Blob([unpacked[wanted] as Uint8Array<ArrayBuffer>]);
  };
  return {
    entries: listed.map(({ name, originalSize }) => ({
      path: pathOf(name),
      size: originalSize,
      open: () => open(name),
    })),
    has: (path) => listed.some(({ name }) => name === path),
    unpack(pattern) {
      const size = listed.reduce((sum, part) => sum + (pattern.test(part.name) ? part.originalSize : 0), 0);
      assertBytes(reading.fileName, size, "unpacks to", MAX_WHOLE_BYTES);
      return unzipSync(bytes, { filter: ({ name }) => pattern.test(name) });
    },
  };
}
