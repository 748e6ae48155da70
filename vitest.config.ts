import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    testTimeout: 60_000,
    // Test files share loaded modules, since importing every stage again takes longer than most tests.
    pool: "threads",
    isolate: false,
    // Vitest would keep a core for itself, which is half of a small computer.
    maxWorkers: "100%",
    restoreMocks: true,
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["{src,conformance,scripts}/**/*.test.{ts,tsx}"],
          setupFiles: ["src/engine/stages/registry.ts"],
        },
      },
      { extends: true, test: { name: "built", include: ["e2e/built/*.test.ts"] } },
    ],
  },
});
