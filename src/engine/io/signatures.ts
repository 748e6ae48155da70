/* oxlint-disable no-control-regex -- Signatures are bytes. */
import { startOf } from "./source/blocks";

export type BinaryKind = "gzip" | "zip" | "tar" | "xls" | "parquet" | "arrow";

export const CHOOSE = "Choose a CSV, Excel, JSON or Parquet file.";
const UNPACK = "Unpack it first, or compress it with gzip.";

/** By their first bytes, read as Latin-1. */
const KINDS: [BinaryKind, RegExp][] = [
  ["gzip", /^\x1f\x8b/],
  ["zip", /^PK\x03\x04/],
  ["xls", /^\xd0\xcf\x11\xe0/],
  ["parquet", /^PAR1(?![ -~\t\r\n]{4})/],
  ["arrow", /^(ARROW1\0|\xff{4})/],
  ["tar", /^.{257}ustar(\0| {2}\0)/s],
];

const REFUSED: [start: RegExp, what: string][] = [
  [
    /^\$FL[23](@\(#\)|.*\0)|^.{0,200}SPSS PORT FILE/s,
    "an SPSS file. In SPSS, save it as CSV or Excel (.xlsx).",
  ],
  [
    /^(<stata_dta>|[\x66-\x73][\0-\x02]\x01\0)/,
    "a Stata file. In Stata, save it as CSV with “export delimited”.",
  ],
  [/^(\0{12}\xc2\xea\x81\x60|HEADER RECORD\*{7}LIB)/, "a SAS file. In SAS, save it as CSV with PROC EXPORT."],
  [/^(RDX[23]\n|X\n\0\0\0)/, "an R data file. In R, save it as CSV with write.csv."],
  [/^FEA1\0/, "a Feather file of version 1. Save it as Feather version 2, or as Parquet."],
  [/^Obj\x01/, "an Avro file. Save it as Parquet."],
  [/^%PDF-/, `a PDF document, not a table. ${CHOOSE}`],
  [/^(\x89PNG|\xff\xd8\xff)/, `a picture, not a table. ${CHOOSE}`],
  [/^SQLite format 3/, "an SQLite database. Export one of its tables as CSV."],
  [/^BZh\d1AY/, `compressed with bzip2. ${UNPACK}`],
  [/^\xfd7zXZ/, `compressed with xz. ${UNPACK}`],
  [/^\x28\xb5\x2f\xfd/, `compressed with Zstandard. ${UNPACK}`],
  [/^7z\xbc\xaf/, `a 7z archive. ${UNPACK}`],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer, not the data itself. Download the real file."],
];

async function signatureOf(blob: Blob): Promise<string> {
  return String.fromCharCode(...(await startOf(blob)).subarray(0, 512));
}

/** Nothing for text, and for what is not read. */
export async function kindOfFile(blob: Blob): Promise<BinaryKind | undefined> {
  const start = await signatureOf(blob);
  return KINDS.find(([, signature]) => signature.test(start))?.[0];
}

/** What a file is and what to save instead, if it is of a known kind that is not read. */
export async function refusedKind(blob: Blob): Promise<string | undefined> {
  const start = await signatureOf(blob);
  return REFUSED.find(([signature]) => signature.test(start))?.[1];
}
