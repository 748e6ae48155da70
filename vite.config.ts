import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import { BUILD_TARGETS } from "./scripts/browsers";
import { contentSecurityPolicy } from "./scripts/content-security-policy";
import { guardImports } from "./scripts/guard-imports";
import { licences } from "./scripts/licences";

// Workbox builds the service worker from this package, after the page is written.
const appLicences = licences(["workbox-precaching"]);

export default defineConfig({
  // Relative addresses let the built folder work under any sub-path.
  base: "./",
  plugins: [
    react(),
    contentSecurityPolicy(),
    guardImports(),
    appLicences.write(),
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
  worker: {
    format: "es",
    plugins: () => [guardImports(), appLicences.collect()],
    // WebKit runs a worker's entry a second time if another chunk imports it, so it holds nothing to import.
    rolldownOptions: {
      output: {
        codeSplitting: {
          groups: [{ name: "engine", tags: ["$initial"], test: (id) => !id.endsWith(".worker.ts") }],
        },
      },
    },
  },
  build: {
    outDir: "dist/app",
    target: BUILD_TARGETS,
    // The content security policy allows no data: addresses.
    assetsInlineLimit: 0,
  },
});
