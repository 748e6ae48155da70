import { defineConfig } from "vite";
import { licences } from "./scripts/licences";

// Libraries are bundled in, so the installed package needs no others.
export default defineConfig({
  plugins: [licences().write()],
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: true,
    outDir: "dist/cli",
    target: "node20",
    rolldownOptions: {
      input: { scalebook: "src/cli/main.ts" },
      output: { chunkFileNames: "[name]-[hash].js" },
    },
  },
});
