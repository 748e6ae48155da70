import { utils, write } from "@e965/xlsx";
import { expect, test } from "vitest";
import { read } from "../testing/files";
import { workbookOf, zipOf } from "../testing/workbooks";

const SECOND = 1 / 86_400;
const TABLE = [
  ["k", "v"],
  ["a", 1],
  ["b", 2],
];
const withRows = (xml) => workbookOf([{ rows: [["a"]], xml }]);

async function shown(value, format, options = {}) {
  const workbook = workbookOf(
    [
      {
        rows: [
          ["k", "v"],
          ["a", [value, format]],
        ],
      },
    ],
    options,
  );
  return (await read(workbook, { headerRows: 1 })).cells.v[0];
}

// 45,356 days after 30 December 1899 is 5 March 2024.
test.each([
  [1200, "#,##0_M_M", 1200],
  [1.25, '0.0" days"', 1.25],
  [12, "[Red]0*d", 12],
  [12, "General\\ \\m", 12],
  [0.125, "0%", 0.125],
  [501, "00000", "00501"],
  [45_356, "yyyymmdd", "2024-03-05"],
  [45_356, "[$-F800]dddd", "2024-03-05"],
  [45_356, 31, "2024-03-05"],
  [45_356.5 + SECOND / 4, "d/m/yy h:mm", "2024-03-05T12:00:00.250Z"],
  [45_356.5, "h:mm", "2024-03-05T12:00:00Z"],
  [1, "yyyy-mm-dd", "1900-01-01"],
  [0.75, "h:mm AM/PM", "18:00:00"],
  [1.25, "hhmm", "06:00:00"],
  [38 / 24, "[h]:mm:ss", "38:00:00"],
  [-2 / 24, "[h]:mm", "-2:00"],
  [38 / 24 + SECOND, "[h]:mm", "38:00:01"],
  [3723 * SECOND, "[mm]:ss", "62:03"],
  [62.35 * SECOND, "mm:ss.00", "01:02.35"],
  [62.351 * SECOND, "mm:ss.0", "01:02.351"],
])("%s under the format %s is %s", async (value, format, expected) => {
  expect(await shown(value, format)).toBe(expected);
});

test.each(["1", "true"])("date1904=%s moves dates, but not times", async (date1904) => {
  expect(await shown(366, "yyyy-mm-dd", { date1904 })).toBe("1905-01-01");
  expect(await shown(0.5, "h:mm", { date1904 })).toBe("12:00:00");
});

test("passes over chart sheets and hidden sheets, and reads a hidden one on request", async () => {
  const workbook = workbookOf([
    { isChart: true },
    {
      name: "Lookup",
      state: "veryHidden",
      rows: [
        ["x", "y"],
        [7, 8],
      ],
    },
    { name: "Data", rows: TABLE },
  ]);
  const { cells, decided } = await read(workbook);
  expect(cells.v).toEqual([1, 2]);
  expect(decided.sheets).toEqual(["Lookup", "Data"]);
  expect((await read(workbook, { sheet: "Lookup" })).cells.x).toEqual([7]);
});

test.each([
  { folder: "", sheetFolder: "" },
  { folder: "a/b/", sheetFolder: "../c/" },
  { folder: "a/", sheetFolder: "/elsewhere/" },
  { folder: "a/", sheetFolder: "100% é/" },
])("finds parts by their relationships (%#)", async (places) => {
  expect(await shown(45_356, "yyyy-mm-dd", places)).toBe("2024-03-05");
});

test("fills merged data cells, but not titles, headings or notes", async () => {
  const rows = [
    ["Trial"],
    [],
    ["id", "before", null, "after"],
    [null, "min", "max", "min", "max"],
    ["a", 1, 2, 3, 4],
    [null, 5, null, 7, 8],
    ["b", 9, 10, 11, 12],
    [],
    ["Source: synthetic"],
  ];
  const merges = ["A1:E1", "A3:A4", "B3:C3", "D3:E3", "A5:A6", "B6:C6", "A7:A8", "A9:E10"];
  const { cells } = await read(workbookOf([{ rows, merges }]));
  expect(cells).toEqual({
    id: ["a", "a", "b"],
    "before min": [1, 5, 9],
    "before max": [2, 5, 10],
    "after min": [3, 7, 11],
    "after max": [4, 8, 12],
  });
});

