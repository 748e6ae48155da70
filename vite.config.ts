import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses let the built folder work under any sub-path.
  base: "./",
  plugins: [react()],
  worker: { format: "es" },
  build: {
    outDir: "dist/app",
    target: "es2023",
    // Browsers with light-dark(), which the theme switch and the report need left as it is.
    cssTarget: ["chrome123", "firefox120", "safari17.5"],
    license: { fileName: "licences.md" },
  },
});
