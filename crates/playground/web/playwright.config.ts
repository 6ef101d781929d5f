import { execSync } from "node:child_process";
import { defineConfig } from "@playwright/test";

// Not at the root, to show that the page works under any path.
const address = "http://127.0.0.1:4173/some/path/";

export default defineConfig({
  projects: ["tests", "bench"].map((name) => ({ name, testDir: name })),
  outputDir: "../../../target/playground-tests",
  reporter: "line",
  timeout: 120_000,
  expect: { timeout: 30_000 },
  workers: 1,
  use: {
    baseURL: address,
    launchOptions: {
      executablePath: process.env.CHROMIUM ?? execSync("command -v chromium").toString().trim(),
    },
  },
  webServer: {
    command: "vite preview --host 127.0.0.1 --strictPort --base /some/path/",
    url: address,
  },
});
