import { App } from "./app";
import { linkTo, notebookOf, openList, titleField } from "./browser-storage";
import { test } from "./site";
import { expect } from "./test";

const SAMPLE = { kind: "data", id: "d", source: { kind: "sample", name: "brain-waves.csv" } };

async function lookAtEveryCell(app: App) {
  for (const cell of await app.page.getByRole("article").all()) {
    await cell.scrollIntoViewIfNeeded();
    await app.settled();
    for (const tab of await cell.getByRole("tab").all()) {
      await tab.click();
      await app.settled();
    }
  }
}

test("the policy stops inline script, eval and requests to another site", async ({ page, site }) => {
  await new App(page).open();
  const blocked = await page.evaluate(async (url) => {
    const directives = new Set();
    addEventListener("securitypolicyviolation", (event) => directives.add(event.effectiveDirective));
    const add = (tag, properties) =>
      document.body.append(Object.assign(document.createElement(tag), properties));
    add("script", { textContent: "window.ran = true" });
    add("style", { textContent: "body { display: none }" });
    add("img", { src: url });
    add("iframe", { src: url });
    setTimeout("window.ran = true");
    await fetch(url).catch(() => {});
    while (directives.size < 6) await new Promise(requestAnimationFrame);
    return [...directives].sort();
  }, site.url);
  expect(blocked).toEqual([
    "connect-src",
    "frame-src",
    "img-src",
    "script-src",
    "script-src-elem",
    "style-src-elem",
  ]);
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
  expect(site.requests).toEqual([]);
});

test.describe("with the policy switched off, so that the app's own care is what is tested", () => {
  test.use({ bypassCSP: true });

  test("a stranger's notebook runs no script and makes no request", async ({ app, page, site, baseURL }) => {
    await app.open();
    const trap = `${site.url}trap`;
    const requests: string[] = [];
    page.context().on("request", (request) => requests.push(request.url()));
    const html = `"><img src="${trap}" onerror="window.ran=1"><script>window.ran=1</script>`;
    const names = [html, `url(${trap})`, String.raw`}\includegraphics{${trap}}`, "__proto__"];
    const notes = [
      `${html}\n\n<iframe src="${trap}"></iframe><link rel="stylesheet" href="${trap}"><style>@import "${trap}";</style>`,
      `![a](${trap}) ![b][r] [c](javascript:window.ran=1) [d](data:text/html,x) <javascript:window.ran=1>\n\n[r]: ${trap}`,
      ...[
        String.raw`\href{javascript:window.ran=1}{x}`,
        String.raw`\url{${trap}}`,
        String.raw`\includegraphics{${trap}}`,
        String.raw`\style{background:url(${trap})}{x}`,
        String.raw`\colorbox{url(${trap})}{x}`,
        String.raw`\text{${html}}`,
        String.raw`\ref{${trap}} \eqref{x}`,
        String.raw`\def\a{\a\a}\a`,
      ].map((tex) => `$${tex}$`),
    ];
    const rows = [1, 2, 3].map((row) => [`${row}`, `${row * row}`, `${-row}`, `${row}`, names[row - 1]]);
    const cells = [
      ...notes.map((text) => ({ kind: "note", text })),
      { kind: "data", source: { kind: "typed", name: html, columns: [...names, "label"], rows } },
      ...["bars", "histogram", "box", "lines", "scatter"].map((type) => ({
        kind: "chart",
        columns: names,
        chart: { type, by: "label" },
      })),
      { kind: "compare", columns: names.slice(0, 2) },
      {
        kind: "stage",
        stage: "MinMaxScaler",
        params: { inputCols: names, outputCols: names.map((name) => `${name}2`) },
      },
      { kind: "stage", stage: "Normalizer", params: { inputCol: html, p: html } },
      { kind: "stage", stage: html, params: { [html]: trap } },
    ];
    await page.goto(linkTo(notebookOf(html, ...cells.map((cell, at) => ({ ...cell, id: `${html}${at}` })))));
    await expect(titleField(page)).toHaveValue(html);
    await expect(app.cell("MinMaxScaler")).toContainText("fitted on 3 rows");
    await lookAtEveryCell(app);
    await expect(
      page.locator("main :is(img, image, iframe, script, link, style, [href]:not([href^='#']))"),
    ).toHaveCount(0);
    await expect((await openList(app)).titles).toHaveText([html]);
    await page.keyboard.press("Escape");

    for (const name of [trap, `../${trap}`, "../trap"]) {
      await page.goto(linkTo(notebookOf(name, { ...SAMPLE, source: { kind: "sample", name } })));
      await expect(titleField(page)).toHaveValue(name);
      await expect(page.getByRole("main")).toContainText("There is no sample");
    }
    expect(await page.evaluate(() => window.ran)).toBeUndefined();
    expect(site.requests).toEqual([]);
    expect(requests.filter((url) => !url.startsWith(baseURL!) || url.includes("trap"))).toEqual([]);
  });
});