test("keeps characters that are written by number, also in a formula's result", async () => {
  const { cells } = await read(
    withRows(
      '<row r="2"><c r="A2" t="inlineStr"><is><t>&#128512;</t></is></c></row><row r="3"><c r="A3" t="str"><f>B1</f><v>&#233;&amp;lt;</v></c></row>',
    ),
    { headerRows: 1 },
  );
  expect(cells.a).toEqual(["😀", "é&lt;"]);
});

test("an empty shared string does not shift the others", async () => {
  const strings = '<si/><si><t/><phoneticPr fontId="1"/></si><si><t>oak</t></si><si><t>elm</t></si>';
  const xml = [1, 2]
    .map((at) => `<row r="${at + 1}"><c t="s"><v>${at}</v></c><c><v>${at}</v></c></row>`)
    .join("");
  const { cells } = await read(workbookOf([{ rows: [["tree", "n"]], xml }], { strings }));
  expect(cells.tree).toEqual([null, "oak"]);
});

test("names error cells and formulas that have no stored result", async () => {
  const { cells, said } = await read(
    withRows(
      '<row r="2"><c r="A2" t="e"><v>#DIV/0!</v></c></row><row r="3"><c r="A3"><f>1+1</f></c></row><row r="4"><c r="A4"><f>2+2</f><v>4</v></c></row>',
    ),
  );
  expect(cells.a).toEqual([null, 4]);
  expect(said).toContain("“#DIV/0!” as missing");
  expect(said).toContain("no result for 1 formula");
});

test("refuses a sheet with a value in its far corner", async () => {
  await expect(read(withRows('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'))).rejects.toThrow(
    "column XFD and row 1048576",
  );
});

test("reads .xls", async () => {
  const sheet = utils.aoa_to_sheet([
    ["Číslo", "day", "hours"],
    [1.5, { t: "n", v: 45_356, z: "yyyymmdd" }, { t: "n", v: 1.5, z: "[h]:mm:ss" }],
  ]);
  const { cells, decided } = await read(
    write(utils.book_new(sheet, "Data"), { type: "array", bookType: "biff8" }),
  );
  expect(cells).toEqual({ Číslo: [1.5], day: ["2024-03-05"], hours: ["36:00:00"] });
  expect(decided.format).toBe("xls");
});

function odsOf(tables) {
  const hidden =
    '<style:style style:name="off"><style:table-properties table:display="false"/></style:style>';
  return zipOf({
    mimetype: "application/vnd.oasis.opendocument.spreadsheet",
    "content.xml": `<office:document-content>${hidden}<office:spreadsheet>${tables}</office:spreadsheet></office:document-content>`,
  });
}
const odsText = (text, more = "") => `<table:table-cell ${more}><text:p>${text}</text:p></table:table-cell>`;
const odsValue = (type, attribute, value, more = "") =>
  `<table:table-cell office:value-type="${type}" office:${attribute}="${value}" ${more}/>`;
const odsRow = (cells, repeats = 1) =>
  `<table:table-row table:number-rows-repeated="${repeats}">${cells.join("")}</table:table-row>`;

test("reads .ods, with its repeats, merged cells, comments and hidden sheets", async () => {
  const header = odsRow(["g", "x", "y", "day", "lap"].map((name) => odsText(name)));
  const values = (duration) => [
    odsValue("float", "value", 1.5, 'table:number-columns-repeated="2"'),
    odsValue("date", "date-value", "2024-03-05"),
    odsValue("time", "time-value", duration),
  ];
  const group = odsText(
    "a<text:s/>&amp;<office:annotation><text:p>note</text:p></office:annotation>",
    'table:number-rows-spanned="3"',
  );
  const padding = odsRow(['<table:table-cell table:number-columns-repeated="16384"/>'], 1_000_000);
  const rows =
    header +
    odsRow([group, ...values("PT00H01M02.35S")]) +
    odsRow(["<table:covered-table-cell/>", ...values("-PT38H")], 2) +
    padding;
  const { cells } = await read(
    odsOf(
      `<table:table table:name="A" table:style-name="off">${header}</table:table><table:table table:name="B">${rows}</table:table>`,
    ),
  );
  expect(cells).toEqual({
    g: Array(3).fill("a &"),
    x: [1.5, 1.5, 1.5],
    y: [1.5, 1.5, 1.5],
    day: Array(3).fill("2024-03-05"),
    lap: ["00:01:02.350", "-38:00:00", "-38:00:00"],
  });
});

test("refuses an .ods value that is repeated past the limit", async () => {
  const row = odsRow([odsText("x", 'table:number-columns-repeated="16384"')], 1_000_000);
  await expect(read(odsOf(`<table:table>${row}</table:table>`))).rejects.toThrow("50,000,000 cells");
});
