import { set_cptable, SSF } from "@e965/xlsx";
import * as codePages from "@e965/xlsx/dist/cpexcel.full.mjs";
import type { Reading } from "../reading";
import { bytesOf } from "../source/blocks";
import { excelSheets } from "./excel";
import { regionalFormat } from "./number-format";
import type { Sheet } from "./sheet";

const SIGNATURE = [0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1];
const BUILT_IN_FORMATS = 164;

/** Microsoft, [MS-XLS], "Excel Binary File Format (.xls) Structure". */
export async function xlsSheets(blob: Blob, reading: Reading): Promise<Sheet[]> {
  const bytes = await bytesOf(blob);
  // The library would guess at any other bytes, and read them as text.
  if (!SIGNATURE.every((byte, at) => bytes[at] === byte)) throw new Error("it does not start as one does");
  // Before Excel 97, text was stored in the computer's code page.
  set_cptable(codePages);
  for (let id = 0; id < BUILT_IN_FORMATS; id++) if (regionalFormat(id)) SSF.load(regionalFormat(id), id);
  try {
    return excelSheets(bytes);
  } catch (error) {
    if (!/password|encrypt/i.test(String(error))) throw error;
    throw reading.refusal("is a workbook with a password. Save it with no password.");
  }
}
