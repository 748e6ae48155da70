import { expect, type Page } from "@playwright/test";

/** Waits until the slide is drawn and its scale has stopped changing. */
export async function slideSettled(page: Page) {
  await page.waitForFunction(
    () =>
      document.querySelector(".slide") &&
      !document.querySelector('[aria-busy="true"], .fitted:not([data-fitted="true"])'),
    undefined,
    { polling: 20 },
  );
}

/** The parts of the slide that are cut off, and the size on the screen of the cell's ordinary text. */
export function measureSlide(page: Page) {
  return page.evaluate(() => ({
    cutOff: [...document.querySelectorAll(".slide, .fitted, .slide .model-scores")]
      .filter((box) => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1)
      .map((box) => box.className),
    place: document.querySelector(".slide-bar").textContent,
    isLast: document.querySelector('[aria-label="Next slide"]').disabled,
    textSize: 14 * document.querySelector(".slide-cell article").currentCSSZoom,
  }));
}

/** Presents the open notebook at 1024×768, and checks every slide. */
export async function expectSlidesToFit(page: Page) {
  await page.setViewportSize({ width: 1024, height: 768 });
  await page.getByRole("button", { name: "Present" }).click();
  for (;;) {
    let slide;
    // A chart or a live figure that arrives late starts the fitting again.
    await expect(async () => {
      await slideSettled(page);
      slide = await measureSlide(page);
      expect(slide.cutOff, slide.place).toEqual([]);
      expect(slide.textSize, slide.place).toBeGreaterThanOrEqual(12);
    }).toPass({ timeout: 30_000 });
    if (slide.isLast) break;
    await page.keyboard.press("PageDown");
  }
  await page.keyboard.press("Escape");
}

/** What sticks out of its card, its dialog or the screen, or scrolls sideways without being a table or code. */
export function sidewaysFaults(page: Page) {
  return page.evaluate(() => {
    const faults = new Set();
    const scrollsSideways = (element) =>
      element.scrollWidth > element.clientWidth + 1 &&
      /auto|scroll/.test(getComputedStyle(element).overflowX);
    const allowed = new Set();
    for (const element of document.querySelectorAll("body *:not(svg *, math *, option)")) {
      if (allowed.has(element.parentElement) || element.matches(".truncate, .visually-hidden"))
        allowed.add(element);
      if (allowed.has(element.parentElement) || !element.checkVisibility({ visibilityProperty: true }))
        continue;
      const name = `${element.localName}.${element.getAttribute("class")} ${element.textContent.slice(0, 30)}`;
      if (scrollsSideways(element)) {
        if (element.matches("pre, [role=grid], [role=table], :has(> table, > [role=grid])"))
          allowed.add(element);
        else faults.add(`scrolls: ${name}`);
      }
      const { left, right, width } = element.getBoundingClientRect();
      const frame = (element.parentElement.closest(".cell, .modal") ?? document.body).getBoundingClientRect();
      if (width > 1 && (right > frame.right + 1 || left < frame.left - 1)) faults.add(`sticks out: ${name}`);
    }
    return [...faults];
  });
}
