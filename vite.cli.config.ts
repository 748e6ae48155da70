import { defineConfig } from "vite";

// Libraries are bundled in, so the installed package needs no others.
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: true,
    outDir: "dist/cli",
    target: "node20",
    license: { fileName: "licences.md" },
    rolldownOptions: {
      input: { scalebook: "src/cli/main.ts" },
      output: { chunkFileNames: "[name]-[hash].js" },
    },
  },
});
