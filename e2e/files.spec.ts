import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { read, utils, write } from "@e965/xlsx";
import { tableFromArrays, tableToIPC } from "@uwdata/flechette";
import { parquetReadObjects } from "hyparquet";
import { parquetWriteBuffer } from "hyparquet-writer";
import writeWorkbook from "write-excel-file/node";
import type { App } from "./app";
import { savedLabel } from "./browser-storage";
import { expect, test } from "./test";

const cellsOf = (app: App, name: string) => app.cell(name).getByRole("gridcell");

async function openSettings(app: App, name: string) {
  await app.cell(name).getByRole("button", { name: "Import settings" }).click();
  return app.cell(name).getByRole("group", { name: "Import settings" });
}

const workbook = (sheets) => writeWorkbook(sheets).toBuffer();

test("opens each format", async ({ app }) => {
  const columnData = [
    { name: "town", data: ["Köln"] },
    { name: "mass", data: [1.5] },
  ];
  const book = utils.book_new(utils.json_to_sheet([{ town: "Köln", mass: 1.5 }]));
  const files: [string, Buffer | string, string][] = [
    [
      "a.csv",
      Buffer.from("town;mass\r\nKöln;1,5\r\n", "latin1"),
      "Western (Windows) · split at semicolons · decimal comma",
    ],
    ["b.txt", Buffer.from("\ufefftown\tmass\nKöln\t1.5\n", "utf16le"), "UTF-16 · split at tabs"],
    ["c.csv.gz", Buffer.concat([gzipSync("town,mass\n"), gzipSync("Köln,1.5\n")]), "(gzip)"],
    ["d.jsonl", '{"town": "Köln", "mass": 1.5}\n', "JSON Lines"],
    [
      "e.xlsx",
      await workbook([
        {
          sheet: "One",
          data: [
            ["town", "mass"],
            ["Köln", 1.5],
          ],
        },
      ]),
      "sheet “One”",
    ],
    [
      "f.parquet",
      Buffer.from(
        parquetWriteBuffer({ columnData, codec: "GZIP", compressors: { GZIP: (bytes) => gzipSync(bytes) } }),
      ),
      "Parquet",
    ],
    ["h.xls", write(book, { type: "buffer", bookType: "biff8" }), "Excel (.xls)"],
    ["i.ods", write(book, { type: "buffer", bookType: "ods" }), "OpenDocument"],
    [
      "j.feather",
      Buffer.from(tableToIPC(tableFromArrays({ town: ["Köln"], mass: [1.5] }), { format: "file" })!),
      "Arrow",
    ],
  ];
  for (const [name, content, summary] of files) {
    await app.upload(name, content);
    await expect(cellsOf(app, name)).toHaveText(["Köln", "1.5"]);
    await expect(app.cell(name).locator(".import-summary")).toContainText(summary);
  }
  await app.upload("g.txt", "1 1:0.5 3:2\n0 2:1\n");
  await expect(app.cell("g.txt").getByRole("columnheader").last()).toContainText("features");
});

for (const way of ["chosen", "dropped"]) {
  test(`a folder of part files can be ${way}, and is kept`, async ({ app, page }, { outputDir }) => {
    const folder = `${outputDir}/sales`;
    for (const year of [2023, 2024]) {
      mkdirSync(`${folder}/year=${year}`, { recursive: true });
      writeFileSync(`${folder}/year=${year}/part-00000.csv`, `mass\n${year - 2020}\n`);
    }
    writeFileSync(`${folder}/_SUCCESS`, "");
    if (way === "chosen") {
      const chooser = page.waitForEvent("filechooser");
      await app.menu("Open", /^Open a folder/);
      await (await chooser).setFiles(folder);
    } else {
      const session = await page.context().newCDPSession(page);
      const data = { items: [], files: [folder], dragOperationsMask: 1 };
      for (const type of ["dragEnter", "dragOver", "drop"] as const)
        await session.send("Input.dispatchDragEvent", { type, x: 700, y: 400, data });
    }
    const cells = ["3", /2,?023/, "4", /2,?024/];
    await expect(cellsOf(app, "sales")).toHaveText(cells);
    await expect(savedLabel(page)).toBeVisible();
    rmSync(folder, { recursive: true });
    await page.reload();
    await expect(cellsOf(app, "sales")).toHaveText(cells);
  });
}

test("takes cells pasted from a spreadsheet", async ({ app, page }) => {
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", 'town\tmass\r\n"New\nYork"\t1,5\r\n');
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await expect(cellsOf(app, "Pasted table")).toHaveText([/New\sYork/, "1.5"]);
});

test("picks another sheet", async ({ app }) => {
  await app.upload(
    "book.xlsx",
    await workbook([
      {
        sheet: "Spring",
        data: [
          ["a", "b"],
          [1, 2],
        ],
      },
      {
        sheet: "Autumn",
        data: [
          ["a", "b"],
          [3, 4],
        ],
      },
    ]),
  );
  await expect(cellsOf(app, "book.xlsx")).toHaveText(["1", "2"]);
  await (await openSettings(app, "book.xlsx")).getByLabel("Sheet").selectOption("Autumn");
  await expect(cellsOf(app, "book.xlsx")).toHaveText(["3", "4"]);
});

