import { AxeBuilder } from "@axe-core/playwright";

/** What axe finds in the light theme, then what changes in the dark one: the colours. */
export async function accessibilityFaults(page) {
  const faults = [];
  for (const [colorScheme, runOnly] of [["light"], ["dark", ["color-contrast", "link-in-text-block"]]]) {
    await page.emulateMedia({ colorScheme });
    // The page has no frames, and describing the elements that pass would take most of the time.
    const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
    const { violations } = await (runOnly ? axe.withRules(runOnly) : axe).analyze();
    faults.push(
      ...violations.map(
        ({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`,
      ),
    );
  }
  await page.emulateMedia({ colorScheme: "light" });
  return faults;
}
