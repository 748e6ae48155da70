import { createHash } from "node:crypto";
import type { Plugin } from "vite";

/** Style sheets that react-aria adds: for anything pressable, and behind a dialog on iOS. */
const STYLE_ELEMENTS = [
  "@layer {\n  [data-react-aria-pressable] {\n    touch-action: pan-x pan-y pinch-zoom;\n  }\n}",
  "@layer {\n  * {\n    overscroll-behavior: contain;\n  }\n}",
];

/** Style attributes that Temml sets, for \sideset and \pmb. */
const STYLE_ATTRIBUTES = ["text-align: left;", "font-weight:bold"];

function hashesOf(texts: string[]): string {
  return texts.map((text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`).join(" ");
}

// WebAssembly needs no allowance: only the worker runs it, and a page's policy does not reach into a worker.
// A header does, so the one in docs/hosting.md has the allowance.
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "connect-src 'self'",
  "font-src 'self'",
  // A chart becomes a PNG by way of a blob.
  "img-src 'self' blob:",
  `style-src 'self' ${hashesOf(STYLE_ELEMENTS)}`,
  `style-src-attr 'unsafe-hashes' ${hashesOf(STYLE_ATTRIBUTES)}`,
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** Puts the policy in the built page, so that it needs no headers. The development server relies on inline code. */
export function contentSecurityPolicy(): Plugin {
  return {
    name: "content-security-policy",
    apply: "build",
    transformIndexHtml: (html) =>
      html.replace(
        /<meta charset[^>]*>/,
        `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`,
      ),
  };
}
