import { describe, expect, test } from "vitest";
import { checksOf } from "./checks";
import { loadFamilies } from "./families";
import { readFixture, recordedAnswer } from "./fixtures";

for (const family of await loadFamilies()) {
  describe(family.name, () => {
    const fixture = readFixture(family.name);
    const checks = checksOf(family);

    for (const check of checks) {
      test(check.name, async () => {
        expect(await check.judge(recordedAnswer(fixture, check))).toBeUndefined();
      });
    }

    test("the fixture holds no case that is gone", () => {
      expect(fixture.filter(({ name }) => !checks.some((check) => check.name === name))).toEqual([]);
    });
  });
}
