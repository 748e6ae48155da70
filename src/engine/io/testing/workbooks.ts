import { strToU8, zipSync } from "fflate";

const TYPE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

export function zipOf(files) {
  return zipSync(
    Object.fromEntries(
      Object.entries(files).map(([path, content]) => [
        path,
        typeof content === "string" ? strToU8(content) : (content as Uint8Array),
      ]),
    ),
  );
}

function links(targets) {
  const items = targets.map(
    ([kind, target], at) => `<Relationship Id="r${at}" Type="${TYPE}/${kind}" Target="${target}"/>`,
  );
  return `<Relationships>${items.join("")}</Relationships>`;
}

/** A cell is text, a number, `[number, format]` or `null`. A sheet may give its rows as `xml` instead. */
export function workbookOf(
  sheets,
  { date1904 = "0", folder = "xl/", sheetFolder = "sheets/", strings = "" } = {},
) {
  const formats = ["General"];
  const cellXml = (cell, place) => {
    if (cell === null) return "";
    if (typeof cell === "string") return `<c r="${place}" t="inlineStr"><is><t>${cell}</t></is></c>`;
    const [value, format = "General"] = [cell].flat();
    return `<c r="${place}" s="${formats.push(format) - 1}"><v>${value}</v></c>`;
  };
  const sheetXml = ({ rows = [], xml = "", merges = [], isChart = false }) => {
    if (isChart) return '<chartsheet><drawing r:id="r0"/></chartsheet>';
    const body = rows.map(
      (cells: unknown[], row) =>
        `<row r="${row + 1}">${cells.map((cell, at) => cellXml(cell, "ABCDEFGH"[at] + (row + 1))).join("")}</row>`,
    );
    const merged = merges.map((range) => `<mergeCell ref="${range}"/>`);
    return `<worksheet><sheetData>${body.join("")}${xml}</sheetData><mergeCells>${merged.join("")}</mergeCells></worksheet>`;
  };
  const parts = sheets.map((sheet, at) => [
    new URL(`${sheetFolder}${at}.xml`, `file:///${folder}`).pathname.slice(1),
    sheetXml(sheet),
  ]);
  const idOf = (format, at) => (typeof format === "number" ? format : 164 + at);
  const defined = formats.map((format, at) =>
    typeof format === "number"
      ? ""
      : `<numFmt numFmtId="${idOf(format, at)}" formatCode="${format.replaceAll('"', "&quot;")}"/>`,
  );
  const listed = sheets.map(
    ({ name, state = "visible" }, at) =>
      `<sheet name="${name ?? `S${at}`}" state="${state}" sheetId="${at + 1}" r:id="r${at}"/>`,
  );
  return zipOf({
    ...Object.fromEntries(parts),
    "xl/sharedStrings.xml": `<sst>${strings}</sst>`,
    "_rels/.rels": links([["officeDocument", `${folder}book.xml`]]),
    [`${folder}book.xml`]: `<workbook><workbookPr date1904="${date1904}"/><sheets>${listed.join("")}</sheets></workbook>`,
    [`${folder}_rels/book.xml.rels`]: links([
      ...sheets.map(({ isChart }, at) => [isChart ? "chartsheet" : "worksheet", `${sheetFolder}${at}.xml`]),
      ["styles", "looks.xml"],
    ]),
    [`${folder}looks.xml`]: `<styleSheet><numFmts>${defined.join("")}</numFmts><cellXfs>${formats.map((format, at) => `<xf numFmtId="${idOf(format, at)}"/>`).join("")}</cellXfs></styleSheet>`,
  });
}
