import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import { contentSecurityPolicy } from "./scripts/content-security-policy";
import { guardImports } from "./scripts/guard-imports";

export default defineConfig({
  // Relative addresses let the built folder work under any sub-path.
  base: "./",
  plugins: [
    react(),
    contentSecurityPolicy(),
    guardImports(),
    VitePWA({
      // The page registers the service worker itself, once its first chart is drawn.
      injectRegister: false,
      manifest: false,
      workbox: {
        globPatterns: ["**/*"],
        maximumFileSizeToCacheInBytes: 20_000_000,
        inlineWorkboxRuntime: true,
        clientsClaim: true,
        // Other pages under the same path are not the app's to answer.
        navigateFallback: null,
        // Course sites add parameters of their own to a link.
        ignoreURLParametersMatching: [/./],
      },
    }),
  ],
  worker: { format: "es", plugins: () => [guardImports()] },
  build: {
    outDir: "dist/app",
    target: "es2023",
    // Browsers with light-dark(), which the theme switch and the report need left as it is.
    cssTarget: ["chrome123", "firefox120", "safari17.5"],
    // The content security policy allows no data: addresses.
    assetsInlineLimit: 0,
    license: { fileName: "licences.md" },
  },
});
