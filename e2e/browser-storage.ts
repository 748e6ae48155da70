import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { App } from "./app";

export const titleField = (page: Page) => page.getByRole("textbox", { name: "Notebook title" });
export const savedLabel = (page: Page) => page.getByText("Saved in this browser", { exact: true });

export async function retitle(page: Page, title: string) {
  await titleField(page).fill(title);
  await savedLabel(page).waitFor();
}

export async function openList(app: App) {
  await app.menu("Open", /^Your notebooks/);
  const list = app.page.getByRole("dialog", { name: "Your notebooks" });
  await app.settled();
  return { list, titles: list.locator(".notebook-open strong") };
}

export async function secondTab(page: Page, address = "./") {
  const tab = new App(await page.context().newPage());
  await tab.page.goto(address);
  return tab;
}

export async function resultRows(app: App) {
  await app.settled();
  return JSON.parse((await app.download("Export", /^JSON/)).text);
}

export function notebookOf(title: string, ...cells) {
  return { format: "scalebook", version: 1, title, cells };
}

export function linkTo(notebook, version = 1) {
  return `./#notebook=${version}.${gzipSync(JSON.stringify(notebook)).toString("base64url")}`;
}

/** Puts records, and files in base64, into the app's database as version 1 laid it out. Gives all that it then holds. */
export function database(page: Page, { notebooks = [], files = {} } = {}) {
  return page.evaluate(
    async ([notebooks, files]) => {
      const answer = (request) =>
        new Promise((resolve, reject) =>
          Object.assign(request, { onsuccess: () => resolve(request.result), onerror: reject }),
        );
      const opening = indexedDB.open("scalebook");
      opening.onupgradeneeded = () => {
        opening.result.createObjectStore("notebooks", { keyPath: "id" });
        opening.result.createObjectStore("files");
      };
      const connection = await answer(opening);
      const transaction = connection.transaction(["notebooks", "files"], "readwrite");
      for (const record of notebooks) transaction.objectStore("notebooks").put(record);
      for (const [key, base64] of Object.entries(files)) {
        const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
        transaction.objectStore("files").put(new Blob([bytes]), key);
      }
      const [records, fileKeys] = await Promise.all([
        answer(transaction.objectStore("notebooks").getAll()),
        answer(transaction.objectStore("files").getAllKeys()),
        new Promise((resolve) => (transaction.oncomplete = resolve)),
      ]);
      connection.close();
      return { records, fileKeys };
    },
    [notebooks, files],
  );
}

export async function storedTitles(page: Page) {
  return (await database(page)).records.map(({ text }) => JSON.parse(text).title).sort();
}

/** Empties the database without closing the app's connection to it. */
export function clearStorage(page: Page) {
  return page.evaluate(async () => {
    localStorage.clear();
    sessionStorage.clear();
    const opening = indexedDB.open("scalebook");
    await new Promise((resolve) => (opening.onsuccess = resolve));
    const stores = [...opening.result.objectStoreNames];
    const transaction = opening.result.transaction(stores, "readwrite");
    for (const name of stores) transaction.objectStore(name).clear();
    await new Promise((resolve) => (transaction.oncomplete = resolve));
    opening.result.close();
  });
}
