import { defineConfig } from "vite";
import { docsPlugin } from "./plugins/docs.ts";
import { examplesPlugin } from "./plugins/examples.ts";

export default defineConfig({
  // Relative addresses let the page work under any path.
  base: "./",
  plugins: [examplesPlugin(), docsPlugin()],
  build: {
    outDir: "../../../target/playground",
    emptyOutDir: true,
    // The page's policy allows no `data:` address.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1000,
  },
  worker: { format: "es" },
});
