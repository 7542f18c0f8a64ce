import { defineConfig } from "vitest/config";

const server = process.env.WEFT_URL ?? "http://127.0.0.1:8080";

export default defineConfig({
  // Every asset stays a file of its own, so the page needs no `data:` source in its policy.
  build: { assetsInlineLimit: 0, chunkSizeWarningLimit: 700 },
  server: {
    host: "127.0.0.1",
    proxy: { "/api": server, "/ws": { target: server, ws: true } },
  },
  test: { include: ["test/**/*.test.ts"] },
});
