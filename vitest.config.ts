import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{src,conformance,scripts}/**/*.test.{ts,tsx}"],
    setupFiles: ["src/engine/stages/registry.ts"],
    testTimeout: 60_000,
    // Test files share loaded modules, since importing every stage again takes longer than most tests.
    pool: "threads",
    isolate: false,
    restoreMocks: true,
  },
});
