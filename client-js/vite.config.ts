import locales from "@react-aria/optimize-locales-plugin";
import { defineConfig } from "vitest/config";

const server = process.env.WEFT_URL ?? "http://127.0.0.1:8080";

export default defineConfig({
  // The page is in English, so React Aria's own words need no other language.
  plugins: [{ ...locales.vite({ locales: ["en-US"] }), enforce: "pre" }],
  // The server puts its sub-path, if it has one, before the page's own assets.
  base: "./",
  build: {
    // Every asset stays a file of its own, so the page needs no `data:` source in its policy.
    assetsInlineLimit: 0,
    // These have `light-dark()`. Its stand-in for older ones ignores an element's `color-scheme`.
    cssTarget: ["chrome123", "firefox128", "safari18"],
  },
  server: {
    host: "127.0.0.1",
    proxy: { "/api": server, "/auth": server, "/ws": { target: server, ws: true } },
  },
  test: { include: ["test/**/*.test.ts"] },
});
