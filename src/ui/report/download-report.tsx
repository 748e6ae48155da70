import interUrl from "@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?url";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { REPORT_MARK } from "../../engine/notebook/report-mark";
import { quotedList } from "../../engine/wording";
import { download } from "../common/download";
import { resetChartFoci } from "../store/chart-focus";
import { showToast } from "../store/interface";
import { currentNotebook } from "../store/notebook";
import { useResults, whenCurrent } from "../store/results";
import { workStem } from "../store/save";
import { carriedTablesOf, carriedWork } from "./carried";
import { Report } from "./Report";

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:";
const CONTROLS =
  ".chart-controls, .cell-tools, .tag-add, .tag .icon, .button, .link, .icon-button, .learned > .row, input[type=range]";
const CHECK_EVERY_MS = 100;

/** Resolves once nothing is loading and every figure is drawn, twice in a row. */
async function whenDrawn(holder: HTMLElement): Promise<void> {
  for (let calm = 0; calm < 2;) {
    await new Promise((resolve) => setTimeout(resolve, CHECK_EVERY_MS));
    const isDrawn = [...holder.querySelectorAll(".figure")].every((figure) => figure.querySelector(".plot"));
    calm = isDrawn && !holder.querySelector('[aria-busy="true"], .formula:empty') ? calm + 1 : 0;
  }
}

/** A copy with nothing left to press: controls go, and those that hold content become text. */
function frozenCopy(report: Element): Element {
  // In a document without a window, so that its pictures are not loaded under this page's policy.
  const copy = document.implementation.createHTMLDocument().importNode(report, true);
  for (const control of copy.querySelectorAll(CONTROLS)) control.remove();
  for (const picture of copy.querySelectorAll<HTMLElement>("[data-picture]")) {
    picture.setAttribute("src", picture.dataset.picture!);
    delete picture.dataset.picture;
  }
  for (const term of copy.querySelectorAll<HTMLElement>(".term")) {
    term.title = term.dataset.definition!;
    for (const name of ["data-definition", "tabindex"]) term.removeAttribute(name);
  }
  for (const box of copy.querySelectorAll<HTMLInputElement>(".task-list-item input"))
    box.replaceWith(box.checked ? "☑" : "☐");
  for (const control of copy.querySelectorAll<HTMLInputElement>("button, input, textarea")) {
    const text = document.createElement("span");
    if (control.localName === "button") text.className = control.className;
    for (const name of control.getAttributeNames())
      if (name.startsWith("data-")) text.setAttribute(name, control.getAttribute(name)!);
    text.append(...(control.localName === "button" ? control.childNodes : [control.value]));
    control.replaceWith(text);
  }
  return copy;
}

async function embeddedFont(): Promise<string> {
  const response = await fetch(interUrl).catch(() => undefined);
  if (!response?.ok) return "";
  const base64 = btoa(
    Array.from(new Uint8Array(await response.arrayBuffer()), (byte) => String.fromCharCode(byte)).join(""),
  );
  return `@font-face { font-family: "Inter Variable"; font-weight: 100 900; src: url(data:font/woff2;base64,${base64}); }`;
}

async function standalonePage(report: Element, title: string, work?: string): Promise<string> {
  const rules = [...document.styleSheets]
    .flatMap((sheet) => [...sheet.cssRules])
    .filter((rule) => !(rule instanceof CSSFontFaceRule));
  const page = document.implementation.createHTMLDocument(title);
  const element = (name: string, properties: object): Element =>
    Object.assign(page.createElement(name), properties);
  const charset = page.createElement("meta");
  charset.setAttribute("charset", "utf-8");
  page.head.prepend(charset, element("meta", { httpEquiv: "Content-Security-Policy", content: POLICY }));
  if (work) charset.after(element("meta", { name: REPORT_MARK, content: work }));
  // Added as text, because the app's own policy forbids a style element even in this document.
  const style = `<style>${[await embeddedFont(), ...rules.map((rule) => rule.cssText)].join("\n")}</style>`;
  Object.assign(page.documentElement, { lang: "en", className: "report-page" });
  page.body.append(frozenCopy(report));
  return `<!doctype html>\n${page.documentElement.outerHTML.replace("</head>", () => `${style}</head>`)}\n`;
}

/** Draws the whole notebook out of sight with the page's own components, then saves what was drawn. */
export async function downloadReport(withData = true): Promise<void> {
  await whenCurrent();
  // The report shows what the notebook holds: every row, unselected.
  resetChartFoci();
  const notebook = currentNotebook();
  const tables = withData ? carriedTablesOf(notebook) : [];
  const holder = Object.assign(document.createElement("div"), { className: "report-workshop", inert: true });
  const root = createRoot(document.body.appendChild(holder));
  useResults.setState({ activity: "Drawing the report" });
  try {
    flushSync(() => root.render(<Report notebook={notebook} date={new Date()} tables={tables} />));
    await whenDrawn(holder);
    const work = await carriedWork(notebook, tables.length > 0);
    const html = await standalonePage(holder.firstElementChild!, notebook.title || "Scalebook report", work);
    download(new Blob([html], { type: "text/html" }), `${workStem(notebook)}-report.html`);
    if (tables.length > 0)
      showToast({
        message: `The report holds a copy of ${quotedList(tables)}, so that its goals can be checked again.`,
        action: { label: "Download without the data", run: () => void downloadReport(false) },
      });
  } finally {
    root.unmount();
    holder.remove();
    useResults.setState({ activity: undefined });
  }
}