test("settings change the table at once, and are kept in the notebook", async ({ app }) => {
  await app.upload("t.csv", "Results\nzip;day;mass\n007;03/04/2025;1,250\n");
  const cells = cellsOf(app, "t.csv");
  await expect(cells).toHaveText(["007", "2025-04-03", "1.25"]);
  await app.cell("t.csv").getByRole("button", { name: "Read the month first" }).click();
  const settings = await openSettings(app, "t.csv");
  await expect(settings.getByLabel("Date order")).toHaveValue("mdy");
  await settings.getByLabel("Decimal mark").selectOption(".");
  await settings.getByLabel("Type of zip").selectOption("number");
  await expect(cells).toHaveText(["7", "2025-03-04", /^1,?250$/]);

  const saved = await app.download("Export", /^Save notebook/);
  expect(JSON.parse(saved.text).cells[0].options).toEqual({
    dateOrder: "mdy",
    decimal: ".",
    types: { zip: "number" },
  });
  await app.cell("t.csv").getByRole("button", { name: "Detect everything again" }).click();
  await expect(cells).toHaveText(["007", "2025-04-03", "1.25"]);
  await app.chooseFile(saved.name, saved.bytes);
  await expect(cells).toHaveText(["7", "2025-03-04", /^1,?250$/]);
});

test("a setting that makes the file unreadable can be taken back", async ({ app }) => {
  await app.upload("t.csv", "a,b\nc,d\n1,2\n");
  const settings = await openSettings(app, "t.csv");
  await settings.getByLabel("Starts on line").fill("9");
  await expect(app.cell("t.csv").getByRole("alert")).toContainText("no rows from line 9");
  await app.cell("t.csv").getByRole("button", { name: /c,d/ }).click();
  await expect(cellsOf(app, "t.csv")).toHaveText(["1", "2"]);
});

test("replacing the data keeps the pipeline", async ({ app }) => {
  await app.openStages("brain-waves.csv", { stage: "MinMaxScaler", params: { inputCols: ["AVERAGE"] } });
  await app.upload("new.csv", "AVERAGE;n\n1,5;1\n2,5;2\n3,5;3\n");
  await expect(app.stageNames()).toHaveText(["new.csv", "MinMaxScaler"]);
  expect((await app.download("Export", "Download CSV")).text).toBe(
    "AVERAGE,n,AVERAGE_Scaled\n1.5,1,0\n2.5,2,0.5\n3.5,3,1\n",
  );
});

test("an unreadable file leaves the notebook as it was", async ({ app, page }) => {
  await app.openFirstLesson();
  const before = await app.stageNames().allTextContents();
  await app.chooseFile("broken.xlsx", "PK\x03\x04 cut short");
  await expect(page.getByRole("alert")).toContainText("“broken.xlsx” could not be read");
  await app.chooseFile("open.csv", 'a,b\n1,"x\n2,y\n');
  await expect(page.getByRole("alert")).toContainText("line 2 that is never closed");
  await expect(app.stageNames()).toHaveText(before);

  await page.getByRole("button", { name: "Read quotation marks as text" }).click();
  await expect(cellsOf(app, "open.csv")).toHaveText(["1", '"x', "2", "y"]);
  await expect(page.getByText("could not be read")).toHaveCount(0);
});

test("downloads each format", async ({ app }) => {
  await app.upload("t.json", '[{"label": -1, "note": "=A1", "v": [0.1, 2]}]');
  const download = (item: string) => app.download("Export", item);
  expect((await download("Download CSV")).text).toBe(`label,note,v\n-1,'=A1,"[0.1,2]"\n`);
  expect((await download("CSV with vectors as columns")).text).toBe("label,note,v_0,v_1\n-1,'=A1,0.1,2\n");
  expect((await download("CSV for Excel")).text).toBe(`\ufefflabel,note,v\r\n-1,'=A1,"[0.1,2]"\r\n`);
  expect(JSON.parse((await download("JSON")).text)).toEqual([{ label: -1, note: "=A1", v: [0.1, 2] }]);
  expect((await download("libsvm")).text).toBe("-1 1:0.1 2:2\n");
  const [sheet] = Object.values(read((await download("Excel workbook")).bytes).Sheets);
  expect(utils.sheet_to_json(sheet, { header: 1 })[1]).toEqual([-1, "=A1", "[0.1,2]"]);
  const parquet = await download("Parquet");
  expect(parquet.name).toBe("t-result.parquet");
  expect(await parquetReadObjects({ file: new Uint8Array(parquet.bytes).buffer })).toMatchObject([
    { label: -1, v: { values: [0.1, 2] } },
  ]);
});

test("a large workbook goes out and comes back", async ({ app }) => {
  await app.upload(
    "t.csv",
    `n,half\n${Array.from({ length: 20_000 }, (_, at) => `${at},${at / 2}\n`).join("")}`,
  );
  await app.upload("back.xlsx", (await app.download("Export", "Excel workbook")).bytes);
  await expect(app.cell("back.xlsx")).toContainText("20,000 rows");
});
