import { readFileSync } from "node:fs";
import { App } from "./app";
import { gzipParquet } from "./parquet";
import { test } from "./site";
import { expect } from "./test";
import { isVariedCsv, VARIED_CSV } from "./varied-csv";

test.use({ serviceWorkers: "allow" });

const [, POLICY] = /^Content-Security-Policy: (.+)$/m.exec(readFileSync("docs/hosting.md", "utf8"))!;

async function visit(page, site, policy) {
  site.headers = { "Content-Security-Policy": policy };
  const app = new App(page);
  await app.open(site.url);
  return app;
}

test("the app works under the documented header", async ({ page, site }) => {
  const complaints = [];
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  const app = await visit(page, site, POLICY);
  await expect(page.getByText("Ready to work offline")).toBeVisible();
  await app.upload("packed.parquet", gzipParquet());
  await expect(app.strip).toContainText("3 rows");
  await app.addStage("MinMaxScaler");
  await app.upload("again.parquet", (await app.download("Export", /^Parquet/)).bytes);
  await expect(app.strip).toContainText("3 rows, 2 columns");
  expect((await app.download("Export", /^Report/)).text).toContain("again.parquet");
  expect(complaints).toEqual([]);
});

test("without the allowance for WebAssembly, text is still read, and packed Parquet says what it lacks", async ({
  page,
  site,
}) => {
  const app = await visit(page, site, POLICY.replace(" 'wasm-unsafe-eval'", ""));
  await app.menu("Open", "New notebook");
  await app.upload("varied.csv", VARIED_CSV);
  expect(isVariedCsv((await app.download("Export", /^Download CSV/)).text)).toBe(true);
  await app.chooseFile("packed.parquet", gzipParquet());
  await expect(page.getByRole("alert").first()).toContainText("WebAssembly");
});
