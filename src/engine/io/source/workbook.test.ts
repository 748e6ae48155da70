import { strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import writeWorkbook from "write-excel-file/universal";
import { read } from "../testing/files";

/** A workbook whose first row is the heading "a", with the given rows of XML below it. */
async function workbookWith(rows) {
  const parts = unzipSync(new Uint8Array(await (await writeWorkbook([["a"]]).toBlob()).arrayBuffer()));
  const header = '<row r="1"><c r="A1" t="s"><v>0</v></c></row>';
  parts["xl/worksheets/sheet1.xml"] = strToU8(
    `<worksheet><sheetData>${header}${rows}</sheetData></worksheet>`,
  );
  return zipSync(parts);
}

test("names error cells and formulas that have no stored result", async () => {
  const { cells, said } = await read(
    await workbookWith(
      '<row r="2"><c r="A2" t="e"><v>#DIV/0!</v></c></row><row r="3"><c r="A3"><f>1+1</f></c></row><row r="4"><c r="A4"><f>2+2</f><v>4</v></c></row>',
    ),
  );
  expect(cells.a).toEqual([null, 4]);
  expect(said).toContain("“#DIV/0!” as missing");
  expect(said).toContain("no result for 1 formula");
});

test("refuses a sheet with a value in its far corner", async () => {
  await expect(
    read(await workbookWith('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>')),
  ).rejects.toThrow("column XFD and row 1048576");
});
