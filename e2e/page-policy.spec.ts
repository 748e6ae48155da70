import { linkTo, notebookOf } from "./browser-storage";
import { expect, test } from "./test";

// The fixture fails a test on any logged violation.
test("pictures, the report, Parquet, Excel and styled formulas work under the policy", async ({
  app,
  page,
}) => {
  await app.openFirstLesson();
  const picture = await app.download(
    app
      .cell("MinMaxScaler")
      .getByRole("button", { name: /Save|Download/ })
      .first(),
    /PNG/,
  );
  expect(picture.bytes.subarray(1, 4).toString()).toBe("PNG");
  expect((await app.download("Export", /^Report/)).text).toContain("<svg");
  for (const [item, name] of [
    [/^Parquet/, "back.parquet"],
    [/^Excel/, "back.xlsx"],
  ]) {
    await app.upload(name, (await app.download("Export", item)).bytes);
    await expect(app.stageNames().first()).toHaveText(name);
  }
  const text = String.raw`$\pmb{x} \sideset{_a^b}{_c^d}\sum \boxed{y} \color{red}{z} \cancel{w} \begin{array}{c|c}1&2\end{array}$`;
  await page.goto(linkTo(notebookOf("Formulas", { kind: "note", id: "n", text })));
  await expect(app.cell("Note").locator("math mtable")).toBeVisible();
});
