import { defineConfig } from "@playwright/test";
import { thriftyOptions } from "./support/browser.ts";

export default defineConfig({
  testDir: "tests",
  fullyParallel: true,
  workers: 3, // on two cores, as tests also wait for frames and timers
  forbidOnly: true,
  timeout: 240_000, // for a slow machine, on which the longest take half of that
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    launchOptions: thriftyOptions,
    viewport: { width: 1280, height: 800 },
    reducedMotion: "reduce",
    actionTimeout: 30_000,
  },
});
